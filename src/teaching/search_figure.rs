//! A search tree as a figure.

use crate::base::text::counted;
use crate::engine::Narrator;
use crate::formats::figure::{Arrangement, Figure, Link, Node};
use crate::view::{Branch, Fate, Scene, Unfolded};

/// No slide could hold more. Beyond it finished subtrees are folded, and then the top is cut off.
const MOST_NODES: usize = 1000;
const MOST_LEVELS: usize = 100;

/// `None` if the scene has no search tree.
pub fn draw(scene: &Scene, narrator: Narrator) -> Option<Figure> {
    let depths = scene
        .search_depth
        .checked_sub(1)?
        .saturating_sub(MOST_LEVELS)..scene.search_depth;
    let unfolded = |largest: u64| {
        Unfolded::of(scene, depths.clone(), usize::MAX, |node| {
            node.below <= largest
        })
        .0
    };
    let branches = [u64::MAX, 100, 10]
        .into_iter()
        .map(unfolded)
        .find(|branches| branches.len() <= MOST_NODES)
        .unwrap_or_else(|| unfolded(0));
    let node = |&Branch { node, hidden, .. }: &Branch| {
        let worth = narrator.worth(node).map(|worth| format!(": {worth}"));
        let folded = (hidden > 0).then(|| format!("+ {}", counted(hidden, "node")));
        let title = narrator.node(node) + &worth.unwrap_or_default();
        Node {
            lines: [title]
                .into_iter()
                .chain(narrator.fate(node))
                .chain(folded)
                .collect(),
            is_marked: node.fate == Fate::Solution,
        }
    };
    let link = |(child, branch): (usize, &Branch)| {
        Some(Link {
            ends: [branch.parent?, child],
            label: String::new(),
            is_dashed: matches!(branch.node.fate, Fate::Failed(_) | Fate::Outdone),
            is_marked: branch.is_on_path,
        })
    };
    Some(Figure {
        arrangement: Arrangement::Tree,
        nodes: branches.iter().map(node).collect(),
        links: branches.iter().enumerate().filter_map(link).collect(),
    })
}
