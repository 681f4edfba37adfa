//! A piece of background work whose newest result is all that matters.

use std::sync::{Arc, mpsc};

use crate::base::threads::{give_way, spawn};
use crate::base::{Budget, Cancel, Limits};

/// Called from any thread when there is something to collect.
pub type Waker = Arc<dyn Fn() + Send + Sync>;

/// Dropping it cancels the work.
pub(super) struct BackgroundTask<T> {
    pub latest: T,
    results: mpsc::Receiver<T>,
    cancel: Arc<Cancel>,
}

impl<T: Default + Send + 'static> BackgroundTask<T> {
    /// `work` is given its budget, and the means to publish a result.
    pub fn start(
        limits: Limits,
        wake: Waker,
        work: impl FnOnce(&Budget, &(dyn Fn(T) + Sync)) + Send + 'static,
    ) -> Self {
        let ((sender, results), cancel) = (mpsc::channel(), Arc::new(Cancel::default()));
        let budget = Budget::new(limits, Some(cancel.clone()));
        spawn(move || {
            give_way(19);
            work(&budget, &|result| {
                if sender.send(result).is_ok() {
                    wake()
                }
            });
        });
        Self {
            latest: T::default(),
            results,
            cancel,
        }
    }

    /// Whether there was news.
    pub fn receive(&mut self) -> bool {
        let Some(newest) = self.results.try_iter().last() else {
            return false;
        };
        self.latest = newest;
        true
    }
}

impl<T> Drop for BackgroundTask<T> {
    fn drop(&mut self) {
        self.cancel.cancel();
    }
}
