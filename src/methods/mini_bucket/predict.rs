use super::state::{MiniBucketStep, i_bound_in};
use crate::engine::{Explain, Predict, RunState};
use crate::view::{AnswerChoice, Question};

impl Predict for MiniBucketStep {
    fn question(&self, before: RunState) -> Option<Question> {
        let (Self::Processed(processed), narrator) = (self, before.narrator()) else {
            return None;
        };
        let choice = |(label, splits): (&str, bool)| AnswerChoice {
            label: label.into(),
            is_right: splits == (processed.minis.len() > 1),
            why: String::new(),
        };
        let i_bound = i_bound_in(before.instance, before.setup, before.plan);
        let prompt = format!(
            "The i-bound is {i_bound}. What becomes of bucket {}?",
            narrator.name(processed.var)
        );
        let question = Question::pick_one(
            prompt,
            [("it stays whole", false), ("it splits", true)]
                .into_iter()
                .map(choice),
        )?;
        Some(Question {
            explanation: self.sentence(narrator.brief(4)),
            ..question
        })
    }
}
