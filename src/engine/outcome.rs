//! How a run ends.

use std::sync::Arc;

use super::Task;
use crate::base::{Budget, ClusterId, ConstraintId, Limits, Stop, ValueId, VarId};
use crate::inference::Count;
use crate::inference::extraction::Reduction;

#[derive(Clone, Debug)]
pub enum Answer {
    /// A value for each variable, or `None` if it is proved that there is no solution.
    Solution(Option<Vec<ValueId>>),
    Count(Count),
    /// Consistency was enforced, and so many values are left.
    Filtered {
        values: usize,
    },
    /// A pass without backtracking found no value for this variable, which proves nothing.
    DeadEnd(VarId),
    Reduction(Arc<Reduction>),
}

impl Answer {
    pub(super) fn none(task: Task) -> Self {
        match task {
            Task::Solve => Self::Solution(None),
            Task::Count => Self::Count(Count::ZERO),
        }
    }
}

#[derive(Clone, Debug)]
pub enum Failure {
    Limit {
        stop: Stop,
        limits: Limits,
        /// The cluster that was being worked on, with its variables.
        cluster: Option<(ClusterId, Vec<VarId>)>,
    },
    /// The method needs binary constraints.
    Wide(ConstraintId),
    TooManyCycles,
}

impl Failure {
    pub fn new(stop: Stop, budget: &Budget) -> Self {
        Self::Limit { stop, limits: budget.limits(), cluster: None }
    }

    /// Whether the method would apply, given enough time and memory.
    pub fn is_limit(&self) -> bool {
        matches!(self, Self::Limit { .. } | Self::TooManyCycles)
    }
}
