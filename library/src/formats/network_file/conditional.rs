//! `probabilities`: the table of a `variable`, with a row for each tuple of those it is `given`.

use std::io::{self, Write};

use itertools::Itertools;
use toml_writer::ToTomlValue;

use super::scores;
use crate::base::VarId;
use crate::base::text::counted;
use crate::formats::item::Item;
use crate::formats::{Builder, Read};
use crate::network::{Constraint, Network, Score, Scoring, is_distribution};

/// `scope` ends with the variable.
pub(super) fn read(table: Item, scope: &[VarId], builder: &mut Builder) -> Read<Constraint> {
    scores::check_kind(Scoring::Weights, table, &builder.network)?;
    if !scope.iter().all_unique() {
        return Err(table.error("this table names a variable twice"));
    }
    builder
        .table_size(scope)
        .map_err(|error| table.place(error))?;
    let network = &builder.network;
    let (&child, parents) = scope.split_last().expect("there is a variable");
    let mut rows = table.list("a list of rows")?;
    if rows.first().is_some_and(|first| !first.value().is_array()) {
        rows = vec![table];
    }
    let needed = network.combinations(parents);
    if rows.len() as u64 != needed.saturated() {
        let error = table.error(format!(
            "this table has {}, and needs {needed}",
            counted(rows.len(), "row")
        ));
        return Err(error.hint(
            "give a row for each tuple of the `given` variables, with the last changing fastest",
        ));
    }
    let mut weights = Vec::new();
    for row in rows {
        let cells = row.list("a row of probabilities")?.into_iter();
        let cells: Vec<Score> = cells
            .map(|cell| scores::score(Scoring::Weights, cell, network))
            .try_collect()?;
        let (name, domain) = (network.name(child), network.domain(child));
        if cells.len() != domain.len() {
            return Err(row.error(format!(
                "this row has {}, but {name} has {}",
                counted(cells.len(), "number"),
                counted(domain.len(), "value")
            )));
        } else if !is_distribution(cells.iter().map(|cell| cell.as_weight())) {
            return Err(row
                .error("these probabilities do not sum to 1")
                .hint("for other numbers, use `weights`"));
        }
        weights.extend(cells);
    }
    let mut constraint = builder.full_table(scope, Scoring::Weights, weights);
    constraint.declare_conditional();
    Ok(constraint)
}

/// Returns false, with nothing written, unless the constraint is a sound conditional table.
pub(super) fn write(
    out: &mut impl Write,
    constraint: &Constraint,
    network: &Network,
) -> io::Result<bool> {
    let (Some((child, parents)), Some(scores)) = (constraint.family(), constraint.scores()) else {
        return Ok(false);
    };
    if !constraint.is_normalised(network)
        || network.combinations(constraint.scope()).saturated() == 0
    {
        return Ok(false);
    }
    let name = |&var: &VarId| network.name(var).to_toml_value();
    writeln!(out, "variable = {}", name(&child))?;
    if !parents.is_empty() {
        writeln!(out, "given = [{}]", parents.iter().map(name).format(", "))?;
    }
    let mut weights = Vec::new();
    network.for_each_tuple(constraint.scope(), |tuple| {
        weights.push(scores.of(&|place| tuple[place]).as_weight())
    });
    writeln!(out, "probabilities = [")?;
    for row in weights.chunks(network.domain(child).len()) {
        writeln!(out, "  [{:?}],", row.iter().format(", "))?;
    }
    writeln!(out, "]").map(|()| true)
}
