//! Evidence as a user types it: `A=2`, `A!=2`, likelihoods as in `A=0.8,0.2`, or any expression.

use itertools::Itertools;
use unicode_normalization::UnicodeNormalization;

use super::diagnostic::find_variable;
use super::{Diagnostic, Document, TableRows};
use crate::base::text::{counted, suggestion};
use crate::base::{ValueId, VarId};
use crate::network::expr::Formula;
use crate::network::{Constraint, Network, Score, Scoring};

/// A value that a variable has, or does not have.
#[derive(Clone, Copy)]
pub struct Given {
    pub var: VarId,
    pub value: ValueId,
    pub is_equal: bool,
}

impl Given {
    /// `VAR=VALUE` or `VAR!=VALUE`, where neither needs quotes, whatever it holds.
    pub fn parse(text: &str, network: &Network) -> Result<Self, Diagnostic> {
        // A table's names and values have their accents composed, and whole numbers no point.
        let plain: String = text.nfc().collect();
        let whole = plain.trim_end_matches('0').strip_suffix('.');
        on_value(text, network).or_else(|error| {
            on_value(&plain, network)
                .or_else(|_| on_value(whole.unwrap_or(""), network))
                .map_err(|_| error)
        })
    }

    pub fn constraint(self, network: &Network) -> Constraint {
        Constraint::on_value(self.var, self.value, self.is_equal, network)
    }
}

fn on_value(text: &str, network: &Network) -> Result<Given, Diagnostic> {
    let split = |(at, _)| {
        let name = text[..at].trim_end();
        let value = text[at + 1..].trim_start_matches('=').trim();
        let plain = network.find(name.trim_start()).map(|var| (var, true));
        Some((
            plain.or_else(|| Some((network.find(name.strip_suffix('!')?.trim())?, false)))?,
            value,
        ))
    };
    let Some(((var, is_equal), written)) = text.match_indices('=').find_map(split) else {
        return Err(
            match text
                .split_once('=')
                .map(|(name, _)| name.trim_end_matches('!').trim())
            {
                Some(name) => Diagnostic::unknown_variable(name, network),
                None => Diagnostic::new("expected a variable and a value, as in A=2"),
            },
        );
    };
    let domain = network.domain(var);
    let value = domain
        .find_written(written)
        .or_else(|| domain.find_written(written.trim_matches(['\'', '"'])))
        .ok_or_else(|| {
            if written.contains('=') {
                return Diagnostic::new("this is more than one value")
                    .hint("repeat the option for each");
            }
            Diagnostic::unknown_value(written, var, network)
        })?;
    Ok(Given {
        var,
        value,
        is_equal,
    })
}

impl Diagnostic {
    pub fn unknown_value(written: &str, var: VarId, network: &Network) -> Self {
        let values = network.domain(var).values().take(1000);
        let values = values.map(|value| value.to_string()).collect_vec();
        let name = network.name(var);
        Self::new(format!("`{written}` is not in the domain of {name}"))
            .hint(suggestion(written, "values", &values))
    }
}

/// Soft evidence: `VAR=` and a weight for each value.
pub fn parse_likelihood(text: &str, network: &Network) -> Result<(VarId, Vec<f64>), Diagnostic> {
    let (name, list) = text.rsplit_once('=').ok_or_else(|| {
        Diagnostic::new("expected a variable and a weight for each value, as in A=0.8,0.2")
    })?;
    let var = find_variable(name.trim(), network)?;
    let weight = |word: &str| {
        let number = word
            .parse()
            .map_err(|_| Diagnostic::new(format!("`{word}` is not a number")))?;
        Score::weight(number, word)
            .map(Score::as_weight)
            .map_err(Diagnostic::new)
    };
    Ok((
        var,
        list.split(',').map(str::trim).map(weight).try_collect()?,
    ))
}

/// The soft constraint that gives each of a variable's values its weight.
pub fn likelihood(
    var: VarId,
    weights: &[f64],
    network: &Network,
) -> Result<Constraint, Diagnostic> {
    let domain = network.domain(var);
    if weights.len() != domain.len() {
        let (name, wanted) = (network.name(var), counted(domain.len(), "weight"));
        return Err(Diagnostic::new(format!(
            "{name} takes {domain}, so it needs {wanted}, not {}",
            weights.len()
        )));
    }
    if network.scoring() == Some(Scoring::Costs) {
        return Err(Diagnostic::new(
            "a likelihood is a weight, and this network has costs",
        ));
    }
    let entry = |(value, &weight)| {
        let score = Score::weight(weight, "").map_err(Diagnostic::new)?;
        Ok::<_, Diagnostic>((vec![Some(value)], score))
    };
    let entries = domain.ids().zip(weights).map(entry).try_collect()?;
    let mut constraint = Constraint::scored(&[var], Scoring::Weights, entries, Score::Weight(1.0));
    constraint.name = Some(format!("likelihood of {}", network.name(var)).into());
    Ok(constraint)
}

pub fn parse_restriction(text: &str, network: &Network) -> Result<Constraint, Diagnostic> {
    let is_numbers = |list: &str| {
        list.contains(',')
            && list
                .split(',')
                .all(|word| word.trim().parse::<f64>().is_ok())
    };
    let given = on_value(text, network).map(|given| given.constraint(network));
    given.or_else(|_| match text.rsplit_once('=') {
        Some((_, list)) if is_numbers(list) && network.scoring().is_none() => Err(Diagnostic::new(
            "this network has no weights; --likelihood gives it some when it is opened",
        )),
        Some((_, list)) if is_numbers(list) => {
            let (var, weights) = parse_likelihood(text, network)?;
            likelihood(var, &weights, network)
        }
        _ => Formula::parse(text, network)
            .map(Constraint::formula)
            .map_err(Diagnostic::from),
    })
}

/// Distinct variables, with commas between them. A name may have commas of its own.
pub fn parse_variables(text: &str, network: &Network) -> Result<Vec<VarId>, Diagnostic> {
    let (pieces, mut vars, mut start) = (text.split(',').collect_vec(), Vec::new(), 0);
    while start < pieces.len() {
        let named = |end: usize| Some((network.find(pieces[start..end].join(",").trim())?, end));
        let (var, end) = (start + 1..=pieces.len())
            .find_map(named)
            .ok_or_else(|| Diagnostic::unknown_variable(pieces[start].trim(), network))?;
        vars.push(var);
        start = end;
    }
    Ok(vars.into_iter().unique().collect())
}

impl Document {
    /// Fixes or forbids a value, by adding a constraint.
    pub fn give(&mut self, text: &str) -> Result<(), Diagnostic> {
        self.restrict(Given::parse(text, &self.network)?.constraint(&self.network));
        Ok(())
    }

    /// Adds a constraint. A table keeps the rows that meet it.
    pub fn restrict(&mut self, constraint: Constraint) {
        if let Some(rows) = &mut self.rows {
            let kept = rows
                .cells
                .chunks(self.network.variable_count())
                .filter(|row| {
                    constraint.allows(&self.network, &|place| row[constraint.scope()[place]])
                });
            *rows = TableRows {
                cells: kept.flatten().copied().collect(),
                ..**rows
            }
            .into();
        }
        self.network.add_constraint(constraint);
        self.source = None;
    }
}
