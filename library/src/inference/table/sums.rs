//! Rows that arrive out of order, summed by hashing. Only projections that drop an early column
//! and keep a later one need this.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::Table;
use crate::base::{Budget, Stop, ValueId, VarId};
use crate::inference::Semiring;
use crate::network::Network;

pub(super) struct Sums<S: Semiring> {
    rows: FxHashMap<Box<[ValueId]>, S::Weight>,
    /// With the map's slack, the allocator's, and the sorted copy.
    bytes_per_row: u64,
}

impl<S: Semiring> Sums<S> {
    pub fn new(columns: usize) -> Self {
        let bytes = 4 * (size_of::<Box<[ValueId]>>() + size_of::<S::Weight>())
            + 16
            + columns * size_of::<ValueId>();
        Self {
            rows: FxHashMap::default(),
            bytes_per_row: bytes as u64,
        }
    }

    pub fn add(
        &mut self,
        tuple: &[ValueId],
        weight: S::Weight,
        budget: &Budget,
    ) -> Result<(), Stop> {
        match self.rows.get_mut(tuple) {
            Some(sum) => S::add(sum, &weight),
            None => {
                budget.admit(
                    (self.rows.len() as u64 + 1)
                        * (self.bytes_per_row + S::heap_bytes(&weight) as u64),
                )?;
                self.rows.insert(tuple.into(), weight);
            }
        }
        Ok(())
    }

    pub fn into_table(
        self,
        vars: &[VarId],
        network: &Network,
        budget: &Budget,
    ) -> Result<Table<S>, Stop> {
        budget.spend(self.rows.len() * 16)?;
        Table::from_rows(
            vars,
            network,
            budget,
            self.rows
                .into_iter()
                .sorted_unstable_by(|a, b| a.0.cmp(&b.0)),
        )
    }
}
