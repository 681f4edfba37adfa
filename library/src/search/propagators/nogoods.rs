//! Clauses, as nogoods: values that cannot all be taken together.
//!
//! Each watches two of its literals that do not hold yet, and is looked at only when one of those
//! comes to hold (Moskewicz and others 2001). Going back needs no work.

use crate::base::{ConstraintId, ValueId, VarId};
use crate::search::store::{Cause, Outcome, Store};

/// Learned nogoods are thinned out when there are this many, and a few more each time.
const FIRST_LIMIT: usize = 4000;
const LIMIT_GROWTH: usize = 300;
/// Those with no more literals than this are kept for good.
const SHORT: usize = 3;

/// The statement that a variable has a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Literal {
    pub var: VarId,
    pub value: ValueId,
}

impl Literal {
    #[inline]
    fn is_ruled_out(self, store: &Store) -> bool {
        !store.contains(self.var, self.value)
    }

    #[inline]
    fn holds(self, store: &Store) -> bool {
        store.is_fixed(self.var) && store.contains(self.var, self.value)
    }
}

struct Nogood {
    /// The first two are watched. Empty once it is forgotten.
    literals: Box<[Literal]>,
    cause: Cause,
    /// How many had been learned when it last took part in a dead end.
    last_used: u32,
}

#[derive(Clone, Copy)]
struct Watch {
    value: ValueId,
    nogood: u32,
    /// Another of its literals. If that is ruled out, the nogood need not be fetched.
    blocker: Literal,
}

pub struct Nogoods {
    all: Vec<Nogood>,
    watches: Vec<Vec<Watch>>,
    /// Learned, and not yet watched.
    new: Vec<u32>,
    /// Learned, with one literal. They are enforced again after each decision.
    units: Vec<u32>,
    /// Learned, and liable to be forgotten.
    long: Vec<u32>,
    /// The numbers of those that have been forgotten, to be used again.
    free: Vec<u32>,
    learned: u32,
    limit: usize,
}

impl Nogoods {
    pub fn new(count: usize) -> Self {
        Self {
            all: Vec::new(),
            watches: vec![Vec::new(); count],
            new: Vec::new(),
            units: Vec::new(),
            long: Vec::new(),
            free: Vec::new(),
            learned: 0,
            limit: FIRST_LIMIT,
        }
    }

    /// Without a `source` it is a learned one, whose literals should come latest first. No two
    /// literals may have the same variable.
    pub fn add(&mut self, literals: Vec<Literal>, source: Option<ConstraintId>) {
        let number = self.free.pop().unwrap_or(self.all.len() as u32);
        if source.is_none() {
            self.learned = self.learned.saturating_add(1);
            self.long.extend((literals.len() > SHORT).then_some(number));
        }
        if literals.len() == 1 {
            &mut self.units
        } else {
            &mut self.new
        }
        .push(number);
        let cause = source.map_or(Cause::Learned(number), Cause::Constraint);
        let nogood = Nogood {
            literals: literals.into(),
            cause,
            last_used: self.learned,
        };
        match self.all.get_mut(number as usize) {
            Some(place) => *place = nogood,
            None => self.all.push(nogood),
        }
    }

    pub fn literals(&self, number: u32) -> &[Literal] {
        &self.all[number as usize].literals
    }

    pub fn note_use(&mut self, number: u32) {
        self.all[number as usize].last_used = self.learned;
    }

    /// Starts to watch the new ones, and removes what they and the units rule out.
    pub fn enforce_new(&mut self, store: &mut Store) -> Outcome {
        if self.long.len() > self.limit && self.new.is_empty() {
            self.forget_half(store);
        }
        while let Some(number) = self.new.pop() {
            let Nogood {
                literals, cause, ..
            } = &mut self.all[number as usize];
            literals.sort_by_key(|literal| literal.holds(store));
            let (first, second) = (literals[0], literals[1]);
            for (own, blocker) in [(first, second), (second, first)] {
                self.watches[own.var].push(Watch {
                    value: own.value,
                    nogood: number,
                    blocker,
                });
            }
            if second.holds(store) {
                store.cause = *cause;
                store.remove(first.var, first.value)?;
            }
        }
        store.work += self.units.len();
        self.units.iter().try_for_each(|&number| {
            let Nogood {
                literals, cause, ..
            } = &self.all[number as usize];
            store.cause = *cause;
            store.remove(literals[0].var, literals[0].value)
        })
    }

    /// Forgets those that have gone unused the longest, unless they explain something on the trail.
    fn forget_half(&mut self, store: &Store) {
        for removal in store.trail() {
            if let Cause::Learned(number) = removal.cause {
                self.note_use(number);
            }
        }
        self.long
            .sort_by_key(|&number| std::cmp::Reverse(self.all[number as usize].last_used));
        let in_use = self
            .long
            .partition_point(|&number| self.all[number as usize].last_used == self.learned);
        for number in self.long.split_off(in_use.max(self.long.len() / 2)) {
            self.all[number as usize].literals = Box::default();
            self.free.push(number);
        }
        for watches in &mut self.watches {
            watches.retain(|watch| !self.all[watch.nogood as usize].literals.is_empty());
        }
        self.limit += LIMIT_GROWTH;
    }

    /// To be called when `var` has lost values.
    pub fn revise(&mut self, var: VarId, store: &mut Store) -> Outcome {
        if !store.is_fixed(var) || self.watches[var].is_empty() {
            return Ok(());
        }
        let (value, mut watches) = (store.first(var), std::mem::take(&mut self.watches[var]));
        store.work += 2 * watches.len();
        let mut outcome = Ok(());
        watches.retain_mut(|watch| {
            if watch.value != value || outcome.is_err() || watch.blocker.is_ruled_out(store) {
                return true;
            }
            let Nogood {
                literals, cause, ..
            } = &mut self.all[watch.nogood as usize];
            if literals[0].var == var {
                literals.swap(0, 1);
            }
            watch.blocker = literals[0];
            store.work += 4 + literals.len() / 2;
            if watch.blocker.is_ruled_out(store) {
                return true;
            }
            if let Some(place) = (2..literals.len()).find(|&place| !literals[place].holds(store)) {
                literals.swap(1, place);
                self.watches[literals[1].var].push(Watch {
                    value: literals[1].value,
                    ..*watch
                });
                return false;
            }
            store.cause = *cause;
            outcome = store.remove(literals[0].var, literals[0].value);
            true
        });
        self.watches[var] = watches;
        outcome
    }
}
