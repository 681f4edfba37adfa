//! Arc consistency on the hard constraints, each kind by the propagator that suits it.
//!
//! Propagators go from cheap to costly: nogoods and pairs as each change comes, then the others,
//! and last those that match or enumerate. Some are weaker than arc consistency, but every one is
//! exact once no more than one of its variables has a choice.

mod automaton;
mod compile;
mod contract;
mod formula;
mod matching;
mod nogoods;
mod pairs;
mod sum;
mod table;
mod tester;

pub use formula::{bounds_of, shave};
pub use nogoods::{Literal, Nogoods};

use self::compile::{Compiled, Posted};
use self::contract::Turn;
use self::pairs::Pairs;
use super::store::{Outcome, Store};
use crate::base::{Agenda, Budget, ConstraintId, Lease, Lists, Stop, VarId};
use crate::network::Network;

pub struct Propagators<'a> {
    pub nogoods: Nogoods,
    pub pairs: Pairs,
    others: Vec<Posted<'a>>,
    /// For each variable, the indices in `others` of those on it.
    watchers: Lists<u32>,
    changed: Agenda,
    /// For each [`Turn`], the propagators that are due.
    due: [Agenda; 2],
    /// How much of the trail has been heard of.
    heard: usize,
    _lease: Lease,
}

impl<'a> Propagators<'a> {
    /// Everything is due at first.
    pub fn new(
        network: &'a Network,
        constraints: &[ConstraintId],
        store: &mut Store,
        budget: &Budget,
    ) -> Result<Self, Stop> {
        let Compiled {
            nogoods,
            pairs,
            others,
            bytes,
        } = compile::all(network, constraints, store, budget)?;
        let watching = others
            .iter()
            .zip(0..)
            .flat_map(|(posted, index)| posted.scope.iter().map(move |&var| (var, index)));
        let count = network.variable_count();
        let mut this = Self {
            nogoods,
            pairs,
            watchers: Lists::dealt(count, watching),
            changed: Agenda::full(count),
            due: [(); 2].map(|()| Agenda::new(others.len())),
            others,
            heard: 0,
            _lease: budget.lease(bytes)?,
        };
        for (index, posted) in this.others.iter().enumerate() {
            this.due[posted.turn as usize].push(index);
        }
        Ok(this)
    }

    /// To be called when the store has gone back.
    pub fn forget(&mut self, store: &Store) {
        self.heard = self.heard.min(store.trail().len());
        self.changed.clear();
        self.due.iter_mut().for_each(Agenda::clear);
    }

    /// Goes on until nothing more is removed.
    pub fn propagate(&mut self, store: &mut Store, budget: &Budget) -> Result<Outcome, Stop> {
        let mut outcome = self.nogoods.enforce_new(store);
        self.hear(store, None);
        while outcome.is_ok() {
            store.report_work(budget)?;
            if let Some(var) = self.changed.pop().map(VarId::new) {
                outcome = self
                    .nogoods
                    .revise(var, store)
                    .and_then(|()| self.pairs.revise(var, store));
                self.hear(store, None);
            } else if let Some(index) = self.next_due() {
                let Posted {
                    scope,
                    cause,
                    propagator,
                    ..
                } = &mut self.others[index];
                store.cause = *cause;
                store.work += 8 + 2 * scope.len();
                outcome = propagator.propagate(scope, store);
                let done = propagator.is_idempotent().then_some(index);
                self.hear(store, done);
            } else {
                break;
            }
        }
        Ok(outcome)
    }

    fn next_due(&mut self) -> Option<usize> {
        self.due[Turn::Early as usize]
            .pop()
            .or_else(|| self.due[Turn::Late as usize].pop())
    }

    /// Queues whatever the newest removals concern, apart from the propagator that is `done`.
    fn hear(&mut self, store: &mut Store, done: Option<usize>) {
        let (mut previous, mut work) = (None, 0);
        for removal in &store.trail()[self.heard..] {
            if removal.is_assignment() || previous.replace(removal.var) == Some(removal.var) {
                continue;
            }
            self.changed.push(removal.var.index());
            work += 4 + self.watchers[removal.var].len();
            for index in self.watchers[removal.var]
                .iter()
                .map(|&index| index as usize)
            {
                if Some(index) != done {
                    self.due[self.others[index].turn as usize].push(index);
                }
            }
        }
        self.heard = store.trail().len();
        store.work += work;
    }
}
