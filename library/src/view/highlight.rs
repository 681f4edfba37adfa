//! What a step, or a selection, draws attention to.

use super::card::Card;
use crate::base::{ClusterId, ConstraintId, Edge, ValueId, VarId};

/// It speaks only of things that the panes already show.
#[derive(Clone, Debug, Default)]
pub struct Highlight {
    pub var: Option<VarId>,
    /// Variables that take part, such as the parents of `var`.
    pub related: Vec<VarId>,
    pub edges: Vec<Edge>,
    /// The one edge that it is all about, if there is one.
    pub edge: Option<Edge>,
    /// Values that have just been removed.
    pub removed: Vec<(VarId, ValueId)>,
    pub cluster: Option<ClusterId>,
    /// A tree edge, by its child.
    pub link: Option<ClusterId>,
    /// The message on `link` goes from the parent to the child.
    pub link_is_downward: bool,
    /// Tree edges that all carry messages at once.
    pub busy_links: Vec<ClusterId>,
    pub constraint: Option<ConstraintId>,
    /// Other nodes of the dual graph that take part.
    pub related_constraints: Vec<ConstraintId>,
    /// The constraints whose scopes cover `cluster`.
    pub cover: Vec<ConstraintId>,
    /// Arcs of the dual graph, the one in question first.
    pub arcs: Vec<[ConstraintId; 2]>,
    /// The score of each variable that a greedy choice weighed.
    pub scores: Vec<(VarId, u64)>,
    /// What the cards are about.
    pub topic: String,
    pub cards: Vec<Card>,
    pub cards_left_out: usize,
}
