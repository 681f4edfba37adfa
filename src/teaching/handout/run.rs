//! What the worked solution and the slides both need to know of a run.

use crate::engine::{Instance, Plan, Step, StepKind};
use crate::view::Scene;

/// The title that the network's file gives, or else that file's name.
pub fn title(instance: &Instance) -> &str {
    let document = &instance.document;
    document.title.as_ref().unwrap_or(&document.name)
}

/// Whether it is one of the many steps within a phase, and not a beginning, a summary or the end.
/// A long run has these left out.
pub fn is_single(step: &Step) -> bool {
    step.family().is_some() && step.kind() != StepKind::Summary
}

/// Whether the plan has a tree, and the run has joined every cluster to its parent.
pub fn is_tree_linked(plan: &Plan, scene: &Scene) -> bool {
    plan.tree()
        .is_some_and(|tree| scene.reached.linked >= tree.len())
}
