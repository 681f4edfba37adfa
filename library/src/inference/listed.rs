//! The tuples that a constraint lists, as rows with their columns in the order of an ordering.

use itertools::Itertools;

use super::table::Trie;
use crate::base::{Budget, ConstraintId, Stop, ValueId, VarId};
use crate::graph::Ordering;
use crate::network::{Network, Tuples};

/// The scope in the order of the ordering, and the column there of each place of the scope.
pub(super) fn columns_of(scope: &[VarId], ordering: &Ordering) -> (Vec<VarId>, Vec<usize>) {
    let mut vars = scope.to_vec();
    ordering.sort(&mut vars);
    let columns = scope
        .iter()
        .filter_map(|&var| ordering.locate(&vars, var))
        .collect();
    (vars, columns)
}

/// The tuples with their wildcards expanded, each value moved to its place's column.
pub(super) fn listed_rows(
    tuples: &Tuples,
    scope: &[VarId],
    columns: &[usize],
    network: &Network,
) -> Option<Vec<Vec<ValueId>>> {
    let arrange = |tuple: &[ValueId]| {
        let mut row = vec![ValueId(0); tuple.len()];
        columns
            .iter()
            .zip(tuple)
            .for_each(|(&column, &value)| row[column] = value);
        row
    };
    let mut rows = tuples.plain().map(arrange).collect_vec();
    let mut expanded = 0u64;
    for pattern in tuples.wild() {
        let (places, free): (Vec<usize>, Vec<VarId>) = scope
            .iter()
            .copied()
            .enumerate()
            .filter(|&(place, _)| pattern[place].is_none())
            .unzip();
        expanded = expanded.saturating_add(network.combinations(&free).saturated());
        if expanded > Tuples::MOST_EXPANDED {
            return None;
        }
        let mut tuple = pattern
            .iter()
            .map(|cell| cell.unwrap_or_default())
            .collect_vec();
        network.for_each_tuple(&free, |values| {
            places
                .iter()
                .zip(values)
                .for_each(|(&place, &value)| tuple[place] = value);
            rows.push(arrange(&tuple));
        });
    }
    Some(rows)
}

/// The listed tuples of a constraint, cut down to `onto`, which is sorted by `ordering`.
pub(super) fn projection(
    source: ConstraintId,
    onto: &[VarId],
    network: &Network,
    ordering: &Ordering,
    budget: &Budget,
) -> Result<Option<Trie>, Stop> {
    let constraint = &network.constraints()[source];
    let scope = network.constraints()[source].scope();
    let (vars, columns) = columns_of(scope, ordering);
    let Some(rows) = constraint
        .listed_tuples()
        .and_then(|tuples| listed_rows(tuples, scope, &columns, network))
    else {
        return Ok(None);
    };
    budget.spend(rows.len() * (40 + vars.len()))?;
    let kept = onto
        .iter()
        .filter_map(|&var| ordering.locate(&vars, var))
        .collect_vec();
    let cut_down = rows
        .iter()
        .map(|row| kept.iter().map(|&column| row[column]).collect_vec());
    let mut trie = Trie::empty(onto, network);
    cut_down.sorted_unstable().for_each(|row| trie.push(&row));
    Ok(Some(trie))
}
