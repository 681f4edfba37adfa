//! The keywords that give an automaton: `wregular` and `sregular`.

use itertools::Itertools;

use super::function::Function;
use crate::base::ValueId;
use crate::formats::builder::within;
use crate::formats::{Diagnostic, Read};
use crate::network::{Automaton, Constraint, CostFunction, Score, WeightedAutomaton};

const MOST_STATES: usize = 1 << 20;

impl Function<'_> {
    /// With `has_costs`, a cost follows each start, end and transition.
    fn automaton(&mut self, has_costs: bool) -> Read<WeightedAutomaton> {
        let states = within(
            usize::try_from(self.integer()?).unwrap_or(0),
            MOST_STATES,
            "states",
        )?;
        let state = |function: &mut Self| {
            let number = function.integer()?;
            usize::try_from(number)
                .ok()
                .filter(|&state| state < states)
                .ok_or_else(|| Diagnostic::new(format!("there is no state {number}")))
        };
        let cost = |function: &mut Self| {
            if has_costs {
                function.parameters.cost().map(Score::cost)
            } else {
                Ok(Some(0))
            }
        };
        let end = |function: &mut Self| {
            let state = state(function)?;
            Ok(cost(function)?.map(|cost| (state, cost)))
        };
        let (starts, ends) = (self.list(end)?, self.list(end)?);
        let transitions = self.list(|function| {
            let from = state(function)?;
            let value = u32::try_from(function.integer()?);
            let to = state(function)?;
            Ok(cost(function)?
                .zip(value.ok())
                .map(|(cost, value)| (from, ValueId(value), to, cost)))
        })?;
        Ok(WeightedAutomaton {
            states,
            starts: starts.into_iter().flatten().collect(),
            ends: ends.into_iter().flatten().collect(),
            transitions: transitions.into_iter().flatten().collect(),
        })
    }

    pub(super) fn weighted_regular(&mut self) -> Read<()> {
        let automaton = self.automaton(true)?;
        self.add_automaton(automaton)
    }

    /// Each variable that must change for the word to be accepted is a unit of the gap.
    pub(super) fn soft_regular(&mut self) -> Read<()> {
        let (measure, cost) = self.tariff(&["var", "edit"])?;
        let mut automaton = self.automaton(false)?;
        if let Some(cost) = cost.cost() {
            if measure == "edit" {
                return Err(Diagnostic::new(
                    "the measure `edit` is supported only as a hard constraint",
                ));
            }
            let values = self.most_values();
            let moves = automaton
                .transitions
                .iter()
                .map(|&(from, _, to, _)| (from, to))
                .unique()
                .collect_vec();
            self.builder
                .count_items(moves.len().saturating_mul(8 * values))?;
            let changes = moves.into_iter().cartesian_product(ValueId::all(values));
            automaton
                .transitions
                .extend(changes.map(|((from, to), value)| (from, value, to, cost)));
        }
        self.add_automaton(automaton)
    }

    fn add_automaton(&mut self, automaton: WeightedAutomaton) -> Read<()> {
        let scope = self.scope.iter().copied().unique().collect_vec();
        let places = self
            .scope
            .iter()
            .filter_map(|var| scope.iter().position(|other| other == var))
            .collect_vec();
        if places.is_empty() || !automaton.is_free() {
            return self.builder.constraint(Constraint::computed_cost(
                scope,
                CostFunction::Automaton { automaton, places },
            ));
        }
        // A hard automaton can be propagated. It has one start, so the first letter leaves from
        // state 0.
        self.builder
            .count_items(places.len().saturating_mul(6 * automaton.transitions.len()))?;
        let letter = |(index, &place): (usize, &usize)| {
            let size = self.builder.network.domain(scope[place]).len();
            let is_start = |state| automaton.starts.iter().any(|&(start, _)| start == state);
            let open = automaton.transitions.iter().filter(|&&(from, value, ..)| {
                value.index() < size && (index > 0 || is_start(from))
            });
            (
                place,
                open.map(|&(from, value, to, _)| (if index == 0 { 0 } else { from }, value, to))
                    .collect(),
            )
        };
        let letters = places.iter().enumerate().map(letter).collect();
        let mut accepting: fixedbitset::FixedBitSet =
            automaton.ends.iter().map(|&(state, _)| state).collect();
        accepting.grow(automaton.states.max(1));
        self.builder
            .constraint(Constraint::regular(scope, Automaton { letters, accepting }))
    }
}
