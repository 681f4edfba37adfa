//! One type for the steps of every algorithm, and the things that steps are about.

use std::sync::Arc;

use super::{Answer, Failure, Phase};
use crate::base::{ClusterId, ConstraintId, Edge, Observer, VarId};
use crate::decomposition::{CliqueStep, Link, Placed, Tree};
use crate::graph::{Choice, FillStep};
use crate::inference::Assigned;
use crate::inference::clustering::{Revised, Solved};
use crate::inference::elimination::Sent;

macro_rules! steps {
    ($($variant:ident($step:ty),)*) => {
        #[derive(Clone, Debug)]
        pub enum Step {
            Begin(Phase),
            /// What a phase has achieved.
            Summary(Phase),
            Done(Arc<Result<Answer, Failure>>),
            $($variant($step),)*
        }

        $(impl From<$step> for Step {
            fn from(step: $step) -> Self {
                Self::$variant(step)
            }
        })*
    };
}

steps! {
    Chose(Choice),
    Fill(FillStep),
    Clique(CliqueStep),
    Linked(Link),
    Placed(Placed),
    Solved(Solved),
    Revised(Revised),
    Sent(Sent),
    Assigned(Assigned),
}

/// Something that can be selected, and that every pane can show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    Var(VarId),
    Edge(Edge),
    Cluster(ClusterId),
    Constraint(ConstraintId),
}

impl Step {
    /// Whether this is the step that accounts for `subject`: the one that adds a fill edge, forms a
    /// cluster, places a constraint or eliminates a variable.
    pub fn accounts_for(&self, subject: Subject, tree: &Tree) -> bool {
        match (self, subject) {
            (Self::Fill(FillStep::Added { edge, .. }), Subject::Edge(wanted)) => *edge == wanted,
            (Self::Fill(FillStep::Added { child: var, .. } | FillStep::NoneNeeded(var)), Subject::Var(wanted)) => {
                *var == wanted
            }
            (Self::Clique(CliqueStep::Maximal(var)), Subject::Cluster(wanted)) => tree.home(*var) == wanted,
            (Self::Sent(sent), Subject::Cluster(wanted)) => sent.from == wanted,
            (Self::Placed(placed), Subject::Constraint(wanted)) => placed.constraint == wanted,
            _ => false,
        }
    }

    /// Roughly what remembering the step costs. Large tables are accounted for by the budget.
    pub fn bytes(&self) -> usize {
        const SMALL_TABLE: usize = 1024;
        size_of::<Self>()
            + match self {
                Self::Chose(choice) => size_of_val(choice.rivals.as_slice()),
                Self::Solved(_) | Self::Sent(_) => SMALL_TABLE,
                Self::Revised(_) => 2 * SMALL_TABLE,
                Self::Assigned(assigned) => {
                    assigned.options.iter().map(|tuple| 32 + size_of_val(tuple.as_slice())).sum()
                }
                _ => 0,
            }
    }
}

/// Lets one observer of [`Step`] watch every algorithm.
pub(super) struct AnyStep<'a, O>(pub &'a mut O);

impl<S: Into<Step>, O: Observer<Step>> Observer<S> for AnyStep<'_, O> {
    const WATCHING: bool = O::WATCHING;

    #[inline(always)]
    fn note(&mut self, step: impl FnOnce() -> S) {
        self.0.note(|| step().into());
    }
}

impl<O: Observer<Step>> AnyStep<'_, O> {
    pub fn begin(&mut self, phase: Phase) {
        self.0.note(|| Step::Begin(phase));
    }

    pub fn sum_up(&mut self, phase: Phase) {
        self.0.note(|| Step::Summary(phase));
    }
}
