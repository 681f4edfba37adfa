//! What every algorithm on a tree is given.

use super::Semiring;
use super::table::{Join, Table};
use crate::base::{Budget, ClusterId, ValueId};
use crate::decomposition::Tree;
use crate::graph::Ordering;
use crate::network::Network;

/// A network with an ordering, a tree decomposition along it, and the budget for the work.
#[derive(Clone, Copy)]
pub struct Problem<'a> {
    pub network: &'a Network,
    pub ordering: &'a Ordering,
    pub tree: &'a Tree,
    pub budget: &'a Budget,
    /// Values for the first variables of the ordering, when conditioning on a cutset. In the tree,
    /// each of those must have a cluster to itself.
    pub given: &'a [ValueId],
}

impl<'a> Problem<'a> {
    /// A join over the variables of a table, which is all that is in it so far.
    pub(super) fn join_from<S: Semiring>(&self, table: &'a Table<S>) -> Join<'a, S> {
        let mut join = Join::over(table.vars(), self.network, self.ordering, self.budget);
        join.multiply(table);
        join
    }

    /// A join over the cluster's variables, with nothing in it yet.
    pub(super) fn join<S: Semiring>(&self, cluster: ClusterId) -> Join<'a, S> {
        self.budget.enter(cluster);
        Join::over(
            self.tree[cluster].vars(),
            self.network,
            self.ordering,
            self.budget,
        )
        .given(self.given)
    }
}
