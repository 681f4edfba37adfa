//! What differs between bounding a least cost and bounding a sum.

use crate::base::{Budget, Stop};
use crate::inference::{Merit, Snapshot};
use crate::network::Network;
use crate::search::costs::{Cell, Grid};

/// What is being bounded, and from which side.
pub trait Aim {
    type Cell: Cell;
    /// Costs are shifted between the mini-buckets of a bucket until they agree.
    const SHIFTS: bool;
    /// The tables are needed afterwards.
    const KEEPS_TABLES: bool;

    /// Makes one cell of those that differ only in eliminated variables. They are from mini-bucket
    /// number `index`, in a bucket that has `of` mini-buckets.
    fn fold(cells: impl Iterator<Item = Self::Cell> + Clone, index: usize, of: usize)
    -> Self::Cell;

    /// What a variable with so many values adds, if no table has it.
    fn unconstrained(values: usize) -> Self::Cell;

    fn merit(&self, cell: Self::Cell) -> Merit;

    fn snapshot(
        &self,
        message: &Grid<Self::Cell>,
        network: &Network,
        budget: &Budget,
    ) -> Result<Snapshot, Stop>;
}
