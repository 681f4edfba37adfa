//! Tree clustering (Dechter and Pearl 1989): list each cluster's solutions, and then solve the tree
//! of clusters as if they were variables.

mod explain;
mod phases;
mod predict;
mod state;
mod view;

use self::phases::{PROPAGATE, SOLVE_CLUSTERS};
use self::state::ClusterStep;
use super::messages::{self, ASSIGN, Schedule};
use super::{join_tree, ordering};
use crate::engine::{
    Advice, Answer, Halt, Instance, Method, Nodes, OrderingUse, Phase, Reasoning, Run, Setup, Task,
};
use crate::inference::{Boolean, Count, Filters, Hard, Prepared, Problem, clustering};

pub const TREE_CLUSTERING: &Method = &Method {
    name: "tree-clustering",
    title: "tree clustering",
    summary: "solve each cluster, then the tree",
    family: "Elimination and messages",
    tasks: &Task::ALL,
    ordering: OrderingUse::AsAsked,
    nodes: Nodes::SolvedClusters,
    reasoning: Reasoning::Inference,
    works_on_its_tree: true,
    takes_width: false,
    advice: Advice {
        leaner_method: Some("adaptive consistency"),
        ..Advice::NARROWER_ORDERING
    },
    phases: |instance, setup| [join_tree::phases(setup), phases(instance, setup)].concat(),
    outline: ordering::as_asked,
    complete: join_tree::complete,
    run: |run| {
        let (plan, tree) = join_tree::from_scratch(run)?;
        messages::on_tree(run, &plan, &tree, answer)
    },
    present: |_, _| {},
    controls: join_tree::CONTROLS,
};

/// Whether deleting tuples is enough. Any other task needs messages that carry numbers.
fn needs_no_weights(instance: &Instance, setup: &Setup) -> bool {
    setup.task == Task::Solve && instance.network().cost_bound().is_none()
}

/// The phases that [`answer`] begins.
pub fn phases(instance: &Instance, setup: &Setup) -> Vec<Phase> {
    if !instance.has_values() {
        Vec::new()
    } else if needs_no_weights(instance, setup) {
        vec![SOLVE_CLUSTERS, PROPAGATE, ASSIGN]
    } else {
        [
            vec![SOLVE_CLUSTERS],
            messages::phases(instance, setup, Schedule::TwoPasses),
        ]
        .concat()
    }
}

pub fn answer(run: &mut Run, problem: Problem, filters: &Filters) -> Result<Answer, Halt> {
    let task = run.setup.task;
    run.begin(SOLVE_CLUSTERS);
    // A query goes on with empty tables, since it must answer for every update.
    let stops_if_empty = task != Task::Query;
    let Some(mut tables) = clustering::solve_clusters(
        problem,
        filters,
        stops_if_empty,
        &mut run.observer::<ClusterStep>(),
    )?
    else {
        return Ok(if task == Task::Count {
            Answer::Count(Count::ZERO)
        } else {
            Answer::Solution(None)
        });
    };
    if !needs_no_weights(run.instance, run.setup) {
        return messages::answer(run, problem, Hard::Solutions(&tables), Schedule::TwoPasses);
    }

    run.begin(PROPAGATE);
    if !clustering::propagate(problem, &mut tables, &mut run.observer::<ClusterStep>())? {
        return Ok(Answer::Solution(None));
    }
    let prepared = Prepared::<Boolean> {
        problem,
        knowledge: Hard::Solutions(&tables).into(),
        messages: &[],
    };
    Ok(Answer::Solution(Some(messages::assign(run, prepared)?)))
}
