use itertools::Itertools;

use super::state::{MessageStep, Multiplied};
use crate::base::ClusterId;
use crate::decomposition::Tree;
use crate::engine::{Highlighter, Illustrate, Plan, RunState, Structure};
use crate::inference::elimination::Sent;
use crate::inference::propagation::{Passed, Round};
use crate::inference::{Assigned, Snapshot};
use crate::view::{Card, Presentation, Subject, TableCard};

/// On the way to the root, a variable fades once its node has sent a message without it.
pub fn fade_eliminated<'a>(state: RunState<'a>, presentation: &mut Presentation<'a>) {
    if let Some(tree) = state.plan.tree()
        && !state.step.is_ending()
    {
        presentation.network.is_eliminated = Some(Box::new(move |var| {
            state.scene.messages.contains_key(&tree.home(var))
        }));
    }
}

impl Illustrate for MessageStep {
    fn highlight(&self, highlighter: &mut Highlighter) {
        let Some(structure) = &highlighter.state.plan.structure else {
            return highlighter.overview();
        };
        match self {
            Self::Multiplied(Multiplied { cluster, product }) => {
                highlighter.point_at(*cluster, &structure.tree);
                product_card(*cluster, product, &structure.tree, highlighter);
                highlighter.constraint_cards(&structure.placed[*cluster]);
                highlighter.messages_into(*cluster, &structure.tree);
            }
            Self::Sent(step) => sent(step, structure, highlighter),
            Self::Assigned(step) => assigned(step, structure, highlighter),
            Self::Passed(step) => passed(step, structure, highlighter),
            Self::Round(step) => round(step, structure, highlighter),
            Self::Updated(updated) => {
                highlighter.cluster(updated.cluster);
                highlighter.clique(updated.constraint.scope());
            }
        }
    }

    fn topic(&self, plan: &Plan) -> Option<Subject> {
        match self {
            Self::Multiplied(step) => plan.cluster_topic(step.cluster),
            Self::Sent(sent) => plan.cluster_topic(sent.from),
            Self::Assigned(assigned) => plan.cluster_topic(assigned.cluster),
            Self::Passed(passed) => plan.cluster_topic(passed.child),
            Self::Round(_) | Self::Updated(_) => None,
        }
    }

    fn accounts_for(&self, subject: Subject, _: &Plan) -> bool {
        match self {
            Self::Sent(sent) => subject == Subject::Cluster(sent.from),
            Self::Multiplied(_)
            | Self::Assigned(_)
            | Self::Passed(_)
            | Self::Round(_)
            | Self::Updated(_) => false,
        }
    }
}

pub fn sent(
    sent: &Sent,
    Structure { tree, placed, .. }: &Structure,
    highlighter: &mut Highlighter,
) {
    let id = sent.from;
    highlighter.point_at(id, tree);
    highlighter.highlight.link = Some(id);
    let own = [
        highlighter.message_up(id, tree),
        highlighter.table(id, tree).map(Card::Table),
    ];
    highlighter
        .highlight
        .cards
        .extend(own.into_iter().flatten());
    if highlighter.state.scene.tables.is_empty() {
        let borrowed = sent
            .applied
            .iter()
            .filter(|applied| placed[id].binary_search(applied).is_err());
        highlighter.constraint_cards(&placed[id].iter().chain(borrowed).copied().collect_vec());
    }
    highlighter.messages_into(id, tree);
    if let Some(product) = &sent.product {
        product_card(id, product, tree, highlighter);
    }
}

fn product_card(id: ClusterId, product: &Snapshot, tree: &Tree, highlighter: &mut Highlighter) {
    let title = highlighter.state.narrator().product_word().into();
    highlighter.card(Card::Table(TableCard::new(title, tree[id].vars(), product)));
}

fn assigned(
    assigned: &Assigned,
    Structure { tree, placed, .. }: &Structure,
    highlighter: &mut Highlighter,
) {
    let id = assigned.cluster;
    highlighter.point_at(id, tree);
    highlighter.highlight.edges.clear();
    highlighter.highlight.related = tree[id].own().to_vec();
    match highlighter.table(id, tree) {
        Some(card) => highlighter.card(Card::Table(TableCard {
            options: assigned.options.clone(),
            ..card
        })),
        None => {
            highlighter.constraint_cards(&placed[id]);
            highlighter.messages_into(id, tree);
        }
    }
    highlighter.card(Card::Assignment);
}

/// The message, and then all that went into it.
fn passed(
    passed: &Passed,
    Structure { tree, placed, .. }: &Structure,
    highlighter: &mut Highlighter,
) {
    let [sender, _] = tree.sender_and_receiver(passed.child, passed.upward);
    highlighter.point_at(sender, tree);
    highlighter.highlight.link = Some(passed.child);
    highlighter.highlight.link_is_downward = !passed.upward;

    let mut messages = vec![(passed.child, passed.upward)];
    if !passed.upward {
        messages.push((sender, false));
    }
    let others = tree[sender]
        .children
        .iter()
        .filter(|&&child| child != passed.child);
    let messages = messages
        .into_iter()
        .chain(others.map(|&child| (child, true)));
    let cards =
        messages.filter_map(|(child, is_upward)| highlighter.message(child, is_upward, tree));
    highlighter.highlight.cards = cards.take(Highlighter::MOST_CARDS).collect();
    highlighter.constraint_cards(&placed[sender]);
}

fn round(round: &Round, Structure { tree, .. }: &Structure, highlighter: &mut Highlighter) {
    highlighter.topic(format!("sent in round {}", round.number));
    let shown = round.messages.iter().take(Highlighter::MOST_CARDS);
    highlighter.highlight.cards = shown
        .filter_map(|sent| highlighter.message(sent.child, sent.upward, tree))
        .collect();
    highlighter.highlight.busy_links = round.messages.iter().map(|sent| sent.child).collect();
}
