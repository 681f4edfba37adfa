//! Running a join on arrays, where its tables are dense enough for that to be quicker.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::{Join, Operand};
use crate::base::{Stop, VarId};
use crate::inference::Semiring;
use crate::inference::scaled::power_of_two;
use crate::inference::table::Table;
use crate::inference::table::dense::{Array, Cells, Contraction, Dense, Rows};

/// With fewer tuples than this, the walk takes less time than setting up arrays.
const FEWEST_TUPLES: u64 = 1024;
const MOST_TUPLES: u64 = 1 << 40;
/// Choosing pairs takes quadratic time.
const MOST_OPERANDS: usize = 256;

impl<'a, S: Semiring> Join<'a, S> {
    /// The variables that are not fixed. They are the axes.
    pub(super) fn free_vars(&self) -> &'a [VarId] {
        &self.vars[self.fixed.len()..]
    }

    /// Whether arrays promise to be quicker than the walk.
    pub fn is_dense(&self) -> bool {
        let Some(form) = S::CELLS else { return false };
        if self.needs_walk || self.constant.is_none() || self.operands.len() > MOST_OPERANDS {
            return false;
        }
        let tuples = |vars: &[VarId]| {
            vars.iter().fold(1, |all: u64, &var| {
                all.saturating_mul(self.network.domain(var).len() as u64)
            })
        };
        let whole = tuples(self.free_vars());
        if !(FEWEST_TUPLES..=MOST_TUPLES).contains(&whole) {
            return false;
        }
        // Tables on the same variables tend to rule out the same tuples.
        let mut shares: FxHashMap<&[VarId], f64> = FxHashMap::default();
        for operand in &self.operands {
            let (vars, len) = match operand {
                // With given variables, a table may be far larger than the part that is wanted.
                Operand::Sparse(trie, _) if tuples(trie.vars()) > whole => return false,
                Operand::Sparse(trie, _) => (trie.vars(), trie.len()),
                Operand::Dense(dense) => (&dense.vars[..], dense.len),
            };
            let share = shares.entry(vars).or_insert(1.0);
            *share = share.min(len as f64 / tuples(vars) as f64);
        }
        shares.values().product::<f64>() * form.algebra.advantage() >= 1.0
    }

    /// The joined table on `kept`. `None` if it is left to the walk, which needs less memory and
    /// takes weights of any size.
    pub(super) fn contract(&self, kept: &[VarId]) -> Result<Option<Table<S>>, Stop> {
        match &S::CELLS {
            Some(form)
                if kept
                    .first()
                    .is_none_or(|var| self.free_vars().contains(var))
                    && self.is_dense() =>
            {
                match self.contract_as(form, kept) {
                    Err(Stop::Memory { .. }) => Ok(None),
                    outcome => outcome,
                }
            }
            _ => Ok(None),
        }
    }

    fn contract_as(
        &self,
        form: &Cells<S::Weight>,
        kept: &[VarId],
    ) -> Result<Option<Table<S>>, Stop> {
        let (algebra, network, budget) = (form.algebra, self.network, self.budget);
        let (mut sparse, mut tables) = (Vec::new(), Vec::new());
        for operand in &self.operands {
            match *operand {
                Operand::Sparse(trie, None) => sparse.push((trie, Rows::of_ones(algebra))),
                Operand::Sparse(trie, Some(weights)) => {
                    sparse.push((trie, Rows::of(weights, form)))
                }
                Operand::Dense(dense) => tables.push(dense),
            }
        }
        let spans = sparse
            .iter()
            .map(|(_, rows)| rows.span)
            .chain(tables.iter().map(|dense| dense.span));
        let summed = network
            .combinations(self.vars)
            .over(network.combinations(kept));
        if !algebra.is_safe(spans, summed.log10() * std::f64::consts::LOG2_10) {
            return Ok(None);
        }

        let cells: u64 = sparse
            .iter()
            .map(|(trie, _)| network.combinations(trie.vars()).saturated())
            .sum();
        let _lease = budget.lease(cells * size_of::<f64>() as u64)?;
        budget.spend(sparse.iter().map(|(trie, _)| 2 * trie.len()).sum())?;
        let spread = sparse
            .into_iter()
            .map(|(trie, rows)| Dense::of_trie(trie, &rows, network, algebra))
            .collect_vec();
        tables.extend(&spread);

        let scale = tables
            .iter()
            .map(|dense| dense.scale + algebra.excess(dense.span))
            .sum();
        let arrays = tables.iter().map(|dense| {
            let value = |&var: &VarId| {
                self.given_value(var)
                    .or_else(|| self.fixed.get(self.column(var)).copied())
            };
            let given = dense.vars.iter().map_while(value).collect_vec();
            Array {
                axes: dense.vars[given.len()..]
                    .iter()
                    .map(|&var| self.column(var) - self.fixed.len())
                    .collect(),
                cells: dense.slice(&given).into(),
                unit: power_of_two(-algebra.excess(dense.span)),
                lease: None,
            }
        });
        let sizes = self
            .free_vars()
            .iter()
            .map(|&var| network.domain(var).len())
            .collect_vec();
        let axes = kept
            .iter()
            .map(|&var| self.column(var) - self.fixed.len())
            .collect_vec();
        let Array { cells, lease, .. } =
            Contraction::new(algebra, &sizes, arrays.collect(), budget).onto(&axes)?;
        drop(lease);
        let dense = Dense::new(kept, network, algebra, cells.into_owned(), scale);
        Table::of_dense(dense, network, budget).map(Some)
    }
}
