//! The dual graph: a node for each constraint, and an arc, labelled with what they share, between
//! any two that share variables. Both algorithms here are cubic, and are there to be watched; the
//! linear test for a join tree is in `graph::classes`.

use itertools::Itertools;

use crate::base::{ConstraintId, Observer, Silent, VarId};
use crate::graph::{pairs, spanning};
use crate::network::Network;

/// With more than this, the two algorithms are too slow to be watched.
pub const MOST_CONSTRAINTS: usize = 100;

/// An arc of the dual graph, the earlier constraint first.
pub type Arc = [ConstraintId; 2];

#[derive(Clone, Debug)]
pub enum DualStep {
    /// An arc is removed if another way between its ends carries its whole label.
    Examined {
        arc: Arc,
        detour: Option<Vec<ConstraintId>>,
    },
    Joined(Arc),
    /// Whether the tree connects the constraints on a variable; if not, two that it does not.
    Connected {
        var: VarId,
        split: Option<Arc>,
    },
    /// There are too many constraints to go through.
    Skipped,
}

/// The variables that the two constraints share.
pub fn label(network: &Network, [a, b]: Arc) -> Vec<VarId> {
    let [a, b] = [a, b].map(|id| network.constraints()[id].scope());
    a.iter().copied().filter(|var| b.contains(var)).collect()
}

/// Every arc of the dual graph, sorted.
pub fn arcs(network: &Network) -> Vec<Arc> {
    let holders = network.constraints_by_variable();
    holders
        .iter()
        .flat_map(pairs)
        .map(Arc::from)
        .sorted_unstable()
        .dedup()
        .collect()
}

/// A shortest path along `arcs` between two constraints, through those that hold all of `vars`.
fn path_holding(
    network: &Network,
    arcs: &[Arc],
    [from, to]: Arc,
    vars: &[VarId],
) -> Option<Vec<ConstraintId>> {
    let mut is_open = network
        .scopes()
        .map(|scope| vars.iter().all(|var| scope.contains(var)))
        .collect_vec();
    is_open[from] = false;
    let mut ways = std::collections::VecDeque::from([vec![from]]);
    while let Some(way) = ways.pop_front() {
        let here = way[way.len() - 1];
        if here == to {
            return Some(way);
        }
        let onward = arcs
            .iter()
            .filter(|arc| arc.contains(&here))
            .flatten()
            .filter(|&&next| std::mem::take(&mut is_open[next]));
        ways.extend(onward.map(|&next| [way.as_slice(), &[next]].concat()));
    }
    None
}

/// Removes redundant arcs, smallest labels first, down to a join graph.
pub fn join_graph(network: &Network, observer: &mut impl Observer<DualStep>) -> Vec<Arc> {
    let mut left = arcs(network);
    for arc in left
        .clone()
        .into_iter()
        .sorted_by_cached_key(|&arc| label(network, arc).len())
    {
        left.retain(|&other| other != arc);
        let detour = path_holding(network, &left, arc, &label(network, arc));
        if detour.is_none() {
            left.push(arc);
        }
        observer.note(|| DualStep::Examined { arc, detour });
    }
    left
}

/// A join tree exists if and only if a spanning tree with the most shared variables is one (Maier
/// 1983).
pub fn has_join_tree(network: &Network, observer: &mut impl Observer<DualStep>) -> bool {
    let arc_of = |edge: crate::base::Edge| edge.ends().map(|node| ConstraintId(node.0));
    let links = spanning::maximum(
        network.constraints().len(),
        |edge| label(network, arc_of(edge)).len() as f64,
        &[],
        |_| false,
        &mut Silent,
    );
    let tree = links
        .into_iter()
        .map(|link| arc_of(link.edge()))
        .collect_vec();
    tree.iter()
        .for_each(|&arc| observer.note(|| DualStep::Joined(arc)));
    network
        .vars()
        .zip(network.constraints_by_variable().iter())
        .filter(|(_, holders)| holders.len() > 1)
        .all(|(var, holders)| {
            let split = holders[1..]
                .iter()
                .map(|&other| [holders[0], other])
                .find(|&ends| path_holding(network, &tree, ends, &[var]).is_none());
            observer.note(|| DualStep::Connected { var, split });
            split.is_none()
        })
}
