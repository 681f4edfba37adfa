//! Ways to light things up, and to show their cards, that every family can use.

use std::sync::Arc;

use itertools::Itertools;

use super::contract::{Answer, Highlighter, RunState};
use super::facts::Reasoning;
use super::plan::Structure;
use crate::base::{ClusterId, ConstraintId, Edge, ValueId, VarId};
use crate::decomposition::Tree;
use crate::graph::pairs;
use crate::view::{Card, Highlight, MatrixCard, Subject, TableCard};

/// The edges of a larger clique would hide everything else.
const LARGEST_CLIQUE_LIT: usize = 32;

/// The graph and its constraints.
impl<'a> Highlighter<'a> {
    /// No pane could show more, and a hub may have thousands.
    pub const MOST_CARDS: usize = 60;

    pub(super) fn new(state: RunState<'a>) -> Self {
        Self {
            state,
            highlight: Highlight::default(),
        }
    }

    /// Says what the cards are about.
    pub fn topic(&mut self, topic: impl Into<String>) {
        self.highlight.topic = topic.into();
    }

    /// Adds a card, however many there are.
    pub fn card(&mut self, card: Card) {
        self.highlight.cards.push(card);
    }

    /// Adds as many cards as there is room for, and counts the rest.
    pub fn cards(&mut self, cards: impl IntoIterator<Item = Card, IntoIter: ExactSizeIterator>) {
        let cards = cards.into_iter();
        let room = Self::MOST_CARDS.saturating_sub(self.highlight.cards.len());
        self.highlight.cards_left_out += cards.len().saturating_sub(room);
        self.highlight.cards.extend(cards.take(room));
    }

    pub fn constraint_cards(&mut self, ids: &[ConstraintId]) {
        self.cards(ids.iter().copied().map(Card::Constraint));
    }

    /// For a step about nothing in particular: the clusters' tables once there are any, and else
    /// the constraints.
    pub fn overview(&mut self) {
        let RunState {
            instance,
            scene,
            plan,
            ..
        } = self.state;
        if self.shows_pairs() {
            self.topic("as they stand");
            self.relation_cards(
                self.related_pairs()
                    .into_iter()
                    .map(|edge| edge.ends().into()),
            );
            self.unpaired_cards(instance.network().constraint_ids());
        } else if let Some(tree) = plan.tree()
            && !scene.tables.is_empty()
        {
            self.topic("the clusters' tables");
            let tables = tree.ids().map_while(|id| self.table(id, tree));
            self.highlight.cards = tables.take(Self::MOST_CARDS).map(Card::Table).collect();
            self.highlight.cards_left_out = scene.tables.len() - self.highlight.cards.len();
        } else if let Some(tree) = plan.tree()
            && self.state.presentation().shows_messages
        {
            self.topic("recorded");
            let messages = tree.ids().skip(1).map_while(|id| self.message_up(id, tree));
            self.highlight.cards = messages.take(Self::MOST_CARDS).collect();
            self.highlight.cards_left_out = tree.len() - 1 - self.highlight.cards.len();
        } else {
            self.topic("all");
            self.cards(instance.network().constraint_ids().map(Card::Constraint));
        }
    }

    pub fn subject(&mut self, subject: Subject) {
        match subject {
            Subject::Var(var) | Subject::Value(var, _) => self.var(var),
            Subject::Edge(edge) | Subject::Pair(edge, _) => self.edge(edge),
            Subject::Cluster(id) => {
                self.cluster(id);
                self.cover(id);
            }
            Subject::Separator(id) => self.separator(id),
            Subject::Constraint(id) => self.constraint(id),
            Subject::Node(_) => self.overview(),
        }
    }

    pub fn var(&mut self, var: VarId) {
        let instance = self.state.instance;
        self.highlight.var = Some(var);
        self.topic(format!("on {}", instance.network().name(var)));
        if let Some(Answer::Marginals(marginals)) = self.state.step.answer() {
            self.card(Card::Shares(var, Arc::clone(marginals)));
        }
        if self.shows_pairs() {
            let edges = self
                .related_pairs()
                .into_iter()
                .filter(|edge| edge.touches(var));
            let others = edges.flat_map(Edge::ends).filter(|&other| other != var);
            self.relation_cards(others.map(|other| (var, other)));
            self.unpaired_cards(instance.mentions[var].iter().copied());
        } else {
            self.constraint_cards(&instance.mentions[var]);
        }
        self.card(Card::Domain(var));
    }

    fn edge(&mut self, edge: Edge) {
        self.highlight.related = edge.ends().to_vec();
        self.highlight.edges = vec![edge];
        self.highlight.edge = Some(edge);
        self.topic(format!("on {}", self.state.narrator().edge(edge)));
        if self.shows_pairs() {
            self.relation_cards([edge.ends().into()].into_iter());
        }
        if self.highlight.cards.is_empty() {
            self.constraint_cards(&self.state.instance.constraints_on(edge).collect_vec());
        }
        if self.highlight.cards.is_empty() {
            self.card(Card::Fill(edge));
        }
    }

    /// Marks the values that a variable has just lost.
    pub fn removal(&mut self, var: VarId, values: &[ValueId]) {
        self.highlight.var = Some(var);
        self.highlight
            .removed
            .extend(values.iter().map(|&value| (var, value)));
    }

    /// Lights up some variables, and the edges from `var` to each.
    pub fn star(&mut self, var: VarId, others: &[VarId]) {
        self.highlight.related = others.to_vec();
        self.highlight.edges = others.iter().map(|&other| Edge::new(var, other)).collect();
    }

    /// Lights up some variables, and the edges between them while they are few.
    pub fn clique(&mut self, vars: &[VarId]) {
        self.highlight.related = vars.to_vec();
        if vars.len() <= LARGEST_CLIQUE_LIT {
            self.highlight.edges = pairs(vars).map(|(a, b)| Edge::new(a, b)).collect();
        }
    }

    pub fn cycle(&mut self, vars: &[VarId]) {
        self.highlight.related = vars.to_vec();
        self.highlight.edges = vars
            .iter()
            .circular_tuple_windows()
            .map(|(&a, &b)| Edge::new(a, b))
            .collect();
    }

    pub fn constraint(&mut self, id: ConstraintId) {
        let RunState { instance, plan, .. } = self.state;
        let scope = instance.network().constraints()[id].scope();
        self.clique(scope);
        self.highlight.constraint = Some(id);
        if !plan.is_left_out(id) {
            self.highlight.cluster = plan.tree().map(|tree| tree.holder(scope));
        }
        self.topic(format!(
            "on {}",
            self.state.narrator().brief(4).names(scope)
        ));
        self.card(Card::Constraint(id));
    }
}

/// Relations on pairs, as the run has narrowed them.
impl Highlighter<'_> {
    /// Whether these are shown in place of the file's constraints.
    fn shows_pairs(&self) -> bool {
        let has_pairs = !self.state.instance.is_table() || self.state.scene.projections.is_some();
        has_pairs && self.state.setup.method.reasoning == Reasoning::Filtering
    }

    /// The pairs with a binary constraint, given or derived.
    fn related_pairs(&self) -> Vec<Edge> {
        let (network, scene) = (self.state.instance.network(), self.state.scene);
        let given = network
            .constraints()
            .iter()
            .filter(|constraint| constraint.is_pairwise() || scene.projections.is_some())
            .flat_map(|constraint| pairs(constraint.scope()))
            .map(|(a, b)| Edge::new(a, b));
        given
            .chain(scene.relations.keys().copied())
            .sorted_unstable()
            .dedup()
            .collect()
    }

    fn unpaired_cards(&mut self, ids: impl Iterator<Item = ConstraintId>) {
        let constraints = self.state.instance.network().constraints();
        self.constraint_cards(
            &ids.filter(|&id| !constraints[id].is_pairwise())
                .collect_vec(),
        );
    }

    /// `None` if the relation is too large to show.
    pub fn relation(&self, a: VarId, b: VarId) -> Option<MatrixCard> {
        Some(MatrixCard {
            title: self.state.narrator().relation(a, b),
            vars: [a, b],
            matrix: self.state.relation(a, b)?,
            removed: None,
            marked: None,
            is_relation: true,
        })
    }

    pub fn relation_cards(&mut self, pairs: impl Iterator<Item = (VarId, VarId)>) {
        let mut pairs = pairs.fuse();
        let shown = pairs.by_ref().take(Self::MOST_CARDS);
        let cards = shown
            .filter_map(|(a, b)| self.relation(a, b))
            .map(Card::Matrix)
            .collect_vec();
        self.highlight.cards_left_out += pairs.count();
        self.cards(cards);
    }
}

/// The tree, its tables and its messages.
impl Highlighter<'_> {
    /// Lights up a cluster, and adds no cards.
    pub fn point_at(&mut self, id: ClusterId, tree: &Tree) {
        self.clique(tree[id].vars());
        self.highlight.cluster = Some(id);
        if self.state.setup.method.uses_buckets() {
            self.highlight.var = tree[id].own().first().copied();
        }
        self.topic(format!("in {}", self.state.narrator().cluster(id)));
    }

    /// Lights up a cluster, with all that it holds.
    pub fn cluster(&mut self, id: ClusterId) {
        let Some(Structure { tree, placed, .. }) = &self.state.plan.structure else {
            return;
        };
        if id.index() >= tree.len() {
            return;
        }
        self.point_at(id, tree);
        let own = [
            self.table(id, tree).map(Card::Table),
            self.message_up(id, tree),
            self.message(id, false, tree),
        ];
        self.highlight.cards.extend(own.into_iter().flatten());
        self.constraint_cards(&placed[id]);
        self.messages_into(id, tree);
        if self.highlight.cards.is_empty() {
            self.cards(tree[id].vars().iter().copied().map(Card::Domain));
        }
    }

    /// Marks the scopes that cover a cluster, where those are of interest.
    fn cover(&mut self, id: ClusterId) {
        let RunState {
            instance,
            setup,
            plan,
            ..
        } = self.state;
        if instance.shows_covers(&setup.order)
            && let Some(Structure {
                covers: Some(covers),
                ..
            }) = &plan.structure
        {
            self.highlight.cover = covers
                .of_cluster
                .get(id.index())
                .cloned()
                .unwrap_or_default();
        }
    }

    /// Lights up the tree edge above `child`, with the messages on it.
    fn separator(&mut self, child: ClusterId) {
        let Some(tree) = self
            .state
            .plan
            .tree()
            .filter(|tree| child.index() < tree.len())
        else {
            return;
        };
        let vars = tree[child].separator();
        self.clique(vars);
        self.highlight.link = Some(child);
        self.topic(format!(
            "on {}",
            self.state.narrator().subject(Subject::Separator(child))
        ));
        let messages = [true, false].map(|is_upward| self.message(child, is_upward, tree));
        self.highlight.cards.extend(messages.into_iter().flatten());
        self.cards(vars.iter().copied().map(Card::Domain));
    }

    /// The cluster's table, once it has one.
    pub fn table(&self, id: ClusterId, tree: &Tree) -> Option<TableCard> {
        let table = self.state.scene.tables.get(&id)?;
        Some(TableCard::new(
            self.state.narrator().cluster(id),
            tree[id].vars(),
            table,
        ))
    }

    /// The message along the edge above `child`, once it is sent. While its sender is lit, it says
    /// where it goes, and otherwise where it is from.
    pub fn message(&self, child: ClusterId, is_upward: bool, tree: &Tree) -> Option<Card> {
        let (narrator, scene) = (self.state.narrator(), self.state.scene);
        let (message, sender, receiver) = if is_upward {
            (scene.messages.get(&child)?, child, tree[child].parent)
        } else {
            (scene.replies.get(&child)?, tree[child].parent?, Some(child))
        };
        let origin = match receiver {
            Some(receiver) if self.highlight.cluster == Some(sender) => {
                format!("to {}", narrator.cluster(receiver))
            }
            _ => format!("from {}", narrator.cluster(sender)),
        };
        let title = narrator.brief(3).message(child, tree);
        Some(Card::Table(TableCard {
            origin,
            ..TableCard::new(title, tree[child].separator(), message)
        }))
    }

    pub fn message_up(&self, from: ClusterId, tree: &Tree) -> Option<Card> {
        self.message(from, true, tree)
    }

    /// The messages from a cluster's children.
    pub fn messages_into(&mut self, id: ClusterId, tree: &Tree) {
        let messages = tree[id]
            .children
            .iter()
            .filter_map(|&child| self.message_up(child, tree));
        self.cards(messages.take(Self::MOST_CARDS).collect_vec());
    }
}
