//! Recognises the well-behaved kinds of network from one max-cardinality ordering, which needs no
//! fill exactly when the graph is chordal.

use super::{Graph, Heuristic, Profile};
use crate::base::{Budget, Silent, Stop, VarId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Classes {
    pub components: usize,
    pub chordal: bool,
    /// Chordal, with every maximal clique inside one scope: the scopes have a join tree.
    pub acyclic: bool,
    /// The least k for which the graph is a k-tree. A graph without edges is a 0-tree.
    pub k_tree: Option<usize>,
}

impl Classes {
    /// `graph` is the primal graph of `scopes`.
    pub fn of<'a>(graph: &Graph, scopes: impl Iterator<Item = &'a [VarId]>, budget: &Budget) -> Result<Self, Stop> {
        let ordering = Heuristic::MaxCardinality.order(graph, budget, &mut Silent)?;
        let profile = Profile::new(graph, &ordering, &vec![1; graph.len()]);
        let chordal = profile.fill == 0;

        // A variable's clique with its parents is settled if a scope equals it or it is not maximal.
        let mut settled: Vec<bool> = graph.vertices().map(|var| profile.width_of(var) == 0).collect();
        for scope in scopes {
            if let Some(latest) = ordering.latest(scope) {
                settled[latest] |= scope.len() == profile.width_of(latest) + 1;
            }
        }
        for var in graph.vertices() {
            if let Some(parent) = profile.latest_parent(var) {
                settled[parent] |= profile.width_of(var) == profile.width_of(parent) + 1;
            }
        }

        // Among chordal graphs of width k, the k-trees are those with the most edges possible.
        let k = profile.induced_width;
        let full = graph.edge_count() + k * (k + 1) / 2 == k * graph.len();
        Ok(Self {
            components: profile.components(),
            chordal,
            acyclic: chordal && !settled.contains(&false),
            k_tree: (chordal && full).then_some(k),
        })
    }
}
