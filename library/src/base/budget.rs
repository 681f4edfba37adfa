//! Limits on time and memory.
//!
//! Long loops call [`Budget::spend`], and anything large holds a [`Lease`] on its bytes. Work is
//! counted in rough units of one inner-loop turn, so the clock is read only now and then.

use std::sync::Arc;
use std::sync::atomic::{AtomicU32, AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

use super::ClusterId;
use super::monitor::{Both, Monitor, Progress, Stop};

/// Units of work between two looks at the clock and the monitor.
const POLL_INTERVAL: u64 = 1 << 15;
/// Stands for `None` in the atomic cluster and share.
const UNSET: u32 = u32::MAX;
const SHARE_SCALE: f64 = 1e6;

/// Bytes of tables that one run may keep alive just so that they can be looked at.
const VIEWING_ALLOWANCE: u64 = 128 << 20;

/// What the user allows a run: bytes of tables, and time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    pub memory: u64,
    pub time: Option<Duration>,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            memory: 2 << 30,
            time: None,
        }
    }
}

/// What a run has cost, in measures that are the same on every machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Usage {
    /// Rows of the tables and messages built, or values tried by a search.
    pub tuples: u64,
    pub peak_bytes: u64,
    pub dead_ends: u64,
}

/// The limits of one run, and what it has used. Threads share it by reference.
pub struct Budget {
    limits: Limits,
    started: Instant,
    /// What the monitor had counted as paused before this budget started.
    paused_before: Duration,
    monitor: Option<Arc<dyn Monitor>>,
    work: AtomicU64,
    work_limit: u64,
    threads: usize,
    /// Bytes out on lease.
    held: Arc<AtomicU64>,
    peak: AtomicU64,
    tuples: AtomicU64,
    dead_ends: AtomicU64,
    kept_for_viewing: AtomicU64,
    cluster: AtomicU32,
    share: AtomicU32,
}

impl Default for Budget {
    fn default() -> Self {
        Self::new(Limits::default(), None)
    }
}

impl Budget {
    /// The bytes that a network or a graph may take, however low the limit.
    pub const ALWAYS_ADMITTED: u64 = 64 << 20;

    pub fn new(limits: Limits, monitor: Option<Arc<dyn Monitor>>) -> Self {
        Self {
            limits,
            started: Instant::now(),
            paused_before: Duration::ZERO,
            monitor,
            work: AtomicU64::new(0),
            work_limit: u64::MAX,
            threads: 1,
            held: Arc::default(),
            peak: AtomicU64::new(0),
            tuples: AtomicU64::new(0),
            dead_ends: AtomicU64::new(0),
            kept_for_viewing: AtomicU64::new(0),
            cluster: AtomicU32::new(UNSET),
            share: AtomicU32::new(UNSET),
        }
    }

    /// Lets work that nobody watches spread over so many threads.
    pub fn with_threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    pub fn threads(&self) -> usize {
        self.threads
    }

    /// A budget for optional work, which fails with [`Stop::Time`] after `work` units.
    pub fn trial(&self, work: u64) -> Self {
        const MEMORY: u64 = 128 << 20;
        let limits = Limits {
            memory: self.room().min(MEMORY),
            ..self.limits
        };
        Self {
            started: self.started,
            paused_before: self.paused_before,
            work_limit: work,
            ..Self::new(limits, self.monitor.clone())
        }
    }

    /// The same limits on the same clock, with nothing used yet.
    pub fn continued(&self) -> Self {
        Self {
            started: self.started,
            paused_before: self.paused_before,
            threads: self.threads,
            ..Self::new(self.limits, self.monitor.clone())
        }
    }

    /// For a clock that began to run earlier.
    pub fn started_at(self, started: Instant) -> Self {
        Self { started, ..self }
    }

    /// The whole time again. What is out on lease still counts against the memory.
    pub fn renewed(&self) -> Self {
        Self {
            held: Arc::clone(&self.held),
            threads: self.threads,
            ..Self::new(self.limits, self.monitor.clone())
        }
    }

    /// The same memory and monitor, with no limit on time.
    pub fn untimed(&self) -> Self {
        let mut budget = self.continued();
        budget.limits.time = None;
        budget
    }

    /// Like [`Self::continued`], and `monitor` may also stop it.
    pub fn watched_by(&self, monitor: Arc<dyn Monitor>) -> Self {
        Self {
            monitor: self.monitor_and(Some(monitor)),
            ..self.continued()
        }
    }

    fn monitor_and(&self, inner: Option<Arc<dyn Monitor>>) -> Option<Arc<dyn Monitor>> {
        match (self.monitor.clone(), inner) {
            (Some(outer), Some(inner)) => Some(Arc::new(Both(outer, inner))),
            (outer, inner) => outer.or(inner),
        }
    }

    /// A portion with one of so many equal shares of the time that is left.
    pub fn time_share(&self, shares: u32) -> Self {
        let time = self.time_left().map(|left| left / shares);
        self.portion(
            u64::MAX,
            Limits {
                time,
                ..self.limits
            },
            None,
        )
    }

    /// A budget for one part of the work, on this thread or another. It fails with [`Stop::Time`]
    /// after `work` units or when `limits.time` has passed from now, and `monitor` may also stop
    /// it.
    pub fn portion(&self, work: u64, limits: Limits, monitor: Option<Arc<dyn Monitor>>) -> Self {
        let time = limits.time.into_iter().chain(self.time_left()).min();
        let monitor = self.monitor_and(monitor);
        let paused = self.time_paused();
        let limits = Limits {
            memory: limits.memory.min(self.room()),
            time,
        };
        Self {
            work_limit: work,
            threads: self.threads,
            paused_before: paused,
            ..Self::new(limits, monitor)
        }
    }

    /// Gives `task` at most so much work, which counts here too. The result is `None` if that, or
    /// the memory, was not enough. Only a stop of this budget is an error.
    pub fn attempt<T>(
        &self,
        work: u64,
        task: impl FnOnce(&Self) -> Result<T, Stop>,
    ) -> Result<Option<T>, Stop> {
        let portion = self.portion(work, self.limits, None);
        let outcome = task(&portion);
        let spent = self.spend(portion.progress().work as usize);
        match outcome {
            Ok(result) => Ok(Some(result)),
            Err(_) => spent.and_then(|()| self.check()).map(|()| None),
        }
    }

    fn time_paused(&self) -> Duration {
        self.monitor
            .as_ref()
            .map_or(Duration::ZERO, |monitor| monitor.time_paused())
    }

    pub fn time_left(&self) -> Option<Duration> {
        let time = self.limits.time?;
        Some(
            time.saturating_sub(
                self.started
                    .elapsed()
                    .saturating_sub(self.time_paused() - self.paused_before),
            ),
        )
    }

    pub fn limits(&self) -> Limits {
        self.limits
    }

    /// Counts work done, and now and then checks the limits.
    pub fn spend(&self, work: usize) -> Result<(), Stop> {
        let before = self.work.fetch_add(work as u64, Relaxed);
        if (before + work as u64) / POLL_INTERVAL == before / POLL_INTERVAL {
            return Ok(());
        }
        if before >= self.work_limit {
            Err(Stop::Time)
        } else {
            self.check()
        }
    }

    /// Looks at the clock and the monitor now.
    pub fn check(&self) -> Result<(), Stop> {
        if let Some(monitor) = &self.monitor {
            monitor.poll(self.progress())?;
        }
        if self.time_left() == Some(Duration::ZERO) {
            Err(Stop::Time)
        } else {
            Ok(())
        }
    }

    /// Names the cluster being worked on, for progress reports and for the error if memory runs
    /// out.
    pub fn enter(&self, cluster: ClusterId) {
        self.cluster.store(cluster.0, Relaxed);
        self.share.store(UNSET, Relaxed);
    }

    /// Says that no cluster is being worked on.
    pub fn leave(&self) {
        self.enter(ClusterId(UNSET));
    }

    /// Records how much of the present cluster is done, from 0 to 1.
    pub fn report_share(&self, share: f64) {
        self.share.store((share * SHARE_SCALE) as u32, Relaxed);
    }

    pub fn progress(&self) -> Progress {
        let read = |cell: &AtomicU32| Some(cell.load(Relaxed)).filter(|&value| value != UNSET);
        Progress {
            work: self.work.load(Relaxed),
            cluster: read(&self.cluster).map(ClusterId),
            share: read(&self.share).map(|share| f64::from(share) / SHARE_SCALE),
        }
    }

    pub fn count_tuples(&self, count: usize) {
        self.tuples.fetch_add(count as u64, Relaxed);
    }

    pub fn count_dead_end(&self) {
        self.dead_ends.fetch_add(1, Relaxed);
    }

    pub fn usage(&self) -> Usage {
        let [tuples, peak_bytes, dead_ends] =
            [&self.tuples, &self.peak, &self.dead_ends].map(|counter| counter.load(Relaxed));
        Usage {
            tuples,
            peak_bytes,
            dead_ends,
        }
    }

    /// Bytes that may still be leased.
    pub fn room(&self) -> u64 {
        self.limits.memory.saturating_sub(self.held.load(Relaxed))
    }

    /// Whether `bytes` more would fit.
    pub fn admit(&self, bytes: u64) -> Result<(), Stop> {
        if bytes <= self.room() {
            return Ok(());
        }
        Err(Stop::Memory {
            needed: self.held.load(Relaxed).saturating_add(bytes),
        })
    }

    /// Whether a graph of `bytes` may be built. The limit is meant for tables, so however low it is
    /// set, there is room to work out the structure and to say which table is too large.
    pub fn admit_structure(&self, bytes: u64) -> Result<(), Stop> {
        if bytes <= Self::ALWAYS_ADMITTED {
            Ok(())
        } else {
            self.admit(bytes)
        }
    }

    /// Takes `bytes` out of the memory limit until the lease is dropped.
    pub fn lease(&self, bytes: u64) -> Result<Lease, Stop> {
        self.admit(bytes)?;
        self.peak
            .fetch_max(self.held.fetch_add(bytes, Relaxed) + bytes, Relaxed);
        Ok(Lease {
            held: Arc::clone(&self.held),
            bytes,
        })
    }

    /// Whether a table may outlive its use in order to be shown. The answer depends only on what
    /// the run asked before, so a replay keeps the same tables.
    pub fn keep_for_viewing(&self, bytes: u64) -> bool {
        const ALWAYS_KEPT: u64 = 1024;
        let add = |kept: u64| {
            Some(kept + bytes)
                .filter(|&total| total <= VIEWING_ALLOWANCE.min(self.limits.memory / 2))
        };
        bytes <= ALWAYS_KEPT
            || self
                .kept_for_viewing
                .fetch_update(Relaxed, Relaxed, add)
                .is_ok()
    }
}

/// A claim on part of the memory limit, given back when dropped.
#[derive(Debug)]
pub struct Lease {
    held: Arc<AtomicU64>,
    bytes: u64,
}

impl Lease {
    pub fn bytes(&self) -> u64 {
        self.bytes
    }
}

impl Drop for Lease {
    fn drop(&mut self) {
        self.held.fetch_sub(self.bytes, Relaxed);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_dropped_lease_makes_room() {
        let budget = Budget::new(
            Limits {
                memory: 100,
                time: None,
            },
            None,
        );
        let first = budget.lease(70).unwrap();
        assert_eq!(budget.lease(40).unwrap_err(), Stop::Memory { needed: 110 });
        drop(first);
        assert!(budget.lease(100).is_ok());
    }

    #[test]
    fn work_past_the_time_limit_stops() {
        let budget = Budget::new(
            Limits {
                memory: 0,
                time: Some(Duration::ZERO),
            },
            None,
        );
        assert_eq!(budget.spend(POLL_INTERVAL as usize), Err(Stop::Time));
    }
}
