//! A network's soft constraints as tables of one semiring.
//!
//! A hard constraint may be applied any number of times. A soft one must count exactly once, so
//! each belongs to one cluster.

use itertools::Itertools;

use super::listed::{columns_of, listed_rows};
use super::table::Join;
use super::{Problem, Semiring, Table};
use crate::base::{ClusterId, ConstraintId, Stop, ValueId};
use crate::network::{Constraint, Network, Scores};

/// A larger scope is scored tuple by tuple inside the join, unless its tuples are listed.
const MOST_TABULATED: u64 = 1 << 22;

/// The soft constraints, each placed in one cluster.
pub struct Factors<S: Semiring> {
    /// For each cluster, its soft constraints, with their tables unless those are too large. Empty
    /// if the semiring ignores scores.
    placed: Vec<Vec<(ConstraintId, Option<Table<S>>)>>,
}

/// The scores of a constraint, if they are of the kind that the semiring weighs.
pub fn weighed_scores<S: Semiring>(constraint: &Constraint) -> Option<&Scores> {
    constraint
        .scores()
        .filter(|scores| Some(scores.scoring) == S::SCORING)
}

/// The product of the scores of a solution.
pub fn weight_of<S: Semiring>(network: &Network, solution: &[ValueId]) -> S::Weight {
    let mut product = S::ones(1);
    if S::SCORING.is_none() {
        return product;
    }
    for constraint in network.constraints() {
        let weight = weighed_scores::<S>(constraint).and_then(|scores| {
            S::of_score(
                scores.of(&|place| solution[constraint.scope()[place]]),
                network,
            )
        });
        if let Some(weight) = &weight {
            S::multiply(&mut product, weight);
        }
    }
    product
}

impl<S: Semiring> Factors<S> {
    pub fn new(
        Problem {
            network,
            ordering,
            tree,
            budget,
            ..
        }: Problem,
    ) -> Result<Self, Stop> {
        if S::SCORING.is_none() {
            return Ok(Self { placed: Vec::new() });
        }
        let mut placed: Vec<Vec<_>> = tree.ids().map(|_| Vec::new()).collect();
        for (id, constraint) in network.constraint_ids().zip(network.constraints()) {
            let (Some(scores), scope) = (weighed_scores::<S>(constraint), constraint.scope())
            else {
                continue;
            };
            let (vars, columns) = columns_of(scope, ordering);
            let weigh =
                |row: &[ValueId]| S::of_score(scores.of(&|place| row[columns[place]]), network);
            let table = if let Some(rows) = scores
                .listed_support()
                .and_then(|tuples| listed_rows(tuples, scope, &columns, network))
            {
                budget.spend(rows.len() * 16)?;
                let rows = rows
                    .into_iter()
                    .sorted_unstable()
                    .dedup()
                    .filter_map(|row| weigh(&row).map(|weight| (row, weight)));
                Some(Table::from_rows(&vars, network, budget, rows)?)
            } else if network.combinations(scope).saturated() <= MOST_TABULATED {
                budget.spend(network.combinations(scope).saturated() as usize * 16)?;
                let rows = vars
                    .iter()
                    .map(|&var| network.domain(var).ids())
                    .multi_cartesian_product();
                Some(Table::from_rows(
                    &vars,
                    network,
                    budget,
                    rows.filter_map(|row| weigh(&row).map(|weight| (row, weight))),
                )?)
            } else {
                None
            };
            placed[tree.holder(scope)].push((id, table));
        }
        Ok(Self { placed })
    }

    /// Multiplies `join` by the cluster's soft constraints.
    pub(super) fn apply<'a>(&'a self, cluster: ClusterId, join: &mut Join<'a, S>) {
        for (id, table) in self.placed.get(cluster.index()).into_iter().flatten() {
            let (network, constraint) = (join.network(), &join.network().constraints()[*id]);
            match (table, weighed_scores::<S>(constraint)) {
                (Some(table), _) => join.multiply(table),
                // Its filter has already turned away the tuples that have no weight.
                (None, Some(scores)) => join.score(
                    constraint.scope(),
                    Box::new(|value_at| S::of_score(scores.of(&value_at), network)),
                ),
                (None, None) => {}
            }
        }
    }
}
