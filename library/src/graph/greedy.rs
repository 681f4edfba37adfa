//! Greedy orderings. Each takes the variable with the best score, updates the scores around it,
//! and repeats. Ties go to the variable that comes first in the file.

use super::{Elimination, Graph, Ordering, Ranking};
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

/// A variable placed by a heuristic.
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
    pub const ALL: [Self; 4] = [
        Self::MaxCardinality,
        Self::MinWidth,
        Self::MinDegree,
        Self::MinFill,
    ];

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

    pub fn order(
        self,
        graph: &Graph,
        budget: &Budget,
        observer: &mut impl Observer<Choice>,
    ) -> Result<Ordering, Stop> {
        self.order_with_first(graph, &[], budget, observer)
    }

    /// The variables for which `is_first` says so come before all others. It may be empty.
    pub fn order_with_first(
        self,
        graph: &Graph,
        is_first: &[bool],
        budget: &Budget,
        observer: &mut impl Observer<Choice>,
    ) -> Result<Ordering, Stop> {
        match self {
            Self::MaxCardinality | Self::MinWidth => self.run(
                graph,
                is_first,
                NeighbourCounts::new(graph, self),
                budget,
                observer,
            ),
            Self::MinDegree | Self::MinFill => self.run(
                graph,
                is_first,
                EliminationScores::new(graph, self, budget)?,
                budget,
                observer,
            ),
        }
    }

    fn run(
        self,
        graph: &Graph,
        is_first: &[bool],
        mut scores: impl Scores,
        budget: &Budget,
        observer: &mut impl Observer<Choice>,
    ) -> Result<Ordering, Stop> {
        /// Above every score.
        const HALF: u64 = 1 << 62;
        let rank = |var: VarId, score: u64| {
            let waits = is_first
                .get(var.index())
                .is_some_and(|&is_first| is_first != self.builds_from_first());
            u64::from(waits) * HALF
                + if self == Self::MaxCardinality {
                    HALF - 1 - score
                } else {
                    score
                }
        };
        let mut ranking = Ranking::new(graph.vertices().map(|var| rank(var, scores.score(var))));
        let mut chosen = Vec::with_capacity(graph.len());
        let mut touched = Vec::new();
        while let Some(var) = ranking.pop() {
            chosen.push(var);
            observer.note(|| {
                let shown = if graph.len() <= MOST_CANDIDATES_SHOWN {
                    graph.len()
                } else {
                    0
                };
                let rivals = VarId::all(shown).filter(|&rival| ranking.contains(rival));
                let rivals = rivals.map(|rival| (rival, scores.score(rival))).collect();
                Choice {
                    heuristic: self,
                    var,
                    score: scores.score(var),
                    placed: chosen.len(),
                    rivals,
                }
            });
            scores.take(var, &mut touched, budget)?;
            budget.spend(touched.len() + 1)?;
            touched
                .drain(..)
                .for_each(|other| ranking.update(other, rank(other, scores.score(other))));
        }
        if !self.builds_from_first() {
            chosen.reverse();
        }
        Ok(Ordering::new(chosen))
    }
}

/// A heuristic's score for each variable, kept up to date as variables are placed.
trait Scores {
    fn score(&self, var: VarId) -> u64;

    /// Places `var`, and adds to `touched` each variable whose score may have changed.
    fn take(&mut self, var: VarId, touched: &mut Vec<VarId>, budget: &Budget) -> Result<(), Stop>;
}

/// Scores that only count placed or unplaced neighbours.
struct NeighbourCounts<'a> {
    graph: &'a Graph,
    placed_neighbours: Vec<usize>,
    counts_placed: bool,
}

impl<'a> NeighbourCounts<'a> {
    fn new(graph: &'a Graph, heuristic: Heuristic) -> Self {
        Self {
            graph,
            placed_neighbours: vec![0; graph.len()],
            counts_placed: heuristic == Heuristic::MaxCardinality,
        }
    }
}

impl Scores for NeighbourCounts<'_> {
    fn score(&self, var: VarId) -> u64 {
        let placed = self.placed_neighbours[var];
        (if self.counts_placed {
            placed
        } else {
            self.graph.degree(var) - placed
        }) as u64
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
struct EliminationScores {
    left: Elimination,
    by_fill: bool,
}

impl EliminationScores {
    fn new(graph: &Graph, heuristic: Heuristic, budget: &Budget) -> Result<Self, Stop> {
        let by_fill = heuristic == Heuristic::MinFill;
        Ok(Self {
            left: Elimination::new(graph, by_fill, budget)?,
            by_fill,
        })
    }
}

impl Scores for EliminationScores {
    fn score(&self, var: VarId) -> u64 {
        if self.by_fill {
            self.left.fill(var)
        } else {
            self.left.degree(var) as u64
        }
    }

    fn take(&mut self, var: VarId, touched: &mut Vec<VarId>, budget: &Budget) -> Result<(), Stop> {
        self.left.eliminate(var, touched, budget)
    }
}
