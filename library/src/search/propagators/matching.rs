//! All-different, and limits on how often each value is taken, by matching (Régin 1994, 1996).
//!
//! Match each variable to a value that has room for it. A variable can take another value just if
//! one that has it can move on in turn: round a cycle back to the first, or along a path that ends
//! at a value with room.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use smallvec::SmallVec;

use super::contract::Propagator;
use crate::base::{ValueId, VarId};
use crate::network::Network;
use crate::network::expr::Scalar;
use crate::search::store::{Outcome, Store};

/// A larger constraint does without. The searches here recurse once for each variable.
const MOST_VARIABLES: usize = 1000;
const MOST_VALUES: usize = 1 << 21;

/// In place of a component: not known yet, and leading to a value with room.
const UNKNOWN: u32 = u32::MAX;
const LOOSE: u32 = u32::MAX - 1;

/// One of the values of all the variables.
#[derive(Clone)]
struct Slot {
    capacity: usize,
    /// How many more variables it has room for.
    room: usize,
    /// The places with a choice that are matched to it.
    owners: SmallVec<[u32; 2]>,
    /// When the present search came to it, or 0.
    visit: u32,
    component: u32,
}

pub struct Matching {
    /// For each place, the slot of each of its values.
    numbers: Vec<Vec<u32>>,
    slots: Vec<Slot>,
    /// For each place, the value that it is matched to. It tries that first the next time.
    matched: Vec<ValueId>,
    is_all_different: bool,
    clock: u32,
    stack: Vec<usize>,
}

impl Matching {
    /// `None` if it would be too large to be of use.
    pub fn new(
        scope: &[VarId],
        network: &Network,
        capacity: impl Fn(Scalar) -> usize,
    ) -> Option<Self> {
        let domains = scope.iter().map(|&var| network.domain(var));
        if !(3..=MOST_VARIABLES).contains(&scope.len())
            || domains.clone().map(|domain| domain.len()).sum::<usize>() > MOST_VALUES
        {
            return None;
        }
        let mut values = IndexSet::<_, FxBuildHasher>::default();
        let numbers = domains
            .map(|domain| {
                domain
                    .ids()
                    .map(|id| values.insert_full(domain.number_or_symbol(id)).0 as u32)
                    .collect()
            })
            .collect();
        let slot = |value| Slot {
            capacity: capacity(value),
            room: 0,
            owners: SmallVec::new(),
            visit: 0,
            component: UNKNOWN,
        };
        let slots: Vec<Slot> = values.into_iter().map(slot).collect();
        let is_all_different = slots.iter().all(|slot| slot.capacity == 1);
        Some(Self {
            numbers,
            slots,
            matched: vec![ValueId(0); scope.len()],
            is_all_different,
            clock: 0,
            stack: Vec::new(),
        })
    }

    pub fn bytes(&self) -> u64 {
        (size_of_val(&self.slots[..])
            + self
                .numbers
                .iter()
                .map(|numbers| 4 * numbers.len())
                .sum::<usize>()) as u64
    }

    fn slot_of(&self, place: usize, value: ValueId) -> usize {
        self.numbers[place][value] as usize
    }

    /// Finds the place a value, moving others along if need be.
    fn augment(&mut self, place: usize, scope: &[VarId], store: &Store) -> bool {
        let values = store.values(scope[place]);
        if let Some(value) = values
            .clone()
            .find(|&value| self.slots[self.slot_of(place, value)].room > 0)
        {
            self.seat(place, value);
            return true;
        }
        for value in values {
            let slot = self.slot_of(place, value);
            if std::mem::replace(&mut self.slots[slot].visit, self.clock) == self.clock {
                continue;
            }
            for index in 0..self.slots[slot].owners.len() {
                if self.augment(self.slots[slot].owners[index] as usize, scope, store) {
                    (self.slots[slot].owners[index], self.matched[place]) = (place as u32, value);
                    return true;
                }
            }
        }
        false
    }

    fn seat(&mut self, place: usize, value: ValueId) {
        let slot = &mut self.slots[self.numbers[place][value] as usize];
        slot.room -= 1;
        slot.owners.push(place as u32);
        self.matched[place] = value;
    }

    fn match_all(&mut self, scope: &[VarId], open: &[usize], store: &Store) -> bool {
        for slot in &mut self.slots {
            (slot.room, slot.visit, slot.component) = (slot.capacity, 0, UNKNOWN);
            slot.owners.clear();
        }
        for (place, &var) in scope
            .iter()
            .enumerate()
            .filter(|&(_, &var)| store.is_fixed(var))
        {
            let slot = self.slot_of(place, store.first(var));
            let Some(room) = self.slots[slot].room.checked_sub(1) else {
                return false;
            };
            self.slots[slot].room = room;
        }
        let mut unmatched = Vec::new();
        for &place in open {
            let value = self.matched[place];
            if store.contains(scope[place], value)
                && self.slots[self.slot_of(place, value)].room > 0
            {
                self.seat(place, value);
            } else {
                unmatched.push(place);
            }
        }
        self.clock = 0;
        unmatched.into_iter().all(|place| {
            self.clock += 1;
            self.augment(place, scope, store)
        })
    }

    /// Tarjan's search for strong components, where a value leads to the other values of its
    /// owners. Returns the earliest visit that can be reached, which is 0 for a value with room.
    fn explore(&mut self, slot: usize, scope: &[VarId], store: &Store) -> u32 {
        self.clock += 1;
        let (visit, depth) = (self.clock, self.stack.len());
        self.slots[slot].visit = visit;
        self.stack.push(slot);
        let mut earliest = if self.slots[slot].room > 0 { 0 } else { visit };
        for index in 0..self.slots[slot].owners.len() {
            let place = self.slots[slot].owners[index] as usize;
            for value in store.values(scope[place]) {
                let next = self.slot_of(place, value);
                earliest = earliest.min(match self.slots[next] {
                    Slot {
                        component: LOOSE, ..
                    } => 0,
                    Slot {
                        component: UNKNOWN,
                        visit: 0,
                        ..
                    } => self.explore(next, scope, store),
                    Slot {
                        component: UNKNOWN,
                        visit,
                        ..
                    } => visit,
                    _ => visit,
                });
            }
        }
        if earliest == visit {
            self.close(depth, visit);
        }
        earliest
    }

    fn close(&mut self, depth: usize, component: u32) {
        for slot in self.stack.drain(depth..) {
            self.slots[slot].component = component;
        }
    }
}

/// Once fixed variables have taken their values from the others, all-different prunes only if some
/// `k` variables, but not all, have just `k` values between them.
fn may_have_hall_set(scope: &[VarId], open: &[usize], store: &Store) -> bool {
    let mut tally = vec![0; open.len()];
    for &place in open {
        if let Some(count) = tally.get_mut(store.size(scope[place])) {
            *count += 1;
        }
    }
    let mut small = 0;
    (2..open.len()).any(|size| {
        small += tally[size];
        small >= size
    })
}

impl Propagator for Matching {
    fn propagate(&mut self, scope: &[VarId], store: &mut Store) -> Outcome {
        let open: Vec<usize> = (0..scope.len())
            .filter(|&place| !store.is_fixed(scope[place]))
            .collect();
        if self.is_all_different && !may_have_hall_set(scope, &open, store) {
            return Ok(());
        }
        store.work += 3 * self.slots.len()
            + open
                .iter()
                .map(|&place| 8 + 4 * store.size(scope[place]))
                .sum::<usize>();
        if !self.match_all(scope, &open, store) {
            return Err(store.dead_end());
        }
        self.slots.iter_mut().for_each(|slot| slot.visit = 0);
        for &place in &open {
            let own = self.slot_of(place, self.matched[place]);
            if self.slots[own].visit == 0 {
                self.explore(own, scope, store);
                // Whatever is still on the stack leads to a value with room.
                self.close(0, LOOSE);
            }
        }
        for &place in &open {
            let component = |value| self.slots[self.slot_of(place, value)].component;
            store.keep(scope[place], |_, value| {
                [LOOSE, component(self.matched[place])].contains(&component(value))
            })?;
        }
        Ok(())
    }

    fn is_idempotent(&self) -> bool {
        true
    }
}
