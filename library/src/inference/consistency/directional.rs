//! Directional arc and path consistency (Dechter and Pearl 1987), and the greedy pass after them.
//!
//! One sweep from the last variable to the first is enough, because a variable is only ever
//! revised by later ones. After arcs, the pass meets no dead end if the ordering has width 1; after
//! paths, if it has induced width 2.

use std::sync::Arc;

use itertools::Itertools;

use super::{Against, Check, Narrowing, Pairwise, Pruned, Tightened};
use crate::base::{Budget, Observer, Stop, ValueId, VarId};
use crate::graph::{Ordering, pairs};
use crate::network::bit_matrix::members;

/// A step lists no more of the values that fit.
const MOST_OPTIONS: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strength {
    Arcs,
    Paths,
}

/// The values of a variable that agree with all earlier choices. The first is taken.
#[derive(Clone, Debug)]
pub struct Picked {
    pub var: VarId,
    pub parents: Vec<VarId>,
    /// Empty at a dead end.
    pub options: Vec<ValueId>,
}

fn parents(network: &Pairwise, ordering: &Ordering, var: VarId) -> Vec<VarId> {
    network
        .neighbours(var)
        .filter(|&other| ordering.precedes(other, var))
        .sorted_by_key(|&other| ordering.position(other))
        .collect()
}

/// Makes the network directionally consistent along `ordering`. It must have no constraint on more
/// than two variables. False if a domain runs empty.
pub fn enforce<O>(
    network: &mut Pairwise,
    ordering: &Ordering,
    strength: Strength,
    budget: &Budget,
    observer: &mut O,
) -> Result<bool, Stop>
where
    O: Observer<Pruned> + Observer<Tightened>,
{
    if network.is_wiped_out() {
        return Ok(false);
    }
    for &var in ordering.vars().iter().rev() {
        let parents = parents(network, ordering, var);
        let own = network
            .checks_of(var)
            .filter(|check| matches!(check.against, Against::Constraint(_)));
        let checks = own
            .chain(parents.iter().map(|&parent| Check {
                var: parent,
                against: Against::Var(var),
            }))
            .collect_vec();
        for check in checks {
            let removed = network.revise(check, budget)?;
            observer.note(|| Pruned {
                check,
                removed,
                left: Arc::new(network.domains[check.var].clone()),
                queue: None,
            });
            if network.domains[check.var].is_clear() {
                return Ok(false);
            }
        }
        if strength == Strength::Arcs {
            continue;
        }
        for (a, b) in pairs(&parents) {
            if !network.are_related(a, b) {
                network.lease_relation(a, b, budget)?;
            }
            let (before, first_leg) = (network.relation(a, b), network.relation(a, var));
            budget.spend(first_leg.count() + before.count())?;
            let after = before.intersection(&first_leg.compose(&network.relation(var, b)));
            observer.note(|| Tightened {
                ends: [a, b],
                via: var,
                change: Narrowing::between(&before, after.clone()),
            });
            network.set_relation(a, b, after);
        }
    }
    Ok(true)
}

/// Gives each variable in turn the first value that fits. Fails with the variable that has none,
/// which proves nothing about the network.
pub fn extend(
    network: &Pairwise,
    ordering: &Ordering,
    observer: &mut impl Observer<Picked>,
) -> Result<Vec<ValueId>, VarId> {
    let mut solution = vec![ValueId(0); ordering.len()];
    for &var in ordering.vars() {
        let parents = parents(network, ordering, var);
        let relations = parents
            .iter()
            .map(|&parent| (solution[parent], network.relation(parent, var)))
            .collect_vec();
        let fits = |value: &ValueId| {
            relations
                .iter()
                .all(|(chosen, relation)| relation.get(chosen.index(), value.index()))
        };
        let options = members(&network.domains[var])
            .filter(fits)
            .take(MOST_OPTIONS)
            .collect_vec();
        let first = options.first().copied();
        observer.note(|| Picked {
            var,
            parents,
            options,
        });
        solution[var] = first.ok_or(var)?;
    }
    Ok(solution)
}
