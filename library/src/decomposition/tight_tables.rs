//! How large a cluster's table can be, given the tables that cover it.
//!
//! A cluster has at most as many tuples as its covering tables have rows, multiplied together. That
//! is why the hypertree width bounds the work, and it can be far below the product of the domains.

use std::sync::Arc;

use itertools::Itertools;

use crate::base::{ConstraintId, Lists, Magnitude, VarId};
use crate::network::Network;

/// A table helps only if it at least halves the bound.
const LEAST_BITS_SAVED: f64 = 1.0;

/// A cluster of at most so many bits is left to the tables that lie inside it, as in the textbooks.
/// In a larger one, the join also applies those that reach out of it, by their projections.
const MOST_BITS_WITHOUT_PROJECTIONS: f64 = 16.0;

/// The search for a better choice of tables must be quick enough for every cluster on the screen.
const SEARCH_NODES: usize = 300;
const MOST_VARIABLES_SEARCHED: usize = 40;

/// The constraints on three or more variables that list few of their tuples.
#[derive(Clone, Debug)]
pub struct TightTables {
    /// For each variable, the binary logarithm of its number of values.
    bits: Vec<f64>,
    /// For each variable, its tables, as indices.
    mentions: Lists<usize>,
    tables: Arc<[Table]>,
}

#[derive(Debug)]
struct Table {
    id: ConstraintId,
    arity: usize,
    /// The binary logarithm of its number of rows.
    bits: f64,
}

/// A table, with the variables of one cluster that it holds, sorted.
type Candidate<'a> = (&'a Table, Vec<VarId>);

/// The most tuples that some variables have under the constraints.
pub struct SizeBound {
    pub tuples: Magnitude,
    /// The tables that it rests on. Variables outside those count with their whole domains.
    pub tables: Vec<ConstraintId>,
}

impl TightTables {
    pub fn of(network: &Network) -> Self {
        let bits = network
            .domains()
            .iter()
            .map(|domain| (domain.len().max(1) as f64).log2())
            .collect_vec();
        let as_table = |id: ConstraintId| {
            let constraint = &network.constraints()[id];
            let (scope, arity) = (constraint.scope(), constraint.scope().len());
            let rows = (arity > 2).then(|| constraint.listed_row_count(network))??;
            let table = Table {
                id,
                arity,
                bits: (rows.max(1) as f64).log2(),
            };
            (scope.iter().map(|&var| bits[var]).sum::<f64>() - table.bits >= LEAST_BITS_SAVED)
                .then_some(table)
        };
        let tables: Arc<[Table]> = network.constraint_ids().filter_map(as_table).collect();
        let scope = |index: usize| network.constraints()[tables[index].id].scope();
        let mentions =
            (0..tables.len()).flat_map(|index| scope(index).iter().map(move |&var| (var, index)));
        Self {
            mentions: Lists::dealt(bits.len(), mentions),
            bits,
            tables,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.tables.is_empty()
    }

    /// For some of the variables, numbered anew.
    pub fn among(&self, vars: &[VarId]) -> Self {
        Self {
            bits: vars.iter().map(|&var| self.bits[var]).collect(),
            mentions: vars
                .iter()
                .map(|&var| self.mentions[var].iter().copied())
                .collect(),
            tables: Arc::clone(&self.tables),
        }
    }

    /// The greedy bound, lowered by a short search over the other choices of tables.
    pub fn bound(&self, vars: &[VarId]) -> SizeBound {
        if vars.len() > MOST_VARIABLES_SEARCHED {
            return self.greedy_bound(vars);
        }
        let candidates = self.candidates(vars);
        let best = self.choose_greedily(vars, candidates.clone());
        if best.tables.is_empty() {
            return best;
        }
        let mut search = Search {
            bits: &self.bits,
            candidates,
            chosen: Vec::new(),
            best,
            nodes_left: SEARCH_NODES,
        };
        search.extend(&vars.iter().copied().sorted_unstable().collect_vec(), 0.0);
        search.best
    }

    /// Quicker than [`Self::bound`], and never lower.
    pub fn greedy_bound(&self, vars: &[VarId]) -> SizeBound {
        self.choose_greedily(vars, self.candidates(vars))
    }

    /// Takes, again and again, the table that saves most on the variables not yet covered.
    fn choose_greedily(&self, vars: &[VarId], mut candidates: Vec<Candidate<'_>>) -> SizeBound {
        let (mut bits, mut tables) = (self.bits_of(vars), Vec::new());
        let saving = |(table, held): &(&Table, Vec<VarId>)| self.bits_of(held) - table.bits;
        loop {
            candidates.retain(|candidate| saving(candidate) >= LEAST_BITS_SAVED);
            let Some(best) = candidates
                .iter()
                .position_min_by(|a, b| saving(b).total_cmp(&saving(a)))
            else {
                return SizeBound {
                    tuples: Magnitude::from_log2(bits),
                    tables,
                };
            };
            bits -= saving(&candidates[best]);
            let (table, covered) = candidates.remove(best);
            tables.push(table.id);
            for (_, held) in &mut candidates {
                held.retain(|var| covered.binary_search(var).is_err());
            }
        }
    }

    fn bits_of(&self, vars: &[VarId]) -> f64 {
        vars.iter().map(|&var| self.bits[var]).sum()
    }

    /// Each table that the join would apply to a cluster of `vars`.
    fn candidates(&self, vars: &[VarId]) -> Vec<Candidate<'_>> {
        // Going through all the tables of a hub, for each of its clusters, would be quadratic.
        const MOST_OF_ONE_VARIABLE: usize = 256;
        let mentions = |&var: &VarId| {
            self.mentions[var]
                .iter()
                .take(MOST_OF_ONE_VARIABLE)
                .map(move |&index| (index, var))
        };
        let pairs = vars
            .iter()
            .flat_map(mentions)
            .sorted_unstable()
            .collect_vec();
        let takes_projections = self.bits_of(vars) > MOST_BITS_WITHOUT_PROJECTIONS;
        let fewest_held = |index: usize| {
            if takes_projections {
                2
            } else {
                self.tables[index].arity
            }
        };
        let held = pairs
            .chunk_by(|a, b| a.0 == b.0)
            .filter(|held| held.len() >= fewest_held(held[0].0));
        held.map(|held| {
            (
                &self.tables[held[0].0],
                held.iter().map(|&(_, var)| var).collect(),
            )
        })
        .collect()
    }
}

/// Branch and bound for the tables whose rows, multiplied, are fewest.
struct Search<'a> {
    bits: &'a [f64],
    candidates: Vec<Candidate<'a>>,
    chosen: Vec<ConstraintId>,
    best: SizeBound,
    nodes_left: usize,
}

impl Search<'_> {
    /// The first of the `open` variables is covered by some table, or counts with its domain.
    fn extend(&mut self, open: &[VarId], bits: f64) {
        let at_least = bits + open.iter().map(|&var| self.least_share(var)).sum::<f64>();
        // Without the margin, rounding would choose among equals.
        if self.nodes_left == 0 || Magnitude::from_log2(at_least + 1e-9) >= self.best.tuples {
            return;
        }
        self.nodes_left -= 1;
        let Some(&var) = open.first() else {
            self.best = SizeBound {
                tuples: Magnitude::from_log2(bits),
                tables: self.chosen.clone(),
            };
            return;
        };
        for index in 0..self.candidates.len() {
            let (table, held) = &self.candidates[index];
            if !held.contains(&var) {
                continue;
            }
            let (covered, rest): (Vec<VarId>, Vec<VarId>) =
                open.iter().partition(|var| held.contains(var));
            if covered.iter().map(|&var| self.bits[var]).sum::<f64>() - table.bits
                >= LEAST_BITS_SAVED
            {
                self.chosen.push(table.id);
                self.extend(&rest, bits + table.bits);
                self.chosen.pop();
            }
        }
        self.extend(&open[1..], bits + self.bits[var]);
    }

    /// The least that a variable can add, if a table's bits are shared among all that it holds.
    fn least_share(&self, var: VarId) -> f64 {
        let holders = self
            .candidates
            .iter()
            .filter(|(_, held)| held.contains(&var));
        holders
            .map(|(table, held)| table.bits / held.len() as f64)
            .fold(self.bits[var], f64::min)
    }
}
