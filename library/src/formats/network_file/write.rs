//! Writes a network as a file that reads back to the same network.

use std::io::{self, Write};
use std::iter::repeat;

use itertools::Itertools;
use toml_writer::{ToTomlKey, ToTomlValue};

use super::keys::needs_quotes;
use super::{conditional, places};
use crate::base::{ValueId, VarId};
use crate::formats::writing::allowed_rows;
use crate::formats::{Document, WriteError};
use crate::network::{
    Constraint, CostFunction, Network, Pattern, Relation, Score, ScoreSource, Scoring, Value,
};

/// A binary relation with more columns than this is listed, not drawn.
const WIDEST_MATRIX: usize = 64;

pub(in crate::formats) fn write(
    out: &mut impl Write,
    document: &Document,
    memory: u64,
) -> Result<(), WriteError> {
    let network = &document.network;
    let ordering = document
        .ordering
        .as_ref()
        .map(|choice| choice.to_toml(network).to_string());
    let [title, notes, method] = [&document.title, &document.notes, &document.method]
        .map(|text| text.as_ref().map(|text| text.to_toml_value()));
    let settings = [
        ("title", title),
        ("notes", notes),
        ("method", method),
        ("ordering", ordering),
        (
            "cost_bound",
            network
                .cost_bound()
                .map(|bound| network.cost(bound).to_string()),
        ),
    ];
    let settings = settings
        .into_iter()
        .filter_map(|(key, value)| Some(format!("{key} = {}\n", value?)))
        .join("");
    write!(
        out,
        "{settings}{}",
        if settings.is_empty() { "" } else { "\n" }
    )?;
    if let Some(given) = &document.places {
        places::write(out, given, network)?;
    }
    writeln!(out, "[variables]")?;
    for var in network.vars() {
        let (name, domain) = (network.name(var), network.domain(var));
        let key = if needs_quotes(name) {
            format!("\"{name}\"")
        } else {
            name.to_toml_key()
        };
        match domain.as_range() {
            Some((first, last)) if domain.len() > 2 => {
                writeln!(out, "{key} = \"{first}..{last}\"")?
            }
            _ => writeln!(
                out,
                "{key} = [{}]",
                domain.values().map(literal).format(", ")
            )?,
        }
    }
    for constraint in network.constraints() {
        writeln!(out, "\n[[constraints]]")?;
        if let Some(name) = &constraint.name {
            writeln!(out, "name = {}", name.to_toml_value())?;
        }
        if let Some(lines) = as_expression(constraint, network) {
            writeln!(out, "{lines}")?;
        } else if !conditional::write(out, constraint, network)? {
            write_relation(
                out,
                as_table(constraint, network, memory)?
                    .as_ref()
                    .unwrap_or(constraint),
                network,
            )?;
        }
    }
    Ok(())
}

fn as_expression(constraint: &Constraint, network: &Network) -> Option<String> {
    let name = &|place| network.name(constraint.scope()[place]);
    match constraint.relation() {
        Relation::Formula(formula) => Some(format!("expr = {}", formula.text().to_toml_value())),
        Relation::Global(global) => Some(format!(
            "expr = {}",
            global.expression()?.text(name).to_toml_value()
        )),
        Relation::Scored(scores)
            if let ScoreSource::Function(CostFunction::Expression { term, factor, .. }) =
                &scores.source =>
        {
            let times = Some(network.cost(*factor).to_string()).filter(|times| times != "1");
            Some(format!(
                "cost = {}{}",
                term.text(name).to_toml_value(),
                times
                    .map(|times| format!("\ntimes = {times}"))
                    .unwrap_or_default()
            ))
        }
        _ => None,
    }
}

/// A table in place of a constraint that the file has no other way to state.
fn as_table(
    constraint: &Constraint,
    network: &Network,
    memory: u64,
) -> Result<Option<Constraint>, WriteError> {
    let (scope, rows) = (constraint.scope(), || {
        allowed_rows(constraint, network, memory)
    });
    let pattern = |row: &Vec<ValueId>| row.iter().copied().map(Some).collect();
    Ok(match constraint.relation() {
        Relation::Regular(_) | Relation::Global(_) => Some(Constraint::allowed(
            scope,
            rows()?.iter().map(pattern).collect(),
        )),
        Relation::Scored(scores) if scores.table().is_none() => {
            let entries = rows()?
                .iter()
                .map(|row| (pattern(row), scores.of(&|place| row[place])))
                .collect();
            Some(Constraint::scored(
                scope,
                scores.scoring,
                entries,
                Score::Forbidden,
            ))
        }
        _ => None,
    })
}

fn literal(value: Value) -> String {
    match value {
        Value::Symbol(symbol) => symbol.to_toml_value(),
        value => value.to_string(),
    }
}

fn write_relation(
    out: &mut impl Write,
    constraint: &Constraint,
    network: &Network,
) -> io::Result<()> {
    let scope = constraint.scope();
    let names = scope
        .iter()
        .map(|&var| network.name(var).to_toml_value())
        .join(", ");
    match constraint.relation() {
        Relation::AllDifferent => return writeln!(out, "all_different = [{names}]"),
        _ => writeln!(out, "scope = [{names}]")?,
    }
    match (constraint.relation(), scope) {
        (Relation::Allowed(_), &[down, across])
            if [down, across]
                .iter()
                .all(|&var| network.domain(var).len() <= WIDEST_MATRIX) =>
        {
            let bit =
                |pair: [ValueId; 2]| u8::from(constraint.allows(network, &|place| pair[place]));
            let row = |first| {
                format!(
                    "\"{}\"",
                    network
                        .domain(across)
                        .ids()
                        .map(|second| bit([first, second]))
                        .format("")
                )
            };
            writeln!(
                out,
                "matrix = [{}]",
                network.domain(down).ids().map(row).format(", ")
            )
        }
        (Relation::Allowed(tuples), _) => write_rows(
            out,
            "allowed",
            tuples.patterns().zip(repeat(None)),
            scope,
            network,
        ),
        (Relation::Forbidden(tuples), _) => write_rows(
            out,
            "forbidden",
            tuples.patterns().zip(repeat(None)),
            scope,
            network,
        ),
        (Relation::Scored(scores), _) if let Some(table) = scores.table() => {
            let (key, forbidden) = if scores.scoring == Scoring::Costs {
                ("costs", "inf")
            } else {
                ("weights", "0")
            };
            let number = |score: Score| match score {
                Score::Forbidden => forbidden.to_string(),
                Score::Cost(cost) => network.cost(cost).to_string(),
                Score::Weight(_) => score.to_string(),
            };
            writeln!(out, "default = {}", number(table.default))?;
            write_rows(
                out,
                key,
                table
                    .entries()
                    .map(|(pattern, score)| (pattern, Some(number(score)))),
                scope,
                network,
            )
        }
        _ => Ok(()),
    }
}

fn write_rows(
    out: &mut impl Write,
    key: &str,
    rows: impl Iterator<Item = (Pattern, Option<String>)>,
    scope: &[VarId],
    network: &Network,
) -> io::Result<()> {
    writeln!(out, "{key} = [")?;
    let cell = |(&var, value): (&VarId, Option<ValueId>)| {
        value.map_or("\"*\"".into(), |value| literal(network.value(var, value)))
    };
    for (pattern, score) in rows {
        writeln!(
            out,
            "  [{}],",
            scope
                .iter()
                .zip(pattern)
                .map(cell)
                .chain(score)
                .format(", ")
        )?;
    }
    writeln!(out, "]")
}
