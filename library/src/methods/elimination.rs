//! The methods that store only messages, and never a cluster's table: Dechter and Pearl's adaptive
//! consistency, and the message passing of Dechter's slides. All their phases are shared ones.

use super::messages::{self, Schedule};
use super::{controls, join_tree, ordering};
use crate::engine::{
    Advice, Answer, Controls, Halt, Instance, Method, Nodes, OrderingUse, Phase, Reasoning, Run,
    Setup, Task,
};

const QUERY_FIRST: &[Task] = &[Task::Query, Task::Solve, Task::Count, Task::Optimize];

pub const ADAPTIVE_CONSISTENCY: &Method = &Method {
    name: "adaptive-consistency",
    title: "adaptive consistency",
    summary: "eliminate, bucket by bucket",
    family: "Elimination and messages",
    tasks: &Task::ALL,
    ordering: OrderingUse::AsAsked,
    nodes: Nodes::Buckets,
    reasoning: Reasoning::Inference,
    works_on_its_tree: true,
    takes_width: false,
    advice: Advice::NARROWER_ORDERING,
    phases: |instance, setup| phases(instance, setup, Schedule::TwoPasses),
    outline: ordering::as_asked,
    complete: join_tree::complete,
    run: |run| eliminate(run, Schedule::TwoPasses),
    present: |_, _| {},
    controls: Controls {
        options: Ok(messages::OPTIONS),
        ..controls::NONE
    },
};

pub const BUCKET_TREE: &Method = &Method {
    name: "bucket-tree",
    title: "bucket-tree propagation",
    summary: "messages both ways between buckets",
    tasks: QUERY_FIRST,
    ..*ADAPTIVE_CONSISTENCY
};

pub const CLUSTER_TREE: &Method = &Method {
    name: "cluster-tree",
    title: "cluster-tree elimination",
    summary: "messages both ways on the join tree",
    tasks: QUERY_FIRST,
    nodes: Nodes::Clusters,
    advice: Advice {
        leaner_method: Some("a cutset"),
        ..Advice::NARROWER_ORDERING
    },
    controls: Controls {
        options: Ok(messages::OPTIONS),
        ..join_tree::CONTROLS
    },
    ..*ADAPTIVE_CONSISTENCY
};

pub const DISTRIBUTED: &Method = &Method {
    name: "distributed",
    title: "distributed propagation",
    summary: "all clusters send at once, in rounds",
    tasks: &[Task::Query],
    phases: |instance, setup| phases(instance, setup, Schedule::Rounds),
    run: |run| eliminate(run, Schedule::Rounds),
    ..*CLUSTER_TREE
};

fn phases(instance: &Instance, setup: &Setup, schedule: Schedule) -> Vec<Phase> {
    [
        join_tree::phases(setup),
        messages::phases(instance, setup, schedule),
    ]
    .concat()
}

fn eliminate(run: &mut Run, schedule: Schedule) -> Result<Answer, Halt> {
    let (plan, tree) = join_tree::from_scratch(run)?;
    messages::from_constraints(run, &plan, &tree, schedule)
}
