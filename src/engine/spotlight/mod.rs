//! What a step, or a selection, draws attention to. It speaks only of things that the panes
//! already show, so no pane needs to know which method is running.

mod family;
mod pairs;

use std::sync::Arc;

use super::{Answer, Failure, Moment, Phase, Step, Structure, Subject};
use crate::base::{ClusterId, ConstraintId, Edge, ValueId, VarId};
use crate::decomposition::{CliqueStep, Link, Tree};
use crate::graph::{FillStep, pairs};
use crate::inference::{Marginals, Snapshot};
use crate::network::BitMatrix;

/// No pane could show more, and a hub may have thousands.
const MOST_CARDS: usize = 60;

#[derive(Clone, Debug, Default)]
pub struct Spotlight {
    pub var: Option<VarId>,
    /// Variables that take part, such as the parents of `var`.
    pub related: Vec<VarId>,
    pub edges: Vec<Edge>,
    /// The one edge that it is all about, if there is one.
    pub edge: Option<Edge>,
    /// Values that `var` has just lost.
    pub removed: Vec<ValueId>,
    pub cluster: Option<ClusterId>,
    /// A tree edge, by its child.
    pub link: Option<ClusterId>,
    /// Tree edges that all carry messages at once.
    pub busy_links: Vec<ClusterId>,
    pub constraint: Option<ConstraintId>,
    /// Arcs of the dual graph, the one in question first.
    pub arcs: Vec<[ConstraintId; 2]>,
    /// The score of each variable that a greedy choice weighed.
    pub scores: Vec<(VarId, u64)>,
    /// What the cards are about.
    pub topic: String,
    pub cards: Vec<Card>,
    pub cards_left_out: usize,
}

/// One relation, or the like, for the Constraints pane to draw.
#[derive(Clone, Debug)]
pub enum Card {
    Constraint(ConstraintId),
    Fill(Edge),
    Domain(VarId),
    /// Each value's share of the solutions.
    Shares(VarId, Arc<Marginals>),
    Table(TableCard),
    Matrix(MatrixCard),
    /// The values chosen so far.
    Assignment,
    Number {
        title: &'static str,
        digits: String,
    },
}

#[derive(Clone, Debug)]
pub struct TableCard {
    pub title: String,
    pub origin: String,
    pub vars: Vec<VarId>,
    pub table: Snapshot,
    /// If given, the rows that are not also here have just been deleted.
    pub survivors: Option<Snapshot>,
    /// Tuples that could be taken. The first was.
    pub options: Vec<Vec<ValueId>>,
}

#[derive(Clone, Debug)]
pub struct MatrixCard {
    pub title: String,
    pub vars: [VarId; 2],
    pub matrix: BitMatrix,
    /// Pairs that have just been removed.
    pub removed: Option<BitMatrix>,
    /// A witness's pair.
    pub marked: Option<[ValueId; 2]>,
    /// It is the network's own relation on the pair, and no composition.
    pub is_relation: bool,
}

impl TableCard {
    fn new(title: String, vars: &[VarId], table: &Snapshot) -> Self {
        Self {
            title,
            origin: String::new(),
            vars: vars.to_vec(),
            table: table.clone(),
            survivors: None,
            options: Vec::new(),
        }
    }
}

impl Spotlight {
    pub fn of_step(moment: Moment) -> Self {
        let mut lamp = Lamp { moment, light: Self::default() };
        match (moment.step, &moment.plan.structure) {
            (step, _) if lamp.pair_step(step) || lamp.family_step(step) => {}
            (Step::Chose(choice), _) => {
                lamp.var(choice.var);
                lamp.light.scores =
                    [(choice.var, choice.score)].into_iter().chain(choice.rivals.iter().copied()).collect();
            }
            (Step::Done(outcome), _) => match &**outcome {
                Ok(answer) => lamp.answer(answer),
                Err(Failure::Limit { cluster: Some((id, _)), .. }) => lamp.cluster(*id),
                Err(Failure::Wide(id)) => lamp.constraint(*id),
                Err(_) => lamp.overview(),
            },
            (Step::Begin(_) | Step::Summary(_), _) | (_, None) => lamp.overview(),
            (step, Some(structure)) => lamp.step(step, structure),
        }
        lamp.light
    }

    pub fn of_subject(moment: Moment, subject: Subject) -> Self {
        let mut lamp = Lamp { moment, light: Self::default() };
        match subject {
            Subject::Var(var) => lamp.var(var),
            Subject::Edge(edge) => lamp.edge(edge),
            Subject::Cluster(id) => lamp.cluster(id),
            Subject::Constraint(id) => lamp.constraint(id),
            Subject::Value(var, _) => lamp.var(var),
            Subject::Pair(edge, _) => lamp.edge(edge),
        }
        lamp.light
    }
}

struct Lamp<'a> {
    moment: Moment<'a>,
    light: Spotlight,
}

impl Lamp<'_> {
    fn deal(&mut self, cards: impl ExactSizeIterator<Item = Card>) {
        let room = MOST_CARDS.saturating_sub(self.light.cards.len());
        self.light.cards_left_out += cards.len().saturating_sub(room);
        self.light.cards.extend(cards.take(room));
    }

    fn deal_constraints(&mut self, ids: &[ConstraintId]) {
        self.deal(ids.iter().copied().map(Card::Constraint));
    }

    fn message(&self, from: ClusterId, tree: &Tree) -> Option<Card> {
        let (narrator, message) = (self.moment.narrator(), self.moment.scene.messages.get(&from)?);
        let card = TableCard::new(narrator.brief(3).message(from, tree), tree[from].separator(), message);
        Some(Card::Table(TableCard { origin: format!("from {}", narrator.cluster(from)), ..card }))
    }

    fn table(&self, id: ClusterId, tree: &Tree) -> Option<TableCard> {
        Some(TableCard::new(self.moment.narrator().cluster(id), tree[id].vars(), self.moment.scene.tables.get(&id)?))
    }

    fn deal_messages_into(&mut self, id: ClusterId, tree: &Tree) {
        let cards: Vec<Card> =
            tree[id].children.iter().filter_map(|&child| self.message(child, tree)).take(MOST_CARDS).collect();
        self.deal(cards.into_iter());
    }

    /// The clusters' tables once there are any, and else the constraints.
    fn overview(&mut self) {
        let (scene, tree) = (self.moment.scene, self.moment.plan.tree());
        match tree {
            _ if self.works_on_pairs() => {
                self.light.topic = "as they stand".into();
                self.deal_relations(self.related_pairs().into_iter().map(|edge| edge.ends().into()));
                self.deal_unpaired(self.moment.study.network().constraint_ids());
            }
            Some(tree) if !scene.tables.is_empty() => {
                self.light.topic = "the clusters' tables".into();
                self.light.cards =
                    tree.ids().map_while(|id| self.table(id, tree)).take(MOST_CARDS).map(Card::Table).collect();
                self.light.cards_left_out = scene.tables.len() - self.light.cards.len();
            }
            Some(tree) if self.moment.phase == Phase::Assign => {
                self.light.topic = "recorded".into();
                self.light.cards = tree.ids().skip(1).map_while(|id| self.message(id, tree)).take(MOST_CARDS).collect();
                self.light.cards_left_out = tree.len() - 1 - self.light.cards.len();
            }
            _ => {
                self.light.topic = "all".into();
                self.deal(self.moment.study.network().constraint_ids().map(Card::Constraint));
            }
        }
    }

    fn var(&mut self, var: VarId) {
        let study = self.moment.study;
        self.light.var = Some(var);
        self.light.topic = format!("on {}", study.network().name(var));
        if let Step::Done(outcome) = self.moment.step
            && let Ok(Answer::Marginals(marginals)) = &**outcome
        {
            self.light.cards.push(Card::Shares(var, Arc::clone(marginals)));
        }
        if self.works_on_pairs() {
            let others = self.related_pairs().into_iter().filter(|edge| edge.touches(var)).flat_map(Edge::ends);
            self.deal_relations(others.filter(|&other| other != var).map(|other| (var, other)));
            self.deal_unpaired(study.mentions[var].iter().copied());
        } else {
            self.deal_constraints(&study.mentions[var]);
        }
        self.light.cards.push(Card::Domain(var));
    }

    fn edge(&mut self, edge: Edge) {
        self.light.related = edge.ends().to_vec();
        (self.light.edges, self.light.edge) = (vec![edge], Some(edge));
        self.light.topic = format!("on {}", self.moment.narrator().edge(edge));
        self.deal_relations([edge.ends().into()].into_iter().take(self.works_on_pairs().into()));
        if self.light.cards.is_empty() {
            self.deal_constraints(&self.moment.study.constraints_on(edge).collect::<Vec<_>>());
        }
        if self.light.cards.is_empty() {
            self.light.cards.push(Card::Fill(edge));
        }
    }

    /// Lights up some variables, and the edges between them while they are few.
    fn clique(&mut self, vars: &[VarId]) {
        self.light.related = vars.to_vec();
        if vars.len() <= 32 {
            self.light.edges = pairs(vars).map(|(a, b)| Edge::new(a, b)).collect();
        }
    }

    fn constraint(&mut self, id: ConstraintId) {
        let scope = self.moment.study.network().constraints()[id].scope();
        self.clique(scope);
        self.light.constraint = Some(id);
        self.light.cluster =
            self.moment.plan.tree().filter(|_| !self.moment.plan.is_dropped(id)).map(|tree| tree.holder(scope));
        self.light.topic = format!("on {}", self.moment.narrator().brief(4).names(scope));
        self.light.cards.push(Card::Constraint(id));
    }

    fn point_at(&mut self, id: ClusterId, tree: &Tree) {
        self.clique(tree[id].vars());
        self.light.cluster = Some(id);
        self.light.var = tree[id].own().first().copied().filter(|_| self.moment.setup.method.uses_buckets());
        self.light.topic = format!("in {}", self.moment.narrator().cluster(id));
    }

    fn cluster(&mut self, id: ClusterId) {
        let Some(Structure { tree, placed, .. }) =
            self.moment.plan.structure.as_ref().filter(|structure| id.index() < structure.tree.len())
        else {
            return;
        };
        self.point_at(id, tree);
        self.light.cards.extend(
            self.table(id, tree).map(Card::Table).into_iter().chain(self.message(id, tree)).chain(self.reply(id, tree)),
        );
        self.deal_constraints(&placed[id]);
        self.deal_messages_into(id, tree);
        if self.light.cards.is_empty() {
            self.deal(tree[id].vars().iter().copied().map(Card::Domain));
        }
    }

    fn answer(&mut self, answer: &Answer) {
        match answer {
            Answer::Marginals(marginals) => {
                self.light.topic =
                    if marginals.count.is_some() { "solutions by value" } else { "probabilities" }.into();
                self.deal(self.moment.study.network().vars().map(|var| Card::Shares(var, Arc::clone(marginals))));
            }
            Answer::Cyclic(witness) => self.witness(witness),
            Answer::Comparison(_) => self.overview(),
            Answer::Relaxed(relaxed) => {
                self.light.topic = "dropped".into();
                self.deal_constraints(&relaxed.dropped);
            }
            Answer::Solution(Some(_)) | Answer::Optimum(..) => {
                self.light.topic = "the solution".into();
                self.light.cards.push(Card::Assignment);
                self.deal(self.moment.study.network().constraint_ids().map(Card::Constraint));
            }
            Answer::Count(count) | Answer::Weighed(count, _) => {
                self.light.topic = "the count".into();
                self.light.cards.push(Card::Number { title: "solutions", digits: count.to_string() });
                self.moment.plan.tree().into_iter().for_each(|tree| self.deal_messages_into(Tree::ROOT, tree));
            }
            Answer::Reduction(reduction) if !reduction.tree.is_empty() => {
                self.light.topic = if reduction.kept.is_some() { "those kept" } else { "the tree's" }.into();
                self.deal_relations(
                    reduction.kept.as_ref().unwrap_or(&reduction.tree).iter().map(|edge| edge.ends().into()),
                );
            }
            Answer::DeadEnd(var) => self.var(*var),
            Answer::Filtered { .. } | Answer::Reduction(_) => self.overview(),
            Answer::Solution(None) if self.moment.scene.tables.is_empty() && self.moment.scene.messages.is_empty() => {
                self.overview()
            }
            Answer::Solution(None) => {
                let scene = self.moment.scene;
                let emptied = scene.tables.iter().chain(&scene.messages).filter(|(_, table)| table.len == 0);
                emptied.map(|(&id, _)| id).min().into_iter().for_each(|id| self.cluster(id));
            }
        }
    }

    fn step(&mut self, step: &Step, Structure { induced, tree, placed, .. }: &Structure) {
        match step {
            Step::Fill(FillStep::NoneNeeded(var)) => {
                self.var(*var);
                self.light.related = induced.parents(*var).to_vec();
                self.light.edges = self.light.related.iter().map(|&parent| Edge::new(*var, parent)).collect();
            }
            Step::Fill(FillStep::Added { child, edge }) => {
                self.light.cards.push(Card::Fill(*edge));
                self.var(*child);
                self.light.related = edge.ends().to_vec();
                (self.light.edges, self.light.edge) = (vec![*edge], Some(*edge));
            }
            Step::Clique(CliqueStep::Maximal(var) | CliqueStep::Contained(var)) => {
                self.var(*var);
                self.clique(&[induced.parents(*var), &[*var]].concat());
                self.light.cluster = Some(tree.home(*var));
            }
            Step::Linked(Link(child)) => {
                self.cluster(*child);
                self.light.edges.clear();
                self.clique(tree[*child].separator());
                self.light.link = Some(*child);
            }
            Step::Placed(step) => {
                self.constraint(step.constraint);
                self.light.topic = format!("in {}", self.moment.narrator().cluster(step.cluster));
                let here = &placed[step.cluster];
                self.deal_constraints(&here[..here.partition_point(|&id| id < step.constraint)]);
            }
            Step::Solved(solved) => {
                self.point_at(solved.cluster, tree);
                self.light.cards.extend(self.table(solved.cluster, tree).map(Card::Table));
                self.deal_constraints(&solved.applied);
            }
            Step::Revised(revised) => {
                self.point_at(revised.parent, tree);
                self.light.link = Some(revised.child);
                let card = self.table(revised.parent, tree).map(|card| TableCard {
                    table: revised.before.clone(),
                    survivors: Some(card.table),
                    ..card
                });
                let mut cards = [
                    card.map(Card::Table),
                    self.message(revised.child, tree),
                    self.table(revised.child, tree).map(Card::Table),
                ];
                // In a narrow pane a long table would push a small message out of sight.
                if tree[revised.child].separator().len() <= 2 && revised.before.len > 12 {
                    cards.swap(0, 1);
                }
                self.light.cards.extend(cards.into_iter().flatten());
            }
            Step::Sent(sent) => {
                self.point_at(sent.from, tree);
                self.light.link = Some(sent.from);
                self.light.cards.extend(
                    self.message(sent.from, tree).into_iter().chain(self.table(sent.from, tree).map(Card::Table)),
                );
                if self.moment.scene.tables.is_empty() {
                    let borrowed = sent.applied.iter().filter(|id| placed[sent.from].binary_search(id).is_err());
                    self.deal_constraints(&placed[sent.from].iter().chain(borrowed).copied().collect::<Vec<_>>());
                }
                self.deal_messages_into(sent.from, tree);
            }
            Step::Assigned(assigned) => {
                self.point_at(assigned.cluster, tree);
                self.light.edges.clear();
                self.light.related = tree[assigned.cluster].own().to_vec();
                match self.table(assigned.cluster, tree) {
                    Some(card) => {
                        self.light.cards.push(Card::Table(TableCard { options: assigned.options.clone(), ..card }))
                    }
                    None => {
                        self.deal_constraints(&placed[assigned.cluster]);
                        self.deal_messages_into(assigned.cluster, tree);
                    }
                }
                self.light.cards.push(Card::Assignment);
            }
            _ => self.overview(),
        }
    }
}
