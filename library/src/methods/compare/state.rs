use super::variants::Variant;
use crate::base::Usage;
use crate::engine::{Apply, Plan, StepKind};
use crate::view::SceneEditor;

/// The family's one step: what a method cost on this network and ordering.
#[derive(Clone, Copy, Debug)]
pub struct Measured {
    pub variant: Variant,
    pub usage: Usage,
    /// If not, the usage is only a lower bound.
    pub finished: bool,
}

/// The measurements so far, and at the end the answer.
#[derive(Clone, Debug, Default)]
pub struct Comparison(pub Vec<Measured>);

impl Apply for Measured {
    fn apply(&self, scene: &mut SceneEditor, _: &Plan) {
        let mut comparison: Comparison = scene.state().cloned().unwrap_or_default();
        comparison.0.push(*self);
        scene.set_state(comparison);
    }

    fn kind(&self) -> StepKind {
        StepKind::Ordinary
    }

    fn heap_bytes(&self) -> usize {
        0
    }
}
