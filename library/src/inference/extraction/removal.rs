//! Redundancy removal (section 6): edges are added to a tree until the network is exact.
//!
//! An edge is settled once the kept edges are known to imply it. Only the input's own edges have to
//! be settled, since the rest follow from them. The result is small, but not always the smallest.

use itertools::Itertools;

use super::labeling::{Labeling, Redundancy};
use super::slot;
use crate::base::{Budget, Edge, Observer, Stop, VarId};

/// What became of an edge that failed the tree's test.
#[derive(Clone, Copy, Debug)]
pub struct Judged {
    pub edge: Edge,
    /// The corner of a triangle whose other two sides are settled and imply the edge. `None` if
    /// the edge is kept.
    pub implied_through: Option<VarId>,
}

/// The edges to add to the tree. All but `failed` are settled already.
pub fn edges_to_add(
    failed: &[Edge],
    is_input: impl Fn(Edge) -> bool,
    (redundancy, labeling): (&Redundancy, &Labeling),
    budget: &Budget,
    observer: &mut impl Observer<Judged>,
) -> Result<Vec<Edge>, Stop> {
    let mut open = vec![false; failed.iter().map(|&edge| slot(edge) + 1).max().unwrap_or(0)];
    failed.iter().for_each(|&edge| open[slot(edge)] = true);
    let mut added = Vec::new();
    // Heaviest first: the edges that could imply one weigh at least as much.
    for &edge in failed
        .iter()
        .sorted_by_key(|&&edge| (std::cmp::Reverse(labeling.weight(edge)), !is_input(edge)))
    {
        budget.spend(64)?;
        let is_settled = |side: Edge| open.get(slot(side)) != Some(&true);
        let implied_through = redundancy.through(edge).find(|&via| {
            edge.ends()
                .iter()
                .all(|&end| is_settled(Edge::new(end, via)))
        });
        open[slot(edge)] = implied_through.is_none() && !is_input(edge);
        if is_input(edge) {
            observer.note(|| Judged {
                edge,
                implied_through,
            });
            if implied_through.is_none() {
                added.push(edge);
            }
        }
    }
    Ok(added)
}
