//! Lower bounds on treewidth, and so on the induced width of every ordering.
//!
//! A graph's treewidth is at least its least degree, and neither deleting a vertex nor contracting
//! an edge ever raises treewidth. So the least degree of any subgraph or minor is a bound.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::{Graph, Groups, Heuristic, Ranking};
use crate::base::{Budget, Silent, Stop, VarId};

/// No ordering has a width below `width`: an induced width, unless the context says otherwise.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct LowerBound {
    pub width: usize,
    pub reason: Reason,
}

/// The proof of a lower bound.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Reason {
    #[default]
    Trivial,
    /// The network is not acyclic. This bounds only the hypertree width.
    Cyclic,
    Clique(Vec<VarId>),
    /// Each of these has at least so many neighbours among the others.
    Core(Vec<VarId>),
    /// Each of these groups touches at least so many others.
    Minor(Groups),
    /// An exhaustive search found no narrower ordering of this minor.
    Exhausted(Groups),
    /// An exhaustive search found no narrower ordering of these variables, once the rest of the
    /// graph is contracted into them so that each separator that leads out is a clique.
    Region(Vec<VarId>),
}

impl LowerBound {
    pub fn new(width: usize, reason: Reason) -> Self {
        if width == 0 {
            Self::default()
        } else {
            Self { width, reason }
        }
    }

    /// The higher of the two, or else this one.
    pub fn max(self, other: Self) -> Self {
        if other.width > self.width {
            other
        } else {
            self
        }
    }

    /// The best of the three quick bounds; among equals, the one that is easiest to see.
    pub fn quick(graph: &Graph, budget: &Budget) -> Self {
        Self::each_quick(graph, budget)
            .into_iter()
            .rev()
            .max_by_key(|bound| bound.width)
            .unwrap_or_default()
    }

    /// A clique, the degeneracy, and minor-min-width (Gogate and Dechter 2004). If the budget runs
    /// out, they are only weaker.
    pub fn each_quick(graph: &Graph, budget: &Budget) -> [Self; 3] {
        let Ok(ordering) = Heuristic::MinWidth.order(graph, budget, &mut Silent) else {
            return Default::default();
        };
        let (mut degree, mut core, mut clique) = (0, 0, Vec::new());
        for (place, &var) in ordering.vars().iter().enumerate() {
            let (mut members, mut candidates) =
                (vec![var], graph.earlier(var, &ordering).collect_vec());
            if candidates.len() > degree {
                (degree, core) = (candidates.len(), place + 1);
            }
            // The earliest variables are those of the densest part.
            ordering.sort(&mut candidates);
            while members.len() + candidates.len() > clique.len()
                && let Some(&next) = candidates.first()
                && budget.spend(8 * candidates.len()).is_ok()
            {
                members.push(next);
                candidates.retain(|&other| graph.adjacent(next, other));
            }
            if members.len() > clique.len() {
                clique = members;
            }
        }
        clique.sort_unstable();
        [
            Self::new(clique.len().saturating_sub(1), Reason::Clique(clique)),
            Self::new(
                degree,
                Reason::Core(ordering.vars()[..core].iter().copied().sorted().collect()),
            ),
            Self::minor_min_width(graph, budget),
        ]
    }

    /// The greatest least degree among the minors that contraction passes through.
    fn minor_min_width(graph: &Graph, budget: &Budget) -> Self {
        let (mut minor, mut width, mut contractions) = (Minor::new(graph, |_| 0), 0, 0);
        while minor.len() > width + 1
            && let Ok(degree) = minor.contract(budget)
        {
            if degree > width {
                (width, contractions) = (degree, minor.history.len() - 1);
            }
        }
        Self::new(width, Reason::Minor(minor.groups_after(contractions)))
    }
}

/// A graph that shrinks by contracting edges, chosen to keep it dense.
pub struct Minor {
    neighbours: Vec<FxHashSet<VarId>>,
    ties: Vec<u32>,
    ranking: Ranking,
    /// Each vertex that is gone, after its host. One that had no neighbour is its own.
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
        self.groups_after(self.history.len())
    }

    fn groups_after(&self, contractions: usize) -> Groups {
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
        let renumbered = |var: &VarId| VarId::new(left.partition_point(|other| other < var));
        Graph::from_lists(
            left.iter()
                .map(|&var| self.neighbours[var].iter().map(renumbered).sorted()),
        )
    }
}
