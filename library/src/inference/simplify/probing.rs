//! Trying values by unit propagation over the clauses, and taking them back.

use itertools::Itertools;

use super::part::{Clause, Literal, Part};
use super::store::{PartId, Store};
use crate::base::{ValueId, VarId};
use crate::network::Network;

pub(super) struct Prober {
    values: Vec<Option<ValueId>>,
    trail: Vec<Literal>,
    work: usize,
}

impl Prober {
    pub fn new(network: &Network) -> Self {
        Self {
            values: vec![None; network.variable_count()],
            trail: Vec::new(),
            work: 0,
        }
    }

    fn truth(&self, literal: Literal) -> Option<bool> {
        self.values[literal.var()].map(|value| value == literal.value())
    }

    fn set(&mut self, literal: Literal) {
        self.values[literal.var()] = Some(literal.value());
        self.trail.push(literal);
    }

    /// Sets an open literal and all that follows, by any clause but `ignored`. False on a conflict.
    fn assume(&mut self, store: &Store, literal: Literal, ignored: Option<PartId>) -> bool {
        let mut next = self.trail.len();
        self.set(literal);
        while let Some(&cause) = self.trail.get(next) {
            next += 1;
            self.work += 2 + 2 * store.mention_count(cause.var());
            for (_, clause) in store
                .clauses_on(cause.var())
                .filter(|&(id, _)| Some(id) != ignored)
            {
                let mut possible = clause
                    .iter()
                    .copied()
                    .filter(|&literal| self.truth(literal) != Some(false));
                match (possible.next(), possible.next()) {
                    (None, _) => return false,
                    (Some(only), None) if self.truth(only).is_none() => self.set(only),
                    _ => {}
                }
            }
        }
        true
    }

    /// Takes everything back, and returns it.
    fn retract(&mut self, store: &mut Store) -> Vec<Literal> {
        store.spend(std::mem::take(&mut self.work));
        self.trail
            .iter()
            .for_each(|literal| self.values[literal.var()] = None);
        std::mem::take(&mut self.trail)
    }

    /// A value that leads to a conflict goes. What follows from both values is fixed, and what
    /// follows one way from one and the other way from the other is tied to the variable.
    pub fn probe(&mut self, store: &mut Store, var: VarId) {
        if !store.has_clauses(var) {
            return;
        }
        let mut consequences = Vec::new();
        for value in [ValueId(0), ValueId(1)] {
            let is_possible = self.assume(store, Literal::new(var, value), None);
            consequences.push(self.retract(store));
            if !is_possible {
                return store.fix(!Literal::new(var, value));
            }
        }
        consequences[0].sort_unstable();
        let follows_first = |literal: Literal| consequences[0].binary_search(&literal).is_ok();
        let of_second = consequences[1][1..].iter().copied();
        let fixed = of_second
            .clone()
            .filter(|&literal| follows_first(literal))
            .collect_vec();
        // Each tie is found from both its ends, so one that is passed over here is not lost.
        for tied in of_second.filter(|&literal| follows_first(!literal)) {
            if !store.is_removed[var] {
                let pairs = vec![[ValueId(0), (!tied).value()], [ValueId(1), tied.value()]];
                store.merge([var, tied.var()], pairs);
            }
        }
        fixed.into_iter().for_each(|literal| store.fix(literal));
    }

    /// Vivification (Piette, Hamadi and Saïs 2008): denies a clause's literals one by one.
    pub fn shorten_clauses_of(&mut self, store: &mut Store, var: VarId) {
        for id in store.clauses_of(var) {
            let Some(clause) = store.parts[id.0].as_ref().and_then(Part::clause) else {
                continue;
            };
            let (mut needed, len) = (Clause::new(), clause.len());
            let is_implied = clause.iter().any(|&literal| match self.truth(literal) {
                Some(truth) => truth,
                None => {
                    needed.push(literal);
                    !self.assume(store, !literal, Some(id))
                }
            });
            self.retract(store);
            if is_implied || needed.len() < len {
                store.drop_implied(id, (!is_implied).then_some(needed));
            }
        }
    }
}
