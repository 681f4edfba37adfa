//! Messages in both directions along every edge of a tree: cluster-tree elimination.
//!
//! A message sums up the whole side of the tree that it comes from, so it leaves out what its
//! receiver sent. Once a cluster has heard from all its neighbours it knows the weight of each of
//! its tuples in the whole network. Only messages are stored, never a cluster's own table.
//!
//! A restriction spoils just the messages that lead away from its cluster, and those are the only
//! ones computed again.

use std::ops::ControlFlow;

use itertools::Itertools;

use super::table::{Join, Trie};
use super::{Knowledge, Problem, Semiring, Snapshot, Table};
use crate::base::{ClusterId, Observer, Stop, ValueId, VarId};
use crate::decomposition::Tree;

/// With more children than this, a cluster serves them by halves, or the work would be quadratic.
const MOST_SERVED_AT_ONCE: usize = 8;

/// A message along the edge above `child`.
#[derive(Clone, Debug)]
pub struct Passed {
    pub child: ClusterId,
    pub upward: bool,
    pub message: Snapshot,
}

/// For one variable, the total weight of the solutions with each value. `None` if there are none.
pub type Marginal<S> = Vec<Option<<S as Semiring>::Weight>>;

pub struct Propagation<'a, S: Semiring> {
    problem: Problem<'a>,
    knowledge: Knowledge<'a>,
    /// Both by the child of the edge, and `None` while out of date.
    up: Vec<Option<Table<S>>>,
    down: Vec<Option<Table<S>>>,
    restrictions: Vec<Vec<Trie>>,
}

impl<'a, S: Semiring> Propagation<'a, S> {
    pub fn new(problem: Problem<'a>, knowledge: Knowledge<'a>) -> Self {
        let missing = || problem.tree.ids().map(|_| None).collect();
        Self { problem, knowledge, up: missing(), down: missing(), restrictions: vec![Vec::new(); problem.tree.len()] }
    }

    /// Allows only the given values of `var`, which must be sorted, until retracted.
    pub fn restrict(&mut self, var: VarId, values: impl Iterator<Item = ValueId>) -> ClusterId {
        let mut trie = Trie::empty(&[var], self.problem.network);
        values.for_each(|value| trie.push(&[value]));
        let cluster = self.problem.tree.home(var);
        self.restrictions[cluster].push(trie);
        self.spoil(cluster);
        cluster
    }

    /// Takes back the latest restriction in a cluster.
    pub fn retract(&mut self, cluster: ClusterId) {
        self.restrictions[cluster].pop();
        self.spoil(cluster);
    }

    fn spoil(&mut self, source: ClusterId) {
        let tree = self.problem.tree;
        let mut leads_to_source = vec![false; tree.len()];
        std::iter::successors(Some(source), |&id| tree[id].parent).for_each(|id| leads_to_source[id] = true);
        for id in tree.ids() {
            if leads_to_source[id] { self.up[id] = None } else { self.down[id] = None }
        }
    }

    /// What a cluster knows by itself.
    fn local(&self, cluster: ClusterId) -> Join<'_, S> {
        let (mut join, _) = self.problem.gather(cluster, self.knowledge, &[]);
        self.restrictions[cluster].iter().for_each(|trie| join.require(trie));
        join
    }

    fn hear<'s>(&'s self, join: &mut Join<'s, S>, children: impl Iterator<Item = ClusterId>) {
        children.filter_map(|child| self.up[child].as_ref()).for_each(|message| join.multiply(message));
    }

    /// What a cluster knows with everything above it.
    fn with_parent(&self, cluster: ClusterId) -> Join<'_, S> {
        let mut join = self.local(cluster);
        self.down[cluster].iter().for_each(|message| join.multiply(message));
        join
    }

    /// Brings the messages towards the root up to date.
    pub fn collect(&mut self, observer: &mut impl Observer<Passed>) -> Result<(), Stop> {
        let Problem { tree, budget, .. } = self.problem;
        for (_, child) in tree.edges().rev() {
            if self.up[child].is_none() {
                let mut join = self.local(child);
                self.hear(&mut join, tree[child].children.iter().copied());
                let message = join.project(tree[child].separator().len())?;
                observer.note(|| Passed { child, upward: true, message: message.snapshot(budget) });
                self.up[child] = Some(message);
            }
        }
        Ok(())
    }

    /// Brings the messages towards the leaves up to date. Those towards the root must be.
    pub fn distribute(&mut self, observer: &mut impl Observer<Passed>) -> Result<(), Stop> {
        let Problem { tree, budget, .. } = self.problem;
        for parent in tree.ids() {
            let mut served = Vec::new();
            self.serve(parent, None, &tree[parent].children, &mut served)?;
            for (child, message) in served {
                observer.note(|| Passed { child, upward: false, message: message.snapshot(budget) });
                self.down[child] = Some(message);
            }
        }
        Ok(())
    }

    /// Computes the missing messages to some of a cluster's children. `context`, if given, already
    /// sums up the cluster with its parent and all its other children.
    fn serve(
        &self,
        parent: ClusterId,
        context: Option<&Table<S>>,
        children: &[ClusterId],
        served: &mut Vec<(ClusterId, Table<S>)>,
    ) -> Result<(), Stop> {
        let Problem { network, ordering, tree, budget } = self.problem;
        let share = if children.len() > MOST_SERVED_AT_ONCE { children.len().div_ceil(2) } else { 1 };
        for (index, group) in children
            .chunks(share)
            .enumerate()
            .filter(|(_, group)| group.iter().any(|&child| self.down[child].is_none()))
        {
            let mut join = match context {
                None => self.with_parent(parent),
                Some(context) => {
                    let mut join = Join::over(context.vars(), network, ordering, budget);
                    join.multiply(context);
                    join
                }
            };
            self.hear(
                &mut join,
                children[..index * share].iter().chain(&children[index * share + group.len()..]).copied(),
            );
            let mut vars = group.iter().flat_map(|&child| tree[child].separator()).copied().unique().collect_vec();
            ordering.sort(&mut vars);
            let table = join.project_onto(&vars)?;
            match group {
                [child] => served.push((*child, table)),
                _ => self.serve(parent, Some(&table), group, served)?,
            }
        }
        Ok(())
    }

    fn belief(&self, cluster: ClusterId) -> Join<'_, S> {
        let mut join = self.with_parent(cluster);
        self.hear(&mut join, self.problem.tree[cluster].children.iter().copied());
        join
    }

    /// The total weight of the solutions, if there are any. Needs only [`Self::collect`].
    pub fn total(&self) -> Result<Option<S::Weight>, Stop> {
        Ok(self.belief(Tree::ROOT).project(0)?.weights().first().cloned())
    }

    /// By variable. All messages must be up to date.
    pub fn marginals(&self) -> Result<Vec<Marginal<S>>, Stop> {
        let Problem { network, tree, budget, .. } = self.problem;
        budget
            .admit_structure((network.domain_sizes().iter().sum::<usize>() * size_of::<Option<S::Weight>>()) as u64)?;
        let mut marginals: Vec<Marginal<S>> = network.vars().map(|var| vec![None; network.domain(var).len()]).collect();
        for (id, cluster) in tree.ids().zip(tree.clusters()) {
            self.belief(id).for_each(cluster.vars().len(), |tuple, weight| {
                for (&var, &value) in cluster.own().iter().zip(&tuple[cluster.separator().len()..]) {
                    match &mut marginals[var][value] {
                        Some(sum) => S::add(sum, &weight),
                        unseen => *unseen = Some(weight.clone()),
                    }
                }
                ControlFlow::<()>::Continue(())
            })?;
        }
        Ok(marginals)
    }
}
