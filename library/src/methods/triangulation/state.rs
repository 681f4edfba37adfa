use derive_more::From;

use crate::engine::{Apply, Plan, StepKind};
use crate::graph::FillStep;
use crate::view::{Change, SceneEditor};

#[derive(Debug, From)]
pub enum TriangulationStep {
    Fill(FillStep),
    Triangulated,
}

impl Apply for TriangulationStep {
    fn apply(&self, scene: &mut SceneEditor, _: &Plan) {
        match *self {
            Self::Fill(FillStep::Added { child, edge }) => {
                scene.change(Change::Fill(edge, Some(child)))
            }
            Self::Fill(FillStep::NoneNeeded(_)) | Self::Triangulated => {}
        }
    }

    fn kind(&self) -> StepKind {
        match self {
            Self::Fill(FillStep::Added { .. }) => StepKind::Ordinary,
            Self::Fill(FillStep::NoneNeeded(_)) => StepKind::Idle,
            Self::Triangulated => StepKind::Summary,
        }
    }

    fn heap_bytes(&self) -> usize {
        0
    }
}
