//! Cancelling a task, and hearing how it is getting on.

use std::fmt;
use std::panic::RefUnwindSafe;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use super::Bounds;
use crate::base::{self, Monitor, Stop};
use crate::formats::Document;
use crate::inference::Known;

const INTERVAL: Duration = Duration::from_millis(100);

/// How far a task has come. See [`Options::on_progress`](super::Options::on_progress).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// The cluster that is being worked on, from 0, if the method has a tree.
    pub cluster: Option<usize>,
    /// An estimate of how much of that is done, from 0 to 1.
    pub share: Option<f64>,
    /// When counting or optimising, what is proved so far.
    pub bounds: Option<Bounds>,
}

#[derive(Clone)]
pub(super) struct Listener(pub Arc<dyn Fn(&Progress) + Send + Sync>);

/// The options were released as safe to use across a caught panic, and nothing here keeps state.
impl RefUnwindSafe for Listener {}
impl std::panic::UnwindSafe for Listener {}

impl fmt::Debug for Listener {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Listener")
    }
}

/// Stands between a task's budget and the caller.
pub(super) struct Watch {
    cancel: Option<Arc<AtomicBool>>,
    listener: Option<Listener>,
    document: Arc<Document>,
    told_at: Mutex<Instant>,
    /// The latest findings, and whether they are of a weight.
    known: Mutex<Option<(Known, bool)>>,
}

impl Watch {
    pub fn new(
        cancel: Option<Arc<AtomicBool>>,
        listener: Option<Listener>,
        document: &Arc<Document>,
    ) -> Self {
        Self {
            cancel,
            listener,
            document: Arc::clone(document),
            told_at: Mutex::new(Instant::now()),
            known: Mutex::default(),
        }
    }

    pub fn learn(&self, known: &Known, is_weight: bool) {
        if self.listener.is_some() {
            *self.known.lock().unwrap_or_else(PoisonError::into_inner) =
                Some((known.clone(), is_weight));
        }
    }

    fn bounds(&self) -> Option<Bounds> {
        let known = self.known.lock().unwrap_or_else(PoisonError::into_inner);
        let (known, is_weight) = known.as_ref()?;
        Some(Bounds::new(known, *is_weight, &self.document)).filter(|bounds| !bounds.is_empty())
    }
}

impl Monitor for Watch {
    fn poll(&self, progress: base::Progress) -> Result<(), Stop> {
        if self.cancel.as_ref().is_some_and(|flag| flag.load(Relaxed)) {
            return Err(Stop::Cancelled);
        }
        // If another thread is telling the listener, this one has nothing to add.
        if let Some(Listener(listen)) = &self.listener
            && let Ok(mut told_at) = self.told_at.try_lock()
            && told_at.elapsed() >= INTERVAL
        {
            listen(&Progress {
                cluster: progress.cluster.map(|id| id.index()),
                share: progress.share,
                bounds: self.bounds(),
            });
            *told_at = Instant::now();
        }
        Ok(())
    }
}
