//! Listing every solution, one at a time.

use std::ops::ControlFlow;

use super::auto::{AUTO, SURELY_QUICK, simplifies};
use super::backtracking;
use super::elimination::ADAPTIVE_CONSISTENCY;
use super::join_tree;
use super::searching::Briefing;
use crate::base::{Budget, Silent, Stop, ValueId};
use crate::engine::{Instance, Plan, Run, Setup};
use crate::inference::simplify::split_long_constraints;
use crate::inference::{Boolean, Filters, Hard, LeastCost, Prepared, elimination, weight_of};

/// The most work that search is given to beat a bad prediction: under a second.
const SEARCH_TRIAL: u64 = 100_000_000;

type Visit<'a> = &'a mut dyn FnMut(&[ValueId]) -> ControlFlow<()>;

/// With `auto`, long constraints are split first if that makes the tables smaller. Each solution
/// extends to the helpers in one way, so none is listed twice.
pub fn for_each_solution(
    instance: &Instance,
    setup: &Setup,
    budget: &Budget,
    mut visit: impl FnMut(&[ValueId]) -> ControlFlow<()>,
) -> Result<(), Stop> {
    if setup.method == AUTO
        && simplifies(setup)
        && let Some(split) = split_long_constraints(instance.network(), budget)?
    {
        let split = instance.with_document(split.into());
        let bound = |instance| {
            Plan::outline(instance, &Setup::DEFAULT_ORDER, budget)
                .map(|plan| plan.profile.total_tables)
        };
        if bound(&split)? < bound(instance)? {
            return enumerate(&split, setup, budget, &mut |solution| {
                visit(&solution[..instance.graph.len()])
            });
        }
    }
    enumerate(instance, setup, budget, &mut visit)
}

/// After elimination there are no dead ends, so that is the usual way. Search takes over if it is
/// the setup's method, or if `auto` finds it quick or the tables too large.
fn enumerate(
    instance: &Instance,
    setup: &Setup,
    budget: &Budget,
    visit: Visit,
) -> Result<(), Stop> {
    let network = instance.network();
    let plan = Plan::outline(instance, &setup.order, budget)?;
    let mut visit = |solution: &[ValueId]| match network.cost_bound() {
        Some(bound) if weight_of::<LeastCost>(network, solution) >= bound => {
            ControlFlow::Continue(())
        }
        _ => visit(solution),
    };
    let search = |budget: &Budget, visit: Visit| {
        let run = Run::unwatched(instance, setup, budget);
        Briefing::of(&run).search(&plan.ordering, backtracking::strategy_of(setup), |search| {
            search.for_each_solution(&mut Silent, visit)
        })
    };

    let is_auto = setup.method == AUTO;
    let is_wide = plan.profile.total_tables.saturated() > SURELY_QUICK;
    let is_search_quick = || {
        search(&budget.trial(SEARCH_TRIAL), &mut |_| {
            ControlFlow::Continue(())
        })
        .is_ok()
    };
    if backtracking::is_one(setup.method) || is_auto && is_wide && is_search_quick() {
        return search(budget, &mut visit);
    }

    let mut has_started = false;
    let mut eliminate = || {
        let by_buckets = Setup {
            method: ADAPTIVE_CONSISTENCY,
            ..setup.clone()
        };
        let tree = &join_tree::structure(instance, &by_buckets, &plan, budget)?.tree;
        let problem = instance.problem(&plan.ordering, tree, budget);
        let filters = Filters::new(network, &plan.ordering, budget)?;
        let knowledge = Hard::Constraints(&filters).into();
        let Some(messages) = &elimination::messages::<Boolean>(problem, knowledge, &mut Silent)?
        else {
            return Ok(());
        };
        has_started = true;
        Prepared {
            problem,
            knowledge,
            messages,
        }
        .for_each_solution(&mut visit)
    };
    match eliminate() {
        // Once solutions have gone out, starting again would repeat them.
        Err(Stop::Memory { .. }) if is_auto && !has_started => search(budget, &mut visit),
        outcome => outcome,
    }
}
