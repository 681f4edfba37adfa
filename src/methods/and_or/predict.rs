use super::state::Hung;
use crate::base::VarId;
use crate::engine::{Explain, Predict, RunState};
use crate::view::{AnswerChoice, Question};

impl Predict for Hung {
    fn question(&self, before: RunState) -> Option<Question> {
        let (narrator, ordering) = (before.narrator(), &before.plan.ordering);
        let parent = before.plan.profile.latest_parent(self.0)?;
        let choice = |&var: &VarId| AnswerChoice {
            label: narrator.name(var).into(),
            is_right: var == parent,
            why: String::new(),
        };
        let earlier = ordering.vars()[..ordering.position(self.0)].iter();
        let question = Question::pick_one(
            format!("From which variable does {} hang?", narrator.name(self.0)),
            earlier.map(choice),
        )?;
        Some(Question {
            explanation: self.sentence(narrator.brief(4)),
            ..question
        })
    }
}
