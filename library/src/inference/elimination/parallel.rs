//! The rest of an elimination, spread over threads.
//!
//! Separate subtrees are independent, so a cluster can be processed as soon as all its children
//! have been. A thread ends when it finds no cluster ready. That strands none: the thread that
//! makes a cluster ready goes on to look for one.

use std::collections::BinaryHeap;
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::bucket::{self, Keep, Messages};
use crate::base::{ClusterId, Silent, Stop, threads};
use crate::inference::{Knowledge, Problem, Semiring, Table};

/// Which clusters have sent their message, and which can.
struct Schedule<S: Semiring> {
    messages: Messages<S>,
    /// For each cluster not yet processed, how many of its children have yet to send.
    awaited: Vec<usize>,
    /// Clusters that await no child. The highest id goes first, as it does on one thread.
    ready: BinaryHeap<ClusterId>,
    /// The first cluster to reach a limit or, without a `Stop`, to send an empty message.
    early_end: Option<(ClusterId, Option<Stop>)>,
}

struct Scheduler<'a, S: Semiring> {
    problem: Problem<'a>,
    knowledge: Knowledge<'a, S>,
    keep: Keep,
    schedule: Mutex<Schedule<S>>,
}

/// Processes the clusters from `next` down to the root. Those with higher ids are done already.
pub(super) fn finish<S: Semiring>(
    problem: Problem,
    knowledge: Knowledge<S>,
    keep: Keep,
    messages: Messages<S>,
    next: ClusterId,
) -> Result<Option<Messages<S>>, Stop> {
    let Problem { tree, budget, .. } = problem;
    let remaining = ClusterId::all(next.index() + 1);
    let awaited: Vec<usize> = remaining
        .clone()
        .map(|id| {
            tree[id]
                .children
                .iter()
                .filter(|&&child| child <= next)
                .count()
        })
        .collect();
    let ready: BinaryHeap<ClusterId> = remaining.filter(|&id| awaited[id] == 0).collect();
    let thread_count = budget.threads().min(ready.len());
    let scheduler = Scheduler {
        problem,
        knowledge,
        keep,
        schedule: Mutex::new(Schedule {
            messages,
            awaited,
            ready,
            early_end: None,
        }),
    };

    std::thread::scope(|scope| {
        for _ in 1..thread_count {
            // A thread that the system refuses only leaves more to the others.
            let _ = threads::builder().spawn_scoped(scope, || scheduler.work());
        }
        scheduler.work();
    });

    let mut schedule = scheduler.lock();
    match schedule.early_end {
        None => Ok(Some(std::mem::take(&mut schedule.messages))),
        Some((cluster, stop)) => bucket::end_early(budget, cluster, stop),
    }
}

impl<S: Semiring> Scheduler<'_, S> {
    fn lock(&self) -> MutexGuard<'_, Schedule<S>> {
        self.schedule.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Processes clusters until none is ready. The lock is not held during a join.
    fn work(&self) {
        while let Some((cluster, mut received)) = self.take_ready() {
            let mut outcome = bucket::process(
                self.problem,
                self.knowledge,
                cluster,
                received.iter(),
                &mut Silent,
            );
            if self.keep == Keep::UntilUsed {
                received.clear();
                outcome = outcome.and_then(|message| {
                    let twin = bucket::take_twin(
                        self.problem,
                        cluster,
                        &message,
                        &mut self.lock().messages,
                    );
                    bucket::merge_twins(self.problem, message, twin)
                });
            }
            self.record(cluster, received, outcome);
        }
    }

    /// The next cluster to process, with its children's messages.
    fn take_ready(&self) -> Option<(ClusterId, Vec<Table<S>>)> {
        let mut schedule = self.lock();
        if schedule.early_end.is_some() {
            return None;
        }
        let cluster = schedule.ready.pop()?;
        let children = self.problem.tree[cluster].children.iter();
        let received = children.filter_map(|&child| schedule.messages[child].take());
        Some((cluster, received.collect()))
    }

    /// Stores a cluster's message, and puts back those of its children that are `kept`.
    fn record(&self, cluster: ClusterId, kept: Vec<Table<S>>, outcome: Result<Table<S>, Stop>) {
        let node = &self.problem.tree[cluster];
        let mut schedule = self.lock();
        for (&child, message) in node.children.iter().zip(kept) {
            schedule.messages[child] = Some(message);
        }
        match outcome {
            Ok(message) if !message.is_empty() => schedule.messages[cluster] = Some(message),
            outcome => {
                schedule.early_end.get_or_insert((cluster, outcome.err()));
            }
        }
        if let Some(parent) = node.parent {
            schedule.awaited[parent] -= 1;
            if schedule.awaited[parent] == 0 {
                schedule.ready.push(parent);
            }
        }
    }
}
