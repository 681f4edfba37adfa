//! Everything that decides a run, apart from the network.

use super::{Method, Phase, Study, Task};
use crate::base::Edge;
use crate::formats::OrderChoice;
use crate::inference::consistency::arc::Pick;
use crate::inference::extraction::relation::Weighting;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Setup {
    pub order: OrderChoice,
    pub method: Method,
    /// Ignored by a method that has a purpose of its own.
    pub task: Task,
    /// Settle whether a tree exists, through the minimal network if need be.
    pub complete: bool,
    /// How to weigh the edges of a table.
    pub weighting: Weighting,
    pub hand: Hand,
}

/// Choices that the user has taken from the algorithms.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Hand {
    pub arcs: Vec<Pick>,
    /// Edges that the spanning tree must have. They form no cycle.
    pub tree: Vec<Edge>,
}

impl Setup {
    /// The phases in order. A run ends early once it has its answer.
    pub fn phases(&self, study: &Study) -> Vec<Phase> {
        use Phase::*;
        let mut phases = match self.method {
            Method::TreeExtraction if study.document.rows.is_some() => vec![Rows, Triangles, Weights, Span],
            method => method.own_phases().to_vec(),
        };
        phases.retain(|phase| match phase {
            Minimal => self.complete || self.method == Method::MinimalNetwork,
            Triangles => study.document.rows.is_none() || self.weighting == Weighting::Triangle,
            _ => true,
        });
        phases.extend(match (self.method, self.task) {
            (method, _) if method.tasks().is_empty() => [].as_slice(),
            (_, Task::Count) => &[Count],
            (Method::TreeClustering, Task::Solve) => &[Propagate, Assign],
            (_, Task::Solve) => &[Eliminate, Assign],
        });
        phases
    }
}
