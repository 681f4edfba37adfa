use super::state::OrderStep;
use crate::engine::{Highlighter, Illustrate, Plan, RunState};
use crate::graph::Heuristic;
use crate::view::Subject;

impl Illustrate for OrderStep {
    fn highlight(&self, highlighter: &mut Highlighter) {
        match self {
            Self::Chose(choice) => {
                let RunState { instance, plan, .. } = highlighter.state;
                let parents = match choice.heuristic {
                    Heuristic::MinDegree | Heuristic::MinFill => plan.parents(choice.var).to_vec(),
                    Heuristic::MaxCardinality | Heuristic::MinWidth => {
                        instance.graph.earlier(choice.var, &plan.ordering).collect()
                    }
                };
                highlighter.var(choice.var);
                highlighter.star(choice.var, &parents);
                highlighter.highlight.scores =
                    [&[(choice.var, choice.score)], &choice.rivals[..]].concat();
            }
            Self::Ordered => highlighter.overview(),
        }
    }

    fn topic(&self, _: &Plan) -> Option<Subject> {
        match self {
            Self::Chose(choice) => Some(Subject::Var(choice.var)),
            Self::Ordered => None,
        }
    }

    fn accounts_for(&self, _: Subject, _: &Plan) -> bool {
        false
    }
}
