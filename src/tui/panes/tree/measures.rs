//! What the views of a tree work out once for each plan.

use std::sync::{Arc, Weak};

use itertools::Itertools;

use super::nice_view;
use super::outline::Outline;
use crate::base::{ClusterId, Magnitude};
use crate::decomposition::Tree;
use crate::engine::{Instance, Plan, RunState};
use crate::layout::RootedTree;

/// The shades for the sizes of tables.
pub(super) const SHADES: [char; 4] = ['░', '▒', '▓', '█'];

/// Where on the scale each darker shade starts. The darkest is for the few that cost nearly all.
const SHADES_FROM: [f64; 3] = [0.35, 0.65, 0.9];

#[derive(Default)]
pub struct TreeState {
    plan: Weak<Plan>,
    known: Option<(Outline, Measures)>,
}

pub struct Measures {
    pub(super) rooted: RootedTree,
    pub(super) centred: RootedTree,
    /// In the centred tree: where each subtree starts, and how many clusters it has.
    pub(super) spans: Vec<(f64, f64)>,
    /// The logarithm of the most tuples that each table can have. Without values, of the tuples
    /// that two values each would give.
    pub(super) costs: Vec<f64>,
    /// All the clusters, the costliest first.
    pub costliest: Vec<ClusterId>,
    pub(super) time_and_space: [Magnitude; 2],
    /// If the tree is nice, how far each node is indented.
    pub(super) lanes: Vec<i32>,
}

impl TreeState {
    /// `tree` must be that of the state's plan.
    pub fn of(&mut self, state: RunState, tree: &Tree) -> (&mut Outline, &Measures) {
        if !self.plan.ptr_eq(&Arc::downgrade(state.plan)) {
            *self = Self {
                plan: Arc::downgrade(state.plan),
                known: None,
            };
        }
        let (outline, measures) = self
            .known
            .get_or_insert_with(|| (Outline::new(tree), Measures::new(tree, state.instance)));
        (outline, measures)
    }
}

impl Measures {
    fn new(tree: &Tree, instance: &Instance) -> Self {
        let rooted = RootedTree::new(
            tree.len(),
            tree.edges()
                .map(|(parent, child)| [parent.index(), child.index()]),
            0,
        );
        let centred = rooted.centred();
        let sizes = centred.sums(|_| 1.0);
        let bounds = instance.size_bounds(tree);
        let most_tuples = |id: ClusterId| match instance.has_values() {
            true => bounds[id],
            false => Magnitude::from_log2(tree[id].vars().len() as f64),
        };
        let costs = tree.ids().map(|id| most_tuples(id).log10()).collect_vec();
        Self {
            lanes: nice_view::lanes(tree),
            spans: centred.starts(&sizes).into_iter().zip(sizes).collect(),
            costliest: tree
                .ids()
                .sorted_by(|&a, &b| costs[b].total_cmp(&costs[a]))
                .collect(),
            time_and_space: tree.time_and_space(instance.network(), &bounds),
            rooted,
            centred,
            costs,
        }
    }

    /// An index into [`SHADES`], on a logarithmic scale from the smallest table to the largest.
    pub(super) fn heat(&self, id: ClusterId) -> u8 {
        let [most, least] = [0, self.costs.len() - 1].map(|rank| self.costs[self.costliest[rank]]);
        if most - least < 1e-6 {
            return 1;
        }
        let share = (self.costs[id] - least) / (most - least);
        SHADES_FROM.iter().filter(|&&from| share >= from).count() as u8
    }
}
