use super::state::SimplifyStep;
use crate::base::VarId;
use crate::engine::{Highlighter, Illustrate, Plan};
use crate::inference::simplify::Event;
use crate::view::{Card, Subject};

impl SimplifyStep {
    /// The variable that the step removes, or takes values from.
    fn var(&self) -> Option<VarId> {
        let Self::Applied(thinned) = self else {
            return None;
        };
        match thinned.event {
            Event::Unsupported { var, .. }
            | Event::Merged { var, .. }
            | Event::Defined(var)
            | Event::Irrelevant(var)
            | Event::Dominated { var, .. }
            | Event::Refuted(var, _) => Some(var),
            Event::Released { .. } | Event::Implied { .. } | Event::NoSolution => None,
        }
    }
}

impl Illustrate for SimplifyStep {
    fn highlight(&self, highlighter: &mut Highlighter) {
        let Self::Applied(thinned) = self else {
            return highlighter.overview();
        };
        match (&thinned.event, self.var()) {
            (
                &(Event::Unsupported {
                    source: Some(id), ..
                }
                | Event::Released {
                    source: Some(id), ..
                }),
                _,
            ) => {
                highlighter.constraint(id);
            }
            (&Event::Merged { var, into }, _) => {
                highlighter.var(var);
                highlighter.highlight.related = vec![into];
            }
            (Event::Implied { scope: vars, .. } | Event::Released { vars, .. }, _) => {
                highlighter.clique(vars);
                highlighter.cards(vars.iter().copied().map(Card::Domain));
            }
            (_, Some(var)) => highlighter.var(var),
            (_, None) => highlighter.overview(),
        }
        if let Some(var) = self.var() {
            highlighter.removal(var, &thinned.lost_values);
        }
    }

    fn topic(&self, _: &Plan) -> Option<Subject> {
        self.var().map(Subject::Var)
    }

    fn accounts_for(&self, subject: Subject, _: &Plan) -> bool {
        let Self::Applied(thinned) = self else {
            return false;
        };
        match subject {
            Subject::Var(var) => thinned.gone.contains(&var),
            Subject::Value(var, value) => {
                self.var() == Some(var) && thinned.lost_values.contains(&value)
            }
            Subject::Edge(edge) => thinned.new_edges.contains(&edge),
            _ => false,
        }
    }
}
