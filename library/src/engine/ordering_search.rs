//! From the user's choice of ordering to the ordering itself, and the lower bounds that go with it.
//!
//! A search depends on the clock, so each is made once and kept: every run and replay of an
//! instance then follows the same ordering.

use std::sync::{Arc, PoisonError};
use std::time::Duration;

use super::instance::{Instance, SearchSettings};
use crate::base::{Budget, Limits, Observer, Silent, Stop, threads};
use crate::formats::{Effort, OrderChoice};
use crate::graph::{Choice, Classes, Heuristic, LowerBound, Ordering, Reason};
use crate::treewidth::{Objective, OrderingSearch, SearchResult, cover_bounds};

/// For `--order best` before solving: the work on the ordering for each tuple that it promises.
const WORK_PER_TUPLE: f64 = 100.0;

/// For a bound on the hypertree width that nobody has asked to be searched for.
const QUICK_BOUND_WORK: u64 = 20_000_000;

impl Instance {
    pub fn ordering(
        &self,
        order: &OrderChoice,
        budget: &Budget,
        observer: &mut impl Observer<Choice>,
    ) -> Result<Arc<Ordering>, Stop> {
        Ok(match order {
            OrderChoice::File => Arc::new(Ordering::of_file(self.graph.len())),
            OrderChoice::Greedy(heuristic @ Heuristic::MinFill) if !observer.is_watching() => {
                match self.derived.min_fill.get() {
                    Some(known) => Arc::clone(known),
                    None => {
                        let ordering = Arc::new(heuristic.order(&self.graph, budget, observer)?);
                        Arc::clone(self.derived.min_fill.get_or_init(|| ordering))
                    }
                }
            }
            OrderChoice::Greedy(heuristic) => {
                Arc::new(heuristic.order(&self.graph, budget, observer)?)
            }
            OrderChoice::Searched(effort) => self.search_once(*effort, budget)?.ordering,
            OrderChoice::Listed(ordering) => Arc::clone(ordering),
        })
    }

    fn search_once(&self, effort: Effort, budget: &Budget) -> Result<SearchResult, Stop> {
        let mut known = self.searched.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, found)) = known.iter().find(|(other, _)| *other == effort) {
            return Ok(found.clone());
        }
        let SearchSettings {
            seed,
            threads,
            serves_solving,
        } = self.search;
        let time = match budget.time_left() {
            Some(left) if serves_solving => left / 3,
            Some(left) => left,
            None => Duration::from_secs(if effort == Effort::Exact { 60 } else { 5 }),
        };
        let (objective, work_per_tuple) = match effort {
            Effort::Best if serves_solving => {
                (Objective::Tables(self.sizes()), Some(WORK_PER_TUPLE))
            }
            Effort::Best | Effort::Exact => (Objective::Width, None),
            Effort::Hypertree => (Objective::Covers(self.hypergraph().clone()), None),
        };
        let threads = if threads::is_expendable() { 1 } else { threads };
        let search = OrderingSearch {
            objective,
            proves: effort != Effort::Best,
            work_per_tuple,
            threads,
            seed,
        };
        let limits = Limits {
            time: Some(time),
            ..budget.limits()
        };
        let found = search.run(
            &self.graph,
            &budget.portion(u64::MAX, limits, None),
            &|_| (),
        )?;
        known.push((effort, found.clone()));
        Ok(found)
    }

    /// Runs the search, if the choice asks for one, in the time that there is. Returns whether it
    /// did.
    pub fn search_ahead(&self, order: &OrderChoice, budget: &Budget) -> Result<bool, Stop> {
        let OrderChoice::Searched(effort) = *order else {
            return Ok(false);
        };
        // Writing the result takes about twice as long as reading the file did. The time so far may
        // have gone on other things, so the search has at least half of what is left.
        let limits = budget.limits();
        let time = limits
            .time
            .zip(budget.time_left())
            .map(|(all, left)| left - (all - left).saturating_mul(2).min(left / 2));
        self.search_once(
            effort,
            &budget.portion(u64::MAX, Limits { time, ..limits }, None),
        )?;
        Ok(true)
    }

    /// On the treewidth: what the search proved, or without one what is quick to prove.
    pub fn lower_bound(&self, order: &OrderChoice, budget: &Budget) -> Result<LowerBound, Stop> {
        match *order {
            OrderChoice::Searched(effort @ (Effort::Best | Effort::Exact)) => {
                Ok(self.search_once(effort, budget)?.lower)
            }
            _ => Ok(LowerBound::quick(&self.graph, budget)),
        }
    }

    /// The same for the generalised hypertree width.
    pub fn hypertree_bound(
        &self,
        order: &OrderChoice,
        budget: &Budget,
    ) -> Result<LowerBound, Stop> {
        if *order == OrderChoice::Searched(Effort::Hypertree) {
            return Ok(self.search_once(Effort::Hypertree, budget)?.lower);
        }
        let (network, trial) = (self.network(), &budget.trial(QUICK_BOUND_WORK));
        let classes = Classes::of(&self.graph, network.scopes(), trial, &mut Silent);
        let quick = cover_bounds::quick(&self.graph, self.hypergraph(), trial);
        Ok(match classes {
            Ok(Classes {
                witness: Some(_), ..
            }) => quick.max(LowerBound::new(2, Reason::Cyclic)),
            _ => quick,
        })
    }
}
