//! Safe separators (Bodlaender and Koster 2006; Tamaki 2017).
//!
//! If what lies beyond a separator can be contracted into it so that it becomes a clique, then the
//! near side with that clique is a minor of the graph. A lower bound for that minor holds for the
//! whole graph, so the far side need not be looked at.

use std::collections::VecDeque;

use fastrand::Rng;
use itertools::Itertools;
use rustc_hash::FxHashSet;

use crate::base::{Budget, Stop, VarId};
use crate::graph::{Graph, pairs};

/// About how many vertices of the far side are used.
const MOST_LOOKED_AT: usize = 300;
const TRIES: usize = 6;

/// Whether such a contraction was found. The search is heuristic, so false proves nothing. `beyond`
/// holds some of the variables on the far side.
pub fn is_safe(
    graph: &Graph,
    separator: &[VarId],
    beyond: &[VarId],
    rng: &mut Rng,
    budget: &Budget,
) -> Result<bool, Stop> {
    budget.spend(4 * separator.len() * separator.len())?;
    let missing = pairs(separator)
        .filter(|&(a, b)| !graph.adjacent(a, b))
        .collect_vec();
    if missing.is_empty() {
        return Ok(true);
    }
    let mut seen: FxHashSet<VarId> = separator.iter().copied().collect();
    let mut side = beyond
        .iter()
        .copied()
        .filter(|&var| seen.insert(var))
        .collect_vec();
    let mut done = 0;
    while side.len() < MOST_LOOKED_AT
        && let Some(&var) = side.get(done)
    {
        side.extend(
            graph
                .neighbours(var)
                .iter()
                .filter(|&&next| seen.insert(next))
                .take(MOST_LOOKED_AT),
        );
        done += 1;
    }
    let vars = side
        .iter()
        .chain(separator)
        .copied()
        .sorted_unstable()
        .collect_vec();
    let (part, vertex) = (graph.among(&vars), |var| {
        VarId::new(vars.partition_point(|&other| other < var))
    });
    budget.spend(40 * (part.edge_count() + part.len()))?;
    let missing = missing
        .into_iter()
        .map(|(a, b)| [a, b].map(vertex))
        .collect_vec();
    let mut owners = vec![None; part.len()];
    separator
        .iter()
        .for_each(|&var| owners[vertex(var)] = Some(vertex(var)));
    for _ in 0..TRIES {
        if connects_all(&part, owners.clone(), missing.clone(), rng, budget)? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Tries to make every `missing` edge by contracting paths. `owners` says which vertex of the
/// separator each vertex is contracted into. The one that lacks most edges goes first, and takes a
/// shortest free path to each of its partners.
fn connects_all(
    graph: &Graph,
    mut owners: Vec<Option<VarId>>,
    mut missing: Vec<[VarId; 2]>,
    rng: &mut Rng,
    budget: &Budget,
) -> Result<bool, Stop> {
    while !missing.is_empty() {
        let mut needs = graph.vertices().map(|_| rng.usize(..8)).collect_vec();
        missing.iter().flatten().for_each(|&end| needs[end] += 4);
        let Some(&taker) = missing.iter().flatten().max_by_key(|&&end| needs[end]) else {
            break;
        };
        let mut partners = missing
            .extract_if(.., |ends| ends.contains(&taker))
            .flatten()
            .filter(|&end| end != taker)
            .collect_vec();
        while !partners.is_empty() {
            budget.spend(2 * graph.edge_count() + graph.len())?;
            let mut queue = graph
                .vertices()
                .filter(|&vertex| owners[vertex] == Some(taker))
                .collect_vec();
            rng.shuffle(&mut queue);
            let (mut queue, mut came_from) = (VecDeque::from(queue), vec![None; graph.len()]);
            let mut end = loop {
                let Some(vertex) = queue.pop_front() else {
                    return Ok(false);
                };
                let before = partners.len();
                for &next in graph.neighbours(vertex) {
                    match owners[next] {
                        Some(owner) => partners.retain(|&partner| partner != owner),
                        None if came_from[next].is_none() => {
                            came_from[next] = Some(vertex);
                            queue.push_back(next);
                        }
                        None => {}
                    }
                }
                if partners.len() < before && (partners.is_empty() || owners[vertex].is_none()) {
                    break vertex;
                }
            };
            while let Some(before) = came_from[end] {
                (owners[end], end) = (Some(taker), before);
            }
        }
    }
    Ok(true)
}
