//! A finished table: a trie with a weight for each row, or else an array of all its tuples.

use std::sync::Arc;

use super::dense::Dense;
use super::trie::Trie;
use crate::base::{Budget, Lease, Stop, ValueId, VarId};
use crate::inference::{Boolean, Semiring};
use crate::network::Network;

/// An array takes less room than a trie if at least one tuple in so many is possible.
const DENSE_FROM: usize = 4;
/// A smaller table is always a trie.
const FEWEST_CELLS: usize = 256;

#[derive(Debug)]
pub(super) struct Sparse<S: Semiring> {
    pub trie: Trie,
    /// One for each row.
    pub weights: Vec<S::Weight>,
}

impl<S: Semiring> Sparse<S> {
    fn empty(vars: &[VarId], network: &Network) -> Self {
        Self {
            trie: Trie::empty(vars, network),
            weights: Vec::new(),
        }
    }

    fn push(&mut self, tuple: &[ValueId], weight: S::Weight) {
        self.trie.push(tuple);
        self.weights.push(weight);
    }

    fn into_table(self, budget: &Budget) -> Result<Table<S>, Stop> {
        let own = |weight| size_of::<S::Weight>() + S::heap_bytes(weight);
        let bytes = self.trie.bytes() + self.weights.iter().map(own).sum::<usize>() as u64;
        Ok(Table {
            lease: budget.lease(bytes)?,
            form: Form::Sparse(Arc::new(self)),
        })
    }
}

pub(super) enum Form<S: Semiring> {
    Sparse(Arc<Sparse<S>>),
    /// Only for a semiring that has cells.
    Dense(Arc<Dense>),
}

/// A set of tuples, each with a weight. It counts against the memory limit until dropped.
pub struct Table<S: Semiring> {
    pub(super) form: Form<S>,
    pub(super) lease: Lease,
}

/// The weight that a cell of `dense` stands for.
#[inline(always)]
pub(super) fn weight_in<S: Semiring>(dense: &Dense, cell: f64) -> S::Weight {
    S::CELLS.map_or_else(|| S::ones(1), |form| (form.join)(cell, dense.scale))
}

impl<S: Semiring> Table<S> {
    /// The rows must be distinct and sorted.
    pub fn from_rows(
        vars: &[VarId],
        network: &Network,
        budget: &Budget,
        rows: impl Iterator<Item = (impl AsRef<[ValueId]>, S::Weight)>,
    ) -> Result<Self, Stop> {
        let mut sparse = Sparse::empty(vars, network);
        rows.for_each(|(tuple, weight)| sparse.push(tuple.as_ref(), weight));
        sparse.into_table(budget)
    }

    /// In whichever form suits it.
    pub(super) fn of_dense(dense: Dense, network: &Network, budget: &Budget) -> Result<Self, Stop> {
        let lease = budget.lease(size_of_val(dense.cells.as_slice()) as u64)?;
        let cells = dense.cells.len();
        let table = Self {
            form: Form::Dense(Arc::new(dense)),
            lease,
        };
        if cells >= FEWEST_CELLS && table.len() * DENSE_FROM >= cells {
            return Ok(table);
        }
        table.recast(network, budget, S::Weight::clone)
    }

    /// The copy shares the rows, but has a lease of its own, since either may outlive the other.
    pub fn copied(&self, budget: &Budget) -> Result<Self, Stop> {
        let form = match &self.form {
            Form::Sparse(sparse) => Form::Sparse(Arc::clone(sparse)),
            Form::Dense(dense) => Form::Dense(Arc::clone(dense)),
        };
        Ok(Self {
            form,
            lease: budget.lease(self.lease.bytes())?,
        })
    }

    /// The same tuples, in another semiring.
    pub fn recast<T: Semiring>(
        &self,
        network: &Network,
        budget: &Budget,
        convert: impl Fn(&S::Weight) -> T::Weight,
    ) -> Result<Table<T>, Stop> {
        budget.admit((self.len() * (32 + size_of::<T::Weight>())) as u64)?;
        budget.spend(self.len() * 4)?;
        let mut sparse = Sparse::empty(self.vars(), network);
        match &self.form {
            Form::Sparse(own) => {
                sparse.trie = own.trie.clone();
                sparse.weights.extend(own.weights.iter().map(convert));
            }
            Form::Dense(_) => {
                self.for_each_row(|tuple, weight| sparse.push(tuple, convert(weight)))
            }
        }
        sparse.into_table(budget)
    }

    pub fn vars(&self) -> &[VarId] {
        match &self.form {
            Form::Sparse(sparse) => sparse.trie.vars(),
            Form::Dense(dense) => &dense.vars,
        }
    }

    /// The number of rows.
    pub fn len(&self) -> usize {
        match &self.form {
            Form::Sparse(sparse) => sparse.trie.len(),
            Form::Dense(dense) => dense.len,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// In sorted order.
    pub fn for_each_row(&self, mut visit: impl FnMut(&[ValueId], &S::Weight)) {
        match &self.form {
            Form::Sparse(sparse) => {
                for (row, weight) in sparse.weights.iter().enumerate() {
                    visit(&sparse.trie.row(row), weight);
                }
            }
            Form::Dense(dense) => {
                dense.for_each_row(|tuple, cell| visit(tuple, &weight_in::<S>(dense, cell)))
            }
        }
    }

    /// For a table without variables, the weight of its one row, if it has it.
    pub fn total(&self) -> Option<S::Weight> {
        let mut total = None;
        self.for_each_row(|_, weight| total = Some(weight.clone()));
        total
    }
}

impl Table<Boolean> {
    pub fn trie(&self) -> &Trie {
        match &self.form {
            Form::Sparse(sparse) => &sparse.trie,
            Form::Dense(_) => unreachable!("without weights there are no cells"),
        }
    }
}
