use crate::base::VarId;
use crate::engine::{Apply, Plan, StepKind};
use crate::view::SceneEditor;

/// A variable has taken its place in the pseudo tree.
#[derive(Debug)]
pub struct Hung(pub VarId);

impl Apply for Hung {
    fn apply(&self, scene: &mut SceneEditor, _: &Plan) {
        scene.reach(|reached| reached.linked += 1);
    }

    fn kind(&self) -> StepKind {
        StepKind::Ordinary
    }

    fn heap_bytes(&self) -> usize {
        0
    }
}
