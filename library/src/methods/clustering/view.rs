use super::state::ClusterStep;
use crate::decomposition::Tree;
use crate::engine::{Highlighter, Illustrate, Plan};
use crate::inference::clustering::Revised;
use crate::view::{Card, Subject, TableCard};

impl Illustrate for ClusterStep {
    fn highlight(&self, highlighter: &mut Highlighter) {
        let Some(tree) = highlighter.state.plan.tree() else {
            return highlighter.overview();
        };
        match self {
            Self::Solved(solved) => {
                highlighter.point_at(solved.cluster, tree);
                let table = highlighter.table(solved.cluster, tree);
                highlighter.highlight.cards.extend(table.map(Card::Table));
                highlighter.constraint_cards(&solved.applied);
            }
            Self::Revised(step) => revised(step, tree, highlighter),
        }
    }

    fn topic(&self, plan: &Plan) -> Option<Subject> {
        match self {
            Self::Solved(solved) => plan.cluster_topic(solved.cluster),
            Self::Revised(revised) => plan.cluster_topic(revised.child),
        }
    }

    fn accounts_for(&self, _: Subject, _: &Plan) -> bool {
        false
    }
}

fn revised(revised: &Revised, tree: &Tree, highlighter: &mut Highlighter) {
    highlighter.point_at(revised.parent, tree);
    highlighter.highlight.link = Some(revised.child);
    let with_losses = |after: TableCard| TableCard {
        table: revised.before.clone(),
        survivors: Some(after.table),
        ..after
    };
    let mut cards = [
        highlighter
            .table(revised.parent, tree)
            .map(with_losses)
            .map(Card::Table),
        highlighter.message_up(revised.child, tree),
        highlighter.table(revised.child, tree).map(Card::Table),
    ];
    // In a narrow pane a long table would push a small message out of sight.
    if tree[revised.child].separator().len() <= 2 && revised.before.len > 12 {
        cards.swap(0, 1);
    }
    highlighter
        .highlight
        .cards
        .extend(cards.into_iter().flatten());
}
