//! The sides into which a selected cluster or separator cuts the graph.
//!
//! Take a cluster out of the tree, and each of its neighbours leads to one piece. A variable
//! outside the cluster lies in just one piece, and no edge joins variables of different pieces.

use std::cmp::Reverse;

use itertools::Itertools;

use crate::base::VarId;
use crate::base::text::{counted, grouped, listed};
use crate::tui::hue::Hue;
use crate::tui::panes::PaneContext;
use crate::view::Subject;

/// The sides after so many take the same colours again.
const HUES: usize = 5;

pub(super) struct Cut {
    /// For each variable its side, the largest being 0. `None` for those that make the cut.
    sides: Vec<Option<usize>>,
    sizes: Vec<usize>,
}

impl Cut {
    pub fn of_selection(context: &PaneContext) -> Option<Self> {
        let tree = context.state.plan.tree()?;
        let is_cluster = matches!(context.selection?, Subject::Cluster(_));
        let (Subject::Cluster(id) | Subject::Separator(id)) = context.selection? else {
            return None;
        };
        // In a tree of only part of the network, the edges that were left out cross the cuts.
        if !context.selection_leads || id.index() >= tree.len() || context.state.plan.rest.is_some()
        {
            return None;
        }
        // A piece goes by the cluster at its top. All that is above the cut is piece 0.
        let mut pieces = vec![0; tree.len()];
        for (parent, child) in tree.edges() {
            let is_top = if is_cluster {
                parent == id
            } else {
                child == id
            };
            pieces[child] = if is_top {
                child.index()
            } else {
                pieces[parent]
            };
        }
        let mut sides = context
            .network()
            .vars()
            .map(|var| Some(pieces[tree.home(var)]))
            .collect_vec();
        for &var in if is_cluster {
            tree[id].vars()
        } else {
            tree[id].separator()
        } {
            sides[var] = None;
        }

        let mut sizes = vec![0; tree.len()];
        sides.iter().flatten().for_each(|&piece| sizes[piece] += 1);
        let by_size = (0..tree.len())
            .filter(|&piece| sizes[piece] > 0)
            .sorted_by_key(|&piece| Reverse(sizes[piece]))
            .collect_vec();
        let mut ranks = vec![0; tree.len()];
        by_size
            .iter()
            .enumerate()
            .for_each(|(rank, &piece)| ranks[piece] = rank);
        sides
            .iter_mut()
            .flatten()
            .for_each(|side| *side = ranks[*side]);
        Some(Self {
            sides,
            sizes: by_size.iter().map(|&piece| sizes[piece]).collect(),
        })
    }

    pub fn hue(&self, var: VarId) -> Option<Hue> {
        Some(Hue::nth(self.sides[var]?, HUES))
    }

    pub fn dot(&self, var: VarId) -> &'static str {
        self.sides[var].map_or("●", |side| ["•", "○", "□", "×", "+"][side % HUES])
    }

    pub fn legend(&self) -> String {
        match self.sizes[..] {
            [] => "it holds every variable".into(),
            [size] => format!(
                "it cuts nothing off the other {}",
                counted(size, "variable")
            ),
            _ => format!(
                "it cuts the rest into sides of {}",
                listed(self.sizes.iter().map(grouped), 4)
            ),
        }
    }
}
