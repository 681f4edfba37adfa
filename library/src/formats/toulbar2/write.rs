//! Writes a network as `.wcsp`.

use std::io::Write;

use itertools::Itertools;

use crate::base::text::grouped;
use crate::base::{ValueId, VarId};
use crate::formats::WriteError;
use crate::formats::builder::MOST_ITEMS;
use crate::formats::writing::allowed_rows;
use crate::graph::pairs;
use crate::network::{Constraint, Network, Relation, Score, Scoring};

/// Values are written as their places in the domain.
pub fn write(
    out: &mut impl Write,
    name: &str,
    network: &Network,
    memory: u64,
) -> Result<(), WriteError> {
    let scores = network.constraints().iter().filter_map(Constraint::scores);
    if network.scoring() == Some(Scoring::Weights)
        || network.cost_places > 0
        || scores.clone().any(|scores| scores.cost_range().0 < 0)
    {
        return Err(WriteError::Inexpressible(
            "wcsp has no weights, and no negative or decimal costs; TOML has".into(),
        ));
    }
    let bound = network.cost_bound().map_or_else(
        || scores.map(|scores| scores.reach()).sum::<u64>() + 1,
        |bound| bound.max(0).unsigned_abs(),
    );
    let is_pairs =
        |constraint: &Constraint| matches!(constraint.relation(), Relation::AllDifferent);
    let functions: usize = network
        .constraints()
        .iter()
        .map(|constraint| {
            if is_pairs(constraint) {
                pairs(constraint.scope()).count()
            } else {
                1
            }
        })
        .sum();
    let pair_values = |constraint: &Constraint| {
        let largest = constraint
            .scope()
            .iter()
            .map(|&var| network.domain(var).len())
            .max();
        constraint
            .scope()
            .len()
            .pow(2)
            .saturating_mul(largest.unwrap_or(0))
    };
    let values = network
        .constraints()
        .iter()
        .filter(|constraint| is_pairs(constraint))
        .map(pair_values);
    if values.fold(0, usize::saturating_add) > MOST_ITEMS {
        return Err(WriteError::TooLarge(format!(
            "wcsp needs each pair of an all-different as a table, and they pass {} values",
            grouped(MOST_ITEMS)
        )));
    }
    let name = name.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
    let sizes = network.domain_sizes();
    writeln!(
        out,
        "{} {} {} {functions} {bound}",
        if name.is_empty() { "network" } else { &name },
        sizes.len(),
        sizes.iter().max().unwrap_or(&0)
    )?;
    writeln!(out, "{}", sizes.iter().format(" "))?;
    let cost = |score| {
        if let Score::Cost(cost) = score {
            cost.unsigned_abs().min(bound)
        } else {
            bound
        }
    };
    let mut function = |scope: &[VarId], default: u64, rows: Vec<(Vec<ValueId>, u64)>| {
        writeln!(
            out,
            "{} {}{default} {}",
            scope.len(),
            scope.iter().map(|var| format!("{} ", var.0)).join(""),
            rows.len()
        )?;
        rows.iter().try_for_each(|(tuple, cost)| {
            writeln!(
                out,
                "{}{cost}",
                tuple.iter().map(|value| format!("{} ", value.0)).join("")
            )
        })
    };
    for constraint in network.constraints() {
        let scope = constraint.scope();
        match constraint.relation() {
            Relation::Any => function(scope, 0, Vec::new())?,
            Relation::AllDifferent => pairs(scope).try_for_each(|(a, b)| {
                function(
                    &[a, b],
                    0,
                    network
                        .equal_pairs(a, b)
                        .map(|pair| (pair.to_vec(), bound))
                        .collect(),
                )
            })?,
            Relation::Forbidden(tuples) if tuples.wild().is_empty() => function(
                scope,
                0,
                tuples
                    .plain()
                    .map(|tuple| (tuple.to_vec(), bound))
                    .collect(),
            )?,
            Relation::Scored(scores)
                if let Some(scores) = scores.table()
                    && scores
                        .entries()
                        .all(|(pattern, _)| !pattern.contains(&None)) =>
            {
                function(
                    scope,
                    cost(scores.default),
                    scores
                        .entries()
                        .map(|(pattern, score)| {
                            (pattern.into_iter().flatten().collect(), cost(score))
                        })
                        .collect(),
                )?;
            }
            _ => {
                let cost_of = |tuple: &[ValueId]| {
                    constraint
                        .scores()
                        .map_or(0, |scores| cost(scores.of(&|place| tuple[place])))
                };
                function(
                    scope,
                    bound,
                    allowed_rows(constraint, network, memory)?
                        .into_iter()
                        .map(|tuple| (tuple.clone(), cost_of(&tuple)))
                        .collect(),
                )?;
            }
        }
    }
    Ok(())
}
