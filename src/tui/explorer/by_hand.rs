//! Choices that the user can take from an algorithm: the next arc, the edges of the tree.

use super::Explorer;
use crate::base::Edge;
use crate::engine::{Hand, Method, Setup};
use crate::formats::parse_forest;
use crate::inference::extraction::all_edges;
use crate::inference::extraction::spanning::closes_cycle;
use crate::tui::picker::{Item, Outcome, Purpose};

const MOST_EDGES_OFFERED: usize = 2000;

impl Explorer {
    /// What can be chosen by hand just now.
    pub fn hand_purpose(&self) -> Option<Purpose> {
        let moment = self.engine.moment()?;
        match moment.setup.method {
            _ if moment.scene.queue.as_ref().is_some_and(|queue| queue.len > 0) => Some(Purpose::NextArc),
            Method::TreeExtraction => Some(Purpose::TreeEdges),
            _ => None,
        }
    }

    fn with_hand(&self, edit: impl FnOnce(&mut Hand)) -> Setup {
        let mut setup = self.engine.setup().clone();
        edit(&mut setup.hand);
        setup
    }

    pub(super) fn arc_items(&self) -> Vec<Item> {
        let Some((moment, queue)) =
            self.engine.moment().and_then(|moment| Some((moment, moment.scene.queue.as_ref()?)))
        else {
            return Vec::new();
        };
        let item = |&check| {
            let setup = self.with_hand(|hand| {
                hand.arcs.retain(|&(revisions, _)| revisions < queue.revisions);
                hand.arcs.push((queue.revisions, check));
            });
            Item::new(moment.narrator().arc(check), "", Outcome::ChangeAndStep(setup))
        };
        queue.front.iter().map(item).collect()
    }

    /// Each edge that can be added to those picked, or taken out of them.
    pub(super) fn tree_items(&self) -> Vec<Item> {
        let Some(moment) = self.engine.moment() else { return Vec::new() };
        let (count, picked) = (moment.study.graph.len(), &self.engine.setup().hand.tree);
        let item = |edge: Edge| {
            let is_picked = picked.contains(&edge);
            let setup =
                self.with_hand(
                    |hand| if is_picked { hand.tree.retain(|&other| other != edge) } else { hand.tree.push(edge) },
                );
            let detail = if is_picked { "picked; Enter drops it" } else { "" };
            closes_cycle(count, &setup.hand.tree)
                .is_none()
                .then(|| Item::new(moment.narrator().edge(edge), detail, Outcome::Change(setup)).current(is_picked))
        };
        all_edges(count).take(MOST_EDGES_OFFERED).filter_map(item).collect()
    }

    pub(super) fn typed_tree(&self, typed: &str) -> Result<Outcome, String> {
        let edges = parse_forest(typed, self.engine.study().network()).map_err(|error| error.to_string())?;
        Ok(Outcome::Change(self.with_hand(|hand| hand.tree = edges)))
    }
}
