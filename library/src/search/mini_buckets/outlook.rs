//! The bound that a watcher is shown after each bucket.

use super::aim::Aim;
use crate::network::Network;
use crate::search::costs::{Cell, Grid};

/// The total if each table that is left were at its best, and each variable that is left were free.
pub struct Outlook<A: Aim>(A::Cell);

impl<A: Aim> Outlook<A> {
    pub fn new(network: &Network) -> Self {
        Self(
            network
                .domains()
                .iter()
                .map(|domain| A::unconstrained(domain.len()))
                .fold(Default::default(), Cell::plus),
        )
    }

    fn best(table: &Grid<A::Cell>) -> A::Cell {
        table
            .cells
            .iter()
            .copied()
            .fold(A::Cell::FORBIDDEN, Cell::least)
    }

    pub fn add(&mut self, table: &Grid<A::Cell>) {
        self.0 = self.0.plus(Self::best(table));
    }

    /// A variable with so many `values` has gone, and its bucket's tables have become `messages`.
    pub fn eliminate<'t>(
        &mut self,
        values: usize,
        tables: impl Iterator<Item = &'t Grid<A::Cell>>,
        messages: &[Grid<A::Cell>],
    ) where
        A::Cell: 't,
    {
        if let Some(total) = self.total() {
            self.0 = tables.fold(total - A::unconstrained(values), |total, table| {
                total - Self::best(table)
            });
            messages.iter().for_each(|message| self.add(message));
        }
    }

    pub fn total(&self) -> Option<A::Cell> {
        Some(self.0).filter(|&total| total != A::Cell::FORBIDDEN)
    }
}
