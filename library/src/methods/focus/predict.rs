use super::state::FocusStep;
use crate::engine::{Predict, RunState};
use crate::methods::messages;
use crate::view::Question;

impl Predict for FocusStep {
    fn question(&self, before: RunState) -> Option<Question> {
        match self {
            Self::Ordered { .. } => None,
            Self::Sent(sent) => messages::ask_scope(sent.from, true, before),
        }
    }
}
