use derive_more::From;

use crate::engine::{Apply, Plan, SMALL_TABLE_BYTES, StepKind};
use crate::inference::nice::Tabulated;
use crate::view::{Change, SceneEditor};

#[derive(Debug, From)]
pub struct NiceStep(pub Tabulated);

impl Apply for NiceStep {
    fn apply(&self, scene: &mut SceneEditor, _: &Plan) {
        scene.change(Change::Table(self.0.node, Some(self.0.table.clone())));
    }

    fn kind(&self) -> StepKind {
        StepKind::Ordinary
    }

    fn heap_bytes(&self) -> usize {
        SMALL_TABLE_BYTES
    }
}
