//! The options of `auto`, and the setups of the methods that it hands over to.

use crate::base::Stop;
use crate::engine::{Method, Run, Setup, Task};
use crate::formats::OrderChoice;
use crate::methods::and_or::AND_OR;
use crate::methods::backtracking::{BACKTRACKING, RESTARTS};
use crate::methods::cutset::{Tradeoff, width_to_fit};
use crate::methods::elimination::CLUSTER_TREE;
use crate::methods::estimate::Estimate;
use crate::methods::solver::SkipsCount;
use crate::network::{Network, Scoring};
use crate::search::{Pick, SearchOptions, Units};

/// With more assignments of a cutset than this, search finds one solution sooner.
const MOST_CASES_FOR_ONE_SOLUTION: u64 = 1_000_000;

/// The option that keeps even the default ordering as it is. Any other is kept anyway.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct KeepsOrdering(pub bool);

/// The option that skips the probe and the simplification.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct SkipsSimplifying(pub bool);

/// An ordering that lists the variables is for the network as given.
pub fn simplifies(setup: &Setup) -> bool {
    let SkipsSimplifying(skips) = setup.options.get();
    !skips && !matches!(setup.order, OrderChoice::Listed(_) | OrderChoice::File)
}

pub fn may_reorder(
    &Run {
        instance, setup, ..
    }: &Run,
) -> bool {
    let KeepsOrdering(is_kept) = setup.options.get();
    !is_kept && setup.order == Setup::DEFAULT_ORDER && instance.document.ordering.is_none()
}

/// A cutset that should fit in memory where `failed` did not, if there is a narrower one.
pub fn narrower(run: &Run, estimate: &Estimate, failed: &Setup) -> Result<Option<Tradeoff>, Stop> {
    let width = failed
        .width
        .filter(|_| failed.method != CLUSTER_TREE)
        .unwrap_or(estimate.plan.profile.induced_width);
    width
        .checked_sub(1)
        .map(|most| width_to_fit(run.instance, &estimate.plan, most, 1, run.budget))
        .transpose()
}

/// The searches that suit the task, the likeliest first.
pub fn rivals(setup: &Setup, network: &Network) -> Vec<Setup> {
    let by = |method, pick| Setup {
        method,
        ..setup.with_option(SearchOptions {
            pick,
            ..SearchOptions::default()
        })
    };
    let (restarts, and_or) = (by(RESTARTS, None), by(AND_OR, Some(Pick::Conflicts)));
    let has_costs = network.scoring().is_some()
        && (setup.task == Task::Optimize || network.cost_bound().is_some());
    match setup.task {
        Task::Query => vec![by(BACKTRACKING, None)],
        Task::Count => vec![and_or],
        Task::Solve | Task::Optimize if !has_costs || Units::of(network).is_none() => {
            vec![restarts]
        }
        // An objective on hard constraints leaves few parts, and little for a cache to recall.
        Task::Solve | Task::Optimize
            if network.objective.is_some() && network.wide_constraint().is_some() =>
        {
            vec![restarts, and_or]
        }
        Task::Solve | Task::Optimize => vec![and_or, restarts],
    }
}

pub fn likeliest_search(setup: &Setup, network: &Network) -> Setup {
    rivals(setup, network).swap_remove(0)
}

/// Whether the cutset has so many assignments that search will find its one solution sooner.
pub fn is_search_better(setup: &Setup, cutset: Tradeoff) -> bool {
    matches!(setup.task, Task::Solve | Task::Optimize)
        && cutset.assignments.saturated() > MOST_CASES_FOR_ONE_SOLUTION
}

pub fn setup_for(method: &'static Method, run: &Run, estimate: &Estimate) -> Setup {
    // A rule gives the same ordering again. That is worth seeing, but not worth doing twice.
    let order = if run.is_watched() && !estimate.is_improved {
        run.setup.order.clone()
    } else {
        estimate.plan.ordering.clone().into()
    };
    let is_weighted = run.instance.network().scoring() == Some(Scoring::Weights);
    let setup = Setup {
        method,
        order,
        ..run.setup.clone()
    };
    if is_weighted && simplifies(run.setup) {
        setup.with_option(SkipsCount(true))
    } else {
        setup
    }
}
