use super::state::Hung;
use crate::base::VarId;
use crate::engine::{Predict, RunState};
use crate::view::{AnswerChoice, Question};

impl Predict for Hung {
    fn question(&self, before: RunState) -> Option<Question> {
        let (narrator, ordering) = (before.narrator(), &before.plan.ordering);
        let name = narrator.name(self.0);
        let parent = before.plan.profile.latest_parent(self.0)?;

        let choice = |&var: &VarId| {
            let other = narrator.name(var);
            let why = match ordering.precedes(var, parent) {
                true => format!("{name} is tied to a variable that comes later than {other}."),
                false => format!(
                    "Neither {name} nor anything below it shares a constraint with {other}."
                ),
            };
            AnswerChoice::new(other, var == parent, why)
        };
        let earlier = ordering.vars()[..ordering.position(self.0)].iter();
        Question::pick_one(
            format!("From which variable does {name} hang?"),
            earlier.map(choice),
        )
    }
}
