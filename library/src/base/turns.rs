//! Computations that take turns, so that a share of the time goes to each and none starts over.
//!
//! Each has a thread, but only one runs at a time. A turn is measured in work and not by the clock,
//! so the same one finishes first in every run.

use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread::{Scope, ScopedJoinHandle};

use super::{Budget, Limits, Monitor, Progress, Stop, threads};

#[derive(Default)]
struct Turn {
    /// The work at which the present turn ends.
    until: u64,
    is_under_way: bool,
    has_ended: bool,
    is_cancelled: bool,
}

#[derive(Default)]
struct Baton {
    turn: Mutex<Turn>,
    changed: Condvar,
}

impl Baton {
    fn update(&self, change: impl FnOnce(&mut Turn)) {
        change(&mut self.turn.lock().unwrap_or_else(PoisonError::into_inner));
        self.changed.notify_all();
    }

    fn wait_while(&self, waits: impl FnMut(&mut Turn) -> bool) -> MutexGuard<'_, Turn> {
        let turn = self.turn.lock().unwrap_or_else(PoisonError::into_inner);
        self.changed
            .wait_while(turn, waits)
            .unwrap_or_else(PoisonError::into_inner)
    }
}

impl Monitor for Baton {
    fn poll(&self, progress: Progress) -> Result<(), Stop> {
        let turn = self.wait_while(|turn| {
            let is_over = progress.work >= turn.until && !turn.is_cancelled;
            if is_over && std::mem::take(&mut turn.is_under_way) {
                self.changed.notify_all();
            }
            is_over
        });
        if turn.is_cancelled {
            Err(Stop::Cancelled)
        } else {
            Ok(())
        }
    }
}

/// Marks the end of a computation, even one that panics.
struct Ending(Arc<Baton>);

impl Drop for Ending {
    fn drop(&mut self) {
        self.0.update(|turn| turn.has_ended = true);
    }
}

/// A computation that goes on only during its turns. Dropping it cancels it.
pub struct Contender<'scope, T> {
    baton: Arc<Baton>,
    thread: Option<ScopedJoinHandle<'scope, T>>,
    work_given: u64,
}

impl<'scope, T: Send + 'scope> Contender<'scope, T> {
    /// The computation gets `memory` bytes and what is left of the budget's time. It is first held
    /// back when it first looks at its budget.
    pub fn enter(
        scope: &'scope Scope<'scope, '_>,
        budget: &Budget,
        memory: u64,
        compute: impl FnOnce(&Budget) -> T + Send + 'scope,
    ) -> Self {
        let baton = Arc::<Baton>::default();
        let limits = Limits { memory, time: None };
        let own = budget.portion(u64::MAX, limits, Some(Arc::clone(&baton) as _));
        let ending = Ending(Arc::clone(&baton));
        let thread = threads::builder().spawn_scoped(scope, move || {
            let _ending = ending;
            compute(&own)
        });
        Self {
            baton,
            thread: Some(thread.expect("the system allows another thread")),
            work_given: 0,
        }
    }

    /// Lets it do so much more work. Returns its result, once, if it gets there.
    pub fn take_turn(&mut self, work: u64) -> Option<T> {
        self.work_given = self.work_given.saturating_add(work);
        self.baton
            .update(|turn| (turn.until, turn.is_under_way) = (self.work_given, true));
        if !self
            .baton
            .wait_while(|turn| turn.is_under_way && !turn.has_ended)
            .has_ended
        {
            return None;
        }
        Some(
            self.thread
                .take()?
                .join()
                .unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
        )
    }
}

impl<T> Drop for Contender<'_, T> {
    fn drop(&mut self) {
        self.baton.update(|turn| turn.is_cancelled = true);
        // Its memory must be free before another takes its place.
        drop(self.baton.wait_while(|turn| !turn.has_ended));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_contender_goes_on_where_its_last_turn_ended() {
        let count = |budget: &Budget| (0..10).try_for_each(|_| budget.spend(100_000));
        std::thread::scope(|scope| {
            let budget = Budget::default();
            let mut contender = Contender::enter(scope, &budget, 0, count);
            let turns = [400_000, 400_000, 400_000].map(|work| contender.take_turn(work));
            assert_eq!(turns, [None, None, Some(Ok(()))]);
            // If dropping did not cancel this one, the scope would never end.
            assert_eq!(
                Contender::enter(scope, &budget, 0, count).take_turn(1),
                None
            );
        });
    }
}
