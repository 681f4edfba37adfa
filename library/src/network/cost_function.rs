//! Costs that are worked out from a tuple, where a table of them would be too large.

use super::domain::Domain;
use super::expr::Term;
use crate::base::ValueId;

#[derive(Clone, Debug)]
pub enum CostFunction {
    /// The value of the term, times the factor.
    Expression {
        term: Term,
        factor: i64,
        /// Those of the scope.
        domains: Vec<Domain>,
        /// Bounds on the cost.
        range: (i64, i64),
    },
    /// The cheapest way for an automaton to accept the tuple, read as a word.
    Automaton {
        automaton: WeightedAutomaton,
        /// For each letter of the word, its variable's place in the scope.
        places: Vec<usize>,
    },
}

#[derive(Clone, Debug)]
pub struct WeightedAutomaton {
    pub states: usize,
    /// Each with the cost of starting there.
    pub starts: Vec<(usize, i64)>,
    pub ends: Vec<(usize, i64)>,
    /// From a state, by a value, to a state, at a cost.
    pub transitions: Vec<(usize, ValueId, usize, i64)>,
}

impl CostFunction {
    /// `None` if the tuple is forbidden.
    pub fn of(&self, value_at: &impl Fn(usize) -> ValueId) -> Option<i64> {
        match self {
            Self::Expression {
                term,
                factor,
                domains,
                ..
            } => {
                let value =
                    term.evaluate(&|place| domains[place].number_or_symbol(value_at(place)));
                Some(value?.ok()? * factor)
            }
            Self::Automaton { automaton, places } => {
                automaton.cheapest(places.iter().map(|&place| value_at(place)))
            }
        }
    }

    pub fn may_forbid(&self) -> bool {
        match self {
            Self::Expression { term, .. } => term.may_divide_by_zero(),
            Self::Automaton { .. } => true,
        }
    }

    /// Bounds on the cost, and on every part of it that is added up on the way.
    pub fn range(&self) -> (i64, i64) {
        match self {
            Self::Expression { range, .. } => *range,
            Self::Automaton { automaton, places } => automaton.range(places.len()),
        }
    }
}

impl WeightedAutomaton {
    /// Whether every cost is 0.
    pub fn is_free(&self) -> bool {
        self.range(1) == (0, 0)
    }

    fn least_of(&self, arrivals: impl Iterator<Item = (usize, i64)>) -> Vec<Option<i64>> {
        let mut costs: Vec<Option<i64>> = vec![None; self.states];
        for (state, cost) in arrivals {
            costs[state] = Some(costs[state].map_or(cost, |known| known.min(cost)));
        }
        costs
    }

    /// The least cost of being in each state, before any letter.
    pub(super) fn at_start(&self) -> Vec<Option<i64>> {
        self.least_of(self.starts.iter().copied())
    }

    pub(super) fn after(&self, costs: &[Option<i64>], letter: ValueId) -> Vec<Option<i64>> {
        let open = self
            .transitions
            .iter()
            .filter(|&&(_, value, ..)| value == letter);
        self.least_of(open.filter_map(|&(from, _, to, cost)| Some((to, costs[from]? + cost))))
    }

    fn cheapest(&self, word: impl Iterator<Item = ValueId>) -> Option<i64> {
        self.at_end(&word.fold(self.at_start(), |costs, letter| self.after(&costs, letter)))
    }

    pub(super) fn at_end(&self, costs: &[Option<i64>]) -> Option<i64> {
        self.ends
            .iter()
            .filter_map(|&(state, cost)| Some(costs[state]? + cost))
            .min()
    }

    fn range(&self, letters: usize) -> (i64, i64) {
        let bound = |pick: fn(i64, i64) -> i64| {
            let at_ends =
                |states: &[(usize, i64)]| states.iter().map(|&(_, cost)| cost).fold(0, pick);
            let each = self
                .transitions
                .iter()
                .map(|&(.., cost)| cost)
                .fold(0, pick);
            each.saturating_mul(letters as i64)
                .saturating_add(at_ends(&self.starts))
                .saturating_add(at_ends(&self.ends))
        };
        (bound(i64::min), bound(i64::max))
    }
}
