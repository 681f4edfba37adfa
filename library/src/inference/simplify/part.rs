//! A constraint as simplification holds it. Values keep their places in the original domains.

use std::ops::Not;

use itertools::Itertools;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::base::{ConstraintId, ValueId, VarId};
use crate::network::Score;

pub(super) type Scope = SmallVec<[VarId; 4]>;

/// A value of a variable that has two.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Literal(u32);

impl Literal {
    pub fn new(var: VarId, value: ValueId) -> Self {
        Self(2 * var.0 + value.0)
    }

    pub fn var(self) -> VarId {
        VarId(self.0 / 2)
    }

    pub fn value(self) -> ValueId {
        ValueId(self.0 % 2)
    }
}

impl Not for Literal {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// Literals of distinct variables, sorted, of which one must hold.
pub(super) type Clause = SmallVec<[Literal; 4]>;

/// `None` if the literals hold whatever the values are.
pub(super) fn clause_of(literals: impl IntoIterator<Item = Literal>) -> Option<Clause> {
    let mut clause: Clause = literals.into_iter().collect();
    clause.sort_unstable();
    clause.dedup();
    clause
        .array_windows()
        .all(|[a, b]| a.var() != b.var())
        .then_some(clause)
}

#[derive(Clone, Debug)]
pub(super) struct Part {
    pub scope: Scope,
    pub body: Body,
    /// The constraint that it comes from, if that is just one.
    pub source: Option<ConstraintId>,
    /// It still says just what its source does.
    pub is_untouched: bool,
}

#[derive(Clone, Debug)]
pub(super) enum Body {
    Clause(Clause),
    Table(Rows),
    AllDifferent,
    /// A constraint that has not been tabulated, and may be too large for that.
    Whole(ConstraintId),
}

impl Part {
    pub fn new(scope: &[VarId], body: Body, source: Option<ConstraintId>) -> Self {
        Self {
            scope: scope.into(),
            body,
            source,
            is_untouched: false,
        }
    }

    pub fn of_clause(clause: Clause, source: Option<ConstraintId>) -> Self {
        let scope = clause.iter().map(|literal| literal.var()).collect();
        Self {
            scope,
            body: Body::Clause(clause),
            source,
            is_untouched: false,
        }
    }

    pub fn clause(&self) -> Option<&Clause> {
        if let Body::Clause(clause) = &self.body {
            Some(clause)
        } else {
            None
        }
    }

    pub fn rows(&self) -> Option<&Rows> {
        if let Body::Table(rows) = &self.body {
            Some(rows)
        } else {
            None
        }
    }

    /// `var` must be in the scope.
    pub fn column(&self, var: VarId) -> usize {
        self.scope
            .iter()
            .position(|&other| other == var)
            .unwrap_or_default()
    }

    pub fn scope_without(&self, var: VarId) -> Scope {
        self.scope
            .iter()
            .copied()
            .filter(|&other| other != var)
            .collect()
    }
}

/// The tuples that a table allows, sorted.
#[derive(Clone, Debug)]
pub(super) struct Rows {
    arity: usize,
    /// The tuples, end to end.
    pub cells: Vec<ValueId>,
    /// For each tuple. `None` throughout in a hard table.
    pub scores: Vec<Option<Score>>,
}

impl Rows {
    pub fn new(arity: usize) -> Self {
        Self {
            arity,
            cells: Vec::new(),
            scores: Vec::new(),
        }
    }

    pub fn len(&self) -> usize {
        self.scores.len()
    }

    pub fn is_scored(&self) -> bool {
        matches!(self.scores[..], [Some(_), ..])
    }

    pub fn push(&mut self, tuple: impl IntoIterator<Item = ValueId>, score: Option<Score>) {
        self.cells.extend(tuple);
        self.scores.push(score);
    }

    pub fn tuple(&self, row: usize) -> &[ValueId] {
        &self.cells[row * self.arity..][..self.arity]
    }

    pub fn iter(&self) -> impl Iterator<Item = (&[ValueId], Option<Score>)> + Clone {
        self.scores
            .iter()
            .enumerate()
            .map(|(row, &score)| (self.tuple(row), score))
    }

    /// `None` if the table does not have the tuple.
    pub fn score_of(&self, tuple: &[ValueId]) -> Option<Option<Score>> {
        let (mut low, mut high) = (0, self.len());
        while low < high {
            let middle = low.midpoint(high);
            if self.tuple(middle) < tuple {
                low = middle + 1
            } else {
                high = middle
            }
        }
        (low < self.len() && self.tuple(low) == tuple).then(|| self.scores[low])
    }

    pub fn filtered(&self, keeps: impl Fn(&[ValueId]) -> bool) -> Self {
        let mut kept = Self::new(self.arity);
        for (tuple, score) in self.iter().filter(|(tuple, _)| keeps(tuple)) {
            kept.push(tuple.iter().copied(), score);
        }
        kept
    }

    /// Of tuples that are then the same, the first is kept.
    pub fn sorted(&self) -> Self {
        let mut sorted = Self::new(self.arity);
        for (tuple, score) in self
            .iter()
            .sorted_by_key(|&(tuple, _)| tuple)
            .dedup_by(|a, b| a.0 == b.0)
        {
            sorted.push(tuple.iter().copied(), score);
        }
        sorted
    }

    pub fn without_column(&self, column: usize) -> Self {
        let mut rest = Self::new(self.arity - 1);
        for (tuple, score) in self.iter() {
            rest.push(
                tuple[..column].iter().chain(&tuple[column + 1..]).copied(),
                score,
            );
        }
        rest.sorted()
    }

    /// Numbers the tuples of the other columns. Returns each row's number, and how many there are.
    pub fn contexts(&self, column: usize) -> (Vec<usize>, usize) {
        let mut numbers = FxHashMap::default();
        let contexts = self.iter().map(|(tuple, _)| {
            let next = numbers.len();
            *numbers
                .entry((&tuple[..column], &tuple[column + 1..]))
                .or_insert(next)
        });
        (contexts.collect(), numbers.len())
    }

    /// Whether each of the `values` that the column has goes with the same tuples and scores.
    pub fn ignores(&self, column: usize, values: usize) -> bool {
        if !self.len().is_multiple_of(values) {
            return false;
        }
        // The rows of one value are sorted too, so each must be the next of the first value's.
        let first = self.cells[column];
        let model = self
            .iter()
            .positions(|(tuple, _)| tuple[column] == first)
            .collect_vec();
        let mut next: FxHashMap<ValueId, usize> = FxHashMap::default();
        model.len() * values == self.len()
            && self.iter().all(|(tuple, score)| {
                let place = next.entry(tuple[column]).or_default();
                *place += 1;
                model.get(*place - 1).is_some_and(|&row| {
                    let other = self.tuple(row);
                    self.scores[row] == score
                        && other[..column] == tuple[..column]
                        && other[column + 1..] == tuple[column + 1..]
                })
            })
    }
}
