//! What the workers of one search share: the best ordering of the kernel, and the best lower bound.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::objective::Cost;
use crate::base::{Monitor, Progress, Stop};
use crate::graph::{LowerBound, Ordering};

/// The best ordering found so far.
#[derive(Clone)]
pub struct Incumbent {
    pub ordering: Arc<Ordering>,
    pub induced_width: usize,
    pub cost: Cost,
}

/// What is known of the width, from above and from below.
#[derive(Clone, Default)]
pub struct Bounds {
    pub incumbent: Option<Incumbent>,
    pub lower: LowerBound,
    /// The bounds as last reported.
    reported: (usize, usize),
}

/// The bounds, for all threads to read and improve.
#[derive(Default)]
pub struct SharedBounds(Mutex<Bounds>);

impl Bounds {
    /// The incumbent's width by the objective, or `usize::MAX` while there is none.
    pub fn upper(&self) -> usize {
        self.incumbent
            .as_ref()
            .map_or(usize::MAX, |incumbent| incumbent.cost.width)
    }

    /// The same for its induced width, whatever the objective.
    pub fn induced_width(&self) -> usize {
        self.incumbent
            .as_ref()
            .map_or(usize::MAX, |incumbent| incumbent.induced_width)
    }

    /// Whether the incumbent's width is proved to be the least.
    pub fn have_met(&self) -> bool {
        self.upper() <= self.lower.width
    }
}

impl SharedBounds {
    pub fn lock(&self) -> MutexGuard<'_, Bounds> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Keeps the ordering if it is the best so far, and returns whether it is.
    pub fn offer(&self, incumbent: Incumbent) -> bool {
        let best = &mut self.lock().incumbent;
        let is_better = best.as_ref().is_none_or(|best| incumbent.cost < best.cost);
        if is_better {
            *best = Some(incumbent);
        }
        is_better
    }

    /// Whether the bounds have moved since this was last asked.
    pub fn take_change(&self) -> bool {
        let mut bounds = self.lock();
        let now = (bounds.lower.width, bounds.upper());
        std::mem::replace(&mut bounds.reported, now) != now
    }

    /// Keeps the bound if it is the best so far, and returns whether it is.
    pub fn raise_lower(&self, bound: LowerBound) -> bool {
        let lower = &mut self.lock().lower;
        let is_better = bound.width > lower.width;
        if is_better {
            *lower = bound;
        }
        is_better
    }
}

/// A monitor that cancels work once another worker's result has made it useless.
pub struct StopIfSuperseded {
    pub shared: Arc<SharedBounds>,
    /// The work stops once the best width is below this, or the bounds meet.
    pub width: usize,
}

impl Monitor for StopIfSuperseded {
    fn poll(&self, _: Progress) -> Result<(), Stop> {
        let bounds = self.shared.lock();
        if bounds.upper() < self.width || bounds.have_met() {
            Err(Stop::Cancelled)
        } else {
            Ok(())
        }
    }
}
