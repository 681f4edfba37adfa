//! Each kind of constraint as a circuit. Most are machines that read one variable at a time.

use std::hash::Hash;

use itertools::Itertools;

use super::{Circuit, Verdict, Wire};
use crate::base::{Budget, ValueId, VarId};
use crate::network::expr::{Lowering, Term};
use crate::network::{
    Automaton, Constraint, CostFunction, Network, Pattern, Relation, Score, ScoreSource,
    WeightedAutomaton,
};

const ALLOWED: Verdict = None;
const FORBIDDEN: Verdict = Some(Score::Forbidden);
/// A state has a bit for each pattern.
const MOST_PATTERNS: usize = u64::BITS as usize;

impl Constraint {
    /// Adds short constraints that say the same to `target`, with their helper variables. `target`
    /// must start with the variables of `network`. Where the order is free, variables are read by
    /// `rank`. False, with nothing added, if the constraint has no small circuit.
    pub fn split_into(
        &self,
        target: &mut Network,
        network: &Network,
        rank: &dyn Fn(VarId) -> usize,
        budget: &Budget,
    ) -> bool {
        let mut circuit = Circuit::new(network, budget);
        let Some(verdicts) = circuit.of(self, rank) else {
            return false;
        };
        circuit.write(
            &verdicts,
            self.scores().map(|scores| scores.scoring),
            target,
        );
        true
    }
}

impl Circuit<'_> {
    /// Builds the gates. Returns the verdict on each state of the last.
    fn of(
        &mut self,
        constraint: &Constraint,
        rank: &dyn Fn(VarId) -> usize,
    ) -> Option<Vec<Verdict>> {
        let scope = constraint.scope();
        match constraint.relation() {
            Relation::Any | Relation::AllDifferent => None,
            Relation::Allowed(tuples) => self.matching(
                scope,
                tuples.patterns().map(|pattern| (pattern, ALLOWED)),
                FORBIDDEN,
                rank,
            ),
            Relation::Forbidden(tuples) => self.matching(
                scope,
                tuples.patterns().map(|pattern| (pattern, FORBIDDEN)),
                ALLOWED,
                rank,
            ),
            Relation::Regular(automaton) => self.accepting(scope, automaton),
            Relation::Formula(formula) => self.holding(formula.term(), scope, rank),
            Relation::Global(global) => self.holding(global.expression()?, scope, rank),
            Relation::Scored(scores) => match &scores.source {
                ScoreSource::Table(table) => {
                    let entries = table
                        .entries()
                        .map(|(pattern, score)| (pattern, Some(score)));
                    self.matching(scope, entries, Some(table.default), rank)
                }
                ScoreSource::Function(CostFunction::Expression { term, factor, .. }) => {
                    let values = Lowering::values_of(term.clone(), scope, rank, self)?;
                    values
                        .into_iter()
                        .map(|value| Some(Some(Score::Cost(value.checked_mul(*factor)?))))
                        .collect()
                }
                ScoreSource::Function(CostFunction::Automaton { automaton, places }) => {
                    self.cheapest(places.iter().map(|&place| scope[place]), automaton)
                }
            },
        }
    }

    fn holding(
        &mut self,
        condition: Term,
        scope: &[VarId],
        rank: &dyn Fn(VarId) -> usize,
    ) -> Option<Vec<Verdict>> {
        let values = Lowering::values_of(condition, scope, rank, self)?;
        Some(
            values
                .into_iter()
                .map(|value| if value == 0 { FORBIDDEN } else { ALLOWED })
                .collect(),
        )
    }

    /// A chain with a gate for each letter of the word. `step` is given a state, the letter's
    /// index, and its value. Returns the last states.
    fn chain<V: Hash + Eq + Clone>(
        &mut self,
        word: impl Iterator<Item = VarId>,
        start: V,
        step: impl Fn(&V, usize, ValueId) -> Option<V>,
    ) -> Option<Vec<V>> {
        let (mut wire, mut states) = self.gate(Vec::new(), |_| Some(start.clone()))?;
        for (letter, var) in word.enumerate() {
            (wire, states) = self.gate(vec![wire, Wire::Var(var)], |tuple| {
                step(&states[tuple[0]], letter, ValueId::new(tuple[1]))
            })?;
        }
        Some(states)
    }

    /// The first pattern that fits decides. A state is the set of those that fit so far.
    fn matching(
        &mut self,
        scope: &[VarId],
        entries: impl Iterator<Item = (Pattern, Verdict)>,
        otherwise: Verdict,
        rank: &dyn Fn(VarId) -> usize,
    ) -> Option<Vec<Verdict>> {
        let entries = entries.take(MOST_PATTERNS + 1).collect_vec();
        if entries.len() > MOST_PATTERNS {
            return None;
        }
        let places = (0..scope.len())
            .sorted_by_key(|&place| rank(scope[place]))
            .collect_vec();
        let narrow = |fitting: &u64, letter: usize, value| {
            let misses = entries
                .iter()
                .positions(|(pattern, _)| pattern[places[letter]].is_some_and(|own| own != value));
            Some(misses.fold(*fitting, |fitting, index| fitting & !(1 << index)))
        };
        let states = self.chain(places.iter().map(|&place| scope[place]), u64::MAX, narrow)?;
        let verdict = |fitting: u64| {
            entries
                .get(fitting.trailing_zeros() as usize)
                .map_or(otherwise, |entry| entry.1)
        };
        Some(states.into_iter().map(verdict).collect())
    }

    /// A state is the set of those that the automaton may be in.
    fn accepting(&mut self, scope: &[VarId], automaton: &Automaton) -> Option<Vec<Verdict>> {
        let word = automaton.letters.iter().map(|&(place, _)| scope[place]);
        let states = self.chain(word, automaton.states([0]), |states, letter, value| {
            Some(automaton.after(states, letter, |other| other == value))
                .filter(|next| !next.is_clear())
        })?;
        let verdict = |states: &_| {
            if automaton.accepting.is_disjoint(states) {
                FORBIDDEN
            } else {
                ALLOWED
            }
        };
        Some(states.iter().map(verdict).collect())
    }

    /// A state is the least cost of being in each of the automaton's.
    fn cheapest(
        &mut self,
        word: impl Iterator<Item = VarId>,
        automaton: &WeightedAutomaton,
    ) -> Option<Vec<Verdict>> {
        let states = self.chain(word, automaton.at_start(), |costs, _, value| {
            Some(automaton.after(costs, value))
        })?;
        let verdict = |costs: &Vec<_>| {
            Some(
                automaton
                    .at_end(costs)
                    .map_or(Score::Forbidden, Score::Cost),
            )
        };
        Some(states.iter().map(verdict).collect())
    }
}
