//! What the steps of recognition, propagation, conditioning and search light up.

use itertools::Itertools;

use super::{Card, Lamp, TableCard};
use crate::base::{ClusterId, Edge};
use crate::decomposition::Tree;
use crate::decomposition::dual::{self, DualStep};
use crate::engine::Step;
use crate::graph::k_tree::{Obstacle, Recognition};
use crate::graph::{Finding, Witness};
use crate::inference::search::Event;

impl Lamp<'_> {
    /// The message that a cluster has had from its parent.
    pub(super) fn reply(&self, to: ClusterId, tree: &Tree) -> Option<Card> {
        let (narrator, message) = (self.moment.narrator(), self.moment.scene.replies.get(&to)?);
        let card = TableCard::new(narrator.brief(3).message(to, tree), tree[to].separator(), message);
        Some(Card::Table(TableCard { origin: format!("from {}", narrator.cluster(tree[to].parent?)), ..card }))
    }

    pub(super) fn witness(&mut self, witness: &Witness) {
        match witness {
            Witness::UncoveredClique(clique) => self.clique(clique),
            Witness::ChordlessCycle(cycle) => {
                self.light.related = cycle.clone();
                self.light.edges = cycle.iter().circular_tuple_windows().map(|(&a, &b)| Edge::new(a, b)).collect();
            }
        }
        self.light.topic = "on the witness".into();
        self.deal_constraints(
            &self.light.edges.iter().flat_map(|&edge| self.moment.study.constraints_on(edge)).unique().collect_vec(),
        );
    }

    fn dual(&mut self, step: &DualStep) {
        let (network, light) = (self.moment.study.network(), &mut self.light);
        match step {
            DualStep::Examined { arc, .. } | DualStep::Joined(arc) => {
                let way = if let DualStep::Examined { detour: Some(way), .. } = step { way.as_slice() } else { &[] };
                light.arcs =
                    [*arc].into_iter().chain(way.iter().tuple_windows().map(|(&a, &b)| [a.min(b), a.max(b)])).collect();
                (light.constraint, light.related, light.topic) =
                    (Some(arc[0]), dual::label(network, *arc), "at the arc's ends".into());
                self.deal_constraints(arc);
            }
            DualStep::Connected { var, split } => {
                light.constraint = split.map(|ends| ends[0]);
                self.var(*var);
            }
            DualStep::Skipped => self.overview(),
        }
    }

    fn recognition(&mut self, step: &Recognition) {
        match step {
            Recognition::Took { var, neighbours, .. } => {
                self.var(*var);
                self.clique(neighbours);
            }
            Recognition::Failed(_, Obstacle::TooFewNeighbours(var, _)) => self.var(*var),
            Recognition::Failed(_, Obstacle::NoClique(var, edge)) => {
                self.var(*var);
                self.light.related = edge.ends().to_vec();
            }
            Recognition::Queued(_, vars) | Recognition::Passed(_, vars) => {
                self.overview();
                self.light.related = vars.clone();
            }
            Recognition::Failed(..) => self.overview(),
        }
    }

    fn event(&mut self, event: Event) {
        match event {
            Event::Took(var, _) | Event::Exhausted { var, .. } => self.var(var),
            Event::Emptied(var, _, emptied) => {
                self.var(emptied);
                (self.light.var, self.light.related) = (Some(var), vec![emptied]);
            }
            Event::Violated(var, _, constraint) => {
                self.constraint(constraint);
                self.light.var = Some(var);
            }
            Event::Found => self.light.cards.push(Card::Assignment),
            Event::Prepared => self.overview(),
        }
    }

    /// Returns whether the step is one of these.
    pub(super) fn family_step(&mut self, step: &Step) -> bool {
        match (step, self.moment.plan.tree()) {
            (Step::Dual(step), _) => self.dual(step),
            (Step::Found(Finding::Covered(_, Some(id))), _) => self.constraint(*id),
            (Step::Found(Finding::Covered(lone, None)), _) => self.var(lone[0]),
            (Step::Found(Finding::Failed(witness)), _) => self.witness(witness),
            (Step::Cut(cut), _) => self.var(self.moment.plan.cutset()[cut.0 - 1]),
            (Step::Conditioned(_), _) => {
                let cutset = self.moment.plan.cutset();
                (self.light.related, self.light.topic) = (cutset.to_vec(), "on the cutset".into());
                self.light.cards.push(Card::Assignment);
                self.deal_constraints(
                    &cutset.iter().flat_map(|&var| &self.moment.study.mentions[var]).copied().unique().collect_vec(),
                );
            }
            (Step::Recognition(step), _) => self.recognition(step),
            (Step::Padded(padded), _) => {
                self.var(padded.var);
                self.light.related = padded.added.clone();
                self.light.edges = padded.added.iter().map(|&parent| Edge::new(padded.var, parent)).collect();
            }
            (Step::Dropped(dropped), _) => self.constraint(dropped.constraint),
            (Step::Moved(moved), _) => self.event(moved.event),
            (Step::Passed(passed), Some(tree)) => {
                let parent = tree[passed.child].parent.unwrap_or_default();
                let sender = if passed.upward { passed.child } else { parent };
                self.point_at(sender, tree);
                self.light.link = Some(passed.child);
                let sent =
                    if passed.upward { self.message(passed.child, tree) } else { self.reply(passed.child, tree) };
                let from_above = self.reply(sender, tree).filter(|_| !passed.upward);
                let from_below = tree[sender]
                    .children
                    .iter()
                    .filter(|&&child| child != passed.child)
                    .filter_map(|&child| self.message(child, tree));
                let cards = sent.into_iter().chain(from_above).chain(from_below).take(super::MOST_CARDS).collect_vec();
                self.light.cards.extend(cards);
                self.deal_constraints(
                    self.moment.plan.structure.as_ref().map_or(&[], |structure| &structure.placed[sender]),
                );
            }
            (Step::Round(round), Some(tree)) => {
                self.light.topic = format!("sent in round {}", round.number);
                let cards = round.messages.iter().take(super::MOST_CARDS).filter_map(|sent| {
                    if sent.upward { self.message(sent.child, tree) } else { self.reply(sent.child, tree) }
                });
                self.light.cards = cards.collect();
                self.light.busy_links = round.messages.iter().map(|sent| sent.child).collect();
            }
            (Step::Updated(updated), Some(_)) => {
                self.cluster(updated.cluster);
                self.clique(updated.constraint.scope());
            }
            _ => return false,
        }
        true
    }
}
