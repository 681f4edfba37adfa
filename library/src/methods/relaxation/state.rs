use crate::base::{ConstraintId, Edge};
use crate::engine::{Apply, Plan, StepKind};
use crate::inference::Count;
use crate::view::{Change, EdgeMark, SceneEditor};

#[derive(Debug)]
pub enum RelaxationStep {
    /// With the edges that go once all such constraints have.
    Dropped {
        constraint: ConstraintId,
        edges: Vec<Edge>,
    },
    /// The rest is narrow enough.
    Reached,
}

/// The constraints dropped, and the number of solutions with and without them if that was cheap to
/// find.
#[derive(Debug)]
pub struct Relaxed {
    pub dropped: Vec<ConstraintId>,
    pub before: Option<Count>,
    pub after: Option<Count>,
}

impl Relaxed {
    /// How many solutions the relaxed network has that the original lacks.
    pub fn let_in(&self) -> Option<Count> {
        Some(self.after.as_ref()?.less(self.before.as_ref()?))
    }
}

impl Apply for RelaxationStep {
    fn apply(&self, scene: &mut SceneEditor, plan: &Plan) {
        match self {
            Self::Dropped { edges, .. } => {
                for &edge in edges {
                    scene.change(Change::Edge(edge, Some(EdgeMark::Dropped)));
                }
            }
            Self::Reached => scene.reach_whole_tree(plan.ordering.len()),
        }
    }

    fn kind(&self) -> StepKind {
        match self {
            Self::Dropped { .. } => StepKind::Ordinary,
            Self::Reached => StepKind::Summary,
        }
    }

    fn heap_bytes(&self) -> usize {
        match self {
            Self::Dropped { edges, .. } => size_of_val(edges.as_slice()),
            Self::Reached => 0,
        }
    }
}
