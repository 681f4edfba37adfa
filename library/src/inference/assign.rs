//! The backtrack-free pass, from the root down.
//!
//! Whatever a cluster's parent chose for the separator was supported from below, so the cluster
//! has a tuple that agrees with it, and no choice is ever taken back. With scores, the messages
//! also say how good the rest can be, so the best tuple here leads to the best solution.

use std::ops::ControlFlow;

use super::table::Join;
use super::{Knowledge, Problem, Semiring, Table};
use crate::base::{ClusterId, Observer, Stop, ValueId};
use crate::decomposition::Cluster;

/// A cluster's variables have been given values.
#[derive(Clone, Debug)]
pub struct Assigned {
    pub cluster: ClusterId,
    /// The best tuples of the cluster that agree with the choices so far. The first is taken.
    /// At most [`Self::MOST_OPTIONS`] are listed.
    pub options: Vec<Vec<ValueId>>,
}

impl Assigned {
    pub const MOST_OPTIONS: usize = 32;
}

/// A tree after elimination has found no message empty, from which solutions can be read off.
pub struct Prepared<'a, S: Semiring> {
    pub problem: Problem<'a>,
    pub knowledge: Knowledge<'a, S>,
    pub messages: &'a [Option<Table<S>>],
}

impl<S: Semiring> Prepared<'_, S> {
    fn options(
        &self,
        cluster: ClusterId,
        solution: &[ValueId],
        wanted: usize,
    ) -> Result<Vec<Vec<ValueId>>, Stop> {
        let node = &self.problem.tree[cluster];
        let received = node
            .children
            .iter()
            .filter_map(|child| self.messages.get(child.index())?.as_ref());
        let (join, _) = self.problem.gather(cluster, self.knowledge, received);
        best_tuples(node, join, solution, wanted)
    }

    fn take(&self, cluster: ClusterId, tuple: &[ValueId], solution: &mut [ValueId]) {
        adopt(&self.problem.tree[cluster], tuple, solution);
    }

    /// The first of the best solutions, in the order of the tree.
    pub fn assign<O: Observer<Assigned>>(&self, observer: &mut O) -> Result<Vec<ValueId>, Stop> {
        self.assign_first(self.problem.tree.len(), observer)
    }

    /// The same for the variables of the first so many clusters. The others get their first value.
    pub fn assign_first<O: Observer<Assigned>>(
        &self,
        clusters: usize,
        observer: &mut O,
    ) -> Result<Vec<ValueId>, Stop> {
        let mut solution = vec![ValueId(0); self.problem.network.variable_count()];
        let wanted = if observer.is_watching() {
            Assigned::MOST_OPTIONS
        } else {
            1
        };
        for cluster in ClusterId::all(clusters) {
            let options = self.options(cluster, &solution, wanted)?;
            self.take(cluster, &options[0], &mut solution);
            observer.note(|| Assigned { cluster, options });
        }
        Ok(solution)
    }

    /// Visits every solution, with bounded work between two. Each cluster's options are held at
    /// once, so this is for a bucket tree, where they are values of one variable.
    pub fn for_each_solution(
        &self,
        mut visit: impl FnMut(&[ValueId]) -> ControlFlow<()>,
    ) -> Result<(), Stop> {
        let mut solution = vec![ValueId(0); self.problem.network.variable_count()];
        let mut untried = vec![
            self.options(ClusterId(0), &solution, usize::MAX)?
                .into_iter(),
        ];
        while let Some(options) = untried.last_mut() {
            let Some(tuple) = options.next() else {
                untried.pop();
                continue;
            };
            self.take(ClusterId::new(untried.len() - 1), &tuple, &mut solution);
            self.problem.budget.spend(solution.len().min(64))?;
            if untried.len() < self.problem.tree.len() {
                untried.push(
                    self.options(ClusterId::new(untried.len()), &solution, usize::MAX)?
                        .into_iter(),
                );
            } else if visit(&solution).is_break() {
                break;
            }
        }
        Ok(())
    }
}

/// Up to `wanted` of the best tuples that agree with the solution so far. `join` has the cluster's
/// constraints, and the messages of its children.
pub(super) fn best_tuples<S: Semiring>(
    cluster: &Cluster,
    mut join: Join<S>,
    solution: &[ValueId],
    wanted: usize,
) -> Result<Vec<Vec<ValueId>>, Stop> {
    let chosen: Vec<ValueId> = cluster
        .separator()
        .iter()
        .map(|&var| solution[var])
        .collect();
    join.fix(&chosen);
    let (mut options, mut best) = (Vec::new(), None);
    join.for_each(cluster.vars().len(), |tuple, weight| {
        if best.as_ref().is_none_or(|best| S::is_better(&weight, best)) {
            (options, best) = (vec![tuple.to_vec()], Some(weight));
        } else if options.len() < wanted
            && best
                .as_ref()
                .is_some_and(|best| !S::is_better(best, &weight))
        {
            options.push(tuple.to_vec());
        }
        if S::WEIGHTLESS && options.len() == wanted {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    })?;
    assert!(
        !options.is_empty(),
        "a directionally consistent tree has no dead ends"
    );
    Ok(options)
}

/// Puts a cluster's tuple into the solution.
pub(super) fn adopt(cluster: &Cluster, tuple: &[ValueId], solution: &mut [ValueId]) {
    for (&var, &value) in cluster.vars().iter().zip(tuple) {
        solution[var] = value;
    }
}
