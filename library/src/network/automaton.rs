//! The `regular` constraint: an automaton must accept the values, read as a word.

use fixedbitset::FixedBitSet;
use itertools::Itertools;

use crate::base::ValueId;

/// From a state, by a value, to a state.
pub type Transition = (usize, ValueId, usize);

/// A finite automaton unrolled over a word. It need not be deterministic. State 0 is the start.
#[derive(Clone, Debug)]
pub struct Automaton {
    /// For each letter of the word: its variable's place in the scope, and the transitions on
    /// values in that variable's domain.
    pub letters: Vec<(usize, Vec<Transition>)>,
    /// Its length is the number of states.
    pub accepting: FixedBitSet,
}

impl Automaton {
    pub(super) fn states(&self, members: impl IntoIterator<Item = usize>) -> FixedBitSet {
        let mut set = FixedBitSet::with_capacity(self.accepting.len());
        set.extend(members);
        set
    }

    /// The states reached from `states` by reading this letter as any value that `may_take` allows.
    pub(super) fn after(
        &self,
        states: &FixedBitSet,
        letter: usize,
        may_take: impl Fn(ValueId) -> bool,
    ) -> FixedBitSet {
        self.states(
            self.letters[letter]
                .1
                .iter()
                .filter(|&&(from, value, _)| states.contains(from) && may_take(value))
                .map(|&(.., to)| to),
        )
    }

    /// Before each letter, and after the last: the states from which the rest can be accepted.
    fn can_accept(&self, may_take: &impl Fn(usize, ValueId) -> bool) -> Vec<FixedBitSet> {
        let mut sets = vec![self.accepting.clone()];
        for (place, transitions) in self.letters.iter().rev() {
            let onward = transitions.iter().filter(|&&(_, value, to)| {
                sets[sets.len() - 1].contains(to) && may_take(*place, value)
            });
            sets.push(self.states(onward.map(|&(from, ..)| from)));
        }
        sets.reverse();
        sets
    }

    pub fn accepts(&self, value_at: &impl Fn(usize) -> ValueId) -> bool {
        let step = |states, (letter, (place, _)): (usize, &(usize, _))| {
            Some(self.after(&states, letter, |value| value == value_at(*place)))
                .filter(|states| !states.is_clear())
        };
        self.letters
            .iter()
            .enumerate()
            .try_fold(self.states([0]), step)
            .is_some_and(|states| !states.is_disjoint(&self.accepting))
    }

    /// Visits each letter with each value there that lies on an accepted word of values that
    /// `may_take` allows. A variable that stands for two letters may take another value in each.
    pub fn for_each_supported(
        &self,
        may_take: &impl Fn(usize, ValueId) -> bool,
        mut visit: impl FnMut(usize, ValueId),
    ) {
        let (can_accept, mut states) = (self.can_accept(may_take), self.states([0]));
        for (letter, (place, transitions)) in self.letters.iter().enumerate() {
            let taken = transitions.iter().filter(|&&(from, value, to)| {
                states.contains(from)
                    && can_accept[letter + 1].contains(to)
                    && may_take(*place, value)
            });
            states = self.states(taken.map(|&(_, value, to)| {
                visit(letter, value);
                to
            }));
        }
    }

    /// The accepted tuples, unless there are more than `limit`.
    pub fn words(&self, limit: usize) -> Option<Vec<Vec<ValueId>>> {
        let can_accept = self.can_accept(&|_, _| true);
        let mut prefixes = Vec::from_iter(
            can_accept[0]
                .contains(0)
                .then(|| (Vec::new(), self.states([0]))),
        );
        for (letter, (place, transitions)) in self.letters.iter().enumerate() {
            let values = transitions
                .iter()
                .map(|&(_, value, _)| value)
                .sorted()
                .dedup()
                .collect_vec();
            let extend = |((tuple, states), &value): (&(Vec<ValueId>, FixedBitSet), &ValueId)| {
                let states = self.after(states, letter, |other| other == value);
                let is_on_course = tuple.get(*place).is_none_or(|&earlier| earlier == value)
                    && !states.is_disjoint(&can_accept[letter + 1]);
                is_on_course.then(|| {
                    (
                        tuple
                            .iter()
                            .copied()
                            .chain((*place == tuple.len()).then_some(value))
                            .collect(),
                        states,
                    )
                })
            };
            prefixes = prefixes
                .iter()
                .cartesian_product(&values)
                .filter_map(extend)
                .take(limit + 1)
                .collect();
            if prefixes.len() > limit {
                return None;
            }
        }
        Some(prefixes.into_iter().map(|(tuple, _)| tuple).collect())
    }
}
