//! Decompositions with their covers, and the special condition of Gottlob, Leone and Scarcello.
//!
//! A *generalised* hypertree decomposition only needs each bag covered. The *special condition*
//! also asks that a variable of a node's cover be in its bag if it is in any bag below. That can
//! take more scopes, but makes each fixed width recognisable in polynomial time.

use itertools::Itertools;

use super::cover::{Covers, THOROUGH_WORK};
use super::det_k;
use super::hypergraph::Hypergraph;
use super::hypertree_node::HypertreeNode;
use super::tree::Tree;
use crate::base::{Budget, ClusterId, ConstraintId, Stop, VarId};
use crate::graph::{Graph, Ordering};
use crate::network::Network;

/// The work for the search at each width: about half a second.
const SEARCH_WORK: u64 = 300_000_000;

/// So many widths are searched at most.
const MOST_SEARCHES: usize = 4;

/// A parent comes before its children. No bag holds a variable that is in no constraint, since
/// nothing could cover it.
#[derive(Clone, Debug)]
pub struct Hypertree {
    pub nodes: Vec<HypertreeNode>,
}

impl Hypertree {
    pub fn generalised(tree: &Tree, covers: Covers) -> Self {
        let bags = tree
            .clusters()
            .iter()
            .map(|cluster| cluster.vars().to_vec());
        Self::shaped_like(tree, bags.zip(covers.of_cluster))
    }

    /// One that meets the special condition, and is as near to the width of `covers` as a short
    /// search can bring it.
    pub fn special(
        network: &Network,
        graph: &Graph,
        tree: &Tree,
        covers: &Covers,
        budget: &Budget,
    ) -> Result<Self, Stop> {
        let hypergraph = &Hypergraph::of(network);
        let widened = Self::by_widening(network, hypergraph, tree, budget)?;
        let (mut too_narrow, mut best) = (covers.width.saturating_sub(1), widened);
        let (mut width, guide) = (covers.width, &from_a_leaf(tree));
        for _ in 0..MOST_SEARCHES {
            if width >= best.width() {
                break;
            }
            let search = |budget: &Budget| {
                det_k::decompose(network, graph, hypergraph, guide, width, budget)
            };
            match budget.attempt(SEARCH_WORK, search)?.flatten() {
                Some(nodes) => best = Self::of(nodes),
                None => too_narrow = width,
            }
            // A quarter of the way up from the least width still open to the best one found.
            width = too_narrow + 1 + best.width().saturating_sub(too_narrow + 1) / 4;
        }
        Ok(best)
    }

    /// From the root down, adds to each bag the variables that the condition asks for, and hands
    /// them on until they reach their home. It is quick, but larger bags need larger covers.
    fn by_widening(
        network: &Network,
        hypergraph: &Hypergraph,
        tree: &Tree,
        budget: &Budget,
    ) -> Result<Self, Stop> {
        let mut handed_down = vec![Vec::new(); tree.len()];
        let mut nodes = Vec::new();
        for id in tree.ids() {
            let early = std::mem::take(&mut handed_down[id]);
            let mut bag = tree[id]
                .vars()
                .iter()
                .copied()
                .chain(early)
                .sorted_unstable()
                .dedup()
                .collect_vec();
            let cover = hypergraph.cover(&bag, THOROUGH_WORK, budget)?.constraints;
            let covered = cover
                .iter()
                .flat_map(|&constraint| network.constraints()[constraint].scope());
            for &var in covered.unique() {
                if let Some(child) = child_towards(tree, id, tree.home(var), budget)? {
                    handed_down[child].push(var);
                    bag.push(var);
                }
            }
            nodes.push((bag.into_iter().unique().collect(), cover));
        }
        Ok(Self::shaped_like(tree, nodes.into_iter()))
    }

    /// With a bag and a cover for each of the tree's clusters.
    fn shaped_like(
        tree: &Tree,
        contents: impl Iterator<Item = (Vec<VarId>, Vec<ConstraintId>)>,
    ) -> Self {
        let (mut nodes, mut numbers) = (Vec::new(), vec![0; tree.len()]);
        for (id, (bag, cover)) in tree.ids().zip(contents) {
            // Only a variable in no constraint has no cover, and it is alone in its cluster.
            if !cover.is_empty() {
                numbers[id] = nodes.len();
                let parent = tree[id]
                    .parent
                    .filter(|_| !nodes.is_empty())
                    .map(|parent| numbers[parent]);
                nodes.push(HypertreeNode { bag, cover, parent });
            }
        }
        Self::of(nodes)
    }

    /// A tree has at least one node, even if that is empty.
    fn of(mut nodes: Vec<HypertreeNode>) -> Self {
        if nodes.is_empty() {
            nodes.push(HypertreeNode::default());
        }
        Self { nodes }
    }

    pub fn width(&self) -> usize {
        self.nodes
            .iter()
            .map(|node| node.cover.len())
            .max()
            .unwrap_or(0)
    }

    /// Each `(parent, child)`.
    pub fn edges(&self) -> impl Iterator<Item = (usize, usize)> {
        self.nodes
            .iter()
            .enumerate()
            .filter_map(|(child, node)| Some((node.parent?, child)))
    }
}

/// The variables as a walk meets them that starts at the deepest leaf. A search that starts there
/// has one front to move, where from the centre it would have two.
fn from_a_leaf(tree: &Tree) -> Ordering {
    let mut depths = vec![0; tree.len()];
    tree.edges()
        .for_each(|(parent, child)| depths[child] = depths[parent] + 1);
    let leaf = tree.ids().max_by_key(|&id| depths[id]);
    let way_up = std::iter::successors(leaf, |&id| tree[id].parent);
    let clusters = way_up.chain(tree.ids()).map(|id| tree[id].vars());
    Ordering::new(
        clusters
            .flat_map(|vars| vars.iter().rev())
            .copied()
            .unique()
            .collect(),
    )
}

/// The child of `id` that `target` is at or below, if there is one.
fn child_towards(
    tree: &Tree,
    id: ClusterId,
    mut target: ClusterId,
    budget: &Budget,
) -> Result<Option<ClusterId>, Stop> {
    while let Some(parent) = tree[target].parent.filter(|&parent| parent >= id) {
        if parent == id {
            return Ok(Some(target));
        }
        budget.spend(1)?;
        target = parent;
    }
    Ok(None)
}
