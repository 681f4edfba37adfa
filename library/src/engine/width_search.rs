//! Closes in on the treewidth in the background: first by the greedy rules, and then by search.

use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use super::background::{BackgroundTask, Waker};
use super::instance::Instance;
use super::plan::Plan;
use super::widths::{HypertreeBounds, WidthBounds, Widths};
use crate::base::{Budget, Limits, threads};
use crate::formats::OrderChoice;
use crate::graph::{LowerBound, Reason, census};
use crate::treewidth::{Objective, OrderingSearch, SearchResult};

/// Without `--time`: for the greedy rules together, and then again for the search.
const USUAL_TIME: Duration = Duration::from_secs(10);

/// The search for the hypertree width comes between those two, and gets one part in so many of the
/// time that each has.
const HYPERTREE_PARTS: u32 = 5;

/// For covering the clusters of the ordering that this search finds.
const MEASURING_WORK: u64 = 200_000_000;

pub(super) fn start(
    instance: Arc<Instance>,
    limits: Limits,
    wake: Waker,
) -> BackgroundTask<WidthBounds> {
    BackgroundTask::start(
        Limits {
            time: None,
            ..limits
        },
        wake,
        move |budget, publish| {
            if let Some(known) = instance.width_bounds.get() {
                return publish(known.clone());
            }
            let each = Limits {
                time: limits.time.or(Some(USUAL_TIME)),
                ..limits
            };
            let mut bounds = by_rules(&instance, &budget.portion(u64::MAX, each, None), publish);
            if instance.has_wide_constraints {
                let time = each.time.map(|time| time / HYPERTREE_PARTS);
                bounds.hypertree = by_covers(
                    &instance,
                    &budget.portion(u64::MAX, Limits { time, ..each }, None),
                );
                publish(bounds.clone());
            }
            if bounds.upper_bound() != bounds.lower_bound() {
                bounds = by_search(
                    bounds,
                    &instance,
                    &budget.portion(u64::MAX, each, None),
                    publish,
                );
            }
            bounds.complete = true;
            // Bounds that were cut short by cancelling are not worth keeping.
            if budget.check().is_ok() {
                publish(instance.width_bounds.get_or_init(|| bounds).clone());
            }
        },
    )
}

fn by_rules(instance: &Instance, budget: &Budget, publish: &dyn Fn(WidthBounds)) -> WidthBounds {
    let mut bounds = WidthBounds {
        lower: LowerBound::each_quick(&instance.graph, budget).into(),
        census: census::census(&instance.graph),
        ..WidthBounds::default()
    };
    for rule in OrderChoice::rules() {
        if let Ok(plan) = Plan::outline(instance, &rule, budget) {
            bounds.rules.push((rule, plan.widths()));
            keep_if_best(&mut bounds, &plan);
            publish(bounds.clone());
        }
    }
    bounds
}

fn by_search(
    bounds: WidthBounds,
    instance: &Instance,
    budget: &Budget,
    publish: &(dyn Fn(WidthBounds) + Sync),
) -> WidthBounds {
    let bounds = Mutex::new(bounds);
    let report = |found: SearchResult| {
        let mut bounds = bounds.lock().unwrap_or_else(PoisonError::into_inner);
        if bounds.lower_bound() < Some(found.lower.width) {
            bounds
                .lower
                .retain(|bound| !matches!(bound.reason, Reason::Exhausted(_) | Reason::Region(_)));
            bounds.lower.push(found.lower);
        }
        keep_if_best(&mut bounds, &Plan::along(found.ordering, instance));
        publish(bounds.clone());
    };
    if let Ok(found) = search_for(Objective::Width, instance).run(&instance.graph, budget, &report)
    {
        report(found);
    }
    bounds.into_inner().unwrap_or_else(PoisonError::into_inner)
}

fn by_covers(instance: &Instance, budget: &Budget) -> Option<HypertreeBounds> {
    let objective = Objective::Covers(instance.hypergraph().clone());
    let found = search_for(objective.clone(), instance)
        .run(&instance.graph, budget, &|_| ())
        .ok()?;
    let cost = objective
        .cost_along(
            &instance.graph,
            &found.ordering,
            &Budget::default().trial(MEASURING_WORK),
        )
        .ok()?;
    Some(HypertreeBounds {
        lower: found.lower,
        best: found.ordering,
        upper: cost.width,
    })
}

fn search_for(objective: Objective, instance: &Instance) -> OrderingSearch {
    // One core is left to the user.
    let threads = if threads::is_expendable() {
        1
    } else {
        (instance.search.threads - 1).max(1)
    };
    OrderingSearch {
        objective,
        proves: false,
        work_per_tuple: None,
        threads,
        seed: instance.search.seed,
    }
}

fn keep_if_best(bounds: &mut WidthBounds, plan: &Plan) {
    let rank = |widths: Widths| (widths.induced_width, widths.fill);
    if bounds
        .best
        .as_ref()
        .is_none_or(|(_, best)| rank(plan.widths()) < rank(*best))
    {
        bounds.best = Some((Arc::clone(&plan.ordering), plan.widths()));
    }
}
