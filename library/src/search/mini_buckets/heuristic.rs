//! Mini-buckets for the least cost: a bound, a greedy solution, and a bound for each subtree of a
//! search (Kask and Dechter 2001).

use super::aim::Aim;
use super::elimination::{Eliminated, Elimination, Size};
use super::steps::Processed;
use super::tables;
use crate::base::{Budget, Observer, Stop, ValueId, VarId};
use crate::graph::Ordering;
use crate::inference::{LeastCost, MaxProduct, Merit, Snapshot};
use crate::network::Network;
use crate::search::costs::{Cell, Grid, Units};

struct Least(Units);

impl Aim for Least {
    type Cell = i64;
    const SHIFTS: bool = true;
    const KEEPS_TABLES: bool = true;

    #[inline]
    fn fold(cells: impl Iterator<Item = i64>, _: usize, _: usize) -> i64 {
        cells.fold(i64::FORBIDDEN, i64::min)
    }

    fn unconstrained(_: usize) -> i64 {
        0
    }

    fn merit(&self, cost: i64) -> Merit {
        self.0.bound(cost)
    }

    fn snapshot(
        &self,
        message: &Grid<i64>,
        network: &Network,
        budget: &Budget,
    ) -> Result<Snapshot, Stop> {
        match self.0.weight(0) {
            Some(_) => message.snapshot::<MaxProduct>(network, budget, |cost| self.0.weight(cost)),
            None => message.snapshot::<LeastCost>(network, budget, Some),
        }
    }
}

pub struct Heuristic {
    eliminated: Eliminated<i64>,
    units: Units,
    /// Nothing was split or relaxed, so the bound is the optimum.
    pub is_exact: bool,
    /// For each variable, the messages that leave its subtree, each by its bucket and its index.
    leaving: Vec<Vec<(usize, usize)>>,
}

impl Heuristic {
    /// No domain may be empty.
    pub fn new(
        network: &Network,
        ordering: &Ordering,
        units: Units,
        size: Size,
        budget: &Budget,
        observer: &mut impl Observer<Processed>,
    ) -> Result<Self, Stop> {
        let is_scored = network.scoring().is_some();
        let tables = tables::of(
            network,
            ordering,
            |score| if is_scored { units.cost(score) } else { 0 },
            budget,
        )?;
        let eliminated = Elimination {
            aim: Least(units),
            network,
            ordering,
            size,
            budget,
        }
        .run(tables.tables, observer)?;
        Ok(Self {
            is_exact: !tables.is_relaxed && !eliminated.has_split,
            eliminated,
            units,
            leaving: Vec::new(),
        })
    }

    /// No solution is better. `None` if there is none at all.
    pub fn bound(&self) -> Option<Merit> {
        Some(self.eliminated.total)
            .filter(|&total| total != i64::FORBIDDEN)
            .map(|total| self.units.bound(total))
    }

    /// What the variable's bucket charges for a value, given those of the earlier variables.
    pub fn promise(&self, var: VarId, value: ValueId, value_of: impl Fn(VarId) -> ValueId) -> i64 {
        Grid::charge(
            self.eliminated.buckets[var]
                .iter()
                .map(|entry| &entry.table),
            (var, value),
            value_of,
        )
    }

    /// Each variable in turn takes its most promising value. That need not make a solution.
    pub fn greedy(&self, network: &Network, ordering: &Ordering) -> Vec<ValueId> {
        let mut values = vec![ValueId(0); ordering.len()];
        for &var in ordering.vars() {
            let promise = |&value: &ValueId| self.promise(var, value, |other| values[other]);
            values[var] = network
                .domain(var)
                .ids()
                .min_by_key(promise)
                .unwrap_or_default();
        }
        values
    }

    /// Makes it ready for search on the ordering's pseudo tree.
    pub fn along(mut self, parent: impl Fn(VarId) -> Option<VarId>) -> Self {
        self.leaving = vec![Vec::new(); self.eliminated.buckets.len()];
        for (bucket, entries) in self.eliminated.buckets.iter().enumerate() {
            for (index, entry) in entries.iter().enumerate() {
                let way = std::iter::successors(entry.from, |&var| parent(var));
                way.take_while(|var| var.index() != bucket)
                    .for_each(|var| self.leaving[var].push((bucket, index)));
            }
        }
        self
    }

    /// A lower bound on the cost of the subtree of `var`, given the values of its ancestors.
    pub fn below(&self, var: VarId, value_of: impl Fn(VarId) -> ValueId) -> i64 {
        let messages = self.leaving[var]
            .iter()
            .map(|&(bucket, index)| &self.eliminated.buckets[bucket][index].table);
        messages.fold(0, |sum: i64, message| sum.plus(message.at(&value_of)))
    }
}
