use derive_more::From;

use crate::engine::{Apply, Plan, StepKind};
use crate::graph::Choice;
use crate::view::SceneEditor;

#[derive(Debug, From)]
pub enum OrderStep {
    /// A greedy rule gave one variable its place.
    Chose(Choice),
    Ordered,
}

impl Apply for OrderStep {
    fn apply(&self, scene: &mut SceneEditor, plan: &Plan) {
        let ordered = match self {
            Self::Chose(choice) => choice.placed,
            Self::Ordered => plan.ordering.len(),
        };
        scene.reach(|reached| reached.ordered = ordered);
    }

    fn kind(&self) -> StepKind {
        match self {
            Self::Chose(_) => StepKind::Ordinary,
            Self::Ordered => StepKind::Summary,
        }
    }

    fn heap_bytes(&self) -> usize {
        match self {
            Self::Chose(choice) => size_of_val(choice.rivals.as_slice()),
            Self::Ordered => 0,
        }
    }
}
