//! What a search without arc consistency does after it gives a variable a value.

use itertools::Itertools;

use super::store::{Cause, Outcome, Store};
use crate::base::{ConstraintId, Lists, ValueId, VarId};
use crate::network::{Network, Relation};

/// Tests constraints just as the network states them.
pub struct Checker<'a> {
    network: &'a Network,
    /// For each variable, the constraints on it that may forbid anything.
    pub constraints_on: Lists<ConstraintId>,
}

impl<'a> Checker<'a> {
    pub fn new(network: &'a Network) -> Self {
        let hard = network
            .constraint_ids()
            .filter(|&id| network.constraints()[id].may_forbid())
            .collect_vec();
        let mentions = hard.iter().flat_map(|&id| {
            network.constraints()[id]
                .scope()
                .iter()
                .map(move |&var| (var, id))
        });
        Self {
            network,
            constraints_on: Lists::dealt(network.variable_count(), mentions),
        }
    }

    /// Applies the constraints that have at most so many variables, which is 0 or 1.
    pub fn prepare(&self, most_variables: usize, store: &mut Store) -> Outcome {
        let mut ids = self
            .network
            .constraint_ids()
            .filter(|&id| self.network.constraints()[id].scope().len() <= most_variables);
        ids.try_for_each(|id| self.filter_last(id, store))
    }

    /// Every way in which the value of `var` breaks a constraint with the values before it.
    pub fn violations(&self, var: VarId, store: &Store) -> impl Iterator<Item = Cause> {
        let value_of = |var: VarId| {
            store
                .assigned(var)
                .map(|value| self.network.domain(var).number_or_symbol(value))
        };
        self.constraints_on[var].iter().flat_map(move |&id| {
            let constraint = &self.network.constraints()[id];
            let scope = constraint.scope();
            let is_pairwise = matches!(constraint.relation(), Relation::AllDifferent);
            let rivals = scope.iter().take(if is_pairwise { usize::MAX } else { 0 });
            let clashes =
                rivals.filter(move |&&other| other != var && value_of(other) == value_of(var));
            let is_broken = !is_pairwise
                && scope.iter().all(|&other| store.assigned(other).is_some())
                && !constraint.allows(self.network, &|place| store.first(scope[place]));
            clashes
                .map(move |&other| Cause::Pair(id, other))
                .chain(is_broken.then_some(Cause::Constraint(id)))
        })
    }

    /// Removes the values of other variables that the value of `var` rules out.
    pub fn check_forward(&self, var: VarId, store: &mut Store) -> Outcome {
        for &id in &self.constraints_on[var] {
            let constraint = &self.network.constraints()[id];
            store.work += 4 + 2 * constraint.scope().len();
            if matches!(constraint.relation(), Relation::AllDifferent) {
                store.cause = Cause::Pair(id, var);
                for &other in constraint.scope().iter().filter(|&&other| other != var) {
                    let mut same = self.network.same_values(var, store.first(var), other);
                    same.try_for_each(|value| store.remove(other, value))?;
                }
            } else if constraint
                .scope()
                .iter()
                .any(|&other| store.assigned(other).is_none())
            {
                self.filter_last(id, store)?;
            }
        }
        Ok(())
    }

    /// Applies a constraint, if no more than one of its variables is without a value.
    fn filter_last(&self, id: ConstraintId, store: &mut Store) -> Outcome {
        let constraint = &self.network.constraints()[id];
        let scope = constraint.scope();
        let allows = |store: &Store, value: ValueId| {
            constraint.allows(self.network, &|place| {
                store.assigned(scope[place]).unwrap_or(value)
            })
        };
        store.cause = Cause::Constraint(id);
        match scope
            .iter()
            .filter(|&&var| store.assigned(var).is_none())
            .at_most_one()
            .ok()
        {
            Some(Some(&last)) => {
                store.work += 8 * scope.len() * store.size(last);
                store.keep(last, allows)
            }
            Some(None) if !allows(store, ValueId(0)) => Err(store.dead_end()),
            _ => Ok(()),
        }
    }
}
