//! The things that can be selected.

use crate::base::{ClusterId, ConstraintId, Edge, ValueId, VarId};

/// Something that can be selected, and that every pane can show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    Var(VarId),
    Edge(Edge),
    Cluster(ClusterId),
    /// The variables that this cluster shares with its parent.
    Separator(ClusterId),
    Constraint(ConstraintId),
    Value(VarId, ValueId),
    /// A value for each end of the edge.
    Pair(Edge, [ValueId; 2]),
    /// The node of a search tree that the step with this number made.
    Node(usize),
}

impl Subject {
    pub fn edge([a, b]: [VarId; 2]) -> Self {
        Self::Edge(Edge::new(a, b))
    }

    /// The variables may come in either order.
    pub fn pair([a, b]: [VarId; 2], [first, second]: [ValueId; 2]) -> Self {
        let values = if a < b {
            [first, second]
        } else {
            [second, first]
        };
        Self::Pair(Edge::new(a, b), values)
    }
}
