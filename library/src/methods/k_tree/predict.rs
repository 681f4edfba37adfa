use super::state::{KTree, KTreeStep};
use crate::base::text::counted;
use crate::engine::{Predict, RunState};
use crate::graph::k_tree::{Kind, Padded, Recognition};
use crate::view::{AnswerChoice, Question, VertexMark};

impl Predict for KTreeStep {
    fn question(&self, before: RunState) -> Option<Question> {
        let (graph, narrator) = (&before.instance.graph, before.narrator());
        let k = KTree::of(before.plan).k;

        match self {
            Self::Recognition(Recognition::Queued(Kind::Strict, queued)) => {
                let choice = |var| {
                    let name = narrator.name(var);
                    let why = format!("{name} has {}.", counted(graph.degree(var), "neighbour"));
                    AnswerChoice::new(name, queued.contains(&var), why)
                };
                Question::tick_all(
                    format!(
                        "Which variables have just {}, and so are queued?",
                        counted(k, "neighbour")
                    ),
                    graph.vertices().map(choice),
                )
            }
            Self::Recognition(Recognition::Took {
                var,
                neighbours,
                queued,
                ..
            }) => {
                let choice = |&other| {
                    let stays = |next: &&_| {
                        *next != var && !before.scene.has_mark(**next, VertexMark::Removed)
                    };
                    let name = narrator.name(other);
                    let left = graph.neighbours(other).iter().filter(stays);
                    let why = match before.scene.has_mark(other, VertexMark::Queued) {
                        true => format!("{name} is in the queue already."),
                        false => format!(
                            "{name} is left with {}.",
                            counted(left.count(), "neighbour")
                        ),
                    };
                    AnswerChoice::new(name, queued.contains(&other), why)
                };
                Question::tick_all(
                    format!(
                        "{} is removed next. Which variables does that queue, if any?",
                        narrator.name(*var)
                    ),
                    neighbours.iter().map(choice),
                )
            }
            Self::Padded(Padded {
                var,
                added,
                parents,
                ..
            }) if parents.len() == k => Question::how_many(
                format!("How many parents must {} be given?", narrator.name(*var)),
                added.len(),
                &[],
                &format!(
                    "In a {k}-tree it has {k}, and it has {} now.",
                    k - added.len()
                ),
            ),
            Self::Recognition(_) | Self::Padded(_) | Self::Embedded => None,
        }
    }
}
