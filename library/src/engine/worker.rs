//! The thread that runs a method for the explorer.
//!
//! It runs ahead of the cursor by a bounded number of steps and a bounded amount of work, then
//! sleeps. Each run has a mailbox of its own, so nothing from a cancelled run can arrive late.

use std::collections::VecDeque;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use super::background::Waker;
use super::contract::{Failure, Setup, Step};
use super::instance::Instance;
use super::plan::Plan;
use super::run::run_with;
use super::update::Update;
use crate::base::threads::{give_way, spawn};
use crate::base::{Budget, Limits, Monitor, Progress, Stop};

const STEPS_AHEAD: usize = 20_000;
/// A few tenths of a second. Costlier work waits until the user steps up to it.
const WORK_AHEAD: u64 = 50_000_000;
/// With more induced edges than this, the widths are delivered before the tree is built.
const SLOW_STRUCTURE: u64 = 20_000;
const BATCH: usize = 512;
const PROGRESS_INTERVAL: Duration = Duration::from_millis(100);

#[derive(Default)]
pub(super) struct Delivery {
    pub plan: Option<Result<Arc<Plan>, Failure>>,
    pub steps: Vec<Step>,
    pub progress: Option<Progress>,
}

#[derive(Default)]
struct Mail {
    delivery: Delivery,
    /// Steps wait here until they are announced, so that they are handed over in batches.
    fresh: Vec<Step>,
    woken: bool,
    updates: VecDeque<Update>,
    produced: usize,
    cursor: usize,
    /// The user is waiting for steps that do not exist yet.
    awaited: bool,
    work_when_awaited: u64,
    asleep: bool,
    slept: Duration,
    last_report: Option<Instant>,
}

struct Mailbox {
    mail: Mutex<Mail>,
    demand: Condvar,
    cancelled: AtomicBool,
    wake: Waker,
}

/// Dropping it cancels the run.
pub(super) struct Worker(Arc<Mailbox>);

impl Worker {
    pub fn start(instance: Arc<Instance>, setup: Setup, limits: Limits, wake: Waker) -> Self {
        let mail = Mutex::new(Mail {
            awaited: true,
            ..Mail::default()
        });
        let mailbox = Arc::new(Mailbox {
            mail,
            demand: Condvar::new(),
            cancelled: AtomicBool::new(false),
            wake,
        });
        let worker = Self(Arc::clone(&mailbox));
        spawn(move || {
            give_way(5);
            let budget = || Budget::new(limits, Some(Arc::clone(&mailbox) as Arc<dyn Monitor>));
            let planning = budget();
            match mailbox.plan(&instance, &setup, &planning) {
                // The outcome reaches the explorer as the last step.
                Ok(()) => {
                    let updates = &mut std::iter::from_fn(|| {
                        mailbox
                            .sleep_while(|mail| mail.updates.is_empty())
                            .updates
                            .pop_front()
                    });
                    let listener = &mut |step| mailbox.post_step(step);
                    drop(run_with(
                        &instance,
                        &setup,
                        &budget(),
                        Some(listener),
                        updates,
                        &|_| (),
                    ));
                }
                Err(stop) => mailbox.post(|delivery| {
                    delivery.plan = Some(Err(Failure::limit(stop, &planning, setup.method)))
                }),
            }
        });
        worker
    }

    pub fn collect(&self) -> Delivery {
        let mut mail = self.0.lock();
        mail.woken = false;
        std::mem::take(&mut mail.delivery)
    }

    /// Hands a live query one more update.
    pub fn update(&self, update: Update) {
        let mut mail = self.0.lock();
        mail.updates.push_back(update);
        mail.asleep = false;
        self.0.demand.notify_all();
    }

    /// Tells the worker where the user is, and whether they are waiting for it.
    pub fn pace(&self, cursor: usize, awaited: bool) {
        let mut mail = self.0.lock();
        if (mail.cursor, mail.awaited) != (cursor, awaited) {
            (mail.cursor, mail.awaited, mail.asleep) = (cursor, awaited, false);
            self.0.demand.notify_all();
        }
    }

    /// Whether it has gone as far ahead as it may, and all it made has been collected.
    #[cfg(any(test, feature = "testing"))]
    pub fn is_resting(&self) -> bool {
        let mail = self.0.lock();
        mail.asleep && mail.delivery.steps.is_empty()
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        let _mail = self.0.lock();
        self.0.cancelled.store(true, Relaxed);
        self.0.demand.notify_all();
    }
}

impl Mailbox {
    fn lock(&self) -> MutexGuard<'_, Mail> {
        self.mail.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn post(&self, write: impl FnOnce(&mut Delivery)) {
        let mut mail = self.lock();
        write(&mut mail.delivery);
        self.announce(&mut mail);
    }

    fn announce(&self, mail: &mut Mail) {
        mail.delivery.steps.append(&mut mail.fresh);
        if !std::mem::replace(&mut mail.woken, true) {
            (self.wake)();
        }
    }

    fn sleep_while(&self, too_far: impl Fn(&Mail) -> bool) -> MutexGuard<'_, Mail> {
        let mut mail = self.lock();
        while too_far(&mail) && !self.cancelled.load(Relaxed) {
            let since = Instant::now();
            mail.asleep = true;
            self.announce(&mut mail);
            mail = self
                .demand
                .wait(mail)
                .unwrap_or_else(PoisonError::into_inner);
            mail.asleep = false;
            mail.slept += since.elapsed();
        }
        mail
    }

    fn plan(&self, instance: &Instance, setup: &Setup, budget: &Budget) -> Result<(), Stop> {
        let plan = setup.outline(instance, budget)?;
        if plan.profile.induced_edges > SLOW_STRUCTURE {
            let outline = Arc::new(plan.clone());
            self.post(|delivery| delivery.plan = Some(Ok(outline)));
        }
        let plan = (setup.method.complete)(plan, instance, setup, budget)?;
        self.post(|delivery| delivery.plan = Some(Ok(Arc::new(plan))));
        Ok(())
    }

    fn post_step(&self, step: Step) {
        if self.cancelled.load(Relaxed) {
            return;
        }
        let mut mail = self.sleep_while(|mail| mail.produced > mail.cursor + STEPS_AHEAD);
        mail.produced += 1;
        // Waking the explorer costs more than a step does. The rest go with the next look at the
        // budget.
        let is_urgent = matches!(step, Step::Done(_))
            || mail.produced <= mail.cursor + 2
            || mail.fresh.len() >= BATCH;
        mail.fresh.push(step);
        if is_urgent {
            self.announce(&mut mail);
        }
    }
}

impl Monitor for Mailbox {
    fn poll(&self, progress: Progress) -> Result<(), Stop> {
        let running_ahead = |mail: &Mail| !mail.awaited && mail.produced > mail.cursor;
        let mut mail = self.sleep_while(|mail| {
            running_ahead(mail) && progress.work > mail.work_when_awaited + WORK_AHEAD
        });
        if !mail.fresh.is_empty() {
            self.announce(&mut mail);
        }
        if !running_ahead(&mail) {
            mail.work_when_awaited = progress.work;
            if mail.last_report.get_or_insert_with(Instant::now).elapsed() >= PROGRESS_INTERVAL {
                mail.last_report = Some(Instant::now());
                mail.delivery.progress = Some(progress);
                self.announce(&mut mail);
            }
        }
        if self.cancelled.load(Relaxed) {
            Err(Stop::Cancelled)
        } else {
            Ok(())
        }
    }

    fn time_paused(&self) -> Duration {
        self.lock().slept
    }
}
