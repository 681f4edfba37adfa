//! Writes a network as a model. A hard constraint becomes a table of 0 and 1, and a cost c the
//! weight exp(-c).

use std::io::Write;

use itertools::Itertools;

use crate::base::text::{grouped, shortened};
use crate::base::{ValueId, VarId};
use crate::formats::WriteError;
use crate::formats::builder::MOST_ITEMS;
use crate::graph::pairs;
use crate::network::{Constraint, Network, Relation, Score};

pub fn write(out: &mut impl Write, network: &Network) -> Result<(), WriteError> {
    if network.cost_bound().is_some() {
        return Err(WriteError::Inexpressible(
            "UAI has no bound on the total cost; TOML and wcsp have".into(),
        ));
    }
    let functions = || network.constraints().iter().flat_map(as_functions);
    let mut entries = 0u64;
    for function in functions() {
        entries = entries.saturating_add(network.combinations(function.scope()).saturated());
        if entries > MOST_ITEMS as u64 {
            let label = shortened(&function.label(network), 60);
            return Err(WriteError::TooLarge(format!(
                "UAI needs every table in full, and with {label} they pass {} entries",
                grouped(MOST_ITEMS)
            )));
        }
    }

    let is_bayesian =
        network.has_bayesian_tables() && network.constraints().len() == network.variable_count();
    writeln!(
        out,
        "{}\n{}",
        if is_bayesian { "BAYES" } else { "MARKOV" },
        network.variable_count()
    )?;
    writeln!(
        out,
        "{}\n{}",
        network.domain_sizes().iter().format(" "),
        functions().count()
    )?;
    for function in functions() {
        let scope = function.scope().iter().map(|var| format!(" {}", var.0));
        writeln!(out, "{}{}", function.scope().len(), scope.format(""))?;
    }
    functions().try_for_each(|function| write_table(out, &function, network))
}

/// An all-different is its pairs.
fn as_functions(constraint: &Constraint) -> Box<dyn Iterator<Item = Constraint> + '_> {
    match constraint.relation() {
        Relation::AllDifferent => {
            Box::new(pairs(constraint.scope()).map(|(a, b)| Constraint::all_different(&[a, b])))
        }
        _ => Box::new(std::iter::once(constraint.clone())),
    }
}

fn write_table(
    out: &mut impl Write,
    function: &Constraint,
    network: &Network,
) -> Result<(), WriteError> {
    let scope = function.scope();
    writeln!(out, "\n{}", network.combinations(scope).saturated())?;
    let ends_row =
        |(&var, value): (&VarId, &ValueId)| value.index() + 1 == network.domain(var).len();
    for tuple in scope
        .iter()
        .map(|&var| network.domain(var).ids())
        .multi_cartesian_product()
    {
        let value_at = &|place| tuple[place];
        let weight = match function.scores().map(|scores| scores.of(value_at)) {
            Some(Score::Cost(cost)) => {
                Some((-(cost as f64) / 10f64.powi(network.cost_places as i32)).exp())
                    .filter(|weight| weight.is_normal())
                    .ok_or_else(|| {
                        WriteError::Inexpressible(format!(
                            "the cost {} is too large for the weight exp(-c)",
                            network.cost(cost)
                        ))
                    })?
            }
            Some(score) => score.as_weight(),
            None => u8::from(function.allows(network, value_at)).into(),
        };
        let ending = if scope.last().zip(tuple.last()).is_none_or(ends_row) {
            '\n'
        } else {
            ' '
        };
        write!(out, "{weight:?}{ending}")?;
    }
    Ok(())
}
