//! The search for narrow orderings, and for proof that there is none narrower.
//!
//! Safe reductions first shrink the graph to a kernel. Workers then try techniques on it in turn,
//! sharing the best ordering and the best lower bound, until the two meet or the budget runs out.
//! An [`Objective`] says what narrow means: few variables in a cluster, few scopes that cover it,
//! or few tuples.

mod bags;
mod blocks;
mod contraction;
pub mod cover_bounds;
pub mod cutsets;
mod cutter;
mod dissection;
mod incumbent;
mod kernel;
mod minor_stack;
mod objective;
mod regions;
mod restart;
mod separators;
#[cfg(test)]
mod tests;
mod worker;

use std::sync::Arc;

pub use objective::{Cost, Objective, Sizes};

use crate::base::{Budget, Silent, Stop};
use crate::graph::{Graph, Heuristic, LowerBound, Ordering};
use incumbent::SharedBounds;
use kernel::Kernel;
use worker::Worker;

/// The search starts with so much work on one thread, so that an easy graph always gets the same
/// ordering.
const OPENING_WORK: u64 = 30_000_000;
/// With more edges than this, one turn would exceed that work, so all threads start at once.
const MOST_EDGES_FOR_SINGLE_THREAD: usize = 20_000;

/// The settings of a search.
pub struct OrderingSearch {
    pub objective: Objective,
    /// Whether one thread works on the proof of optimality, however long that takes.
    pub proves: bool,
    /// Ends the search once it has done this much work for each tuple predicted for its best
    /// ordering, since searching longer would cost more than solving.
    pub work_per_tuple: Option<f64>,
    pub threads: usize,
    pub seed: u64,
}

/// The best ordering found, and the best lower bound proved.
#[derive(Clone, Debug)]
pub struct SearchResult {
    pub ordering: Arc<Ordering>,
    pub lower: LowerBound,
}

impl Objective {
    /// Of all the clusters of an ordering together.
    pub fn cost_along(
        &self,
        graph: &Graph,
        ordering: &Ordering,
        budget: &Budget,
    ) -> Result<Cost, Stop> {
        Ok(bags::Bags::new(graph, self, ordering, budget)?.cost())
    }
}

impl OrderingSearch {
    /// Returns the best found when time or memory runs out; only cancelling is an error. `report`
    /// is called whenever a bound improves.
    pub fn run(
        &self,
        graph: &Graph,
        budget: &Budget,
        report: &(dyn Fn(SearchResult) + Sync),
    ) -> Result<SearchResult, Stop> {
        let shared = Arc::new(SharedBounds::default());
        if self.objective.is_width() {
            let portion = &budget.time_share(8);
            shared.raise_lower(match &self.objective {
                Objective::Covers(hypergraph) => cover_bounds::quick(graph, hypergraph, portion),
                _ => LowerBound::quick(graph, portion),
            });
        }
        let lower_bound = shared.lock().lower.width;
        let kernel = Kernel::new(graph, &self.objective, lower_bound, budget).ok();
        let found = || {
            let bounds = shared.lock().clone();
            let (kernel, incumbent) = kernel.as_ref().zip(bounds.incumbent)?;
            Some(SearchResult {
                ordering: Arc::new(kernel.expand(&incumbent.ordering)),
                lower: kernel.expand_bound(bounds.lower),
            })
        };
        if let Some(kernel) = &kernel {
            shared.raise_lower(kernel.lower.clone());
            self.improve(kernel, &shared, budget, &|| {
                found().into_iter().for_each(report)
            });
        }
        if budget.check() == Err(Stop::Cancelled) {
            return Err(Stop::Cancelled);
        }
        if let Some(result) = found() {
            return Ok(result);
        }
        let lower = shared.lock().lower.clone();
        let lower = match &kernel {
            Some(kernel) => kernel.expand_bound(lower),
            None => lower,
        };
        // The budget ran out before any ordering was found. Min-width is quick enough to need none.
        let ordering = Heuristic::MinWidth.order(graph, &Budget::default(), &mut Silent)?;
        Ok(SearchResult {
            ordering: Arc::new(ordering),
            lower,
        })
    }

    /// Runs the workers on the kernel until the search is over.
    fn improve(
        &self,
        kernel: &Kernel,
        shared: &Arc<SharedBounds>,
        budget: &Budget,
        report: &(dyn Fn() + Sync),
    ) {
        let (graph, objective) = (&kernel.graph, &self.objective.among(&kernel.vars));
        let memory = budget.room() / self.threads.clamp(1, 2) as u64;
        let worker = |number: usize| {
            // The first worker may need the most for its proof; the rest share the other half.
            let memory = if number == 0 {
                memory
            } else {
                memory / (self.threads - 1) as u64
            };
            Worker::new(
                graph,
                objective,
                self.proves,
                shared,
                memory,
                self.seed.wrapping_mul(1 << 16).wrapping_add(number as u64),
            )
        };
        let work_before = budget.progress().work;
        let work = || budget.progress().work - work_before;
        let is_over = || {
            let bounds = shared.lock();
            match (self.work_per_tuple, &bounds.incumbent) {
                (Some(work_per_tuple), Some(incumbent)) => {
                    work() as f64 >= work_per_tuple * incumbent.cost.tuples.saturated() as f64
                }
                _ => bounds.have_met(),
            }
        };
        let run_until = |worker: &mut Worker, is_done: &dyn Fn() -> bool| {
            while !is_over() && !is_done() {
                worker.take_turn(budget)?;
                if shared.take_change() {
                    report();
                }
            }
            Ok::<(), Stop>(())
        };
        let mut first = worker(0);
        let starts_alone = graph.edge_count() <= MOST_EDGES_FOR_SINGLE_THREAD;
        if starts_alone
            && (first.start_with_min_fill(budget).is_err()
                || run_until(&mut first, &|| work() >= OPENING_WORK).is_err()
                || is_over())
        {
            return;
        }
        // With only one thread, the other techniques get a third of the time before narrowing does.
        let time_left_at_proof = match budget.time_left() {
            Some(time) if self.threads == 1 => Some(time * 2 / 3),
            _ => None,
        };
        let mut run_first = || {
            if !starts_alone {
                first.start_with_min_fill(budget)?;
            }
            if self.proves {
                run_until(&mut first, &|| {
                    time_left_at_proof.is_none() || budget.time_left() <= time_left_at_proof
                })?;
                first.prove(budget)?;
            }
            run_until(&mut first, &|| false)
        };
        std::thread::scope(|scope| {
            for number in 1..self.threads {
                scope.spawn(move || run_until(&mut worker(number), &|| false));
            }
            // A stop only ends the search: the best so far is in `shared`.
            let _ = run_first();
        });
    }
}
