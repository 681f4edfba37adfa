use super::state::TriangulationStep;
use crate::base::{Edge, VarId};
use crate::engine::{Predict, RunState};
use crate::graph::{FillStep, pairs};
use crate::view::{AnswerChoice, Question};

impl Predict for TriangulationStep {
    fn question(&self, before: RunState) -> Option<Question> {
        match *self {
            // It is asked once for each variable, before its first fill edge.
            Self::Fill(FillStep::Added { child, .. }) if has_begun(child, before) => None,
            Self::Fill(FillStep::Added { child, .. } | FillStep::NoneNeeded(child)) => {
                fill_edges(child, before)
            }
            Self::Triangulated => None,
        }
    }
}

fn has_begun(var: VarId, before: RunState) -> bool {
    match before.step.downcast() {
        Some(TriangulationStep::Fill(FillStep::Added { child, .. })) => *child == var,
        _ => false,
    }
}

fn fill_edges(child: VarId, before: RunState) -> Option<Question> {
    let narrator = before.narrator();
    let name = narrator.name(child);
    let answer = |(a, b)| {
        let edge = Edge::new(a, b);
        let label = narrator.edge(edge);
        let (is_right, why) = if before.instance.graph.adjacent(a, b) {
            (false, format!("{label} is an edge already."))
        } else if before.scene.fill.contains_key(&edge) {
            (false, format!("{label} was added before."))
        } else {
            (
                true,
                format!(
                    "{} are parents of {name}, and not yet adjacent.",
                    narrator.names(&edge.ends())
                ),
            )
        };
        AnswerChoice {
            label,
            is_right,
            why,
        }
    };
    let prompt = format!("{name} is next. Which fill edges does it need, if any?");
    Question::tick_all(prompt, pairs(before.plan.parents(child)).map(answer))
}
