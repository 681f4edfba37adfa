use itertools::Itertools;

use super::plan::{chart_of, cutset_of, picked};
use super::state::{CutsetStep, smaller};
use super::tradeoff::Tradeoff;
use crate::base::VarId;
use crate::engine::{Highlighter, Illustrate, Plan, RunState};
use crate::graph::Decision;
use crate::view::{Caption, Card, CostChart, CostRow, Presentation, StandIn, Subject, VertexMark};

pub fn present(state: RunState, presentation: &mut Presentation) {
    let cut = state.scene.marked(VertexMark::Conditioned).count();
    if state.scene.marked(VertexMark::Removed).next().is_some() {
        presentation.network.legend = Some(format!("╌╌ peeled off, or cut · {cut} in the cutset"));
    } else if cut > 0 {
        presentation.network.legend = Some(format!("╌╌ cut, or fill · {cut} in the cutset"));
    }
    presentation.ordering.label = Some("the cutset first");
    presentation.ordering.stand_ins = vec![StandIn::Chart(chart(state))];
    if let Some(CutsetStep::Conditioned(case)) = state.step.downcast() {
        presentation.inside = Some(case.number);
    }
    if !cutset_of(state.plan).is_empty() {
        presentation.tree.legend = Some("cluster 1 is the cutset");
    }
}

fn chart(
    RunState {
        instance,
        setup,
        plan,
        ..
    }: RunState,
) -> CostChart {
    let mut rows = chart_of(plan).to_vec();
    let (current, view) = if picked(setup).is_some() {
        rows.insert(
            0,
            Tradeoff::of(
                instance,
                plan,
                cutset_of(plan).len(),
                plan.profile.induced_width,
            ),
        );
        (Some(0), "yours on top")
    } else {
        (
            rows.iter()
                .rposition(|row| row.width <= setup.target_width()),
            "by width left",
        )
    };
    let row = |Tradeoff {
                   width,
                   cutset,
                   time,
                   memory,
                   ..
               }| CostRow {
        width,
        cut: cutset,
        time,
        memory,
    };
    CostChart {
        rows: rows.into_iter().map(row).collect(),
        current,
        caption: Caption::new(
            view,
            "most tuples, log scale · {key:next-width}: next width",
        ),
    }
}

impl Illustrate for CutsetStep {
    fn highlight(&self, highlighter: &mut Highlighter) {
        match self {
            Self::Decided(
                Decision::Peeled { var, neighbours } | Decision::CutBusiest { var, neighbours },
            ) => {
                highlighter.var(*var);
                highlighter.highlight.related = neighbours.clone();
            }
            Self::Decided(
                Decision::CutCommonest { var, .. } | Decision::Reconsidered { var, .. },
            )
            | Self::Picked(var) => highlighter.var(*var),
            Self::Decided(Decision::Compared {
                by_peeling,
                by_covering,
            }) => show_cutset(smaller(by_peeling, by_covering.as_deref()), highlighter),
            Self::Searched { vars, .. } => show_cutset(vars, highlighter),
            Self::Found => highlighter.overview(),
            Self::Inside(inside) => match (highlighter.state.plan.tree(), &inside.sent) {
                (Some(tree), Some((var, _))) => {
                    highlighter.cluster(tree.home(*var));
                    highlighter.highlight.link = Some(tree.home(*var));
                }
                _ => show_cutset(cutset_of(highlighter.state.plan), highlighter),
            },
            Self::Conditioned(_) => {
                highlighter.card(Card::Assignment);
                show_cutset(cutset_of(highlighter.state.plan), highlighter);
            }
        }
    }

    fn topic(&self, _: &Plan) -> Option<Subject> {
        match self {
            Self::Decided(
                Decision::Peeled { var, .. }
                | Decision::CutBusiest { var, .. }
                | Decision::CutCommonest { var, .. }
                | Decision::Reconsidered { var, .. },
            )
            | Self::Picked(var) => Some(Subject::Var(*var)),
            // This step and `Searched` need a topic, though any would do. Saved lessons find
            // `Found` by counting the steps of its phase that have none.
            Self::Decided(Decision::Compared {
                by_peeling,
                by_covering,
            }) => by_peeling
                .iter()
                .chain(by_covering.iter().flatten())
                .next()
                .copied()
                .map(Subject::Var),
            Self::Searched { vars, .. } => vars.first().copied().map(Subject::Var),
            Self::Found | Self::Inside(_) | Self::Conditioned(_) => None,
        }
    }

    fn accounts_for(&self, _: Subject, _: &Plan) -> bool {
        false
    }
}

fn show_cutset(cutset: &[VarId], highlighter: &mut Highlighter) {
    let mentions = &highlighter.state.instance.mentions;
    highlighter.highlight.related = cutset.to_vec();
    highlighter.topic("on the cutset");
    highlighter.constraint_cards(
        &cutset
            .iter()
            .flat_map(|&var| &mentions[var])
            .copied()
            .unique()
            .collect_vec(),
    );
}
