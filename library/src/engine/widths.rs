//! The widths of one ordering, and what is known about the least that any can have.

use std::sync::Arc;

use crate::base::Magnitude;
use crate::formats::OrderChoice;
use crate::graph::{LowerBound, Ordering};

/// The figures by which orderings are compared.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Widths {
    pub width: usize,
    pub induced_width: usize,
    pub fill: u64,
    pub largest_table: Magnitude,
    /// The generalised one, once the clusters have their covers.
    pub hypertree_width: Option<usize>,
}

/// Bounds on the treewidth, from below and from above.
#[derive(Clone, Debug, Default)]
pub struct WidthBounds {
    /// The quick ones, and last the search's if it is better.
    pub lower: Vec<LowerBound>,
    /// What each named rule achieves.
    pub rules: Vec<(OrderChoice, Widths)>,
    pub best: Option<(Arc<Ordering>, Widths)>,
    /// For a small network, how many orderings have each induced width.
    pub census: Option<Vec<u64>>,
    /// For a network with wide constraints.
    pub hypertree: Option<HypertreeBounds>,
    /// The search has ended, whether or not the bounds meet.
    pub complete: bool,
}

/// Bounds on the generalised hypertree width.
#[derive(Clone, Debug)]
pub struct HypertreeBounds {
    pub lower: LowerBound,
    pub best: Arc<Ordering>,
    pub upper: usize,
}

impl WidthBounds {
    /// The highest bound. Among equals, the one that is easiest to see.
    pub fn best_lower(&self) -> Option<&LowerBound> {
        self.lower.iter().rev().max_by_key(|bound| bound.width)
    }

    /// No ordering has a smaller induced width.
    pub fn lower_bound(&self) -> Option<usize> {
        self.best_lower().map(|bound| bound.width)
    }

    /// The induced width of the best ordering found.
    pub fn upper_bound(&self) -> Option<usize> {
        self.best.as_ref().map(|(_, widths)| widths.induced_width)
    }
}
