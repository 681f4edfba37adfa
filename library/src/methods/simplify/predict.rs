use super::state::SimplifyStep;
use crate::base::{ValueId, VarId};
use crate::engine::{Predict, RunState};
use crate::inference::simplify::Event;
use crate::view::{AnswerChoice, Question};

impl Predict for SimplifyStep {
    fn question(&self, before: RunState) -> Option<Question> {
        let (Self::Applied(thinned), narrator) = (self, before.narrator().brief(4)) else {
            return None;
        };

        match thinned.event {
            Event::Unsupported {
                var,
                ref values,
                source: Some(source),
            } => {
                let choice = |value| {
                    let is_lost = values.contains(&value);
                    let verb = if is_lost {
                        "no longer allows"
                    } else {
                        "still allows"
                    };
                    let why = format!("It {verb} {}.", narrator.assignment(&[var], &[value]));
                    AnswerChoice::new(narrator.network().value(var, value), is_lost, why)
                };
                Question::tick_all(
                    format!(
                        "Which values does {} lose to {}?",
                        narrator.name(var),
                        narrator.constraint(source)
                    ),
                    before.domain(var).ones().map(ValueId::new).map(choice),
                )
            }
            Event::Defined(var) | Event::Irrelevant(var) => {
                gains_edges(var, thinned.new_edges.len(), before)
            }
            _ => None,
        }
    }
}

fn gains_edges(var: VarId, new_edges: usize, before: RunState) -> Option<Question> {
    Question::yes_or_no(
        format!(
            "{} is removed next. Does the graph gain an edge by that?",
            before.narrator().name(var)
        ),
        new_edges > 0,
        "It gains one only where the variable's constraints still tie together two neighbours that were apart.",
    )
}
