//! The bookkeeping of algorithm W and of its variant.

use std::collections::VecDeque;

use itertools::Itertools;

use super::steps::{Kind, Recognition};
use crate::base::{Budget, Observer, Stop, VarId};
use crate::graph::{Elimination, Graph, Ordering};

/// The most queued variables that a step lists.
const MOST_SHOWN: usize = 50;

/// A graph being taken apart: what is left of it, the queue, and the ordering so far.
pub(super) struct Peeling<'a, F> {
    kind: Kind,
    graph: &'a Graph,
    pub left: Elimination,
    /// A variable joins the queue the first time that this holds of it.
    is_ready: F,
    pub queue: VecDeque<VarId>,
    was_queued: Vec<bool>,
    /// The end of the ordering, last variable first.
    removed: Vec<VarId>,
}

impl<'a, F: Fn(&Elimination, VarId) -> bool> Peeling<'a, F> {
    pub fn new(
        kind: Kind,
        graph: &'a Graph,
        left: Elimination,
        is_ready: F,
        observer: &mut impl Observer<Recognition>,
    ) -> Self {
        let was_queued = graph
            .vertices()
            .map(|var| is_ready(&left, var))
            .collect_vec();
        let queue: VecDeque<VarId> = graph.vertices().filter(|&var| was_queued[var]).collect();
        observer
            .note(|| Recognition::Queued(kind, queue.iter().copied().take(MOST_SHOWN).collect()));
        Self {
            kind,
            graph,
            left,
            is_ready,
            queue,
            was_queued,
            removed: Vec::new(),
        }
    }

    /// Removes a variable whose neighbours are a clique, and queues those that become ready.
    pub fn remove(
        &mut self,
        var: VarId,
        budget: &Budget,
        observer: &mut impl Observer<Recognition>,
    ) -> Result<(), Stop> {
        let mut neighbours = Vec::new();
        self.left.eliminate(var, &mut neighbours, budget)?;
        self.removed.push(var);
        let mut queued = Vec::new();
        for &other in &neighbours {
            if !self.was_queued[other] && (self.is_ready)(&self.left, other) {
                self.was_queued[other] = true;
                queued.push(other);
            }
        }
        self.queue.extend(&queued);
        let place = self.graph.len() - self.removed.len();
        observer.note(|| Recognition::Took {
            var,
            place,
            neighbours,
            queued,
        });
        Ok(())
    }

    /// The variables that are left, and then those removed, the latest removal first.
    pub fn into_ordering(self, observer: &mut impl Observer<Recognition>) -> Ordering {
        let mut vars = self
            .graph
            .vertices()
            .filter(|&var| !self.left.is_gone(var))
            .collect_vec();
        observer.note(|| Recognition::Passed(self.kind, vars.clone()));
        vars.extend(self.removed.iter().rev());
        Ordering::new(vars)
    }
}
