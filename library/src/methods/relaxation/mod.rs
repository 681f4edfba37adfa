//! Relaxation (Freuder 1990): drop constraints until the network is a partial k-tree. No solution
//! is lost, and the count says how many get in.

mod explain;
mod phases;
mod predict;
mod state;
mod view;

pub use state::Relaxed;

use self::phases::RELAX;
use self::state::RelaxationStep;
use super::auto::{AUTO, KeepsOrdering};
use super::{controls, join_tree};
use crate::base::{Budget, Edge, Silent, Stop};
use crate::engine::{
    self, Advice, Answer, Controls, Halt, Instance, LeftOut, Method, Nodes, OrderingUse, Plan,
    Reasoning, Run, Setup, Task,
};
use crate::formats::OrderChoice;
use crate::graph::{pairs, relaxation};
use crate::inference::Count;
use crate::network::Constraint;

/// The most work for each of the two counts that a relaxation reports: a few seconds.
const COUNTING_WORK: u64 = 500_000_000;

pub const RELAXATION: &Method = &Method {
    name: "relaxation",
    title: "k-tree relaxation",
    summary: "drop constraints to reach a width",
    family: "Special structure",
    tasks: &[],
    ordering: OrderingUse::OfTheRest,
    nodes: Nodes::Clusters,
    reasoning: Reasoning::Inference,
    works_on_its_tree: false,
    takes_width: true,
    advice: Advice::NARROWER_ORDERING,
    phases: |_, _| vec![RELAX],
    outline,
    complete: join_tree::complete,
    run,
    present: |_, presentation| presentation.ordering.label = Some("of the rest"),
    controls: Controls {
        next_width: |switch| {
            Ok(controls::with_width_after(
                switch.setup.target_width(),
                switch,
            ))
        },
        ..controls::NONE
    },
};

fn outline(instance: &Instance, setup: &Setup, budget: &Budget) -> Result<Plan, Stop> {
    let network = instance.network();
    let guide = instance.ordering(&setup.order, budget, &mut Silent)?;
    // It matters most to drop few constraints, and then that they be loose.
    let worth = |constraint: &Constraint| {
        let tightness = if constraint.may_forbid() {
            -constraint.allowed_share(network).log2()
        } else {
            0.0
        };
        1.0 + tightness / 8.0
    };
    let (scopes, worths): (Vec<_>, Vec<_>) = network
        .scopes()
        .zip(network.constraints().iter().map(worth))
        .unzip();
    let relaxation = relaxation::relax(&scopes, &worths, &guide, setup.target_width(), budget)?;

    let mut plan = Plan::of_rest(relaxation.ordering, relaxation.rest, instance);
    plan.left_out = Some(LeftOut {
        constraints: relaxation.dropped,
        explanation: "The relaxation drops it.",
    });
    Ok(plan)
}

fn run(run: &mut Run) -> Result<Answer, Halt> {
    let (instance, setup, budget) = (run.instance, run.setup, run.budget);
    let network = instance.network();
    run.begin(RELAX);
    let plan = outline(instance, setup, budget)?;
    let (dropped, rest) = (plan.left_out_constraints(), plan.graph(instance));
    for &constraint in dropped {
        let lost =
            pairs(network.constraints()[constraint].scope()).filter(|&(a, b)| !rest.adjacent(a, b));
        run.report(|| RelaxationStep::Dropped {
            constraint,
            edges: lost.map(|(a, b)| Edge::new(a, b)).collect(),
        });
    }
    run.report(|| RelaxationStep::Reached);

    let mut relaxed = Relaxed {
        dropped: dropped.to_vec(),
        before: None,
        after: None,
    };
    if instance.has_values() {
        let rest = Instance::new(network.without(dropped).into());
        relaxed.after = count_if_cheap(&rest, plan.ordering.clone().into(), budget)?;
        relaxed.before = if dropped.is_empty() {
            relaxed.after.clone()
        } else {
            count_if_cheap(instance, setup.order.clone(), budget)?
        };
    }
    Ok(relaxed.into())
}

fn count_if_cheap(
    instance: &Instance,
    order: OrderChoice,
    budget: &Budget,
) -> Result<Option<Count>, Stop> {
    let setup = Setup {
        order,
        task: Task::Count,
        ..Setup::new(AUTO, instance)
    }
    .with_option(KeepsOrdering(true));
    match engine::run(instance, &setup, &budget.trial(COUNTING_WORK)) {
        Ok(answer) => Ok(answer.count()),
        _ if budget.check() == Err(Stop::Cancelled) => Err(Stop::Cancelled),
        _ => Ok(None),
    }
}
