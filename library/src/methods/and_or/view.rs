use super::state::Hung;
use crate::engine::{Highlighter, Illustrate, Plan, RunState};
use crate::methods::searching::strategy_in;
use crate::search::Pick;
use crate::view::{Presentation, StandIn, Subject, WorkView};

pub fn present(state: RunState, presentation: &mut Presentation) {
    if strategy_in(state.plan).pick != Pick::Order {
        presentation.work = WorkView::Domains;
        return;
    }
    presentation.work = WorkView::PseudoTree;
    presentation.network.counts_fill = true;
    presentation.network.previews_fill = state.scene.search_depth == 0;
    if state.scene.search_depth > 0 {
        presentation.ordering.stand_ins.push(StandIn::PseudoTree);
    }
}

impl Illustrate for Hung {
    fn highlight(&self, highlighter: &mut Highlighter) {
        highlighter.var(self.0);
        highlighter.star(self.0, highlighter.state.plan.parents(self.0));
    }

    fn topic(&self, _: &Plan) -> Option<Subject> {
        Some(Subject::Var(self.0))
    }

    fn accounts_for(&self, _: Subject, _: &Plan) -> bool {
        false
    }
}
