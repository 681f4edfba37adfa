//! The tuples of a relation, as a list or as a matrix of 0 and 1.

use itertools::Itertools;

use super::Read;
use crate::base::text::{counted, listed, nearest};
use crate::base::{ValueId, VarId};
use crate::formats::item::Item;
use crate::network::{Network, Pattern, Value};

pub(super) fn tuples(list: Item, scope: &[VarId], network: &Network) -> Read<Vec<Pattern>> {
    let tuple = |row: Item| {
        let cells = match row.list("a tuple in brackets") {
            Err(_) if scope.len() == 1 => vec![row],
            cells => cells
                .map_err(|error| error.hint("a relation is a list of lists: [[1, 2], [2, 3]]"))?,
        };
        if cells.len() != scope.len() {
            let error = row.error(format!(
                "this tuple has {}, but the scope has {}",
                counted(cells.len(), "value"),
                counted(scope.len(), "variable")
            ));
            return Err(error.hint(format!(
                "give one value each for {}",
                listed(scope.iter().map(|&var| network.name(var)), 8)
            )));
        }
        cells
            .into_iter()
            .zip(scope)
            .map(|(item, &var)| cell(item, var, network))
            .collect()
    };
    list.list("a list of tuples")?
        .into_iter()
        .map(tuple)
        .collect()
}

pub(super) fn cell(item: Item, var: VarId, network: &Network) -> Read<Option<ValueId>> {
    let (value, domain, name) = (item.domain_value()?, network.domain(var), network.name(var));
    if let Some(id) = domain.find(&value) {
        return Ok(Some(id));
    }
    let written = value.to_string();
    if written == "*" {
        return Ok(None);
    }
    let choices = domain
        .values()
        .take(10_000)
        .map(|value| value.to_string())
        .collect_vec();
    let hint = match (
        &value,
        nearest(&written, choices.iter().map(String::as_str)),
    ) {
        (Value::Symbol(_), Some(close)) if close == written => {
            format!("write {close} without quotes")
        }
        (_, Some(close)) if close == written => format!("write \"{close}\" in quotes"),
        (Value::Symbol(_), Some(close)) => format!("did you mean \"{close}\"?"),
        _ => format!("{name} takes {domain}"),
    };
    Err(item
        .error(format!("`{value}` is not in the domain of {name}"))
        .hint(hint))
}

pub(super) fn matrix(item: Item, scope: &[VarId], network: &Network) -> Read<Vec<Pattern>> {
    let &[down, across] = scope else {
        return Err(item
            .error(format!(
                "a matrix needs a scope of two variables, not {}",
                scope.len()
            ))
            .hint("list the tuples under `allowed`"));
    };
    let check_length = |item: Item, found: usize, part: &str, var: VarId| {
        let (name, domain) = (network.name(var), network.domain(var));
        if found == domain.len() {
            return Ok(());
        }
        let error = item.error(format!(
            "found {}, but {name} has {}",
            counted(found, part),
            counted(domain.len(), "value")
        ));
        Err(error.hint(format!(
            "a matrix has a {part} for each value of {name}: {domain}"
        )))
    };
    let rows = item.list("a list of rows, such as [\"101\", \"010\"]")?;
    check_length(item, rows.len(), "row", down)?;
    let mut patterns = Vec::new();
    for (first, row) in network.domain(down).ids().zip(rows) {
        let bits = bits(row)?;
        check_length(row, bits.len(), "column", across)?;
        patterns.extend(
            bits.iter()
                .positions(|&bit| bit)
                .map(|second| vec![Some(first), Some(ValueId::new(second))]),
        );
    }
    Ok(patterns)
}

/// `"101"`, `"1 0 1"` or `[1, 0, 1]`.
fn bits(row: Item) -> Read<Vec<bool>> {
    const MESSAGE: &str = "a matrix holds only 0 and 1";
    let Ok(text) = row.text() else {
        let bit = |item: Item| {
            item.integer().and_then(|bit| {
                if bit == 0 || bit == 1 {
                    Ok(bit == 1)
                } else {
                    Err(item.error(MESSAGE))
                }
            })
        };
        return row
            .list("a row in quotes, such as \"101\"")?
            .into_iter()
            .map(bit)
            .collect();
    };
    let bit = |(at, c): (usize, char)| match c {
        '0' | '1' => Ok(c == '1'),
        _ => Err(row.error_within(at..at + c.len_utf8(), MESSAGE)),
    };
    text.char_indices()
        .filter(|(_, c)| !c.is_whitespace())
        .map(bit)
        .collect()
}
