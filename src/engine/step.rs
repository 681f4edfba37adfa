//! One type for the steps of every algorithm, and the things that steps are about.

use std::sync::Arc;

use super::{Answer, Failure, Measured, Phase};
use crate::base::{ClusterId, ConstraintId, Edge, Observer, ValueId, VarId};
use crate::decomposition::dual::DualStep;
use crate::decomposition::{CliqueStep, Link, Placed, Tree};
use crate::graph::Finding;
use crate::graph::k_tree::{Padded, Recognition};
use crate::graph::spanning::Grown;
use crate::graph::{Choice, FillStep};
use crate::inference::Assigned;
use crate::inference::clustering::{Revised, Solved};
use crate::inference::conditioning::Conditioned;
use crate::inference::consistency::arc::Queue;
use crate::inference::consistency::directional::Picked;
use crate::inference::consistency::minimal::{Compared, Guarantee};
use crate::inference::consistency::{Narrowing, Pruned, Tightened};
use crate::inference::elimination::Sent;
use crate::inference::extraction::Verdict;
use crate::inference::extraction::brute_force::Searched;
use crate::inference::extraction::labeling::{Layer, Triangle};
use crate::inference::extraction::relation::{Fed, Weighed};
use crate::inference::extraction::removal::Judged;
use crate::inference::extraction::support::Tested;
use crate::inference::propagation::{Passed, Round};
use crate::inference::search::Moved;
use crate::network::Constraint;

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
    Queued(Arc<Queue>),
    Pruned(Pruned),
    Tightened(Tightened),
    Picked(Picked),
    Classified(Option<Guarantee>),
    Compared(Compared),
    Fed(Arc<Fed>),
    Triangle(Triangle),
    Layer(Layer),
    Weighed(Weighed),
    Grown(Grown),
    Tested(Tested),
    Ruled(Ruling),
    Judged(Judged),
    Searched(Searched),
    Dual(DualStep),
    Found(Finding),
    Passed(Passed),
    Round(Round),
    Updated(Updated),
    Cut(Cut),
    Conditioned(Conditioned),
    Moved(Moved),
    Measured(Measured),
    Recognition(Recognition),
    Padded(Padded),
    Dropped(Dropped),
}

/// A constraint given up, with the edges that go when all such constraints have.
#[derive(Clone, Debug)]
pub struct Dropped {
    pub constraint: ConstraintId,
    pub edges: Vec<Edge>,
}

/// A constraint added to a compiled tree, or taken back.
#[derive(Clone, Debug)]
pub struct Updated {
    /// From 0.
    pub number: usize,
    pub constraint: Arc<Constraint>,
    pub cluster: ClusterId,
    pub is_retraction: bool,
}

/// The cutset has grown to so many variables.
#[derive(Clone, Copy, Debug)]
pub struct Cut(pub usize);

/// What a tree's failed test proves.
#[derive(Clone, Copy, Debug)]
pub struct Ruling {
    pub verdict: Verdict,
    pub minimal: Option<Guarantee>,
    pub failures: usize,
}

/// Something that can be selected, and that every pane can show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    Var(VarId),
    Edge(Edge),
    Cluster(ClusterId),
    Constraint(ConstraintId),
    Value(VarId, ValueId),
    /// A value for each end of the edge.
    Pair(Edge, [ValueId; 2]),
}

impl Subject {
    pub fn pair([a, b]: [VarId; 2], [first, second]: [ValueId; 2]) -> Self {
        Self::Pair(Edge::new(a, b), if a < b { [first, second] } else { [second, first] })
    }
}

impl Step {
    /// Whether this is the step that accounts for `subject`: the one that adds a fill edge, forms a
    /// cluster, places a constraint, eliminates a variable, or removes a value or a pair.
    pub fn accounts_for(&self, subject: Subject, tree: Option<&Tree>) -> bool {
        match (self, subject) {
            (Self::Fill(FillStep::Added { edge, .. }), Subject::Edge(wanted)) => *edge == wanted,
            (Self::Fill(FillStep::Added { child: var, .. } | FillStep::NoneNeeded(var)), Subject::Var(wanted)) => {
                *var == wanted
            }
            (Self::Clique(CliqueStep::Maximal(var)), Subject::Cluster(wanted)) => {
                tree.is_some_and(|tree| tree.home(*var) == wanted)
            }
            (Self::Padded(Padded { var, added, .. }), Subject::Edge(wanted)) => {
                added.iter().any(|&parent| Edge::new(*var, parent) == wanted)
            }
            (Self::Dropped(dropped), Subject::Constraint(wanted)) => dropped.constraint == wanted,
            (Self::Sent(sent), Subject::Cluster(wanted)) => sent.from == wanted,
            (Self::Placed(placed), Subject::Constraint(wanted)) => placed.constraint == wanted,
            (Self::Tightened(Tightened { ends: [a, b], change: Some(_), .. }), Subject::Edge(wanted)) => {
                Edge::new(*a, *b) == wanted
            }
            (_, Subject::Value(var, value)) => self.removes_value(var, value),
            (_, Subject::Pair(edge, values)) => {
                let removed = self.narrowing().filter(|(ends, _)| Edge::new(ends[0], ends[1]) == edge).is_some_and(
                    |(ends, narrowing)| {
                        let flipped = usize::from(ends != edge.ends());
                        narrowing.removed.get(values[flipped].index(), values[1 - flipped].index())
                    },
                );
                removed || edge.ends().into_iter().zip(values).any(|(var, value)| self.removes_value(var, value))
            }
            _ => false,
        }
    }

    fn removes_value(&self, wanted: VarId, value: ValueId) -> bool {
        match self {
            Self::Pruned(Pruned { check, removed, .. }) => check.var == wanted && removed.contains(&value),
            Self::Compared(Compared::Values { var, removed, .. }) => *var == wanted && removed.contains(&value),
            _ => false,
        }
    }

    fn narrowing(&self) -> Option<([VarId; 2], &Narrowing)> {
        match self {
            Self::Tightened(Tightened { ends, change, .. }) | Self::Compared(Compared::Pair { ends, change }) => {
                Some((*ends, change.as_deref()?))
            }
            _ => None,
        }
    }

    /// Whether it is a revision or a test that found nothing, and so may be skipped.
    pub fn is_idle(&self) -> bool {
        match self {
            Self::Pruned(pruned) => pruned.removed.is_empty(),
            Self::Tightened(_) | Self::Compared(Compared::Pair { .. }) => self.narrowing().is_none(),
            Self::Revised(revised) => revised.before.len == revised.after.len,
            Self::Fill(step) => matches!(step, FillStep::NoneNeeded(_)),
            Self::Padded(padded) => padded.added.is_empty(),
            Self::Triangle(triangle) => triangle.redundant_sides().next().is_none(),
            Self::Tested(tested) => tested.is_universal,
            Self::Fed(fed) => fed.fresh.is_empty(),
            Self::Conditioned(case) => case.here.is_none(),
            _ => false,
        }
    }

    /// Roughly what remembering the step costs. Large tables are accounted for by the budget.
    pub fn bytes(&self) -> usize {
        const SMALL_TABLE: usize = 1024;
        size_of::<Self>()
            + match self {
                Self::Chose(choice) => size_of_val(choice.rivals.as_slice()),
                Self::Solved(_) | Self::Sent(_) | Self::Passed(_) => SMALL_TABLE,
                Self::Round(round) => round.messages.len() * SMALL_TABLE,
                Self::Moved(moved) => moved
                    .changes
                    .iter()
                    .map(|(_, _, domain)| 24 + domain.as_ref().map_or(0, |domain| 80 + domain.len() / 8))
                    .sum(),
                Self::Conditioned(case) => {
                    size_of_val(case.values.as_slice()) + 2 * case.so_far.as_ref().map_or(0, String::len)
                }
                Self::Padded(Padded { parents: vars, .. })
                | Self::Recognition(Recognition::Took { neighbours: vars, .. }) => {
                    64 + 3 * size_of_val(vars.as_slice())
                }
                Self::Revised(_) => 2 * SMALL_TABLE,
                Self::Assigned(assigned) => {
                    assigned.options.iter().map(|tuple| 32 + size_of_val(tuple.as_slice())).sum()
                }
                Self::Pruned(pruned) => SMALL_TABLE + pruned.left.len() / 8 + size_of_val(pruned.removed.as_slice()),
                Self::Tested(tested) => 2 * size_of_val(tested.path.as_slice()),
                Self::Fed(fed) => {
                    size_of_val(fed.tree.as_slice())
                        + fed.projections.as_ref().map_or(0, |projections| projections.bytes())
                }
                _ => self.narrowing().map_or(0, |(_, narrowing)| 128 + 2 * narrowing.left.bytes()),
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
