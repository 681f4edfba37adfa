//! A small graph whose edges can be contracted, and the contractions undone, latest first.
//!
//! Vertices keep the names that they have in the whole graph. Of an edge's two ends, the earlier is
//! the *host*, and stands for both from then on.

use fastrand::Rng;
use fixedbitset::FixedBitSet;
use itertools::Itertools;

use crate::base::{Edge, VarId};
use crate::graph::{Graph, Groups, Ordering};

/// Added to an edge's score for each neighbour of the end that is contracted into. Without it a few
/// vertices swallow the rest, and the minor is soon narrow.
const BUSY_HOST_PENALTY: f32 = 0.025;

/// Enough to break ties by chance.
const NOISE: f32 = 0.01;

pub struct MinorStack {
    /// The adjacency matrix. A guest's row stays as it was when it left.
    rows: Vec<FixedBitSet>,
    /// The vertices that are left, sorted.
    left: Vec<VarId>,
    /// Each vertex's host, or else itself.
    hosts: Vec<VarId>,
    /// Each contracted edge, with its host's row from before.
    contracted: Vec<(Edge, FixedBitSet)>,
}

impl MinorStack {
    pub fn new(graph: &Graph) -> Self {
        let row = |var| {
            let mut row = FixedBitSet::with_capacity(graph.len());
            row.extend(graph.neighbours(var).iter().map(|other| other.index()));
            row
        };
        Self {
            rows: graph.vertices().map(row).collect(),
            left: graph.vertices().collect(),
            hosts: graph.vertices().collect(),
            contracted: Vec::new(),
        }
    }

    pub fn len(&self) -> usize {
        self.left.len()
    }

    /// How many edges are contracted.
    pub fn depth(&self) -> usize {
        self.contracted.len()
    }

    /// About what it takes to choose an edge, or to measure an ordering.
    pub fn work_of_a_pass(&self) -> usize {
        self.left
            .iter()
            .map(|&var| 50 + 30 * self.rows[var].count_ones(..))
            .sum()
    }

    fn neighbours(&self, var: VarId) -> impl Iterator<Item = VarId> {
        self.rows[var].ones().map(VarId::new)
    }

    /// The vertex's number in [`Self::graph`].
    fn number(&self, var: VarId) -> VarId {
        VarId::new(self.left.partition_point(|&other| other < var))
    }

    /// What has become of an edge that was not itself contracted.
    pub fn image(&self, edge: Edge) -> Edge {
        let [a, b] = edge.ends().map(|mut end| {
            while self.hosts[end] != end {
                end = self.hosts[end];
            }
            end
        });
        Edge::new(a, b)
    }

    pub fn contract(&mut self, edge: Edge) {
        let [host, guest] = edge.ends();
        self.contracted.push((edge, self.rows[host].clone()));
        for other in self.neighbours(guest).collect_vec() {
            self.rows[other].remove(guest.index());
            if other != host {
                self.rows[other].insert(host.index());
                self.rows[host].insert(other.index());
            }
        }
        self.left.remove(self.number(guest).index());
        self.hosts[guest] = host;
    }

    /// Returns the edge that is back, if any was contracted.
    pub fn undo(&mut self) -> Option<Edge> {
        let (edge, row) = self.contracted.pop()?;
        let [host, guest] = edge.ends();
        for other in self.neighbours(guest).collect_vec() {
            self.rows[other].insert(guest.index());
            self.rows[other].set(host.index(), row.contains(other.index()));
        }
        self.rows[host] = row;
        self.left.insert(self.number(guest).index(), guest);
        self.hosts[guest] = guest;
        Some(edge)
    }

    /// The edge whose contraction seems least likely to lower the treewidth. Contracting one end
    /// into the other is harmless if its remaining neighbours are a clique, so the score is how
    /// many edges they lack, for each neighbour.
    pub fn safest_edge(&self, is_allowed: impl Fn(Edge) -> bool, rng: &mut Rng) -> Option<Edge> {
        let mut best: Option<(f32, Edge)> = None;
        let mut missing = Vec::new();
        let degrees = self.rows.iter().map(|row| row.count_ones(..)).collect_vec();
        for &var in &self.left {
            let degree = degrees[var];
            missing.clear();
            missing
                .extend(self.neighbours(var).map(|other| {
                    degree - 1 - self.rows[var].intersection_count(&self.rows[other])
                }));
            let fill = missing.iter().sum::<usize>() / 2;
            for (other, missing) in self.neighbours(var).zip(&missing) {
                let score = (fill - missing) as f32 / degree as f32
                    + BUSY_HOST_PENALTY * degrees[other] as f32
                    + NOISE * rng.f32();
                let edge = Edge::new(var, other);
                if best.is_none_or(|(least, _)| score < least) && is_allowed(edge) {
                    best = Some((score, edge));
                }
            }
        }
        best.map(|(_, edge)| edge)
    }

    /// What is left, numbered anew.
    pub fn graph(&self) -> Graph {
        Graph::renumbered(&self.left, self.rows.len(), |var| self.neighbours(var))
    }

    /// The vertices that are left, in some order, as an ordering of [`Self::graph`].
    pub fn numbered(&self, vars: &[VarId]) -> Ordering {
        Ordering::new(vars.iter().map(|&var| self.number(var)).collect())
    }

    /// The reverse of [`Self::numbered`].
    pub fn named(&self, ordering: &Ordering) -> Vec<VarId> {
        ordering
            .vars()
            .iter()
            .map(|&number| self.left[number])
            .collect()
    }

    pub fn groups(&self) -> Groups {
        let contracted = self.contracted.iter().map(|(edge, _)| edge.ends());
        Groups::after(&self.left, contracted, self.rows.len())
    }
}
