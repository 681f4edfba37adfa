//! Any formula, by interval arithmetic: a value goes if the formula is surely false with it.

use super::contract::Propagator;
use super::tester::try_tuples;
use crate::base::{ValueId, VarId};
use crate::network::Network;
use crate::network::expr::{Formula, Interval};
use crate::search::store::{Outcome, Store};

/// In a larger domain only the ends are tried.
const MOST_TRIED_SINGLY: usize = 12;
/// A longer formula only checks that it can still hold, until few of its variables have a choice.
const MOST_SHAVED: usize = 24;

pub struct Shaver<'a> {
    network: &'a Network,
    formula: Formula,
    size: usize,
}

impl<'a> Shaver<'a> {
    pub fn new(network: &'a Network, formula: Formula) -> Self {
        Self {
            network,
            size: formula.term().size(),
            formula,
        }
    }
}

impl Propagator for Shaver<'_> {
    fn propagate(&mut self, scope: &[VarId], store: &mut Store) -> Outcome {
        let Self {
            network,
            formula,
            size,
        } = self;
        let verdict = |bounds: &[Option<Interval>]| formula.verdict(&|place| bounds[place]);
        let mut bounds = bounds_of(scope, network, store);
        store.work += 3 * *size;
        match verdict(&bounds) {
            Some(false) => return Err(store.dead_end()),
            Some(true) if !formula.may_divide_by_zero() => return Ok(()),
            _ => {}
        }
        shave(scope, &mut bounds, network, store, *size, |bounds| {
            verdict(bounds) != Some(false)
        })?;
        let holds = |tuple: &[ValueId]| {
            formula.holds(&|place| network.domain(scope[place]).number_or_symbol(tuple[place]))
        };
        try_tuples(scope, 1, holds, store)
    }

    fn is_idempotent(&self) -> bool {
        false
    }
}

pub fn bounds_of(scope: &[VarId], network: &Network, store: &Store) -> Vec<Option<Interval>> {
    scope
        .iter()
        .map(|&var| {
            network
                .domain(var)
                .between(store.first(var), store.last(var))
        })
        .collect()
}

/// Removes values with which `may_hold` fails on the variables' `bounds`. Each test takes about
/// `size` steps.
pub fn shave(
    scope: &[VarId],
    bounds: &mut [Option<Interval>],
    network: &Network,
    store: &mut Store,
    size: usize,
    may_hold: impl Fn(&[Option<Interval>]) -> bool,
) -> Outcome {
    if scope.iter().filter(|&&var| !store.is_fixed(var)).count() > MOST_SHAVED {
        return Ok(());
    }
    for (place, &var) in scope.iter().enumerate() {
        let (domain, mut tests) = (network.domain(var), 0);
        let mut may_be_in = |first: usize, last: usize| {
            tests += 1;
            bounds[place] = domain.between(ValueId::new(first), ValueId::new(last));
            may_hold(bounds)
        };
        if store.is_fixed(var) {
            continue;
        } else if store.size(var) <= MOST_TRIED_SINGLY {
            store.keep(var, |_, value| may_be_in(value.index(), value.index()))?;
        } else if domain.is_ascending() {
            let (first, last) = (store.first(var).index(), store.last(var).index());
            let span = last - first + 1;
            let low = longest_run(span, |len| !may_be_in(first, first + len - 1));
            let high = longest_run(span - 1, |len| !may_be_in(last + 1 - len, last));
            store.keep_between(var, first + low, last - high)?;
        }
        bounds[place] = domain.between(store.first(var), store.last(var));
        store.work += 3 * tests * size;
    }
    Ok(())
}

/// A length up to `most` that is ruled out, or 0. It doubles and then halves its stride, so it is
/// quick where the run is short.
fn longest_run(most: usize, mut is_ruled_out: impl FnMut(usize) -> bool) -> usize {
    let (mut len, mut stride, mut is_growing) = (0, 1, true);
    while stride > 0 {
        let is_longer = len + stride <= most && is_ruled_out(len + stride);
        len += if is_longer { stride } else { 0 };
        is_growing &= is_longer;
        stride = if is_growing { stride * 2 } else { stride / 2 };
    }
    len
}
