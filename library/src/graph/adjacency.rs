//! The graph itself, as sorted adjacency lists.

use std::collections::VecDeque;

use super::Ordering;
use crate::base::{Edge, Lists, VarId};
use crate::network::Network;

/// An undirected graph without loops or repeated edges.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Graph {
    /// Sorted.
    neighbours: Lists<VarId>,
}

impl Graph {
    pub fn from_edges(
        vertex_count: usize,
        edges: impl IntoIterator<Item = (VarId, VarId)>,
    ) -> Self {
        let ends: Vec<_> = edges.into_iter().filter(|(a, b)| a != b).collect();
        Self {
            neighbours: Lists::dealt(
                vertex_count,
                ends.iter().flat_map(|&(a, b)| [(a, b), (b, a)]),
            )
            .into_sets(),
        }
    }

    /// The lists must be sorted, and hold each edge from both ends.
    pub fn from_lists(lists: impl IntoIterator<Item: IntoIterator<Item = VarId>>) -> Self {
        Self {
            neighbours: lists.into_iter().collect(),
        }
    }

    /// The vertices that are `left` of `count`, numbered anew: vertex i is `left[i]`. That list
    /// must be sorted, and so must the `neighbours` of each, which are all in it.
    pub fn renumbered<I: Iterator<Item = VarId>>(
        left: &[VarId],
        count: usize,
        neighbours: impl Fn(VarId) -> I,
    ) -> Self {
        let mut numbers = vec![VarId::default(); count];
        VarId::all(left.len()).for_each(|number| numbers[left[number]] = number);
        Self::from_lists(
            left.iter()
                .map(|&var| neighbours(var).map(|other| numbers[other])),
        )
    }

    /// Joins every two variables that share a constraint.
    pub fn primal(network: &Network) -> Self {
        Self::from_edges(network.variable_count(), network.scopes().flat_map(pairs))
    }

    pub fn len(&self) -> usize {
        self.neighbours.len()
    }

    pub fn edge_count(&self) -> usize {
        self.neighbours.item_count() / 2
    }

    pub fn vertices(
        &self,
    ) -> impl DoubleEndedIterator<Item = VarId> + ExactSizeIterator + Clone + use<> {
        VarId::all(self.len())
    }

    pub fn neighbours(&self, vertex: VarId) -> &[VarId] {
        &self.neighbours[vertex]
    }

    /// The neighbours that come before it: its parents, before any fill.
    pub fn earlier(
        &self,
        vertex: VarId,
        ordering: &Ordering,
    ) -> impl Iterator<Item = VarId> + Clone {
        self.neighbours[vertex]
            .iter()
            .copied()
            .filter(move |&other| ordering.precedes(other, vertex))
    }

    pub fn degree(&self, vertex: VarId) -> usize {
        self.neighbours[vertex].len()
    }

    pub fn adjacent(&self, a: VarId, b: VarId) -> bool {
        self.neighbours[a].binary_search(&b).is_ok()
    }

    /// The subgraph induced by `vars`, which must be sorted. Vertex i of it is `vars[i]`.
    pub fn among(&self, vars: &[VarId]) -> Self {
        Self::from_lists(vars.iter().map(|&var| self.neighbours_among(var, vars)))
    }

    /// The places in the sorted `vars` that hold neighbours of `var`. It goes through the shorter
    /// of the two lists, and searches the other.
    pub fn neighbours_among<'a>(
        &'a self,
        var: VarId,
        vars: &'a [VarId],
    ) -> impl Iterator<Item = VarId> + 'a {
        let list = self.neighbours(var);
        let (own, theirs) = if list.len() <= vars.len() {
            (list, &[][..])
        } else {
            (&[][..], vars)
        };
        let found = own
            .iter()
            .filter_map(|other| vars.binary_search(other).ok());
        found
            .chain((0..theirs.len()).filter(move |&place| self.adjacent(var, vars[place])))
            .map(VarId::new)
    }

    /// How many edges lie between `start` and each vertex; `u32::MAX` where there is no path.
    pub fn distances(&self, start: VarId) -> Vec<u32> {
        let (mut distances, mut queue) = (vec![u32::MAX; self.len()], VecDeque::from([start]));
        distances[start] = 0;
        while let Some(var) = queue.pop_front() {
            for &next in self.neighbours(var) {
                if distances[next] == u32::MAX {
                    distances[next] = distances[var] + 1;
                    queue.push_back(next);
                }
            }
        }
        distances
    }

    /// The connected components, each sorted.
    pub fn components(&self) -> Vec<Vec<VarId>> {
        self.components_without(vec![false; self.len()])
    }

    /// The components of what is left without the vertices marked, each sorted.
    pub fn components_without(&self, mut is_taken: Vec<bool>) -> Vec<Vec<VarId>> {
        let mut components = Vec::new();
        for start in self.vertices() {
            if is_taken[start] {
                continue;
            }
            is_taken[start] = true;
            let (mut members, mut done) = (vec![start], 0);
            while let Some(&var) = members.get(done) {
                for &next in self.neighbours(var) {
                    if !is_taken[next] {
                        is_taken[next] = true;
                        members.push(next);
                    }
                }
                done += 1;
            }
            members.sort_unstable();
            components.push(members);
        }
        components
    }

    pub fn edges(&self) -> impl Iterator<Item = Edge> {
        self.vertices().flat_map(move |a| {
            self.neighbours[a]
                .iter()
                .filter(move |&&b| a < b)
                .map(move |&b| Edge::new(a, b))
        })
    }
}

/// Every two of the items, the earlier one first.
pub fn pairs<T: Copy>(items: &[T]) -> impl Iterator<Item = (T, T)> + Clone {
    items
        .iter()
        .enumerate()
        .flat_map(move |(index, &a)| items[index + 1..].iter().map(move |&b| (a, b)))
}
