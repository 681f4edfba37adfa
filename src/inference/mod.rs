//! Work on values: tables, and the methods that pass them along a tree.

mod assign;
pub mod clustering;
pub mod consistency;
mod count;
pub mod elimination;
pub mod extraction;
mod filters;
pub mod propagation;
mod semiring;
mod table;
#[cfg(test)]
mod tests;

pub use assign::{Assigned, assign};
pub use count::Count;
pub use filters::Filters;
pub use semiring::{Counting, Possible, Semiring};
pub use table::{Snapshot, Table};

use crate::base::{Budget, ClusterId, ConstraintId};
use crate::decomposition::Tree;
use crate::graph::Ordering;
use crate::network::Network;
use table::Join;

/// A network with a tree decomposition of it, and the means to work on them.
#[derive(Clone, Copy)]
pub struct Problem<'a> {
    pub network: &'a Network,
    pub ordering: &'a Ordering,
    pub tree: &'a Tree,
    pub budget: &'a Budget,
}

/// What each cluster knows before it hears from any other.
#[derive(Clone, Copy)]
pub enum Knowledge<'a> {
    /// The constraints that lie inside it.
    Constraints(&'a Filters),
    /// Its own solutions, listed.
    Solutions(&'a [Table<Possible>]),
}

impl<'a> Problem<'a> {
    /// A join over the cluster's variables, with nothing in it yet.
    fn join<S: Semiring>(&self, cluster: ClusterId) -> Join<'a, S> {
        self.budget.enter(cluster);
        Join::over(self.tree[cluster].vars(), self.network, self.ordering, self.budget)
    }

    /// The join of what the cluster knows with its children's messages, which are indexed by
    /// sender. Also lists the constraints that it applies.
    fn gather<S: Semiring>(
        &self,
        cluster: ClusterId,
        knowledge: Knowledge<'a>,
        messages: &'a [Option<Table<S>>],
    ) -> (Join<'a, S>, Vec<ConstraintId>) {
        let mut join = self.join(cluster);
        let heard = self.tree[cluster].children.iter().filter_map(|child| messages.get(child.index())?.as_ref());
        heard.clone().for_each(|message| join.multiply(message));
        let mut applied = Vec::new();
        match knowledge {
            Knowledge::Solutions(tables) => join.require(tables[cluster].trie()),
            Knowledge::Constraints(filters) => {
                // A message has already passed every filter that lies inside its scope.
                let is_news = |scope: &[_]| !heard.clone().any(|message| self.ordering.includes(message.vars(), scope));
                for filter in filters.inside(self.tree[cluster].vars(), self.ordering) {
                    if is_news(filter.scope()) {
                        filter.apply(&mut join);
                        applied.push(filter.source);
                    }
                }
            }
        }
        applied.sort_unstable();
        applied.dedup();
        (join, applied)
    }
}
