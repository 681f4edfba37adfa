//! Any constraint at all, by trying its tuples once few are left.

use std::borrow::Cow;

use itertools::Itertools;

use super::contract::Propagator;
use crate::base::{ValueId, VarId};
use crate::network::{Constraint, Network};
use crate::search::store::{Outcome, Store};

/// It waits until the variables, apart from the largest, have no more tuples than this.
const MOST_TUPLES: usize = 64;

pub struct Tester<'a> {
    network: &'a Network,
    constraint: Cow<'a, Constraint>,
}

impl<'a> Tester<'a> {
    pub fn new(network: &'a Network, constraint: Cow<'a, Constraint>) -> Self {
        Self {
            network,
            constraint,
        }
    }
}

impl Propagator for Tester<'_> {
    fn propagate(&mut self, scope: &[VarId], store: &mut Store) -> Outcome {
        let allows =
            |tuple: &[ValueId]| self.constraint.allows(self.network, &|place| tuple[place]);
        try_tuples(scope, MOST_TUPLES, allows, store)
    }

    fn is_idempotent(&self) -> bool {
        false
    }
}

/// Enforces arc consistency by a search for each value's support, unless the variables, apart from
/// the largest, have more than `most` tuples.
pub fn try_tuples(
    scope: &[VarId],
    most: usize,
    allows: impl Fn(&[ValueId]) -> bool,
    store: &mut Store,
) -> Outcome {
    let sizes = scope.iter().map(|&var| store.size(var));
    if sizes.clone().fold(1, usize::saturating_mul) / sizes.max().unwrap_or(1) > most {
        return Ok(());
    }
    let mut tuple = scope.iter().map(|&var| store.first(var)).collect_vec();
    let open = (0..scope.len())
        .filter(|&place| !store.is_fixed(scope[place]))
        .collect_vec();
    if open.is_empty() && !allows(&tuple) {
        return Err(store.dead_end());
    }
    for &place in &open {
        let others = open
            .iter()
            .copied()
            .filter(|&other| other != place)
            .collect_vec();
        let mut tests = 0;
        store.keep(scope[place], |store, value| {
            tuple[place] = value;
            extends(&mut tuple, &others, scope, store, &mut |tuple| {
                tests += 1;
                allows(tuple)
            })
        })?;
        store.work += tests * 8 * scope.len();
    }
    Ok(())
}

fn extends(
    tuple: &mut [ValueId],
    places: &[usize],
    scope: &[VarId],
    store: &Store,
    allows: &mut impl FnMut(&[ValueId]) -> bool,
) -> bool {
    let Some((&place, rest)) = places.split_first() else {
        return allows(tuple);
    };
    store.values(scope[place]).any(|value| {
        tuple[place] = value;
        extends(tuple, rest, scope, store, allows)
    })
}
