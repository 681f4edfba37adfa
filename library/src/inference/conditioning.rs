//! Conditioning: each assignment of a cutset in turn, with the rest left to elimination.
//!
//! The cutset comes first in the ordering, so it leads every table that mentions it, and giving it
//! values only means starting lower in each trie. Nothing is rebuilt between assignments.

use std::ops::ControlFlow;

use super::table::Join;
use super::{Boolean, Filters, Problem};
use crate::base::{Stop, ValueId};

/// One of `of` shares of the cutset's assignments, counted from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Part {
    pub index: u64,
    pub of: u64,
}

/// The whole.
impl Default for Part {
    fn default() -> Self {
        Self { index: 0, of: 1 }
    }
}

/// One assignment of the cutset has been solved.
#[derive(Clone, Debug)]
pub struct Conditioned {
    /// How many came before it.
    pub number: u64,
    pub values: Vec<ValueId>,
    /// The weight of its solutions, and of all so far, as text. `None` where there are none.
    pub here: Option<String>,
    pub so_far: Option<String>,
}

/// Calls `solve` with each assignment of the first `size` variables that their own constraints
/// allow. These are dealt to the parts in turn, so that each gets a similar mix of easy and hard.
pub fn for_each_case(
    problem: Problem,
    filters: &Filters,
    size: usize,
    part: Part,
    mut solve: impl FnMut(Problem) -> Result<ControlFlow<()>, Stop>,
) -> Result<(), Stop> {
    let cutset = &problem.ordering.vars()[..size];
    let mut cases =
        Join::<Boolean>::over(cutset, problem.network, problem.ordering, problem.budget);
    filters
        .inside(cutset, problem.ordering, 0)
        .for_each(|filter| filter.apply(&mut cases));
    let mut turns = (0..part.of).cycle();
    let stopped = cases.for_each(size, |given, ()| {
        if turns.next() != Some(part.index) {
            return ControlFlow::Continue(());
        }
        match solve(Problem { given, ..problem }) {
            Ok(flow) => flow.map_break(Ok),
            Err(stop) => ControlFlow::Break(Err(stop)),
        }
    })?;
    stopped.unwrap_or(Ok(()))
}
