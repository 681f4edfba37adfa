//! Arc consistency with a queue (AC-3; Mackworth 1977), for constraints of any arity.
//!
//! An arc that is not in the queue is consistent. The order of revisions changes the work, but
//! never the domains that are left.

use std::collections::VecDeque;
use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::FxHashSet;

pub use super::steps::Queue;
use super::{Check, Pairwise, Pruned};
use crate::base::{Budget, Observer, Stop};

/// A snapshot of the queue lists no more arcs.
const MOST_SHOWN: usize = 64;

/// An arc that the user wants next, once so many revisions have been made.
pub type Pick = (usize, Check);

/// The arcs that are still to be revised, first in, first out, and each at most once.
#[derive(Default)]
struct ArcQueue {
    order: VecDeque<Check>,
    waiting: FxHashSet<Check>,
    revisions: usize,
}

impl ArcQueue {
    /// Queues arcs, and returns how many were not waiting already.
    fn add(&mut self, checks: impl Iterator<Item = Check>) -> usize {
        let before = self.order.len();
        self.order
            .extend(checks.filter(|&check| self.waiting.insert(check)));
        self.order.len() - before
    }

    /// The next arc: the user's pick if there is one for this revision, or else the first. An arc
    /// that is not waiting may be picked too, since revising it does no harm.
    fn take(&mut self, picks: &[Pick]) -> Option<Check> {
        let check = match picks.iter().find(|pick| pick.0 == self.revisions) {
            Some(&(_, picked)) => {
                self.order.retain(|&other| other != picked);
                picked
            }
            None => self.order.pop_front()?,
        };
        self.waiting.remove(&check);
        self.revisions += 1;
        Some(check)
    }

    /// The arcs that have been picked to come next stand first.
    fn snapshot(&self, picks: &[Pick]) -> Arc<Queue> {
        let picked =
            (self.revisions..).map_while(|revision| picks.iter().find(|pick| pick.0 == revision));
        let picked = picked
            .map(|pick| &pick.1)
            .filter(|check| self.waiting.contains(check));
        Arc::new(Queue {
            front: picked
                .chain(&self.order)
                .copied()
                .unique()
                .take(MOST_SHOWN)
                .collect(),
            len: self.order.len(),
            revisions: self.revisions,
        })
    }

    /// Revises until the queue is empty. False if a domain runs empty first.
    fn propagate(
        &mut self,
        network: &mut Pairwise,
        picks: &[Pick],
        budget: &Budget,
        observer: &mut impl Observer<Pruned>,
    ) -> Result<bool, Stop> {
        while let Some(check) = self.take(picks) {
            let removed = network.revise(check, budget)?;
            let is_wiped_out = network.domains[check.var].is_clear();
            let put_back = if removed.is_empty() || is_wiped_out {
                0
            } else {
                self.add(network.checks_using(check.var, Some(check.against)))
            };
            observer.note(|| Pruned {
                check,
                removed,
                left: Arc::new(network.domains[check.var].clone()),
                queue: Some((
                    self.snapshot(picks),
                    self.order.iter().rev().take(put_back).copied().collect(),
                )),
            });
            if is_wiped_out {
                self.order.clear();
                self.waiting.clear();
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// Makes the network arc consistent. False if a domain runs empty, so that there is no solution.
pub fn enforce<O>(
    network: &mut Pairwise,
    picks: &[Pick],
    budget: &Budget,
    observer: &mut O,
) -> Result<bool, Stop>
where
    O: Observer<Pruned> + Observer<Arc<Queue>>,
{
    if network.is_wiped_out() {
        return Ok(false);
    }
    let mut queue = ArcQueue::default();
    queue.add(
        network
            .network
            .vars()
            .flat_map(|var| network.checks_of(var)),
    );
    observer.note(|| queue.snapshot(picks));
    queue.propagate(network, picks, budget, observer)
}
