use super::state::{KTree, KTreeStep};
use crate::base::Edge;
use crate::engine::{Highlighter, Illustrate, Plan, RunState};
use crate::graph::k_tree::{Obstacle, Padded, Recognition};
use crate::view::{Presentation, Subject};

pub fn present(state: RunState, presentation: &mut Presentation) {
    presentation.network.added_edge_reason = "to complete the k-tree";
    if KTree::of(state.plan).is_recognised {
        presentation.ordering.label = Some("by algorithm W");
    }
}

impl Illustrate for KTreeStep {
    fn highlight(&self, highlighter: &mut Highlighter) {
        match self {
            Self::Recognition(step) => recognition(step, highlighter),
            Self::Padded(padded) => {
                highlighter.var(padded.var);
                highlighter.star(padded.var, &padded.added);
            }
            Self::Embedded => highlighter.overview(),
        }
    }

    fn topic(&self, _: &Plan) -> Option<Subject> {
        match self {
            Self::Recognition(Recognition::Took { var, .. }) | Self::Padded(Padded { var, .. }) => {
                Some(Subject::Var(*var))
            }
            Self::Recognition(_) | Self::Embedded => None,
        }
    }

    fn accounts_for(&self, subject: Subject, _: &Plan) -> bool {
        match self {
            Self::Padded(Padded { var, added, .. }) => added
                .iter()
                .any(|&parent| subject == Subject::Edge(Edge::new(*var, parent))),
            Self::Recognition(_) | Self::Embedded => false,
        }
    }
}

fn recognition(step: &Recognition, highlighter: &mut Highlighter) {
    match step {
        Recognition::Took {
            var, neighbours, ..
        } => {
            highlighter.var(*var);
            highlighter.clique(neighbours);
        }
        Recognition::Queued(_, vars) | Recognition::Passed(_, vars) => {
            highlighter.overview();
            highlighter.highlight.related = vars.clone();
        }
        Recognition::Failed(_, Obstacle::TooFewNeighbours(var, _)) => highlighter.var(*var),
        Recognition::Failed(_, Obstacle::NoClique(var, edge)) => {
            highlighter.var(*var);
            highlighter.highlight.related = edge.ends().to_vec();
        }
        Recognition::Failed(
            _,
            Obstacle::TooFewVariables | Obstacle::TooManyEdges { .. } | Obstacle::EmptyQueue { .. },
        ) => highlighter.overview(),
    }
}
