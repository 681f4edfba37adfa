//! Greedy orderings. Each takes the variable with the best score, updates the scores around it,
//! and repeats. Ties go to the variable that comes first in the file.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::{Graph, Ordering, pairs};
use crate::base::{Budget, Observer, Stop, VarId};

/// In larger graphs a choice is reported without the other candidates' scores.
const MOST_CANDIDATES_SHOWN: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Heuristic {
    /// First to last: most neighbours already placed (Tarjan and Yannakakis 1984).
    MaxCardinality,
    /// Last to first: fewest neighbours left (Freuder 1982). Gives the least plain width.
    MinWidth,
    /// Last to first: fewest neighbours left, fill edges included.
    MinDegree,
    /// Last to first: fewest fill edges needed.
    MinFill,
}

#[derive(Clone, Debug)]
pub struct Choice {
    pub heuristic: Heuristic,
    pub var: VarId,
    pub score: u64,
    /// How many variables are placed, this one included.
    pub placed: usize,
    /// The other unplaced variables with their scores, in the file's order.
    pub rivals: Vec<(VarId, u64)>,
}

impl Heuristic {
    pub const ALL: [Self; 4] = [Self::MaxCardinality, Self::MinWidth, Self::MinDegree, Self::MinFill];

    pub fn name(self) -> &'static str {
        match self {
            Self::MaxCardinality => "max-cardinality",
            Self::MinWidth => "min-width",
            Self::MinDegree => "min-degree",
            Self::MinFill => "min-fill",
        }
    }

    pub fn builds_from_first(self) -> bool {
        self == Self::MaxCardinality
    }

    pub fn order(self, graph: &Graph, budget: &Budget, observer: &mut impl Observer<Choice>) -> Result<Ordering, Stop> {
        match self {
            Self::MaxCardinality | Self::MinWidth => self.run(graph, Counting::new(graph, self), budget, observer),
            Self::MinDegree | Self::MinFill => {
                self.run(graph, Eliminating::new(graph, self, budget)?, budget, observer)
            }
        }
    }

    fn run(
        self,
        graph: &Graph,
        mut scores: impl Scores,
        budget: &Budget,
        observer: &mut impl Observer<Choice>,
    ) -> Result<Ordering, Stop> {
        let rank = |score: u64| if self == Self::MaxCardinality { u64::MAX - score } else { score };
        let mut ranks = graph.vertices().map(|var| Some(rank(scores.score(var)))).collect_vec();
        // An entry whose rank is out of date is skipped when it surfaces.
        let mut queue: BinaryHeap<_> = graph.vertices().map(|var| Reverse((ranks[var], var))).collect();
        let mut chosen = Vec::with_capacity(graph.len());
        let mut touched = Vec::new();
        while let Some(Reverse((queued_rank, var))) = queue.pop() {
            if ranks[var] != queued_rank {
                continue;
            }
            ranks[var] = None;
            chosen.push(var);
            observer.note(|| {
                let shown = if graph.len() <= MOST_CANDIDATES_SHOWN { graph.len() } else { 0 };
                let rivals = VarId::all(shown).filter(|&rival| ranks[rival].is_some());
                let rivals = rivals.map(|rival| (rival, scores.score(rival))).collect();
                Choice { heuristic: self, var, score: scores.score(var), placed: chosen.len(), rivals }
            });
            scores.take(var, &mut touched, budget)?;
            budget.spend(touched.len() + 1)?;
            for other in touched.drain(..) {
                let fresh = ranks[other].map(|_| rank(scores.score(other)));
                if ranks[other] != fresh {
                    ranks[other] = fresh;
                    queue.push(Reverse((fresh, other)));
                }
            }
        }
        if !self.builds_from_first() {
            chosen.reverse();
        }
        Ok(Ordering::new(chosen))
    }
}

trait Scores {
    fn score(&self, var: VarId) -> u64;

    /// Places `var`, and adds to `touched` each variable whose score may have changed.
    fn take(&mut self, var: VarId, touched: &mut Vec<VarId>, budget: &Budget) -> Result<(), Stop>;
}

/// Scores that only count placed or unplaced neighbours.
struct Counting<'a> {
    graph: &'a Graph,
    placed_neighbours: Vec<usize>,
    counts_placed: bool,
}

impl<'a> Counting<'a> {
    fn new(graph: &'a Graph, heuristic: Heuristic) -> Self {
        Self { graph, placed_neighbours: vec![0; graph.len()], counts_placed: heuristic == Heuristic::MaxCardinality }
    }
}

impl Scores for Counting<'_> {
    fn score(&self, var: VarId) -> u64 {
        let placed = self.placed_neighbours[var];
        (if self.counts_placed { placed } else { self.graph.degree(var) - placed }) as u64
    }

    fn take(&mut self, var: VarId, touched: &mut Vec<VarId>, _: &Budget) -> Result<(), Stop> {
        for &neighbour in self.graph.neighbours(var) {
            self.placed_neighbours[neighbour] += 1;
            touched.push(neighbour);
        }
        Ok(())
    }
}

/// Scores in the graph that remains as variables are eliminated.
struct Eliminating {
    neighbours: Vec<FxHashSet<VarId>>,
    /// For min-fill: the edges among each variable's neighbours. Its fill is the pairs less these.
    triangles: Option<Vec<u64>>,
    edges: u64,
}

impl Eliminating {
    const BYTES_PER_EDGE: u64 = 24;

    fn new(graph: &Graph, heuristic: Heuristic, budget: &Budget) -> Result<Self, Stop> {
        let triangles = (heuristic == Heuristic::MinFill).then(|| vec![0; graph.len()]);
        let mut this = Self { neighbours: vec![FxHashSet::default(); graph.len()], triangles, edges: 0 };
        let mut touched = Vec::new();
        for edge in graph.edges() {
            let [a, b] = edge.ends();
            this.connect(a, b, &mut touched, budget)?;
            touched.clear();
        }
        Ok(this)
    }

    fn connect(&mut self, a: VarId, b: VarId, touched: &mut Vec<VarId>, budget: &Budget) -> Result<(), Stop> {
        if let Some(triangles) = &mut self.triangles {
            budget.spend(self.neighbours[a].len().min(self.neighbours[b].len()))?;
            for &common in self.neighbours[a].intersection(&self.neighbours[b]) {
                for corner in [a, b, common] {
                    triangles[corner] += 1;
                }
                touched.push(common);
            }
        }
        self.neighbours[a].insert(b);
        self.neighbours[b].insert(a);
        self.edges += 1;
        Ok(())
    }
}

impl Scores for Eliminating {
    fn score(&self, var: VarId) -> u64 {
        let degree = self.neighbours[var].len() as u64;
        match &self.triangles {
            Some(triangles) => degree * degree.saturating_sub(1) / 2 - triangles[var],
            None => degree,
        }
    }

    fn take(&mut self, var: VarId, touched: &mut Vec<VarId>, budget: &Budget) -> Result<(), Stop> {
        let around = self.neighbours[var].iter().copied().collect_vec();
        if self.score(var) > 0 {
            budget.spend(around.len() * around.len() / 2)?;
            for (a, b) in pairs(&around) {
                if !self.neighbours[a].contains(&b) {
                    self.connect(a, b, touched, budget)?;
                }
                if touched.len() > 4 * self.neighbours.len() {
                    touched.sort_unstable();
                    touched.dedup();
                }
            }
        }
        for &neighbour in &around {
            self.neighbours[neighbour].remove(&var);
            if let Some(triangles) = &mut self.triangles {
                triangles[neighbour] -= around.len() as u64 - 1;
            }
        }
        self.neighbours[var] = FxHashSet::default();
        self.edges -= around.len() as u64;
        touched.extend(around);
        budget.admit_structure(self.edges * Self::BYTES_PER_EDGE)
    }
}
