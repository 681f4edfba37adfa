//! What the teacher and the students share. Nothing slow ever happens under its lock.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use itertools::Itertools;

use super::credentials::Pass;
use super::snapshot::Snapshot;
use crate::engine::Waker;
use crate::tui::diagram::LayoutPool;
use crate::tui::{Opened, Settings};
use crate::view::Question;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct SeatId(u64);

#[derive(Clone)]
pub struct Seat {
    pub name: String,
    pub pass: Pass,
    pub is_following: bool,
    /// The last question answered, with the choices picked.
    pub answer: Option<(Arc<Question>, Vec<bool>)>,
    /// The least induced width reached in the present challenge.
    pub best_width: Option<usize>,
    pub wake: Waker,
    /// Ends the student's session.
    pub eject: Waker,
}

#[derive(Default)]
struct State {
    seats: BTreeMap<SeatId, Seat>,
    seats_given: u64,
    snapshot: Option<Arc<Snapshot>>,
    teacher: Option<Waker>,
    has_news: bool,
}

pub struct Room {
    /// Where students start if there is no teacher.
    pub opened: Opened,
    pub has_teacher: bool,
    pub settings: Settings,
    pub layouts: Arc<LayoutPool>,
    state: Mutex<State>,
}

/// Dropping it frees the seat, even in a panic.
pub struct Ticket {
    pub room: Arc<Room>,
    id: SeatId,
}

impl State {
    fn tell_teacher(&mut self) {
        if !std::mem::replace(&mut self.has_news, true)
            && let Some(wake) = &self.teacher
        {
            wake();
        }
    }
}

impl Room {
    pub fn new(opened: Opened, has_teacher: bool, settings: Settings) -> Arc<Self> {
        Arc::new(Self {
            opened,
            has_teacher,
            settings,
            layouts: Arc::default(),
            state: Mutex::default(),
        })
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn seat_teacher(&self, wake: Waker) {
        self.state().teacher = Some(wake);
    }

    pub(super) fn join(
        self: &Arc<Self>,
        name: String,
        pass: Pass,
        wake: Waker,
        eject: Waker,
    ) -> Ticket {
        let mut state = self.state();
        state.seats_given += 1;
        let id = SeatId(state.seats_given);
        state.seats.insert(
            id,
            Seat {
                name,
                pass,
                is_following: self.has_teacher,
                answer: None,
                best_width: None,
                wake,
                eject,
            },
        );
        state.tell_teacher();
        Ticket {
            room: Arc::clone(self),
            id,
        }
    }

    /// In the order of joining.
    pub(super) fn seats(&self) -> Vec<(SeatId, Seat)> {
        self.state()
            .seats
            .iter()
            .map(|(&id, seat)| (id, seat.clone()))
            .collect()
    }

    /// Sends every student away.
    pub(super) fn dismiss(&self) {
        self.seats()
            .into_iter()
            .for_each(|(_, seat)| (seat.eject)());
    }

    /// Whether anything has changed in the seats since this was last asked.
    pub(super) fn take_news(&self) -> bool {
        std::mem::take(&mut self.state().has_news)
    }

    pub(super) fn snapshot(&self) -> Option<Arc<Snapshot>> {
        self.state().snapshot.clone()
    }

    pub(super) fn publish(&self, snapshot: Option<Snapshot>) {
        let mut state = self.state();
        let is_same_challenge =
            state
                .snapshot
                .as_ref()
                .zip(snapshot.as_ref())
                .is_some_and(|(old, new)| {
                    old.is_challenge && Arc::ptr_eq(&old.instance, &new.instance)
                });
        if !is_same_challenge {
            for seat in state.seats.values_mut() {
                seat.best_width = None;
            }
        }
        // The old one is freed only after the lock is let go.
        let _stale = std::mem::replace(&mut state.snapshot, snapshot.map(Arc::new));
        let followers = state
            .seats
            .values()
            .filter(|seat| seat.is_following)
            .map(|seat| Arc::clone(&seat.wake))
            .collect_vec();
        drop(state);
        followers.into_iter().for_each(|wake| wake());
    }
}

impl Ticket {
    pub(super) fn note(&self, change: impl FnOnce(&mut Seat)) {
        let mut state = self.room.state();
        if let Some(seat) = state.seats.get_mut(&self.id) {
            change(seat);
        }
        state.tell_teacher();
    }
}

impl Drop for Ticket {
    fn drop(&mut self) {
        let mut state = self.room.state();
        state.seats.remove(&self.id);
        state.tell_teacher();
    }
}
