//! The search for a least w-cutset, and for proof that there is none smaller.
//!
//! Cycle cutsets have rules of their own, which go much further than the general ones. Either way
//! the search starts from a greedy cutset, and can be stopped at any time.

mod annealing;
mod cycles;
mod least;
mod multigraph;
mod obstacles;
mod surplus;
#[cfg(test)]
mod tests;

use fastrand::Rng;

use crate::base::{Budget, Stop};
use crate::graph::{Cutset, Graph};
pub use least::LeastCutset;

/// On a dense graph, even the quick bounds could take all the time.
const QUICK_BOUND_WORK: u64 = 60_000_000;

/// Searches for at most so much work, and within the budget. `start` is kept unless a smaller
/// cutset is found. Only cancelling is an error.
pub fn search(
    graph: &Graph,
    width: usize,
    start: Cutset,
    (work, seed): (u64, u64),
    budget: &Budget,
) -> Result<LeastCutset, Stop> {
    let rng = &mut Rng::with_seed(seed);
    let portion = &budget.portion(work, budget.limits(), None);
    let found = match width {
        _ if start.size == 0 => LeastCutset {
            cutset: start.clone(),
            at_least: 0,
        },
        1 => cycles::search(graph, start.clone(), rng, portion)?,
        _ => {
            let at_least =
                obstacles::quick_bound(graph, width, &budget.trial(work.min(QUICK_BOUND_WORK)));
            obstacles::search(
                graph,
                width,
                LeastCutset {
                    cutset: start.clone(),
                    at_least,
                },
                rng,
                portion,
            )
        }
    };
    match budget.check() {
        Err(Stop::Cancelled) => Err(Stop::Cancelled),
        _ if found.cutset.size < start.size => Ok(found),
        _ => Ok(LeastCutset {
            cutset: start,
            ..found
        }),
    }
}
