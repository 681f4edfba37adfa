//! A graph that shrinks by contracting edges, chosen to keep it dense.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::{Graph, Groups, Ranking};
use crate::base::{Budget, Stop, VarId};

pub struct Minor {
    neighbours: Vec<FxHashSet<VarId>>,
    ties: Vec<u32>,
    ranking: Ranking,
    /// Each contraction, as `[host, guest]`: the guest is merged into the host. A vertex that had
    /// no neighbour is its own host.
    history: Vec<[VarId; 2]>,
}

impl Minor {
    /// Among equal choices, the vertex with the least `tie` goes first.
    pub fn new(graph: &Graph, tie: impl FnMut(VarId) -> u32) -> Self {
        let ties = graph.vertices().map(tie).collect_vec();
        Self {
            neighbours: graph
                .vertices()
                .map(|var| graph.neighbours(var).iter().copied().collect())
                .collect(),
            ranking: Ranking::new(
                graph
                    .vertices()
                    .map(|var| Self::key(graph.degree(var), ties[var])),
            ),
            ties,
            history: Vec::new(),
        }
    }

    fn key(degree: usize, tie: u32) -> u64 {
        (degree as u64) << 32 | u64::from(tie)
    }

    pub fn len(&self) -> usize {
        self.ties.len() - self.history.len()
    }

    /// How many there have been.
    pub(super) fn contractions(&self) -> usize {
        self.history.len()
    }

    /// Merges a vertex of least degree into the neighbour that it has least in common with, and
    /// returns that degree.
    pub fn contract(&mut self, budget: &Budget) -> Result<usize, Stop> {
        let Some(var) = self.ranking.pop() else {
            return Ok(0);
        };
        let around = std::mem::take(&mut self.neighbours[var]);
        let in_common = |&other: &VarId| {
            let theirs = &self.neighbours[other];
            (
                around.intersection(theirs).count(),
                theirs.len(),
                self.ties[other],
                other,
            )
        };
        let host = around.iter().copied().min_by_key(in_common).unwrap_or(var);
        self.history.push([host, var]);
        for &other in &around {
            self.neighbours[other].remove(&var);
            if other != host {
                self.neighbours[other].insert(host);
                self.neighbours[host].insert(other);
            }
        }
        for &other in &around {
            self.ranking.update(
                other,
                Self::key(self.neighbours[other].len(), self.ties[other]),
            );
        }
        budget.spend(4 * around.len() * (around.len() + 4))?;
        Ok(around.len())
    }

    /// The vertices that each one of [`Self::graph`] stands for.
    pub fn groups(&self) -> Groups {
        self.groups_after(self.contractions())
    }

    /// The same, as it was after so many contractions.
    pub(super) fn groups_after(&self, contractions: usize) -> Groups {
        let (count, (done, undone)) = (self.ties.len(), self.history.split_at(contractions));
        let left = VarId::all(count)
            .filter(|&var| self.ranking.contains(var))
            .chain(undone.iter().map(|&[_, guest]| guest));
        Groups::after(
            &left.sorted_unstable().collect_vec(),
            done.iter().copied(),
            count,
        )
    }

    /// What is left, numbered anew.
    pub fn graph(&self) -> Graph {
        let left = VarId::all(self.ties.len())
            .filter(|&var| self.ranking.contains(var))
            .collect_vec();
        Graph::renumbered(&left, self.ties.len(), |var| {
            self.neighbours[var].iter().copied().sorted()
        })
    }
}
