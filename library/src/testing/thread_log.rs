//! Tells whether work really spread over threads.

use std::collections::HashSet;
use std::sync::{Arc, Mutex};
use std::thread::{self, ThreadId};

use crate::base::{Budget, Limits, Monitor, Progress, Stop};

/// A monitor that notes each thread that reports to it.
#[derive(Default)]
pub struct ThreadLog(Mutex<HashSet<ThreadId>>);

impl ThreadLog {
    /// A budget that allows so many threads, and the log of those that spend from it.
    pub fn budget(threads: usize) -> (Budget, Arc<Self>) {
        let log = Arc::new(Self::default());
        let budget = Budget::new(Limits::default(), Some(log.clone()));
        (budget.with_threads(threads), log)
    }

    pub fn threads_seen(&self) -> usize {
        self.0.lock().unwrap().len()
    }
}

impl Monitor for ThreadLog {
    fn poll(&self, _: Progress) -> Result<(), Stop> {
        self.0.lock().unwrap().insert(thread::current().id());
        // On a single core, too, the others get a turn.
        thread::yield_now();
        Ok(())
    }
}
