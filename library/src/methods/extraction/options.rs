//! What the user can say about an extraction.

use crate::base::Edge;
use crate::engine::{Instance, Setup};
use crate::inference::extraction::relation::Weighting;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ExtractionOptions {
    /// Settle whether a tree exists, through the minimal network if need be.
    pub is_complete: bool,
    /// How to weigh the edges of a table, if not in the way that suits its size.
    pub weighting: Option<Weighting>,
}

/// Edges that the tree must have. They form no cycle.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct PickedEdges(pub Vec<Edge>);

pub fn weighting(instance: &Instance, setup: &Setup) -> Weighting {
    let asked = setup.options.get::<ExtractionOptions>().weighting;
    asked.unwrap_or_else(|| Weighting::default_for(instance.network()))
}

pub fn has_picked_edges(setup: &Setup) -> bool {
    !setup.by_hand.get::<PickedEdges>().0.is_empty()
}
