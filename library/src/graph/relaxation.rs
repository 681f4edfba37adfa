//! Drops few constraints, so that the rest form a partial k-tree (Freuder 1990, theorem 7).
//!
//! The fewest is NP-hard to find. This goes through the buckets of a good ordering, and from each
//! that has more than k parents drops those whose constraints are worth least. It then restores
//! what it can. It keeps every constraint inside some k-tree, so theorem 7's bound holds: no more
//! edges are lost than a clique of n − k variables has.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::{Graph, Heuristic, InducedGraph, Ordering, Profile, k_tree, pairs};
use crate::base::{Budget, ConstraintId, Silent, Stop, VarId};

/// Each try at restoring a constraint may reorder the whole graph, so the number of tries times the
/// size of the network is limited to this.
const MOST_REORDERING: usize = 2_000_000;

#[derive(Clone, Debug)]
pub struct Relaxation {
    /// Sorted.
    pub dropped: Vec<ConstraintId>,
    /// The primal graph of the rest.
    pub rest: Graph,
    pub ordering: Ordering,
}

/// `worth` says how much each constraint would be missed, as a positive number.
pub fn relax(
    scopes: &[&[VarId]],
    worth: &[f64],
    guide: &Ordering,
    k: usize,
    budget: &Budget,
) -> Result<Relaxation, Stop> {
    let ids = || ConstraintId::all(scopes.len());
    let graph_of = |is_kept: &[bool]| {
        Graph::from_edges(
            guide.len(),
            ids()
                .filter(|&id| is_kept[id])
                .flat_map(|id| pairs(scopes[id])),
        )
    };
    let mut is_kept = thin_buckets(scopes, worth, guide, k, budget)?;
    let mut ordering = guide.clone();
    let candidates = ids()
        .filter(|&id| !is_kept[id] && scopes[id].len() <= k + 1)
        .sorted_by(|&a, &b| worth[b].total_cmp(&worth[a]));
    for id in candidates.take(MOST_REORDERING / (scopes.len() + guide.len()).max(1)) {
        is_kept[id] = true;
        let graph = graph_of(&is_kept);
        if Profile::of_widths(&graph, &ordering).induced_width > k {
            let other = Heuristic::MinFill.order(&graph, budget, &mut Silent)?;
            if Profile::of_widths(&graph, &other).induced_width <= k {
                ordering = other
            } else {
                is_kept[id] = false
            }
        }
    }
    let graph = graph_of(&is_kept);
    let induced = InducedGraph::new(
        &graph,
        &ordering,
        &Profile::of_widths(&graph, &ordering),
        budget,
        &mut Silent,
    )?;
    let parents = k_tree::embed(&induced, &ordering, k, budget, &mut Silent)?;
    for id in ids() {
        let is_inside = |latest: VarId| {
            scopes[id]
                .iter()
                .all(|&var| var == latest || ordering.includes(&parents[latest], &[var]))
        };
        is_kept[id] |= ordering.latest(scopes[id]).is_none_or(is_inside);
    }
    Ok(Relaxation {
        dropped: ids().filter(|&id| !is_kept[id]).collect(),
        rest: graph_of(&is_kept),
        ordering,
    })
}

/// Drops constraints until no bucket has more than k parents. Says of each whether it is kept.
fn thin_buckets(
    scopes: &[&[VarId]],
    worth: &[f64],
    ordering: &Ordering,
    k: usize,
    budget: &Budget,
) -> Result<Vec<bool>, Stop> {
    let mut is_kept = scopes
        .iter()
        .map(|scope| scope.len() <= k + 1)
        .collect_vec();
    // For each bucket and each of its parents, the constraints that make that one a parent.
    let mut buckets: Vec<FxHashMap<VarId, Vec<ConstraintId>>> =
        vec![FxHashMap::default(); ordering.len()];
    for id in ConstraintId::all(scopes.len()).filter(|&id| is_kept[id]) {
        if let Some(latest) = ordering.latest(scopes[id]) {
            scopes[id]
                .iter()
                .for_each(|&var| buckets[latest].entry(var).or_default().push(id));
        }
    }
    for &var in ordering.vars().iter().rev() {
        let mut ties = std::mem::take(&mut buckets[var])
            .into_iter()
            .filter(|&(parent, _)| parent != var)
            .collect_vec();
        while ties.len() > k {
            budget.spend(ties.iter().map(|(_, ids)| ids.len()).sum())?;
            let loss = |(parent, ids): &(VarId, Vec<ConstraintId>)| {
                (
                    ids.iter()
                        .filter(|&&id| is_kept[id])
                        .map(|&id| worth[id])
                        .sum::<f64>(),
                    *parent,
                )
            };
            let Some((_, loosest)) = ties
                .iter()
                .map(loss)
                .zip(0..)
                .min_by(|(a, _), (b, _)| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)))
            else {
                break;
            };
            ties.swap_remove(loosest)
                .1
                .into_iter()
                .for_each(|id| is_kept[id] = false);
        }
        let Some(latest) = ties
            .iter()
            .map(|tie| tie.0)
            .max_by_key(|&parent| ordering.position(parent))
        else {
            continue;
        };
        for (parent, mut ids) in ties {
            let known = buckets[latest].entry(parent).or_default();
            if known.len() < ids.len() {
                std::mem::swap(known, &mut ids);
            }
            known.append(&mut ids);
        }
    }
    Ok(is_kept)
}
