//! The order in which a Bayesian network's file lists the entries of its tables.
//!
//! The format has the scope's last variable, the child, change fastest, and its first slowest.
//! pgmpy writes just the reverse, which shows in rows that do not sum to 1. pyAgrum keeps the child
//! fastest and reverses the parents. Its rows do sum to 1, so only its comments give it away.

use itertools::Itertools;

use crate::base::VarId;
use crate::formats::bayesian::are_distributions;
use crate::network::{Network, Score};

#[derive(Clone, PartialEq)]
pub(super) struct Table {
    pub scope: Vec<VarId>,
    pub scores: Vec<Score>,
}

impl Table {
    fn is_normalised(&self, network: &Network) -> bool {
        let row_len = self
            .scope
            .last()
            .map_or(1, |&child| network.domain(child).len().max(1));
        are_distributions(&self.scores, row_len)
    }

    /// In the standard order, if the file had so many of the first variables the other way round.
    fn unreversed(&self, reversed: usize, network: &Network) -> Self {
        let (mut strides, mut stride) = (vec![0; self.scope.len()], 1);
        for place in (reversed..self.scope.len()).rev().chain(0..reversed) {
            strides[place] = stride;
            stride *= network.domain(self.scope[place]).len();
        }
        let mut scores = Vec::new();
        network.for_each_tuple(&self.scope, |tuple| {
            let offsets = tuple
                .iter()
                .zip(&strides)
                .map(|(value, stride)| value.index() * stride);
            scores.push(self.scores[offsets.sum::<usize>()]);
        });
        Self {
            scope: self.scope.clone(),
            scores,
        }
    }
}

/// Puts the tables in the standard order, and says what the user should know about that.
pub(super) fn settle(
    tables: &mut Vec<Table>,
    source: &str,
    network: &Network,
) -> Option<&'static str> {
    let are_normalised = |tables: &[Table]| tables.iter().all(|table| table.is_normalised(network));
    let read_with = |reversed: fn(usize) -> usize| {
        tables
            .iter()
            .map(|table| table.unreversed(reversed(table.scope.len()), network))
            .collect_vec()
    };
    let (as_pgmpy, is_sound) = (read_with(|arity| arity), are_normalised(tables));

    let comments = source
        .lines()
        .filter(|line| line.contains('#'))
        .collect_vec();
    let as_pyagrum =
        (is_sound && !comments.is_empty()).then(|| read_with(|arity| arity.saturating_sub(1)));
    if let Some(as_pyagrum) = as_pyagrum.filter(|other| other != tables) {
        // It names the child after each scope, three spaces on.
        if comments
            .iter()
            .filter(|line| line.contains("   # "))
            .count()
            != tables.len()
        {
            return Some(
                "the tables are read in the standard order; if pyAgrum wrote this file, its parents are in the other, so save it as BIF",
            );
        }
        *tables = as_pyagrum;
        return Some(
            "the comments are pyAgrum's, so the tables are read in its order, in which the first parent changes before the last",
        );
    }
    match (is_sound, are_normalised(&as_pgmpy) && as_pgmpy != *tables) {
        (true, false) => None,
        (true, true) => Some(
            "the tables are read in the standard order, but their rows would also sum to 1 in the order that pgmpy writes",
        ),
        (false, false) => {
            Some("some rows of the tables do not sum to 1; they are used as they stand")
        }
        (false, true) => {
            *tables = as_pgmpy;
            Some(
                "the rows do not sum to 1 in the standard order, and do in the one that pgmpy writes, so the tables are read in that",
            )
        }
    }
}
