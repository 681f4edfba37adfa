use derive_more::From;

use crate::engine::{Apply, Plan, SMALL_TABLE_BYTES, StepKind};
use crate::inference::clustering::{Revised, Solved};
use crate::view::{Change, SceneEditor};

#[derive(Debug, From)]
pub enum ClusterStep {
    Solved(Solved),
    Revised(Revised),
}

impl Apply for ClusterStep {
    fn apply(&self, scene: &mut SceneEditor, _: &Plan) {
        match self {
            Self::Solved(solved) => {
                scene.change(Change::Table(solved.cluster, Some(solved.table.clone())))
            }
            Self::Revised(revised) => {
                scene.change(Change::Message(
                    revised.child,
                    Some(revised.message.clone()),
                ));
                scene.change(Change::Table(revised.parent, Some(revised.after.clone())));
            }
        }
    }

    fn kind(&self) -> StepKind {
        match self {
            Self::Revised(revised) if revised.before.len == revised.after.len => StepKind::Idle,
            Self::Solved(_) | Self::Revised(_) => StepKind::Ordinary,
        }
    }

    fn heap_bytes(&self) -> usize {
        match self {
            Self::Solved(_) => SMALL_TABLE_BYTES,
            Self::Revised(_) => 2 * SMALL_TABLE_BYTES,
        }
    }
}
