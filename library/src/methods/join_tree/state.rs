use derive_more::From;

use crate::decomposition::{CliqueStep, Link, Placed};
use crate::engine::{Apply, Plan, StepKind};
use crate::view::SceneEditor;

#[derive(Debug, From)]
pub enum TreeStep {
    Clique(CliqueStep),
    Linked(Link),
    /// Every cluster has its parent.
    Joined,
    Placed(Placed),
    /// The nice tree is there, all at once.
    MadeNice,
}

impl Apply for TreeStep {
    fn apply(&self, scene: &mut SceneEditor, plan: &Plan) {
        scene.reach(|reached| match *self {
            Self::Clique(CliqueStep::Maximal(var) | CliqueStep::Contained(var)) => {
                reached.examined = plan.ordering.len() - plan.ordering.position(var);
            }
            Self::Linked(Link(child)) => reached.linked = child.index() + 1,
            Self::Joined => {}
            Self::MadeNice => (reached.linked, reached.placed) = (usize::MAX, usize::MAX),
            Self::Placed(placed) => reached.placed = placed.constraint.index() + 1,
        });
    }

    fn kind(&self) -> StepKind {
        match self {
            Self::Clique(_) | Self::Linked(_) | Self::Placed(_) => StepKind::Ordinary,
            Self::Joined | Self::MadeNice => StepKind::Summary,
        }
    }

    fn heap_bytes(&self) -> usize {
        0
    }
}
