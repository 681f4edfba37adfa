use super::state::SearchStep;
use crate::engine::{Explain, Predict, RunState};
use crate::search::Event;
use crate::view::{AnswerChoice, Question};

impl Predict for SearchStep {
    fn question(&self, before: RunState) -> Option<Question> {
        let (Event::Decided(Some(decision), consequences), narrator) =
            (&self.0.event, before.narrator())
        else {
            return None;
        };
        let choice = |(label, fails): (&str, bool)| AnswerChoice {
            label: label.into(),
            is_right: fails == consequences.dead_end.is_some(),
            why: String::new(),
        };
        let prompt = format!(
            "The search tries {} next. What comes of it?",
            narrator.decision(*decision)
        );
        let question = Question::pick_one(
            prompt,
            [("it goes on", false), ("it fails", true)]
                .into_iter()
                .map(choice),
        )?;
        // Nobody could work out a bound on costs in their head.
        let is_fair = self.0.statistics.bound.is_none() && !consequences.was_stepped_through;
        is_fair.then(|| Question {
            explanation: self.sentence(narrator.brief(4)),
            ..question
        })
    }
}
