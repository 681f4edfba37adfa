use super::state::{AutoStep, Reason, SURELY_QUICK};
use crate::base::text::grouped;
use crate::engine::{Predict, RunState};
use crate::view::Question;

impl Predict for AutoStep {
    fn question(&self, _: RunState) -> Option<Question> {
        let is_small = match self {
            Self::Chose(_, Reason::SmallTables) => true,
            Self::Racing => false,
            _ => return None,
        };
        Question::either(
            "With tables of that size, what is the best plan?".into(),
            ["just make them", "let a search race them"],
            is_small,
            format!("Up to {} tuples take only a moment.", grouped(SURELY_QUICK)),
        )
    }
}
