//! The revisions that the consistency algorithms make, and what they report of them.

use std::sync::Arc;

use crate::base::{ConstraintId, ValueId, VarId};
use crate::network::{BitMatrix, ValueSet};

/// What a variable's values are checked against.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Against {
    /// All the constraints on the two variables, together.
    Var(VarId),
    /// A constraint on one variable, or on more than two.
    Constraint(ConstraintId),
}

/// An arc: the requirement that each value of `var` has support.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Check {
    pub var: VarId,
    pub against: Against,
}

/// An arc revised, whether or not that removed anything.
#[derive(Clone, Debug)]
pub struct Pruned {
    pub check: Check,
    pub removed: Vec<ValueId>,
    pub left: Arc<ValueSet>,
    /// For methods that keep a queue: what it holds afterwards, and the arcs that this put back.
    pub queue: Option<(Arc<Queue>, Vec<Check>)>,
}

/// The relation on `ends` intersected with the composition through `via`.
#[derive(Clone, Debug)]
pub struct Tightened {
    pub ends: [VarId; 2],
    pub via: VarId,
    /// `None` if the revision changed nothing.
    pub change: Option<Arc<Narrowing>>,
}

/// What a relation lost, and what it has left. Rows are the first of its two variables.
#[derive(Debug)]
pub struct Narrowing {
    pub removed: BitMatrix,
    pub left: BitMatrix,
}

impl Narrowing {
    pub(super) fn between(before: &BitMatrix, left: BitMatrix) -> Option<Arc<Self>> {
        (*before != left).then(|| {
            Arc::new(Self {
                removed: before.difference(&left),
                left,
            })
        })
    }
}

/// A snapshot of the queue of AC-3.
#[derive(Clone, Debug)]
pub struct Queue {
    /// The first few arcs.
    pub front: Vec<Check>,
    pub len: usize,
    /// How many revisions have been made.
    pub revisions: usize,
}
