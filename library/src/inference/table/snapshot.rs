//! A table as a step remembers it, for display.

use std::fmt::Debug;
use std::marker::PhantomData;
use std::sync::{Arc, OnceLock};

use itertools::Itertools;

use super::dense::Dense;
use super::weighted::{Form, Sparse, Table, weight_in};
use crate::base::{Budget, ValueId};
use crate::inference::Semiring;
use crate::network::Network;

/// A table's size and rows. Once a run has kept many large tables, only the size is kept.
#[derive(Clone, Debug)]
pub struct Snapshot {
    pub len: usize,
    rows: Option<Arc<dyn Rows>>,
}

impl<S: Semiring> Table<S> {
    pub fn snapshot(&self, budget: &Budget) -> Snapshot {
        let shared = || -> Arc<dyn Rows> {
            match &self.form {
                Form::Sparse(sparse) => Arc::clone(sparse) as _,
                Form::Dense(dense) => Arc::new(DenseRows::<S> {
                    dense: Arc::clone(dense),
                    indices: OnceLock::new(),
                    semiring: PhantomData,
                }),
            }
        };
        Snapshot {
            len: self.len(),
            rows: budget.keep_for_viewing(self.lease.bytes()).then(shared),
        }
    }
}

impl Snapshot {
    pub fn is_kept(&self) -> bool {
        self.rows.is_some()
    }

    pub fn row(&self, row: usize) -> Option<Vec<ValueId>> {
        let rows = self.rows.as_ref()?;
        (row < self.len).then(|| rows.row(row))
    }

    pub fn find(&self, tuple: &[ValueId]) -> Option<usize> {
        self.rows.as_ref()?.find(tuple)
    }

    pub fn weight(&self, row: usize, network: &Network) -> Option<String> {
        if row >= self.len {
            return None;
        }
        self.rows.as_ref()?.weight(row, network)
    }
}

/// A table's content without its semiring, so that steps need no type parameter.
trait Rows: Debug + Send + Sync {
    fn row(&self, row: usize) -> Vec<ValueId>;
    fn find(&self, tuple: &[ValueId]) -> Option<usize>;
    fn weight(&self, row: usize, network: &Network) -> Option<String>;
}

impl<S: Semiring> Rows for Sparse<S> {
    fn row(&self, row: usize) -> Vec<ValueId> {
        self.trie.row(row)
    }

    fn find(&self, tuple: &[ValueId]) -> Option<usize> {
        self.trie.find(tuple)
    }

    fn weight(&self, row: usize, network: &Network) -> Option<String> {
        S::show(&self.weights[row], network)
    }
}

#[derive(Debug)]
struct DenseRows<S> {
    dense: Arc<Dense>,
    /// The cell of each row. Most tables are never looked at, so these wait until one is.
    indices: OnceLock<Vec<usize>>,
    semiring: PhantomData<fn() -> S>,
}

impl<S> DenseRows<S> {
    fn indices(&self) -> &[usize] {
        let Dense { cells, zero, .. } = &*self.dense;
        self.indices
            .get_or_init(|| cells.iter().positions(|cell| cell != zero).collect())
    }
}

impl<S: Semiring> Rows for DenseRows<S> {
    fn row(&self, row: usize) -> Vec<ValueId> {
        self.dense.tuple(self.indices()[row])
    }

    fn find(&self, tuple: &[ValueId]) -> Option<usize> {
        self.indices()
            .binary_search_by(|&index| self.dense.tuple(index).as_slice().cmp(tuple))
            .ok()
    }

    fn weight(&self, row: usize, network: &Network) -> Option<String> {
        S::show(
            &weight_in::<S>(&self.dense, self.dense.cells[self.indices()[row]]),
            network,
        )
    }
}
