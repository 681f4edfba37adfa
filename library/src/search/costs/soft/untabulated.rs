//! The soft constraints that have no table. Each adds to the constant the least that it can still
//! cost, by interval arithmetic, or exactly once only one of its variables has a choice.

use itertools::Itertools;

use crate::base::{Agenda, ConstraintId, Lists, ValueId, VarId};
use crate::network::expr::{Interval, Term};
use crate::network::{CostFunction, Network, ScoreSource, Scores};
use crate::search::costs::Units;
use crate::search::propagators::{bounds_of, shave};
use crate::search::store::{Outcome, Store};

struct Function<'a> {
    scope: &'a [VarId],
    scores: &'a Scores,
    /// A term and its factor, if the cost is that.
    expression: Option<(&'a Term, i64)>,
    size: usize,
    /// The store's cell for what it has added to the constant.
    given: usize,
}

pub struct Untabulated<'a> {
    network: &'a Network,
    units: Units,
    functions: Vec<Function<'a>>,
    on: Lists<u32>,
    pub due: Agenda,
}

impl<'a> Untabulated<'a> {
    pub fn new(
        ids: &[ConstraintId],
        network: &'a Network,
        units: Units,
        store: &mut Store,
    ) -> Self {
        let function = |&id: &ConstraintId| {
            let scope = network.constraints()[id].scope();
            let scores = network.constraints()[id].scores()?;
            let expression = match &scores.source {
                ScoreSource::Function(CostFunction::Expression { term, factor, .. }) => {
                    Some((term, *factor))
                }
                _ => None,
            };
            let size = expression.map_or(8 * scope.len(), |(term, _)| term.size());
            Some(Function {
                scope,
                scores,
                expression,
                size,
                given: store.cells.add([units.least(scores)]),
            })
        };
        let functions = ids.iter().filter_map(function).collect_vec();
        let on = functions
            .iter()
            .zip(0..)
            .flat_map(|(function, index)| function.scope.iter().map(move |&var| (var, index)));
        let on = Lists::dealt(network.variable_count(), on);
        let due = Agenda::full(functions.len());
        Self {
            network,
            units,
            functions,
            on,
            due,
        }
    }

    pub fn scopes(&self) -> impl Iterator<Item = &[VarId]> {
        self.functions.iter().map(|function| function.scope)
    }

    pub fn given(&self, store: &Store) -> impl Iterator<Item = i64> {
        self.functions
            .iter()
            .map(|function| store.cells[function.given])
    }

    /// What those have given whose first member is `var`.
    #[inline]
    pub fn share_of(&self, var: VarId, is_member: impl Fn(VarId) -> bool, store: &Store) -> i64 {
        let functions = self.on[var]
            .iter()
            .map(|&index| &self.functions[index as usize]);
        let is_first = |function: &&Function| {
            function.scope.iter().find(|&&other| is_member(other)) == Some(&var)
        };
        functions
            .filter(is_first)
            .map(|function| store.cells[function.given])
            .sum()
    }

    pub fn wake(&mut self, var: VarId) {
        self.on[var]
            .iter()
            .for_each(|&index| self.due.push(index as usize));
    }

    /// Returns what is to be added to the constant.
    pub fn revise(&self, index: usize, store: &mut Store) -> i64 {
        let function = &self.functions[index];
        let least = match function.last_choice(store) {
            Some(var) => {
                store.work += 3 * store.size(var) * function.size;
                store
                    .values(var)
                    .map(|value| function.cost(var, value, self.units, store))
                    .min()
            }
            None => function.least(&bounds_of(function.scope, self.network, store)),
        };
        store.work += 3 * function.size;
        let gain = least.map_or(0, |least| (least - store.cells[function.given]).max(0));
        store.cells.raise(function.given, gain);
        gain
    }

    /// Removes the values with which a function on `vars` would add `slack` or more.
    pub fn prune(&self, vars: &[VarId], slack: i64, store: &mut Store) -> Outcome {
        if self.functions.is_empty() {
            return Ok(());
        }
        let open = vars.iter().filter(|&&var| !store.is_fixed(var));
        let indices = open
            .flat_map(|&var| &self.on[var])
            .sorted_unstable()
            .dedup();
        store.work += 4 * vars.len();
        for function in indices.map(|&index| &self.functions[index as usize]) {
            let too_much = store.cells[function.given] + slack;
            store.work += function.scope.len();
            if let Some(var) = function.last_choice(store) {
                store.work += 3 * store.size(var) * function.size;
                store.keep(var, |store, value| {
                    function.cost(var, value, self.units, store) < too_much
                })?;
            } else if function.expression.is_some() {
                let mut bounds = bounds_of(function.scope, self.network, store);
                let may_do =
                    |bounds: &[_]| function.least(bounds).is_none_or(|least| least < too_much);
                shave(
                    function.scope,
                    &mut bounds,
                    self.network,
                    store,
                    function.size,
                    may_do,
                )?;
            }
        }
        Ok(())
    }
}

impl Function<'_> {
    /// The one variable that has a choice, or any if none has.
    fn last_choice(&self, store: &Store) -> Option<VarId> {
        let open = self
            .scope
            .iter()
            .copied()
            .filter(|&var| !store.is_fixed(var));
        open.at_most_one().ok()?.or(self.scope.first().copied())
    }

    /// All variables but `var` must be fixed.
    fn cost(&self, var: VarId, value: ValueId, units: Units, store: &Store) -> i64 {
        let value_at = |place: usize| {
            if self.scope[place] == var {
                value
            } else {
                store.first(self.scope[place])
            }
        };
        units.cost(self.scores.of(&value_at))
    }

    fn least(&self, bounds: &[Option<Interval>]) -> Option<i64> {
        let (term, factor) = self.expression?;
        let (low, high) = term.bounds(&|place| bounds[place])?;
        i64::try_from((low * i128::from(factor)).min(high * i128::from(factor))).ok()
    }
}
