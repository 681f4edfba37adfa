//! What a search reports.

use std::sync::Arc;

use super::store::{Cause, DeadEnd};
use super::strategy::Decision;
use crate::base::{ValueId, VarId};
use crate::inference::Merit;
use crate::network::ValueSet;

/// A step of the search, with the state that it leaves.
#[derive(Clone, Debug)]
pub struct Moved {
    pub event: Event,
    /// Of the node of the search tree that it concerns. The root's is 0.
    pub depth: usize,
    pub statistics: Statistics,
    /// The variables that differ from the step before.
    pub changes: Vec<VarState>,
    pub offer: Offer,
}

/// A variable with its value, and its domain if that is maintained.
pub type VarState = (VarId, Option<ValueId>, Option<Arc<ValueSet>>);

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Statistics {
    pub tried: u64,
    pub dead_ends: u64,
    pub solutions: u64,
    /// How often a part's result was found in the cache.
    pub recalled: u64,
    /// The merit of the best solution so far.
    pub best: Option<Merit>,
    /// No solution beats this.
    pub bound: Option<Merit>,
}

/// What the user could choose by hand for the next step.
#[derive(Clone, Debug, Default)]
pub enum Offer {
    #[default]
    Nothing,
    AnyVariable,
    Values(VarId, Vec<ValueId>),
}

#[derive(Clone, Debug)]
pub enum Event {
    /// These variables were eliminated before the search.
    Reduced(Vec<VarId>),
    /// What follows from a decision, or else before any.
    Decided(Option<Decision>, Consequences),
    /// The same, for someone who steps into it: first the decision alone, then each pruning.
    Deciding(Option<Decision>),
    Pruned(Pruning),
    /// The variable has no branch left to try. It is a dead end if no value was consistent.
    Exhausted {
        var: VarId,
        is_dead_end: bool,
    },
    /// The same, and only the values of `culprits`, earliest first, are to blame. So search goes
    /// back to the last of those, and passes over `skipped`.
    Jumped {
        var: VarId,
        is_dead_end: bool,
        culprits: Vec<VarId>,
        skipped: Vec<VarId>,
    },
    /// The variable's other branches cannot beat the best solution, which has come to meet their
    /// bound.
    Surpassed(VarId),
    Found,
    /// It starts again after so many dead ends.
    Restarted(u64),
    /// What is left falls into so many independent parts, of which these are the first.
    Split(Vec<Vec<VarId>>, usize),
    /// It turns to one of several parts.
    Entered(Vec<VarId>),
    /// The result for a part is in the cache, under the values of its `context`.
    Recalled {
        part: Vec<VarId>,
        context: Vec<VarId>,
        worth: Worth,
    },
    /// A part has been searched.
    Solved {
        part: Vec<VarId>,
        context: Vec<VarId>,
        worth: Worth,
        is_cached: bool,
    },
    /// The bounds of its parts show that this branch cannot beat the best so far.
    Outdone,
}

#[derive(Clone, Debug)]
pub struct Consequences {
    /// One for each of the first few variables that lost values.
    pub pruned: Vec<(VarId, Vec<ValueId>)>,
    /// How many variables lost values.
    pub narrowed: usize,
    pub dead_end: Option<DeadEnd>,
    /// No solution from here on beats this, if the search minds costs.
    pub bound: Option<Merit>,
    /// The number of variables in the nogood that was learned from the dead end.
    pub learned: usize,
    /// Each pruning has had a step of its own.
    pub was_stepped_through: bool,
}

#[derive(Clone, Debug)]
pub struct Pruning {
    pub var: VarId,
    pub values: Vec<ValueId>,
    pub cause: Cause,
}

/// What a part comes to.
#[derive(Clone, Debug)]
pub enum Worth {
    NoSolution,
    /// It has a solution, which is all that was asked.
    Solvable,
    /// Its count or total weight, as text.
    Total(String),
    Best(Merit),
    /// It has nothing better than this, which is not good enough.
    NoBetterThan(Merit),
}
