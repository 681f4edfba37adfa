//! Path consistency (Montanari 1974): R(i,j) keeps only the pairs that R(i,k) ∘ R(k,j) also has.
//!
//! The work is grouped by the middle variable k. Revisions through k read only relations at k and
//! write none of them, so they can be done a whole row at a time, and need doing again only after
//! a relation at k has changed. Values that lose all support are removed on the way, so the result
//! is arc consistent too.

use std::sync::Arc;

use itertools::Itertools;

use super::{Against, Check, Complete, Narrowing, Pruned, Tightened};
use crate::base::{Agenda, Budget, Observer, Stop, ValueId, VarId};
use crate::network::ValueSet;
use crate::network::bit_matrix::{WORD, ones};

/// Makes the network path consistent. False if a domain runs empty, so that there is no solution.
pub fn enforce<O>(network: &mut Complete, budget: &Budget, observer: &mut O) -> Result<bool, Stop>
where
    O: Observer<Tightened> + Observer<Pruned>,
{
    let is_watching = Observer::<Tightened>::is_watching(observer);
    // The middle variables through which relations are still to be revised.
    let mut queue = Agenda::full(network.vars().len());
    let mut unsupported = Vec::new();
    let mut targets = ValueSet::with_capacity(network.words_in_row() * WORD);
    while let Some(via) = queue.pop().map(VarId::new) {
        if !remove_unsupported(network, via, &mut queue, observer) {
            return Ok(false);
        }
        let all_of_via = network.domain(via);
        for first in network.vars().filter(|&first| first != via) {
            // Each pair is revised from its earlier end.
            let seconds = network
                .vars()
                .skip(first.index() + 1)
                .filter(|&second| second != via);
            let mut before = Vec::new();
            if is_watching {
                before.extend(
                    seconds
                        .clone()
                        .map(|second| network.relation(first, second)),
                );
            }
            budget.spend(network.span(first).len() * network.words_in_row() + before.len() * 32)?;
            mark_targets(network, first, via, &mut targets);
            for row in network.span(first) {
                // Every value now has a support in `via`, so a row that allows all the values of
                // `via` can lose nothing.
                if !network
                    .slice(network.row(row), via)
                    .eq(all_of_via.as_slice().iter().copied())
                {
                    revise_row(network, row, via, &targets, &mut unsupported, &mut queue);
                }
            }
            for (second, before) in seconds.zip(&before) {
                observer.note(|| Tightened {
                    ends: [first, second],
                    via,
                    change: Narrowing::between(before, network.relation(first, second)),
                });
            }
        }
    }
    Ok(true)
}

/// Removes the values that have no partner in `via`. False if a domain runs empty.
fn remove_unsupported(
    network: &mut Complete,
    via: VarId,
    queue: &mut Agenda,
    observer: &mut impl Observer<Pruned>,
) -> bool {
    for var in network.vars().filter(|&var| var != via) {
        let lost = network
            .live_rows(var)
            .filter(|&row| network.supports(row, via).next().is_none())
            .collect_vec();
        if lost.is_empty() {
            continue;
        }
        lost.iter().for_each(|&row| network.remove_value(row));
        queue.push(var.index());
        observer.note(|| {
            let removed = lost
                .iter()
                .map(|row| ValueId::new(row - network.span(var).start))
                .collect();
            Pruned {
                check: Check {
                    var,
                    against: Against::Var(via),
                },
                removed,
                left: Arc::new(network.domain(var)),
                queue: None,
            }
        });
        if network.live_rows(var).next().is_none() {
            return false;
        }
    }
    true
}

/// Marks the columns of the variables after `first`, other than `via`.
fn mark_targets(network: &Complete, first: VarId, via: VarId, targets: &mut ValueSet) {
    targets.clear();
    targets.insert_range(network.span(first).end..);
    targets.remove_range(network.span(via));
}

/// Removes from one value's row, in the target columns, what no value of `via` links it to.
#[inline]
fn revise_row(
    network: &mut Complete,
    row: usize,
    via: VarId,
    targets: &ValueSet,
    unsupported: &mut Vec<usize>,
    queue: &mut Agenda,
) {
    let first = network.owner(row);
    let skipped = network.span(first).end / WORD;
    unsupported.clear();
    unsupported.extend(
        network.row(row)[skipped..]
            .iter()
            .zip(&targets.as_slice()[skipped..])
            .map(|(allowed, target)| allowed & target),
    );
    // Each value of `via` supports the columns that it allows. A few usually cover them all.
    for middle in network.supports(row, via) {
        let mut left = 0;
        for (word, allowed) in unsupported.iter_mut().zip(&network.row(middle)[skipped..]) {
            *word &= !allowed;
            left |= *word;
        }
        if left == 0 {
            return;
        }
    }
    for column in ones(unsupported).map(|bit| skipped * WORD + bit) {
        network.bits.set(row, column, false);
        network.bits.set(column, row, false);
        queue.push(first.index());
        queue.push(network.owner(column).index());
    }
}
