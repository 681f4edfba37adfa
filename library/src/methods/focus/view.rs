use super::plan::kept;
use super::state::FocusStep;
use crate::engine::{Highlighter, Illustrate, Plan};
use crate::methods::messages::highlight_sent;
use crate::view::Subject;

impl Illustrate for FocusStep {
    fn highlight(&self, highlighter: &mut Highlighter) {
        let state = highlighter.state;
        match (self, &state.plan.structure) {
            (Self::Sent(sent), Some(structure)) => highlight_sent(sent, structure, highlighter),
            _ => {
                highlighter.overview();
                highlighter.highlight.related = kept(state.instance, state.setup);
            }
        }
    }

    fn topic(&self, plan: &Plan) -> Option<Subject> {
        let Self::Sent(sent) = self else { return None };
        plan.cluster_topic(sent.from)
    }

    fn accounts_for(&self, subject: Subject, _: &Plan) -> bool {
        matches!(self, Self::Sent(sent) if subject == Subject::Cluster(sent.from))
    }
}
