//! Graphs with no values in them: orderings, induced graphs, and bounds on treewidth.

mod bounds;
mod classes;
mod cutset;
mod greedy;
mod induced;
mod ordering;
mod profile;
#[cfg(test)]
pub mod random;
pub mod spanning;
#[cfg(test)]
mod tests;

pub use bounds::lower_bound;
pub use classes::{Classes, Finding, Witness};
pub use cutset::Cutset;
pub use greedy::{Choice, Heuristic};
pub use induced::{FillStep, InducedGraph};
pub use ordering::Ordering;
pub use profile::Profile;

use crate::base::{Edge, VarId};
use crate::network::Network;

/// An undirected graph without loops or repeated edges.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Graph {
    /// Sorted.
    neighbours: Vec<Vec<VarId>>,
    edge_count: usize,
}

impl Graph {
    pub fn from_edges(vertex_count: usize, edges: impl IntoIterator<Item = (VarId, VarId)>) -> Self {
        let mut neighbours = vec![Vec::new(); vertex_count];
        for (a, b) in edges.into_iter().filter(|(a, b)| a != b) {
            neighbours[a].push(b);
            neighbours[b].push(a);
        }
        for list in &mut neighbours {
            list.sort_unstable();
            list.dedup();
        }
        let edge_count = neighbours.iter().map(Vec::len).sum::<usize>() / 2;
        Self { neighbours, edge_count }
    }

    /// Joins every two variables that share a constraint.
    pub fn primal(network: &Network) -> Self {
        Self::from_edges(network.variable_count(), network.scopes().flat_map(pairs))
    }

    pub fn len(&self) -> usize {
        self.neighbours.len()
    }

    pub fn edge_count(&self) -> usize {
        self.edge_count
    }

    pub fn vertices(&self) -> impl DoubleEndedIterator<Item = VarId> + ExactSizeIterator + Clone + use<> {
        VarId::all(self.len())
    }

    pub fn neighbours(&self, vertex: VarId) -> &[VarId] {
        &self.neighbours[vertex]
    }

    pub fn degree(&self, vertex: VarId) -> usize {
        self.neighbours[vertex].len()
    }

    pub fn adjacent(&self, a: VarId, b: VarId) -> bool {
        self.neighbours[a].binary_search(&b).is_ok()
    }

    pub fn edges(&self) -> impl Iterator<Item = Edge> {
        self.vertices()
            .flat_map(move |a| self.neighbours[a].iter().filter(move |&&b| a < b).map(move |&b| Edge::new(a, b)))
    }
}

/// Every two of the items, the earlier one first.
pub fn pairs<T: Copy>(items: &[T]) -> impl Iterator<Item = (T, T)> + Clone {
    items.iter().enumerate().flat_map(move |(index, &a)| items[index + 1..].iter().map(move |&b| (a, b)))
}
