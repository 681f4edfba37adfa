//! Eliminates the variables whose elimination is cheap, and leaves the rest to search (Larrosa
//! 2000).
//!
//! Chains and trees that hang from the hard core of a network cost search dearly, and tables next
//! to nothing. Tables whose variables are among another's are merged too, which tightens bounds.

use itertools::Itertools;

use super::grid::Grid;
use super::model::Model;
use crate::base::{Agenda, Budget, Stop, ValueId, VarId};
use crate::network::Network;

/// The most tuples that one elimination goes through.
const MOST_TUPLES: u64 = 1 << 16;
/// An elimination may leave a table on more than two variables if it has no more tuples than this,
/// or no more than one that it replaces.
const SMALL: u64 = 256;
/// A variable in more tables is not looked at, since that would be quadratic.
const MOST_TABLES: usize = 64;

/// The way back to the variables that were eliminated.
#[derive(Default)]
pub struct Reduction {
    /// In the order of their elimination, each with the tables that it was in.
    eliminated: Vec<(VarId, Vec<Grid<i64>>)>,
}

impl Reduction {
    pub fn of(model: &mut Model, network: &Network, budget: &Budget) -> Result<Self, Stop> {
        let count = network.variable_count();
        let mut must_stay = vec![false; count];
        for &id in model.hard.iter().chain(&model.untabulated) {
            network.constraints()[id]
                .scope()
                .iter()
                .for_each(|&var| must_stay[var] = true);
        }
        let mut pool = Pool {
            tables: Vec::new(),
            on: vec![Vec::new(); count],
        };
        for table in model
            .tables
            .drain(..)
            .sorted_by_key(|table| std::cmp::Reverse(table.scope.len()))
        {
            budget.spend(40 + table.cells.len())?;
            pool.insert(table);
        }
        let (mut due, mut eliminated) = (Agenda::full(count), Vec::new());
        while let Some(var) = due.pop().map(VarId::new) {
            budget.spend(40)?;
            let Some(neighbours) = pool
                .neighbours_if_cheap(var, network)
                .filter(|_| !must_stay[var])
            else {
                continue;
            };
            let bucket = pool.on[var]
                .clone()
                .into_iter()
                .map(|index| pool.take(index))
                .collect_vec();
            let mut sum = Grid::filled([&neighbours[..], &[var]].concat(), network, 0);
            budget.spend((100 + sum.cells.len()) * (1 + bucket.len()))?;
            bucket.iter().for_each(|table| sum.add(table));
            pool.insert(sum.without_last(|cells| cells.iter().copied().min().unwrap_or(0)));
            neighbours
                .iter()
                .for_each(|neighbour| due.push(neighbour.index()));
            must_stay[var] = true;
            eliminated.push((var, bucket));
        }
        model.tables = pool.tables.into_iter().flatten().collect();
        Ok(Self { eliminated })
    }

    pub fn vars(&self) -> impl ExactSizeIterator<Item = VarId> {
        self.eliminated.iter().map(|&(var, _)| var)
    }

    /// Gives the eliminated variables their best values.
    pub fn complete(&self, solution: &mut [ValueId], network: &Network) {
        for (var, bucket) in self.eliminated.iter().rev() {
            let charge =
                |&value: &ValueId| Grid::charge(bucket, (*var, value), |other| solution[other]);
            solution[*var] = network
                .domain(*var)
                .ids()
                .min_by_key(charge)
                .unwrap_or_default();
        }
    }
}

/// Tables that can be found by their variables.
struct Pool {
    tables: Vec<Option<Grid<i64>>>,
    on: Vec<Vec<usize>>,
}

impl Pool {
    fn tables_on(&self, var: VarId) -> impl Iterator<Item = (usize, &Grid<i64>)> + Clone {
        self.on[var]
            .iter()
            .filter_map(|&index| Some((index, self.tables[index].as_ref()?)))
    }

    fn take(&mut self, index: usize) -> Grid<i64> {
        let table = self.tables[index]
            .take()
            .expect("only the tables that are left are listed");
        table
            .scope
            .iter()
            .for_each(|&var| self.on[var].retain(|&other| other != index));
        table
    }

    /// Adds it to a table that has all its variables, or else takes in those that it covers.
    fn insert(&mut self, mut table: Grid<i64>) {
        let covers = |outer: &[VarId], inner: &[VarId]| inner.iter().all(|var| outer.contains(var));
        let quiet = table
            .scope
            .iter()
            .copied()
            .filter(|&var| self.on[var].len() <= MOST_TABLES)
            .collect_vec();
        let host = quiet.first().and_then(|&var| {
            self.tables_on(var)
                .find(|(_, other)| covers(&other.scope, &table.scope))
        });
        if let Some(host) = host
            .map(|(index, _)| index)
            .and_then(|index| self.tables[index].as_mut())
        {
            return host.add(&table);
        }
        for var in quiet {
            let covered = self
                .tables_on(var)
                .filter(|(_, other)| covers(&table.scope, &other.scope));
            for index in covered.map(|(index, _)| index).collect_vec() {
                table.add(&self.take(index));
            }
        }
        table
            .scope
            .iter()
            .for_each(|&var| self.on[var].push(self.tables.len()));
        self.tables.push(Some(table));
    }

    fn neighbours_if_cheap(&self, var: VarId, network: &Network) -> Option<Vec<VarId>> {
        if self.on[var].len() > MOST_TABLES {
            return None;
        }
        let tables = self.tables_on(var).map(|(_, table)| table);
        let scopes = tables.clone().flat_map(|table| &table.scope).copied();
        let neighbours = scopes
            .filter(|&other| other != var)
            .sorted_unstable()
            .dedup()
            .collect_vec();
        let left = network.combinations(&neighbours).saturated();
        let largest = tables
            .map(|table| table.cells.len() as u64)
            .max()
            .unwrap_or(0);
        let is_cheap =
            left.saturating_mul(network.domain(var).len() as u64) <= MOST_TUPLES.max(largest);
        (is_cheap
            && neighbours.len() <= 32
            && (neighbours.len() <= 2 || left <= SMALL.max(largest / 2)))
        .then_some(neighbours)
    }
}
