//! Removing a variable that is in at most one constraint with others, and tells them nothing.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::part::{Body, Part, Rows};
use super::rule::Aim;
use super::store::Store;
use crate::base::{ValueId, VarId};
use crate::inference::{Count, Scaled};
use crate::network::{Score, Scoring};

/// Sums of weights that differ by no more than this share differ only by rounding.
const ROUNDING: f64 = 1e-14;

/// What some values of a variable come to together.
#[derive(Clone, Copy)]
enum Worth {
    Ways(u64),
    Cost(i64),
    Weight(Scaled),
}

impl Worth {
    fn times(self, score: Option<Score>) -> Self {
        match (self, score) {
            (Self::Cost(cost), Some(Score::Cost(more))) => Self::Cost(cost + more),
            (Self::Weight(weight), Some(Score::Weight(factor))) => {
                Self::Weight(weight.times(Scaled::new(factor)))
            }
            _ => self,
        }
    }

    fn plus(self, other: Self, sums: bool) -> Self {
        match (self, other) {
            (Self::Ways(a), Self::Ways(b)) if sums => Self::Ways(a + b),
            (Self::Cost(a), Self::Cost(b)) => Self::Cost(a.min(b)),
            (Self::Weight(a), Self::Weight(b)) if sums => Self::Weight(a.plus(b)),
            (Self::Weight(a), Self::Weight(b)) if b > a => other,
            _ => self,
        }
    }

    fn is_same(self, other: Self) -> bool {
        match (self, other) {
            (Self::Ways(a), Self::Ways(b)) => a == b,
            (Self::Cost(a), Self::Cost(b)) => a == b,
            (Self::Weight(a), Self::Weight(b)) => (a.share_of(b) - 1.0).abs() <= ROUNDING,
            _ => false,
        }
    }
}

impl Store<'_> {
    pub fn remove_if_irrelevant(&mut self, var: VarId) {
        let ids = self.parts_on(var);
        let mut wide = ids
            .iter()
            .map(|&id| self.part(id))
            .filter(|part| part.scope.len() > 1);
        let (shared, is_alone) = (wide.next(), wide.next().is_none());
        if self.is_kept[var] || !is_alone || ids.iter().any(|&id| self.part(id).rows().is_none()) {
            return;
        }
        let Some(one) = self.worth_of_one(ids.iter().map(|&id| self.part(id))) else {
            return;
        };
        let mut own: FxHashMap<ValueId, Worth> =
            self.values(var).map(|value| (value, one)).collect();
        for part in ids
            .iter()
            .map(|&id| self.part(id))
            .filter(|part| part.scope.len() == 1)
        {
            for (tuple, score) in part.rows().into_iter().flat_map(Rows::iter) {
                own.entry(tuple[0])
                    .and_modify(|worth| *worth = worth.times(score));
            }
        }
        let sums = self.aim == Aim::Total;
        let (worths, rest, work) = match shared.and_then(|part| Some((part, part.rows()?))) {
            None => {
                let all = self
                    .values(var)
                    .map(|value| own[&value])
                    .reduce(|a, b| a.plus(b, sums));
                (Vec::from_iter(all), None, own.len())
            }
            Some((part, rows)) => {
                let column = part.column(var);
                let (contexts, count) = rows.contexts(column);
                let mut worths: Vec<Option<Worth>> = vec![None; count];
                for ((tuple, score), context) in rows.iter().zip(contexts) {
                    let worth = own[&tuple[column]].times(score);
                    worths[context] =
                        Some(worths[context].map_or(worth, |sum| sum.plus(worth, sums)));
                }
                (
                    worths.into_iter().flatten().collect_vec(),
                    Some((part, rows, column)),
                    rows.cells.len(),
                )
            }
        };
        let is_defined = rest.is_some_and(|(_, rows, _)| rows.len() == worths.len());
        let is_level = worths.iter().all(|worth| worth.is_same(worths[0]));
        // A defined variable's table can keep its scores, since no two rows fall together.
        let rest = rest
            .filter(|_| is_level || is_defined && ids.len() == 1)
            .map(|(part, rows, column)| {
                let mut rows = rows.without_column(column);
                if is_level {
                    rows.scores.fill(None);
                }
                Part::new(&part.scope_without(var), Body::Table(rows), part.source)
            });
        self.spend(8 * work);
        match worths[0] {
            _ if !is_level && rest.is_none() => return,
            _ if !is_level => {}
            Worth::Ways(ways) => self.constant.ways *= &Count::Small(ways.into()),
            Worth::Cost(cost) => self.constant.cost += cost,
            Worth::Weight(weight) => self.constant.weight = self.constant.weight.times(weight),
        }
        self.eliminate(var, ids, rest, is_defined);
    }

    /// `None` where solutions are counted by their costs, and these parts have some.
    fn worth_of_one<'p>(&self, mut parts: impl Iterator<Item = &'p Part>) -> Option<Worth> {
        match self.network.scoring().filter(|_| self.minds_scores) {
            Some(Scoring::Weights) => Some(Worth::Weight(Scaled::new(1.0))),
            Some(Scoring::Costs) if self.aim == Aim::Best => Some(Worth::Cost(0)),
            _ => (!parts.any(|part| part.rows().is_some_and(Rows::is_scored)))
                .then_some(Worth::Ways(1)),
        }
    }
}
