//! The constraints of each cluster, and their join with the messages that it has received.

use super::table::Join;
use super::{Boolean, Factors, Filters, Problem, Semiring, Table, Tightening};
use crate::base::{ClusterId, ConstraintId, VarId};

/// The constraints that each cluster has before it receives any message.
pub struct Knowledge<'a, S: Semiring> {
    pub hard: Hard<'a>,
    pub soft: Option<&'a Factors<S>>,
}

impl<S: Semiring> Clone for Knowledge<'_, S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S: Semiring> Copy for Knowledge<'_, S> {}

impl<'a, S: Semiring> From<Hard<'a>> for Knowledge<'a, S> {
    fn from(hard: Hard<'a>) -> Self {
        Self { hard, soft: None }
    }
}

/// What rules out tuples of a cluster.
#[derive(Clone, Copy)]
pub enum Hard<'a> {
    /// The constraints that lie inside it.
    Constraints(&'a Filters),
    /// Its own solutions, listed.
    Solutions(&'a [Table<Boolean>]),
}

impl<'a> Problem<'a> {
    /// The join of the cluster's constraints with the messages that it has received. Also lists the
    /// hard constraints that it applies.
    pub(super) fn gather<S: Semiring>(
        &self,
        cluster: ClusterId,
        knowledge: Knowledge<'a, S>,
        received: impl Iterator<Item = &'a Table<S>> + Clone,
    ) -> (Join<'a, S>, Vec<ConstraintId>) {
        let mut join = self.join(cluster);
        received.clone().for_each(|message| join.multiply(message));
        let mut applied = Vec::new();
        if let Some(factors) = knowledge.soft {
            factors.apply(cluster, &mut join);
        }
        match knowledge.hard {
            Hard::Solutions(tables) => join.require(tables[cluster].trie()),
            Hard::Constraints(filters) if filters.tightening == Tightening::Off => {
                for filter in filters.held_by(self.tree[cluster].own()) {
                    filter.apply(&mut join);
                    applied.push(filter.source);
                }
            }
            Hard::Constraints(filters) => {
                // A message has already passed every filter that lies inside its scope.
                let is_needed = |scope: &[VarId]| {
                    let open = || {
                        scope
                            .iter()
                            .filter(|&&var| self.ordering.position(var) >= self.given.len())
                    };
                    open().next().is_none()
                        || !received.clone().any(|message| {
                            open().all(|&var| self.ordering.includes(message.vars(), &[var]))
                        })
                };
                for filter in
                    filters.inside(self.tree[cluster].vars(), self.ordering, self.given.len())
                {
                    if is_needed(filter.scope()) {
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
