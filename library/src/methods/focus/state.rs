use derive_more::From;

use crate::engine::{Apply, Plan, SMALL_TABLE_BYTES, StepKind};
use crate::inference::elimination::Sent;
use crate::view::{Change, SceneEditor};

#[derive(Debug, From)]
pub enum FocusStep {
    /// With the induced width that the same choice of ordering has when nothing must come first.
    #[from(skip)]
    Ordered {
        free_width: usize,
    },
    Sent(Sent),
}

impl Apply for FocusStep {
    fn apply(&self, scene: &mut SceneEditor, plan: &Plan) {
        match self {
            Self::Ordered { .. } => scene.reach(|reached| reached.ordered = plan.ordering.len()),
            Self::Sent(sent) => {
                scene.change(Change::Message(sent.from, Some(sent.message.clone())))
            }
        }
    }

    fn kind(&self) -> StepKind {
        match self {
            Self::Ordered { .. } => StepKind::Summary,
            Self::Sent(_) => StepKind::Ordinary,
        }
    }

    fn heap_bytes(&self) -> usize {
        SMALL_TABLE_BYTES
    }
}
