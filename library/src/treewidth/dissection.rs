//! Nested dissection: a separator comes first in the ordering, and each side is dissected in turn.
//!
//! A *cell* is a component that the separators so far have cut off. Only cells that are large
//! compared with the width sought are cut further, and a greedy run orders the rest.

use fastrand::Rng;
use itertools::Itertools;

use super::cutter::{self, Cut};
use crate::base::{Budget, Stop, VarId};
use crate::graph::Graph;

/// For each variable, a stage: those of deeper cells are lower, and are to be eliminated sooner.
pub fn stages(
    graph: &Graph,
    width: usize,
    rng: &mut Rng,
    budget: &Budget,
) -> Result<Vec<u8>, Stop> {
    let mut stages = vec![0; graph.len()];
    let (tries, least_share) = (rng.usize(1..=4), [0.0, 0.1, 0.2, 0.3][rng.usize(..4)]);
    let smallest = width * [1, 2, 4, 8][rng.usize(..4)] / 2;
    let mut cells = graph
        .components()
        .into_iter()
        .map(|cell| (cell, u8::MAX))
        .collect_vec();
    while let Some((cell, stage)) = cells.pop() {
        if cell.len() <= smallest || stage == 0 {
            continue;
        }
        let part = graph.among(&cell);
        let Some(cut) = separator(&part, tries, least_share, width, rng, budget)? else {
            continue;
        };
        let mut is_cut = vec![false; part.len()];
        for vertex in cut.vertices {
            (is_cut[vertex], stages[cell[vertex]]) = (true, stage);
        }
        let sides = part.components_without(is_cut).into_iter();
        cells.extend(sides.map(|side| {
            (
                side.into_iter().map(|vertex| cell[vertex]).collect(),
                stage - 1,
            )
        }));
    }
    Ok(stages)
}

/// The cut with the fewest vertices for the size of its smaller side.
fn separator(
    graph: &Graph,
    tries: usize,
    least_share: f64,
    width: usize,
    rng: &mut Rng,
    budget: &Budget,
) -> Result<Option<Cut>, Stop> {
    let expansion = |cut: &Cut| {
        let is_lopsided = (cut.side as f64) < least_share * graph.len() as f64;
        cut.vertices.len() as f64 / cut.side as f64 + f64::from(is_lopsided) * 1e6
    };
    let mut best: Option<Cut> = None;
    for _ in 0..tries {
        let ends = [(); 2].map(|()| VarId::new(rng.usize(..graph.len())));
        let consider = |cut: Cut| {
            let best = match best
                .take()
                .filter(|best| expansion(best) <= expansion(&cut))
            {
                Some(kept) => best.insert(kept),
                None => best.insert(cut),
            };
            width.min((expansion(best) * graph.len() as f64 / 2.0) as usize)
        };
        cutter::cuts(graph, ends, consider, budget)?;
    }
    Ok(best)
}
