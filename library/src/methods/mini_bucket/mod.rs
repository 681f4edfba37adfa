//! Mini-bucket elimination (Dechter and Rish 2003): bounds, from tables of a size that one chooses.

mod bounding;
mod explain;
mod phases;
mod predict;
mod state;
mod view;

pub use bounding::tighten;
pub use state::Bounded;

use self::bounding::Pass;
use self::phases::MINI_BUCKETS;
use self::state::{MiniBucketStep, i_bound_in};
use super::elimination::ADAPTIVE_CONSISTENCY;
use super::{controls, join_tree, ordering};
use crate::base::Silent;
use crate::engine::{
    Advice, Answer, Controls, Halt, Method, Nodes, OrderingUse, Reasoning, Run, Setup, Switch, Task,
};
use crate::inference::{Count, Known};
use crate::search::IBound;
use crate::search::mini_buckets::Size;

pub const MINI_BUCKET: &Method = &Method {
    name: "mini-bucket",
    title: "mini-bucket elimination",
    summary: "bounds, from tables of limited size",
    family: "Elimination and messages",
    tasks: &[Task::Count, Task::Optimize],
    ordering: OrderingUse::AsAsked,
    nodes: Nodes::None,
    reasoning: Reasoning::Inference,
    works_on_its_tree: false,
    takes_width: false,
    advice: Advice {
        at_time_limit: "Lower --i-bound, or raise --time",
        leaner_method: None,
    },
    phases: |_, _| vec![ordering::ORDER, MINI_BUCKETS],
    outline: ordering::as_asked,
    complete: join_tree::complete,
    run,
    present: view::present,
    controls: Controls {
        next_width: |switch| {
            Ok(with_next_i_bound(
                switch,
                switch
                    .plan
                    .map_or(0, |plan| i_bound_in(switch.instance, switch.setup, plan)),
            ))
        },
        ..controls::NONE
    },
};

/// One more than `present`. Once no bucket is split there is nothing new to see, so it then starts
/// again from 1.
pub fn with_next_i_bound(switch: Switch, present: usize) -> Setup {
    let is_exact = switch
        .plan
        .is_some_and(|plan| present > plan.profile.induced_width);
    switch
        .setup
        .with_option(IBound(Some(if is_exact { 1 } else { present + 1 })))
}

fn run(run: &mut Run) -> Result<Answer, Halt> {
    run.require_values()?;
    let (network, plan) = (run.instance.network(), ordering::run(run)?);
    let i_bound = i_bound_in(run.instance, run.setup, &plan);
    run.begin(MINI_BUCKETS);
    let mut pass = Pass::new(run, &plan.ordering)?;
    // Smaller i-bounds go first: all of them for someone who watches, and otherwise a few that
    // together cost less than the one asked for. What they prove stands if that meets a limit.
    for smaller in (1..i_bound.min(plan.profile.induced_width + 1))
        .filter(|&smaller| run.is_watched() || smaller + 2 < i_bound && smaller % 3 == 0)
        .collect::<Vec<_>>()
    {
        let known = pass.run(Size::Variables(smaller), &mut Silent)?;
        run.report(|| MiniBucketStep::Smaller(smaller, known.unwrap_or_default()));
    }
    let known = pass.run(
        Size::Variables(i_bound),
        &mut run.observer::<MiniBucketStep>(),
    )?;
    Ok(match (known, run.setup.task) {
        (None, Task::Count) => Answer::Count(Count::ZERO),
        (None, _) => Answer::Solution(None),
        (
            Some(Known {
                best: Some((solution, merit)),
                bound: Some(bound),
                ..
            }),
            _,
        ) if pass.is_exact || merit.meets(bound, network) => Answer::Optimum(solution, merit),
        // Floats cannot give every digit, and with no bucket split plain elimination costs no more.
        (Some(_), Task::Count) if pass.is_exact && network.cost_bound().is_none() => {
            let setup = Setup {
                method: ADAPTIVE_CONSISTENCY,
                order: plan.ordering.clone().into(),
                ..run.setup.clone()
            };
            Run::unwatched(run.instance, &setup, run.budget).answer()?
        }
        (Some(known), _) => Bounded { i_bound, known }.into(),
    })
}
