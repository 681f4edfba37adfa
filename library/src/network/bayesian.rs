//! Tables of conditional probabilities, and the directed graph that they make.

use itertools::Itertools;

use super::{Constraint, Network, Scoring};
use crate::base::{Edge, VarId};

/// Published tables are rounded, so their rows add up to 1 only nearly.
const TOLERANCE: f64 = 1e-3;
/// A table with more tuples is not gone through just to see whether it is conditional.
const MOST_TUPLES_CHECKED: u64 = 1 << 16;

impl Constraint {
    /// For a table of conditional probabilities, its variable and that variable's parents.
    pub fn family(&self) -> Option<(VarId, &[VarId])> {
        let (&child, parents) = self.scope().split_last()?;
        self.scores()?.is_conditional.then_some((child, parents))
    }

    /// Whether the weights add up to 1 over the last variable, whatever the others are.
    pub fn is_normalised(&self, network: &Network) -> bool {
        let (Some(scores), Some(&child)) = (self.scores(), self.scope().last()) else {
            return false;
        };
        if network.combinations(self.scope()).saturated() > MOST_TUPLES_CHECKED {
            return false;
        }
        let mut weights = Vec::new();
        network.for_each_tuple(self.scope(), |tuple| {
            weights.push(scores.of(&|place| tuple[place]).as_weight());
        });
        let mut rows = weights.chunks(network.domain(child).len().max(1));
        rows.all(|row| is_distribution(row.iter().copied()))
    }
}

impl Network {
    /// Whether the tables of weights are those of a Bayesian network: each variable is the last of
    /// just one, in which it has a distribution, and no variable is its own ancestor.
    pub fn has_bayesian_tables(&self) -> bool {
        if self.scoring() != Some(Scoring::Weights) {
            return false;
        }
        self.has_one_table_each() && self.tables().all(|table| table.is_normalised(self))
    }

    fn tables(&self) -> impl Iterator<Item = &Constraint> {
        self.constraints()
            .iter()
            .filter(|constraint| constraint.scores().is_some())
    }

    /// Whether each variable is the last of just one soft constraint, and none is its own ancestor.
    pub fn has_one_table_each(&self) -> bool {
        let scopes = self.tables().map(Constraint::scope).collect_vec();
        let children = scopes.iter().filter_map(|scope| scope.last());
        scopes.len() == self.variable_count()
            && children.unique().count() == scopes.len()
            && is_acyclic(&scopes)
    }

    /// Whether any table has been declared conditional, whatever its weights are.
    pub fn is_bayesian(&self) -> bool {
        self.constraints()
            .iter()
            .any(|constraint| constraint.family().is_some())
    }

    /// Each `(parent, child)` of a Bayesian network.
    pub fn arrows(&self) -> impl Iterator<Item = (VarId, VarId)> {
        let families = self.constraints().iter().filter_map(Constraint::family);
        families.flat_map(|(child, parents)| parents.iter().map(move |&parent| (parent, child)))
    }

    /// The edges between parents of a common child that no arrow joins. Sorted.
    pub fn moral_edges(&self) -> Vec<Edge> {
        let arrows = self
            .arrows()
            .map(|(parent, child)| Edge::new(parent, child))
            .sorted()
            .collect_vec();
        let families = self.constraints().iter().filter_map(Constraint::family);
        let couples = families.flat_map(|(_, parents)| parents.iter().array_combinations());
        let edges = couples.map(|[&a, &b]| Edge::new(a, b));
        edges
            .filter(|edge| arrows.binary_search(edge).is_err())
            .sorted()
            .dedup()
            .collect()
    }
}

/// Each variable must be the last of one scope, and the others in it are its parents.
fn is_acyclic(scopes: &[&[VarId]]) -> bool {
    let (mut parents_of, mut children_left) = (vec![&[][..]; scopes.len()], vec![0; scopes.len()]);
    for (&child, parents) in scopes.iter().filter_map(|scope| scope.split_last()) {
        parents_of[child] = parents;
        parents
            .iter()
            .for_each(|&parent| children_left[parent] += 1);
    }
    let mut childless = VarId::all(scopes.len())
        .filter(|&var| children_left[var] == 0)
        .collect_vec();
    while let Some(var) = childless.pop() {
        for &parent in parents_of[var] {
            children_left[parent] -= 1;
            if children_left[parent] == 0 {
                childless.push(parent);
            }
        }
    }
    children_left.iter().all(|&children| children == 0)
}

/// Whether the numbers add up to 1, as nearly as published tables do.
pub fn is_distribution(row: impl IntoIterator<Item = f64>) -> bool {
    (row.into_iter().sum::<f64>() - 1.0).abs() <= TOLERANCE
}
