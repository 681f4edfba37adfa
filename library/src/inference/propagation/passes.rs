//! The two passes of cluster-tree elimination (Dechter, Constraint Processing, chapter 9): collect
//! towards the root, then distribute.
//!
//! The message from a cluster u to its neighbour v is
//!
//! ```text
//! m(u → v) = Σ over the variables of u that v lacks, of
//!            (u's own constraints) × Π m(w → u) for every neighbour w of u but v
//! ```
//!
//! It sums up the whole of u's side of the tree, which is why it leaves out what v sent. Once a
//! cluster has heard from all its neighbours, it knows the weight of each of its tuples in the
//! whole network. Only messages are stored, never a cluster's own table.
//!
//! A restriction invalidates just the messages that lead away from its cluster, and only those are
//! computed again.

use std::ops::ControlFlow;

use itertools::Itertools;

use super::halving;
use super::message::Passed;
use crate::base::{ClusterId, Observer, Stop, ValueId};
use crate::decomposition::Tree;
use crate::inference::assign::{adopt, best_tuples};
use crate::inference::listed::columns_of;
use crate::inference::table::Join;
use crate::inference::{Knowledge, Problem, Semiring, Table, Tallies};
use crate::network::Constraint;

/// A handle for retracting a restriction: its cluster, and its place in that cluster's list.
#[derive(Clone, Copy, Debug)]
pub struct Restriction(pub ClusterId, usize);

/// The messages of a tree, and the restrictions that they allow for.
pub struct Messages<S: Semiring> {
    /// The message from each cluster to its parent, or `None` while it is out of date.
    pub(super) up: Vec<Option<Table<S>>>,
    /// Likewise, the message to each cluster from its parent.
    pub(super) down: Vec<Option<Table<S>>>,
    /// For each cluster. A retracted one leaves a `None`, so that the others keep their places.
    restrictions: Vec<Vec<Option<Table<S>>>>,
}

impl<S: Semiring> Messages<S> {
    /// Before any is sent.
    pub fn none(tree: &Tree) -> Self {
        let missing = || tree.ids().map(|_| None).collect();
        Self {
            up: missing(),
            down: missing(),
            restrictions: tree.ids().map(|_| Vec::new()).collect(),
        }
    }
}

/// Keeps a tree's messages up to date as restrictions come and go.
pub struct Propagation<'a, S: Semiring> {
    pub(super) problem: Problem<'a>,
    knowledge: Knowledge<'a, S>,
    pub messages: Messages<S>,
}

impl<'a, S: Semiring> Propagation<'a, S> {
    pub fn new(problem: Problem<'a>, knowledge: Knowledge<'a, S>) -> Self {
        Self::resume(problem, knowledge, Messages::none(problem.tree))
    }

    /// Goes on from the messages of an earlier one, on the same tree with the same knowledge.
    pub fn resume(
        problem: Problem<'a>,
        knowledge: Knowledge<'a, S>,
        messages: Messages<S>,
    ) -> Self {
        Self {
            problem,
            knowledge,
            messages,
        }
    }

    /// Adds a constraint, hard or soft, until it is retracted. Some cluster must hold its scope.
    pub fn restrict(&mut self, constraint: &Constraint) -> Result<Restriction, Stop> {
        let Problem {
            network,
            ordering,
            tree,
            budget,
            ..
        } = self.problem;
        let (vars, columns) = columns_of(constraint.scope(), ordering);
        let rows = vars
            .iter()
            .map(|&var| network.domain(var).ids())
            .multi_cartesian_product();
        let weighed = rows.filter_map(|row| {
            let value_at = &|place: usize| row[columns[place]];
            let weight = constraint
                .scores()
                .and_then(|scores| S::of_score(scores.of(value_at), network));
            let weight = constraint
                .allows(network, value_at)
                .then(|| weight.unwrap_or(S::ones(1)))?;
            Some((row, weight))
        });
        let cluster = tree.holder(constraint.scope());
        self.messages.restrictions[cluster]
            .push(Some(Table::from_rows(&vars, network, budget, weighed)?));
        self.invalidate(cluster);
        Ok(Restriction(
            cluster,
            self.messages.restrictions[cluster].len() - 1,
        ))
    }

    /// Takes a restriction back.
    pub fn retract(&mut self, Restriction(cluster, place): Restriction) {
        self.messages.restrictions[cluster][place] = None;
        while self.messages.restrictions[cluster]
            .pop_if(|table| table.is_none())
            .is_some()
        {}
        self.invalidate(cluster);
    }

    /// Forgets the messages that lead away from `source`.
    fn invalidate(&mut self, source: ClusterId) {
        for (child, upward) in self.problem.tree.ways_from(source) {
            if upward {
                self.messages.up[child] = None
            } else {
                self.messages.down[child] = None
            }
        }
    }

    /// The join of a cluster's own constraints and restrictions.
    fn local(&self, cluster: ClusterId) -> Join<'_, S> {
        let (mut join, _) = self.problem.gather(cluster, self.knowledge, [].iter());
        self.messages.restrictions[cluster]
            .iter()
            .flatten()
            .for_each(|table| join.multiply(table));
        join
    }

    /// The same, times the message from its parent.
    fn with_parent(&self, cluster: ClusterId) -> Join<'_, S> {
        let mut join = self.local(cluster);
        if let Some(message) = &self.messages.down[cluster] {
            join.multiply(message);
        }
        join
    }

    /// Multiplies `join` by the messages of all the cluster's children.
    fn with_children<'s>(&'s self, cluster: ClusterId, mut join: Join<'s, S>) -> Join<'s, S> {
        let children = self.problem.tree[cluster].children.iter();
        for message in children.filter_map(|&child| self.messages.up[child].as_ref()) {
            join.multiply(message);
        }
        join
    }

    /// The message from `child` to its parent.
    pub(super) fn message_up(&self, child: ClusterId) -> Result<Table<S>, Stop> {
        let join = self.with_children(child, self.local(child));
        let message = join.project(self.problem.tree[child].separator().len())?;
        self.problem.budget.count_tuples(message.len());
        Ok(message)
    }

    /// The messages from `parent` to those of its children for which one is due.
    pub(super) fn messages_down(
        &self,
        parent: ClusterId,
        is_due: &dyn Fn(ClusterId) -> bool,
    ) -> Result<Vec<(ClusterId, Table<S>)>, Stop> {
        let children = &self.problem.tree[parent].children;
        let known = || self.with_parent(parent);
        halving::messages_down(self.problem, &known, children, &self.messages.up, is_due)
    }

    /// The first pass: from the leaves up, each cluster sends to its parent. Messages that are
    /// still up to date are not sent again.
    pub fn collect(&mut self, observer: &mut impl Observer<Passed>) -> Result<(), Stop> {
        let Problem { tree, budget, .. } = self.problem;
        for (_, child) in tree.edges().rev() {
            if self.messages.up[child].is_none() {
                let message = self.message_up(child)?;
                observer.note(|| Passed {
                    child,
                    upward: true,
                    message: message.snapshot(budget),
                });
                self.messages.up[child] = Some(message);
            }
        }
        Ok(())
    }

    /// The second pass: from the root down, each cluster sends to its children. It must follow
    /// [`Self::collect`].
    pub fn distribute(&mut self, observer: &mut impl Observer<Passed>) -> Result<(), Stop> {
        let Problem { tree, budget, .. } = self.problem;
        for parent in tree.ids() {
            let messages =
                self.messages_down(parent, &|child| self.messages.down[child].is_none())?;
            for (child, message) in messages {
                observer.note(|| Passed {
                    child,
                    upward: false,
                    message: message.snapshot(budget),
                });
                self.messages.down[child] = Some(message);
            }
        }
        Ok(())
    }

    /// As much of the second pass as one cluster needs: the messages on the way from the root.
    pub fn distribute_to(&mut self, target: ClusterId) -> Result<(), Stop> {
        let tree = self.problem.tree;
        let way = std::iter::successors(Some(target), |&id| tree[id].parent).collect_vec();
        for (&parent, &next) in way.iter().rev().tuple_windows() {
            if self.messages.down[next].is_none() {
                for (child, message) in self.messages_down(parent, &|child| child == next)? {
                    self.messages.down[child] = Some(message);
                }
            }
        }
        Ok(())
    }

    /// The first of the best solutions, of which there must be one. Needs only [`Self::collect`].
    pub fn assign(&self) -> Result<Vec<ValueId>, Stop> {
        let Problem { network, tree, .. } = self.problem;
        let mut solution = vec![ValueId(0); network.variable_count()];
        for id in tree.ids() {
            let below = self.with_children(id, self.local(id));
            let best = best_tuples(&tree[id], below, &solution, 1)?;
            adopt(&tree[id], &best[0], &mut solution);
        }
        Ok(solution)
    }

    /// A cluster times all its incoming messages: the weight of each tuple in the whole network.
    fn belief(&self, cluster: ClusterId) -> Join<'_, S> {
        self.with_children(cluster, self.with_parent(cluster))
    }

    /// The total weight of the solutions, if there are any. Needs only [`Self::collect`].
    pub fn total(&self) -> Result<Option<S::Weight>, Stop> {
        Ok(self.belief(Tree::ROOT).project(0)?.total())
    }

    /// The weight of the solutions with each value of each variable. Needs both passes.
    pub fn tallies(&self) -> Result<Tallies<S>, Stop> {
        self.tallies_in(self.problem.tree.ids())
    }

    /// The same for the variables that are these clusters' own.
    pub fn tallies_in(
        &self,
        clusters: impl IntoIterator<Item = ClusterId>,
    ) -> Result<Tallies<S>, Stop> {
        let Problem {
            network,
            tree,
            budget,
            ..
        } = self.problem;
        let mut tallies = Tallies {
            total: self.total()?,
            ..Tallies::empty(network, budget)?
        };
        for id in clusters {
            let cluster = &tree[id];
            let mut tally = |own_values: &[ValueId], weight: &S::Weight| {
                for (&var, &value) in cluster.own().iter().zip(own_values) {
                    tallies.add(var, value, weight);
                }
            };
            let belief = self.belief(id);
            if belief.is_dense() {
                belief.project_onto(cluster.own())?.for_each_row(tally);
            } else {
                belief.for_each(cluster.vars().len(), |tuple, weight| {
                    tally(&tuple[cluster.separator().len()..], &weight);
                    ControlFlow::<()>::Continue(())
                })?;
            }
        }
        Ok(tallies)
    }
}
