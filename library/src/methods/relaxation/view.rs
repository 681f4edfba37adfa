use itertools::Itertools;

use super::explain;
use super::state::{RelaxationStep, Relaxed};
use crate::engine::{Conclusion, Highlighter, Illustrate, Narrator, Plan, RunState, Tone};
use crate::view::{SceneEditor, Subject};

impl Illustrate for RelaxationStep {
    fn highlight(&self, highlighter: &mut Highlighter) {
        match self {
            Self::Dropped { constraint, .. } => highlighter.constraint(*constraint),
            Self::Reached => {
                let RunState { instance, plan, .. } = highlighter.state;
                let kept = instance
                    .network()
                    .constraint_ids()
                    .filter(|&id| !plan.is_left_out(id));
                highlighter.topic("kept");
                highlighter.constraint_cards(&kept.collect_vec());
            }
        }
    }

    fn topic(&self, _: &Plan) -> Option<Subject> {
        None
    }

    fn accounts_for(&self, subject: Subject, _: &Plan) -> bool {
        match self {
            Self::Dropped { constraint, .. } => subject == Subject::Constraint(*constraint),
            Self::Reached => false,
        }
    }
}

impl Conclusion for Relaxed {
    fn sentence(&self, narrator: Narrator) -> String {
        explain::relaxed(self, narrator)
    }

    fn highlight(&self, highlighter: &mut Highlighter) {
        highlighter.topic("dropped");
        highlighter.constraint_cards(&self.dropped);
    }

    fn apply(&self, _: &mut SceneEditor) {}

    fn tone(&self) -> Tone {
        Tone::Positive
    }
}
