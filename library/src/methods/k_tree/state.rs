use derive_more::From;

use crate::engine::{Apply, Plan, StepKind};
use crate::graph::k_tree::{Padded, Recognition};
use crate::view::{Change, SceneEditor, VertexMark};

/// What the plan knows besides its ordering.
#[derive(Clone, Copy, Default)]
pub struct KTree {
    pub k: usize,
    /// The graph is a k-tree or a weak one, and the ordering is the one that shows it.
    pub is_recognised: bool,
}

impl KTree {
    pub fn of(plan: &Plan) -> Self {
        plan.details().copied().unwrap_or_default()
    }
}

#[derive(Debug, From)]
pub enum KTreeStep {
    Recognition(Recognition),
    Padded(Padded),
    Embedded,
}

impl Apply for KTreeStep {
    fn apply(&self, scene: &mut SceneEditor, _: &Plan) {
        let newly_queued = match self {
            // The weak test starts again from the whole graph.
            Self::Recognition(Recognition::Queued(_, queued)) => {
                scene.clear(|scene| &scene.vertices, Change::Vertex);
                queued
            }
            Self::Recognition(Recognition::Took { var, queued, .. }) => {
                scene.mark(*var, VertexMark::Removed);
                queued
            }
            Self::Padded(padded) => {
                return scene.change(Change::Parents(
                    padded.var,
                    Some(padded.parents.as_slice().into()),
                ));
            }
            Self::Recognition(Recognition::Passed(..) | Recognition::Failed(..))
            | Self::Embedded => return,
        };
        for &var in newly_queued {
            scene.mark(var, VertexMark::Queued);
        }
    }

    fn kind(&self) -> StepKind {
        match self {
            Self::Padded(padded) if padded.added.is_empty() => StepKind::Idle,
            Self::Recognition(_) | Self::Padded(_) => StepKind::Ordinary,
            Self::Embedded => StepKind::Summary,
        }
    }

    fn heap_bytes(&self) -> usize {
        match self {
            Self::Padded(Padded { parents: vars, .. })
            | Self::Recognition(Recognition::Took {
                neighbours: vars, ..
            }) => 64 + 3 * size_of_val(vars.as_slice()),
            Self::Recognition(Recognition::Queued(_, vars) | Recognition::Passed(_, vars)) => {
                size_of_val(vars.as_slice())
            }
            Self::Recognition(Recognition::Failed(..)) | Self::Embedded => 0,
        }
    }
}
