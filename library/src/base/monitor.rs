//! Watching long work from outside: progress reports, pausing and cancelling.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Duration;

use super::ClusterId;

/// Why work ended without an answer. None of these says anything about the network's solutions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    Cancelled,
    Time,
    /// Going on would have taken at least this many bytes in all.
    Memory {
        needed: u64,
    },
}

/// How far a run has come.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Progress {
    pub work: u64,
    pub cluster: Option<ClusterId>,
    /// An estimate of how much of the present task is done, from 0 to 1.
    pub share: Option<f64>,
}

/// Is polled by long work now and then. It may block to pause the work, or cancel it.
pub trait Monitor: Send + Sync {
    fn poll(&self, progress: Progress) -> Result<(), Stop>;

    /// Time that the work spent held back, which does not count against its limit.
    fn time_paused(&self) -> Duration {
        Duration::ZERO
    }
}

/// A monitor that only cancels, when told to.
#[derive(Default)]
pub struct Cancel(AtomicBool);

impl Cancel {
    pub fn cancel(&self) {
        self.0.store(true, Relaxed);
    }
}

impl Monitor for Cancel {
    fn poll(&self, _: Progress) -> Result<(), Stop> {
        if self.0.load(Relaxed) {
            Err(Stop::Cancelled)
        } else {
            Ok(())
        }
    }
}

/// Two monitors, either of which may stop the work. Only the first may pause it.
pub(super) struct Both(pub Arc<dyn Monitor>, pub Arc<dyn Monitor>);

impl Monitor for Both {
    fn poll(&self, progress: Progress) -> Result<(), Stop> {
        self.0.poll(progress).and_then(|()| self.1.poll(progress))
    }

    fn time_paused(&self) -> Duration {
        self.0.time_paused()
    }
}
