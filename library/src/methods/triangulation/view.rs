use super::state::TriangulationStep;
use crate::engine::{Highlighter, Illustrate, Plan, RunState};
use crate::graph::FillStep;
use crate::view::{Card, Presentation, Subject};

/// The variables whose turn is over fade.
pub(super) fn present<'a>(state: RunState<'a>, presentation: &mut Presentation<'a>) {
    if let Some(&TriangulationStep::Fill(
        FillStep::NoneNeeded(present) | FillStep::Added { child: present, .. },
    )) = state.step.downcast()
    {
        presentation.network.is_eliminated = Some(Box::new(move |var| {
            state.plan.ordering.precedes(present, var)
        }));
    }
}

impl Illustrate for TriangulationStep {
    fn highlight(&self, highlighter: &mut Highlighter) {
        match *self {
            Self::Fill(FillStep::NoneNeeded(var)) => {
                highlighter.var(var);
                highlighter.star(var, highlighter.state.plan.parents(var));
            }
            Self::Fill(FillStep::Added { child, edge }) => {
                highlighter.card(Card::Fill(edge));
                highlighter.var(child);
                highlighter.star(child, &edge.ends());
                highlighter.highlight.related = highlighter.state.plan.parents(child).to_vec();
                highlighter.highlight.edges.push(edge);
                highlighter.highlight.edge = Some(edge);
            }
            Self::Triangulated => highlighter.overview(),
        }
    }

    fn topic(&self, _: &Plan) -> Option<Subject> {
        match *self {
            Self::Fill(FillStep::NoneNeeded(var)) => Some(Subject::Var(var)),
            Self::Fill(FillStep::Added { edge, .. }) => Some(Subject::Edge(edge)),
            Self::Triangulated => None,
        }
    }

    fn accounts_for(&self, subject: Subject, _: &Plan) -> bool {
        match *self {
            Self::Fill(FillStep::NoneNeeded(var)) => subject == Subject::Var(var),
            Self::Fill(FillStep::Added { child, edge }) => {
                [Subject::Var(child), Subject::Edge(edge)].contains(&subject)
            }
            Self::Triangulated => false,
        }
    }
}
