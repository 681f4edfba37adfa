//! A network as tables, relaxed where a constraint is too large for one.

use itertools::Itertools;

use crate::base::{Budget, Stop};
use crate::graph::Ordering;
use crate::network::{Constraint, Network, Relation, Score, Scores};
use crate::search::costs::{Cell, Grid, suits_a_table};

/// The most cells for all the pairs of one all-different.
const MOST_CELLS_FOR_PAIRS: u64 = 1 << 20;

pub struct Tables<C> {
    pub tables: Vec<Grid<C>>,
    /// Some constraint is left out, or counts only for its best score.
    pub is_relaxed: bool,
}

/// `cell_of` is asked about the scores that are not forbidden.
pub fn of<C: Cell>(
    network: &Network,
    ordering: &Ordering,
    cell_of: impl Fn(Score) -> C,
    budget: &Budget,
) -> Result<Tables<C>, Stop> {
    let cell_of = |score| {
        if score == Score::Forbidden {
            C::FORBIDDEN
        } else {
            cell_of(score)
        }
    };
    let (mut tables, mut is_relaxed, mut bytes) = (Vec::new(), false, 0);
    let mut tabulate = |constraint: &Constraint| {
        let tuples = network.combinations(constraint.scope()).saturated();
        bytes += 8 * tuples;
        budget.admit(bytes)?;
        budget.spend(40 + 8 * tuples as usize)?;
        Ok(Grid::of(constraint, network, cell_of))
    };
    for constraint in network
        .constraints()
        .iter()
        .filter(|constraint| !matches!(constraint.relation(), Relation::Any))
    {
        let scope = constraint.scope();
        let values = || {
            scope
                .iter()
                .map(|&var| network.domain(var).len() as u64)
                .sum::<u64>()
        };
        if suits_a_table(constraint, network) {
            tables.push(tabulate(constraint)?);
        } else if constraint.is_pairwise()
            && constraint.scores().is_none()
            && scope.len() > 2
            && values().saturating_pow(2) <= 2 * MOST_CELLS_FOR_PAIRS
        {
            for [&a, &b] in scope.iter().array_combinations() {
                tables.push(tabulate(&Constraint::all_different(&[a, b]))?);
            }
        } else {
            is_relaxed = true;
            // It stays in the bucket that it would have been in, so that each subtree's bound
            // holds.
            let best = constraint.scores().map(|scores| best_cell(scores, cell_of));
            tables.extend(
                best.map(|cell| {
                    Grid::filled(Vec::from_iter(ordering.latest(scope)), network, cell)
                }),
            );
        }
    }
    Ok(Tables { tables, is_relaxed })
}

fn best_cell<C: Cell>(scores: &Scores, cell_of: impl Fn(Score) -> C) -> C {
    match scores.table() {
        Some(table) => table.all().map(cell_of).fold(C::FORBIDDEN, C::least),
        None => cell_of(Score::Cost(scores.cost_range().0)),
    }
}
