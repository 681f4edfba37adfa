//! Automata and decision diagrams (Pesant 2004). A value stays while it lies on an accepted word.

use super::contract::Propagator;
use crate::base::{ValueId, VarId};
use crate::network::{Automaton, ValueSet};
use crate::search::store::{Outcome, Store};

pub struct Unrolled<'a> {
    automaton: &'a Automaton,
    work: usize,
}

impl<'a> Unrolled<'a> {
    pub fn new(automaton: &'a Automaton) -> Self {
        let work = automaton
            .letters
            .iter()
            .map(|(_, transitions)| 40 + 4 * transitions.len())
            .sum();
        Self { automaton, work }
    }
}

impl Propagator for Unrolled<'_> {
    fn propagate(&mut self, scope: &[VarId], store: &mut Store) -> Outcome {
        let vars = self
            .automaton
            .letters
            .iter()
            .map(|&(place, _)| scope[place]);
        let mut supported: Vec<ValueSet> = vars
            .clone()
            .map(|var| ValueSet::with_capacity(store.full_size(var)))
            .collect();
        let may_take = |place: usize, value: ValueId| store.contains(scope[place], value);
        self.automaton
            .for_each_supported(&may_take, |letter, value| {
                supported[letter].insert(value.index())
            });
        store.work += self.work;
        vars.zip(&supported)
            .try_for_each(|(var, values)| store.keep_by_word(var, |word| values.as_slice()[word]))
    }

    fn is_idempotent(&self) -> bool {
        true
    }
}
