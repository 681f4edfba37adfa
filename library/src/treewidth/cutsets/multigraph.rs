//! A graph on the way to a least cycle cutset, and the rules that shrink it without losing one.
//!
//! Two edges between the same vertices are a cycle, and more than two say nothing new. A *kept*
//! vertex may not be cut.

use std::cmp::Reverse;

use itertools::Itertools;
use smallvec::SmallVec;

use super::surplus::fewest_cuts;
use crate::base::{Budget, Stop, VarId};
use crate::graph::Graph;

#[derive(Clone)]
pub struct Vertex {
    /// The variable of the whole graph that it is.
    pub var: VarId,
    pub is_kept: bool,
    /// With one entry for each edge. A vertex that is gone has none.
    pub neighbours: SmallVec<[VarId; 6]>,
}

#[derive(Clone)]
pub struct Multigraph(pub Vec<Vertex>);

impl Multigraph {
    pub fn of(graph: &Graph) -> Self {
        let vertex = |var| Vertex {
            var,
            is_kept: false,
            neighbours: graph.neighbours(var).into(),
        };
        Self(graph.vertices().map(vertex).collect())
    }

    pub fn vertices(&self) -> impl Iterator<Item = VarId> + Clone + use<> {
        VarId::all(self.0.len())
    }

    /// About what it takes to copy and reduce it.
    pub fn work(&self) -> usize {
        self.0
            .iter()
            .map(|vertex| 60 + 25 * vertex.neighbours.len())
            .sum()
    }

    fn degree(&self, vertex: VarId) -> usize {
        self.0[vertex].neighbours.len()
    }

    fn edges_between(&self, a: VarId, b: VarId) -> usize {
        let [a, b] = if self.degree(a) <= self.degree(b) {
            [a, b]
        } else {
            [b, a]
        };
        self.0[a]
            .neighbours
            .iter()
            .filter(|&&other| other == b)
            .count()
    }

    fn connect(&mut self, a: VarId, b: VarId) {
        if self.edges_between(a, b) < 2 {
            self.0[a].neighbours.push(b);
            self.0[b].neighbours.push(a);
        }
    }

    /// Returns the neighbours that it had.
    pub fn remove(&mut self, vertex: VarId) -> SmallVec<[VarId; 6]> {
        let around = std::mem::take(&mut self.0[vertex].neighbours);
        for &other in &around {
            let list = &mut self.0[other].neighbours;
            if let Some(place) = list.iter().rposition(|&entry| entry == vertex) {
                list.swap_remove(place);
            }
        }
        around
    }

    /// The vertex that may be cut and has the most edges.
    pub fn busiest(&self) -> Option<VarId> {
        self.vertices()
            .filter(|&vertex| !self.0[vertex].is_kept)
            .min_by_key(|&vertex| Reverse(self.degree(vertex)))
    }

    /// Marks a vertex as kept, and merges its kept neighbours into it. The graph must be reduced,
    /// so that this closes no cycle.
    pub fn keep(&mut self, vertex: VarId) {
        self.0[vertex].is_kept = true;
        while let Some(&kept) = self.0[vertex]
            .neighbours
            .iter()
            .find(|&&other| self.0[other].is_kept)
        {
            for other in self
                .remove(kept)
                .into_iter()
                .filter(|&other| other != vertex)
            {
                self.connect(vertex, other);
            }
        }
    }

    /// Applies the rules until none is left, and returns the variables that they cut. Kept vertices
    /// are never adjacent, before or after.
    pub fn reduce(&mut self, budget: &Budget) -> Result<Vec<VarId>, Stop> {
        let (mut pending, mut cut) = (self.vertices().collect_vec(), Vec::new());
        while !pending.is_empty() {
            let round = std::mem::take(&mut pending);
            budget.spend(round.iter().map(|&vertex| 10 + self.degree(vertex)).sum())?;
            round
                .into_iter()
                .for_each(|vertex| self.reduce_at(vertex, &mut cut, &mut pending));
            pending.sort_unstable();
            pending.dedup();
        }
        Ok(cut)
    }

    /// Adds to `pending` each vertex that a rule may now apply to.
    fn reduce_at(&mut self, vertex: VarId, cut: &mut Vec<VarId>, pending: &mut Vec<VarId>) {
        let is_kept = |other: VarId| self.0[other].is_kept;
        let around = &self.0[vertex].neighbours;
        let doomed = match around[..] {
            [] => return,
            [_] => None,
            // Its one cycle goes through that neighbour, which may well lie on others too.
            [a, b] if a == b => Some(if is_kept(a) { vertex } else { a }),
            // A neighbour that may be cut is on every cycle that this vertex is on.
            [a, b] if !(is_kept(a) && is_kept(b)) => {
                self.remove(vertex);
                self.connect(a, b);
                return pending.extend([a, b]);
            }
            _ if around
                .iter()
                .any(|&other| is_kept(other) && self.edges_between(vertex, other) > 1) =>
            {
                Some(vertex)
            }
            _ => return,
        };
        cut.extend(doomed.map(|doomed| self.0[doomed].var));
        pending.extend(self.remove(doomed.unwrap_or(vertex)));
    }

    /// Those that have edges, each numbered anew, the smallest first.
    pub fn components(mut self) -> Vec<Self> {
        let (mut numbers, mut components) = (vec![None; self.0.len()], Vec::new());
        for start in self.vertices() {
            if numbers[start].is_some() || self.degree(start) == 0 {
                continue;
            }
            numbers[start] = Some(VarId(0));
            let (mut members, mut vertices) = (vec![start], Vec::new());
            while let Some(&member) = members.get(vertices.len()) {
                let mut neighbours = std::mem::take(&mut self.0[member].neighbours);
                for other in &mut neighbours {
                    *other = *numbers[*other].get_or_insert_with(|| {
                        members.push(*other);
                        VarId::new(members.len() - 1)
                    });
                }
                vertices.push(Vertex {
                    neighbours,
                    ..self.0[member]
                });
            }
            components.push(Self(vertices));
        }
        components.sort_by_key(|component| component.0.len());
        components
    }

    /// No cycle cutset of this connected, reduced graph is smaller.
    pub fn lower_bound(&self) -> usize {
        self.bound_by_degrees(&vec![false; self.0.len()])
            .max(self.bound_by_cliques())
    }

    /// A forest has fewer edges than vertices, and cutting a vertex of degree d closes that gap by
    /// d − 1 at most. The vertices that are marked are left out.
    fn bound_by_degrees(&self, is_out: &[bool]) -> usize {
        let (mut ends, mut with_edges, mut gains) = (0usize, 0, Vec::new());
        for vertex in self.vertices().filter(|&vertex| !is_out[vertex]) {
            let degree = self.0[vertex]
                .neighbours
                .iter()
                .filter(|&&other| !is_out[other])
                .count();
            ends += degree;
            with_edges += usize::from(degree > 0);
            if !self.0[vertex].is_kept && degree > 1 {
                gains.push(degree - 1);
            }
        }
        let surplus = (ends / 2 + 1).saturating_sub(with_edges);
        fewest_cuts(surplus, gains.into_iter())
    }

    /// Of a clique all but two must go, and of a double edge one end. These are picked greedily,
    /// without overlap, and the rest is bounded by its degrees.
    fn bound_by_cliques(&self) -> usize {
        let (mut is_out, mut bound) = (vec![false; self.0.len()], 0);
        for start in self.vertices().sorted_by_key(|&vertex| self.degree(vertex)) {
            if is_out[start] {
                continue;
            }
            let mut candidates: SmallVec<[VarId; 16]> = self.0[start]
                .neighbours
                .iter()
                .copied()
                .filter(|&other| !is_out[other])
                .collect();
            candidates.sort_unstable();
            let twin = candidates
                .windows(2)
                .find(|pair| pair[0] == pair[1])
                .map(|pair| pair[0]);
            let mut clique: SmallVec<[VarId; 8]> = SmallVec::from_slice(&[start]);
            while let Some(next) = candidates.pop() {
                clique.push(next);
                candidates.retain(|other| self.0[next].neighbours.contains(other));
            }
            if let Some(twin) = twin.filter(|_| clique.len() < 4) {
                (is_out[start], is_out[twin], bound) = (true, true, bound + 1);
            } else if clique.len() > 2 {
                clique.iter().for_each(|&member| is_out[member] = true);
                bound += clique.len() - 2;
            }
        }
        bound + self.bound_by_degrees(&is_out)
    }
}
