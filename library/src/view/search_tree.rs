//! A search tree as it grows, and the part of it that is on show.
//!
//! The scene holds only the path to the newest node, and each node on it holds its finished
//! children. A large finished subtree is kept as a count, so a step takes the same time and memory
//! in a tree of any size. Going to one of its steps shows what was in it.

use std::sync::Arc;

use super::scene::{Change, Scene, SceneEditor};
use super::search_node::SearchNode;

/// A finished subtree with more nodes keeps only its root's children, and those keep none.
const MOST_KEPT: usize = 400;
const MOST_CHILDREN: usize = 40;

impl SceneEditor<'_> {
    /// Makes it the node at `depth`, and finishes those that were there or below.
    pub fn open_node(&mut self, depth: usize, node: SearchNode) {
        self.finish_nodes_from(depth);
        self.change(Change::SearchPath(depth, Some(Arc::new(node))));
        self.change(Change::SearchDepth(depth + 1));
    }

    pub fn amend_node(&mut self, depth: usize, amend: impl FnOnce(&mut SearchNode)) {
        if let Some(mut node) = self.search_path.get(&depth).cloned() {
            amend(Arc::make_mut(&mut node));
            self.change(Change::SearchPath(depth, Some(node)));
        }
    }

    /// The root is never finished.
    pub fn finish_nodes_from(&mut self, depth: usize) {
        for depth in (depth.max(1)..self.search_depth).rev() {
            if let Some(child) = self.search_path.get(&depth).cloned() {
                self.change(Change::SearchPath(depth, None));
                self.amend_node(depth - 1, |parent| adopt(parent, child));
            }
            self.change(Change::SearchDepth(depth));
        }
    }
}

fn adopt(parent: &mut SearchNode, mut child: Arc<SearchNode>) {
    if child.kept > MOST_KEPT {
        let summary = |node: &Arc<SearchNode>| {
            Arc::new(SearchNode {
                children: Vec::new(),
                kept: 0,
                ..SearchNode::clone(node)
            })
        };
        let child = Arc::make_mut(&mut child);
        child.children = child.children.iter().map(summary).collect();
        child.kept = child.children.len();
    }
    parent.below += 1 + child.below;
    parent.solutions += child.all_solutions();
    parent.kept += 1 + child.kept;
    parent.children.push(child);
    if parent.children.len() > MOST_CHILDREN {
        parent.kept -= 1 + parent.children.remove(0).kept;
    }
}

/// A node that is on show.
#[derive(Clone, Copy)]
pub struct Branch<'a> {
    pub node: &'a SearchNode,
    /// Its place among those on show. `None` for the first.
    pub parent: Option<usize>,
    pub depth: usize,
    pub is_on_path: bool,
    /// The number of nodes in the subtrees of those of its children that are not on show.
    pub hidden: u64,
}

/// Some of a search tree, each node before its children.
pub struct Unfolded<'a>(pub Vec<Branch<'a>>);

impl<'a> Unfolded<'a> {
    /// The path's nodes at these depths, with so many of their latest children, and below those the
    /// children of each finished node that `is_unfolded`.
    pub fn of(
        scene: &'a Scene,
        depths: std::ops::Range<usize>,
        most_children: usize,
        is_unfolded: impl Fn(&SearchNode) -> bool,
    ) -> Self {
        let (mut branches, mut parent) = (Vec::new(), None);
        for (depth, node) in
            depths.map_while(|depth| Some((depth, &**scene.search_path.get(&depth)?)))
        {
            let place = branches.len();
            let mut pending = vec![Branch {
                node,
                parent,
                depth,
                is_on_path: true,
                hidden: 0,
            }];
            while let Some(Branch {
                node,
                parent,
                depth,
                is_on_path,
                ..
            }) = pending.pop()
            {
                let shown = if is_on_path {
                    most_children
                } else if is_unfolded(node) {
                    usize::MAX
                } else {
                    0
                };
                let children = node.children.iter().rev().take(shown);
                let hidden =
                    node.below - children.clone().map(|child| 1 + child.below).sum::<u64>();
                let here = Some(branches.len());
                pending.extend(children.map(|child| Branch {
                    node: child,
                    parent: here,
                    depth: depth + 1,
                    is_on_path: false,
                    hidden: 0,
                }));
                branches.push(Branch {
                    node,
                    parent,
                    depth,
                    is_on_path,
                    hidden,
                });
            }
            parent = Some(place);
        }
        Self(branches)
    }

    pub fn place_of(&self, step: usize) -> Option<usize> {
        self.0.iter().rposition(|branch| branch.node.step == step)
    }
}
