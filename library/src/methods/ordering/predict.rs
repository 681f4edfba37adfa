use itertools::Itertools;

use super::state::OrderStep;
use crate::base::VarId;
use crate::base::text::counted;
use crate::engine::{Predict, RunState};
use crate::graph::{Choice, Heuristic};
use crate::view::{AnswerChoice, Question};

/// On a small screen, the picture of a larger graph may not name them all.
const MOST_VARIABLES: usize = 16;

impl Predict for OrderStep {
    fn question(&self, before: RunState) -> Option<Question> {
        match self {
            Self::Chose(choice) if before.instance.graph.len() <= MOST_VARIABLES => {
                next_variable(choice, before)
            }
            Self::Chose(_) | Self::Ordered => None,
        }
    }
}

fn next_variable(choice: &Choice, before: RunState) -> Option<Question> {
    let answer = |(var, score): (VarId, u64)| {
        let name = before.instance.network().name(var);
        let measure = match choice.heuristic {
            Heuristic::MaxCardinality => format!("has {} placed", counted(score, "neighbour")),
            Heuristic::MinFill => format!("would need {}", counted(score, "fill edge")),
            Heuristic::MinWidth | Heuristic::MinDegree => {
                format!("has {} left", counted(score, "neighbour"))
            }
        };
        AnswerChoice {
            label: name.into(),
            is_right: score == choice.score,
            why: format!("{name} {measure}, and the best is {}.", choice.score),
        }
    };
    let candidates = choice
        .rivals
        .iter()
        .copied()
        .chain([(choice.var, choice.score)])
        .sorted();
    let prompt = format!("Which variable may {} take next?", choice.heuristic.name());
    let mut question = Question::pick_one(prompt, candidates.map(answer))?;
    if choice
        .rivals
        .iter()
        .any(|&(_, score)| score == choice.score)
    {
        question.explanation = "A tie may go either way.".into();
    }
    Some(question)
}
