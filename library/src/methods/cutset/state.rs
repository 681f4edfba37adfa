use derive_more::From;

use crate::base::{ValueId, VarId};
use crate::engine::{Apply, Plan, SMALL_TABLE_BYTES, StepKind};
use crate::graph::Decision;
use crate::inference::Snapshot;
use crate::inference::conditioning::Conditioned;
use crate::view::{Change, SceneEditor, VertexMark};

#[derive(Debug, From)]
pub enum CutsetStep {
    Decided(Decision),
    /// The user put this variable in the cutset.
    Picked(VarId),
    /// A search has tried to beat the greedy cutset, which had `before` variables.
    #[from(skip)]
    Searched {
        vars: Vec<VarId>,
        before: usize,
        at_least: usize,
    },
    /// The cutset is complete.
    Found,
    Inside(Inside),
    Conditioned(Conditioned),
}

/// A step of the elimination under one assignment, for someone who has stepped into that.
#[derive(Debug)]
pub struct Inside {
    pub values: Vec<ValueId>,
    /// A message, and a variable that its cluster sums out. `None` before the first.
    pub sent: Option<(VarId, Snapshot)>,
}

/// The cutset that wins a comparison.
pub fn smaller<'a>(by_peeling: &'a [VarId], by_covering: Option<&'a [VarId]>) -> &'a [VarId] {
    by_covering
        .filter(|vars| vars.len() <= by_peeling.len())
        .unwrap_or(by_peeling)
}

impl Apply for CutsetStep {
    fn apply(&self, scene: &mut SceneEditor, plan: &Plan) {
        match self {
            Self::Decided(decision) => decide(decision, scene),
            Self::Picked(var) => scene.mark(*var, VertexMark::Conditioned),
            Self::Searched { vars, .. } => mark_only(vars, scene),
            Self::Found => {
                // If nothing had to be cut, the whole graph is still peeled away.
                for var in scene.marked(VertexMark::Removed).collect::<Vec<_>>() {
                    scene.change(Change::Vertex(var, None));
                }
                scene.reach_whole_tree(plan.ordering.len());
            }
            Self::Inside(Inside {
                sent: Some((var, message)),
                ..
            }) => {
                if let Some(tree) = plan.tree() {
                    scene.change(Change::Message(tree.home(*var), Some(message.clone())));
                }
            }
            Self::Inside(Inside { values, .. }) | Self::Conditioned(Conditioned { values, .. }) => {
                scene.clear(|scene| &scene.messages, Change::Message);
                for (&var, &value) in plan.ordering.vars().iter().zip(values) {
                    scene.change(Change::Value(var, Some(value)));
                }
            }
        }
    }

    fn kind(&self) -> StepKind {
        match self {
            Self::Conditioned(Conditioned { here: None, .. }) => StepKind::Idle,
            Self::Decided(_)
            | Self::Searched { .. }
            | Self::Picked(_)
            | Self::Inside(_)
            | Self::Conditioned(_) => StepKind::Ordinary,
            Self::Found => StepKind::Summary,
        }
    }

    fn heap_bytes(&self) -> usize {
        match self {
            Self::Decided(
                Decision::Peeled { neighbours, .. } | Decision::CutBusiest { neighbours, .. },
            ) => size_of_val(neighbours.as_slice()),
            Self::Decided(Decision::Compared { by_peeling, .. }) => {
                2 * size_of_val(by_peeling.as_slice())
            }
            Self::Decided(Decision::CutCommonest { .. } | Decision::Reconsidered { .. })
            | Self::Picked(_)
            | Self::Found => 0,
            Self::Searched { vars, .. } => size_of_val(vars.as_slice()),
            Self::Inside(_) => SMALL_TABLE_BYTES,
            Self::Conditioned(case) => {
                size_of_val(case.values.as_slice())
                    + 2 * case.so_far.as_ref().map_or(0, String::len)
            }
        }
    }
}

/// Restores the graph, and then takes out these variables.
fn mark_only(cutset: &[VarId], scene: &mut SceneEditor) {
    scene.clear(|scene| &scene.vertices, Change::Vertex);
    for &var in cutset {
        scene.mark(var, VertexMark::Conditioned);
    }
}

fn decide(decision: &Decision, scene: &mut SceneEditor) {
    match decision {
        Decision::Peeled { var, .. } => scene.mark(*var, VertexMark::Removed),
        Decision::CutBusiest { var, .. } => scene.mark(*var, VertexMark::Conditioned),
        Decision::CutCommonest {
            var,
            is_first: true,
            ..
        } => mark_only(&[*var], scene),
        Decision::CutCommonest { var, .. } => scene.mark(*var, VertexMark::Conditioned),
        Decision::Compared {
            by_peeling,
            by_covering,
        } => mark_only(smaller(by_peeling, by_covering.as_deref()), scene),
        Decision::Reconsidered {
            var,
            is_given_back: true,
            ..
        } => scene.change(Change::Vertex(*var, None)),
        Decision::Reconsidered {
            is_given_back: false,
            ..
        } => {}
    }
}
