//! A search tree as a figure.

use crate::base::text::counted;
use crate::engine::Narrator;
use crate::formats::figure::{Arrangement, Figure, Link, Node};
use crate::view::{Branch, Fate, Scene, Unfolded};

/// Of a deeper tree, only the lowest levels are drawn.
const MOST_LEVELS: usize = 100;

/// Finished subtrees are folded to keep within `most_nodes`. `None` if the scene has no search tree.
pub fn draw(scene: &Scene, narrator: Narrator, most_nodes: usize) -> Option<Figure> {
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
    let branches = [u64::MAX, 100, 10, 3]
        .into_iter()
        .map(unfolded)
        .find(|branches| branches.len() <= most_nodes)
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
            is_arrow: false,
            is_marked: branch.is_on_path,
        })
    };
    Some(Figure {
        arrangement: Arrangement::Tree,
        nodes: branches.iter().map(node).collect(),
        links: branches.iter().enumerate().filter_map(link).collect(),
    })
}
