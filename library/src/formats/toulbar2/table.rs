//! A cost function as a default cost, and the tuples that have another.

use itertools::Itertools;

use crate::base::{ValueId, VarId};
use crate::network::{Constraint, Pattern, Score, Scoring, Tuples};

#[derive(Clone)]
pub(super) struct Table {
    pub arity: usize,
    pub default: Score,
    /// The rows end to end, as listed.
    pub cells: Vec<ValueId>,
    pub scores: Vec<Score>,
}

impl Table {
    /// A hard constraint, if every cost is zero or forbidden.
    pub fn into_constraint(self, scope: &[VarId]) -> Constraint {
        let Self {
            arity,
            default,
            cells,
            scores,
        } = self;
        let is_hard = |score: Score| matches!(score, Score::Cost(0) | Score::Forbidden);
        // The usual hard table needs no second look at its rows.
        if matches!(scope, [a, b] if a != b)
            && is_hard(default)
            && scores
                .iter()
                .all(|&score| is_hard(score) && score != default)
        {
            let list = if default == Score::Forbidden {
                Constraint::listing
            } else {
                Constraint::excluding
            };
            return list(scope, Tuples::from_cells(arity, &cells));
        }
        let pattern = |row: usize| {
            cells[row * arity..][..arity]
                .iter()
                .copied()
                .map(Some)
                .collect::<Pattern>()
        };
        // Of two rows for one tuple, the later counts.
        let mut entries = scores
            .into_iter()
            .enumerate()
            .rev()
            .map(|(row, score)| (pattern(row), score))
            .collect_vec();
        entries.sort_by(|a, b| a.0.cmp(&b.0));
        entries.dedup_by(|a, b| a.0 == b.0);
        if !is_hard(default) || !entries.iter().all(|&(_, score)| is_hard(score)) {
            return Constraint::scored(scope, Scoring::Costs, entries, default);
        }
        let exceptions = entries
            .into_iter()
            .filter(|&(_, score)| score != default)
            .map(|(pattern, _)| pattern)
            .collect();
        if default == Score::Forbidden {
            Constraint::allowed(scope, exceptions)
        } else {
            Constraint::forbidden(scope, exceptions)
        }
    }
}
