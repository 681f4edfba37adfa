use derive_more::From;

use crate::decomposition::dual::DualStep;
use crate::engine::{Apply, Plan, StepKind};
use crate::graph::{Finding, Witness};
use crate::view::{Change, SceneEditor};

#[derive(Debug, From)]
pub enum AcyclicStep {
    Dual(DualStep),
    Primal(Finding),
    /// The network is acyclic.
    Passed,
}

/// The ending for a network that has no join tree, so that the method does not apply.
#[derive(Debug)]
pub struct Cyclic(pub Witness);

impl Apply for AcyclicStep {
    fn apply(&self, scene: &mut SceneEditor, plan: &Plan) {
        match self {
            Self::Dual(DualStep::Examined {
                arc,
                detour: Some(_),
            }) => scene.change(Change::Arc(*arc, Some(false))),
            Self::Dual(DualStep::Joined(arc)) => scene.change(Change::Arc(*arc, Some(true))),
            Self::Dual(
                DualStep::Examined { detour: None, .. }
                | DualStep::Connected { .. }
                | DualStep::Skipped,
            )
            | Self::Primal(_) => {}
            Self::Passed => scene.reach_whole_tree(plan.ordering.len()),
        }
    }

    fn kind(&self) -> StepKind {
        match self {
            Self::Dual(_) | Self::Primal(_) => StepKind::Ordinary,
            Self::Passed => StepKind::Summary,
        }
    }

    fn heap_bytes(&self) -> usize {
        match self {
            Self::Dual(DualStep::Examined {
                detour: Some(way), ..
            }) => size_of_val(way.as_slice()),
            Self::Primal(Finding::Covered(clique, _)) => size_of_val(clique.as_slice()),
            Self::Dual(_) | Self::Primal(_) | Self::Passed => 0,
        }
    }
}
