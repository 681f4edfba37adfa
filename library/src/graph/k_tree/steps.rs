//! What the tests for k-trees report.

use crate::base::{Edge, VarId};

/// Which class of graphs a test is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Strict,
    /// Each variable may be joined to fewer than k.
    Weak,
}

/// Why a graph is not a k-tree, or not a weak one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    TooFewVariables,
    TooManyEdges {
        most: usize,
    },
    /// No variable can be taken, though so many are left.
    EmptyQueue {
        left: usize,
    },
    /// It was queued with k neighbours, and has lost some.
    TooFewNeighbours(VarId, usize),
    /// Two neighbours of the variable are not adjacent.
    NoClique(VarId, Edge),
}

/// A step of either test.
#[derive(Clone, Debug)]
pub enum Recognition {
    /// The start of a test, with the first variables in its queue.
    Queued(Kind, Vec<VarId>),
    /// A variable is removed, and gets this place in the ordering, counted from 0.
    Took {
        var: VarId,
        place: usize,
        neighbours: Vec<VarId>,
        queued: Vec<VarId>,
    },
    Failed(Kind, Obstacle),
    /// With the variables that were left.
    Passed(Kind, Vec<VarId>),
}
