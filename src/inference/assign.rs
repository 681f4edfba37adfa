//! The backtrack-free pass, from the root down.
//!
//! Whatever a cluster's parent chose for the separator was supported from below, so the cluster
//! has a tuple that agrees with it, and no choice is ever taken back.

use std::ops::ControlFlow;

use super::{Knowledge, Possible, Problem, Table};
use crate::base::{ClusterId, Observer, Stop, ValueId};

#[derive(Clone, Debug)]
pub struct Assigned {
    pub cluster: ClusterId,
    /// The tuples of the cluster that agree with the choices so far. The first is taken.
    /// At most [`Self::MOST_OPTIONS`] are listed.
    pub options: Vec<Vec<ValueId>>,
}

impl Assigned {
    pub const MOST_OPTIONS: usize = 32;
}

/// The first solution in the order of the tree. `knowledge` and `messages` together must be
/// directionally consistent, and not empty.
pub fn assign<O: Observer<Assigned>>(
    problem: Problem,
    knowledge: Knowledge,
    messages: &[Option<Table<Possible>>],
    observer: &mut O,
) -> Result<Vec<ValueId>, Stop> {
    let wanted = if O::WATCHING { Assigned::MOST_OPTIONS } else { 1 };
    let mut solution = vec![ValueId(0); problem.network.variable_count()];
    for cluster in problem.tree.ids() {
        let given: Vec<ValueId> = problem.tree[cluster].separator().iter().map(|&var| solution[var]).collect();
        let (mut join, _) = problem.gather(cluster, knowledge, messages);
        join.fix(&given);
        let mut options = Vec::new();
        join.for_each(problem.tree[cluster].vars().len(), |tuple, ()| {
            options.push(tuple.to_vec());
            if options.len() == wanted { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        })?;
        let chosen = options.first().expect("a directionally consistent tree has no dead ends");
        for (&var, &value) in problem.tree[cluster].vars().iter().zip(chosen) {
            solution[var] = value;
        }
        observer.note(|| Assigned { cluster, options });
    }
    Ok(solution)
}
