//! Randomised orderings for the search to start from: greedy runs, and sweeps.

use std::cmp::Reverse;

use fastrand::Rng;
use itertools::Itertools;

use crate::base::{Budget, Stop, VarId};
use crate::graph::{Elimination, Graph, Ordering, Ranking};

/// A greedy run with a score and ties chosen by chance. Variables of a lower stage are eliminated
/// first. It gives up, with `None`, where a variable would have more than `widest` parents.
pub fn greedy(
    mut left: Elimination,
    stages: &[u8],
    widest: usize,
    rng: &mut Rng,
    budget: &Budget,
) -> Result<Option<Ordering>, Stop> {
    let ties = stages.iter().map(|_| rng.u16(..)).collect_vec();
    let kind = rng.u8(..8);
    let noise = if rng.bool() {
        0.0
    } else {
        rng.f32() * 0.5 / f32::from(u16::MAX)
    };
    let key = |left: &Elimination, var: VarId| {
        let (fill, degree) = (left.fill(var) as f32, left.degree(var) as f32);
        // The higher the power of the degree, the more a run keeps to the fronts that it has begun.
        let score = match kind {
            _ if fill == 0.0 => 0.0,
            0 => degree + fill / (degree * degree),
            1 => fill,
            2 | 3 => fill / degree,
            4 | 5 => fill / (degree * degree.sqrt()),
            _ => fill / (degree * degree),
        };
        let score = score * (1.0 + noise * f32::from(ties[var]));
        // Positive floats are ordered as their bits are.
        u64::from(stages[var]) << 56
            | u64::from(left.degree(var) > widest) << 55
            | u64::from(score.to_bits()) << 16
            | u64::from(ties[var])
    };
    let mut ranking = Ranking::new(VarId::all(stages.len()).map(|var| key(&left, var)));
    let (mut order, mut touched) = (Vec::with_capacity(stages.len()), Vec::new());
    while let Some(var) = ranking.pop() {
        if left.degree(var) > widest {
            return Ok(None);
        }
        order.push(var);
        left.eliminate(var, &mut touched, budget)?;
        budget.spend(8 * touched.len() + 40)?;
        touched
            .drain(..)
            .for_each(|other| ranking.update(other, key(&left, other)));
    }
    order.reverse();
    Ok(Some(Ordering::new(order)))
}

/// Moves one front across the graph, which suits meshes: there a greedy run starts many fronts, and
/// pays when they meet. The direction comes from the distances to two outlying vertices.
///
/// With `is_wayward` those two are sometimes picked without regard to each other. That finds more
/// directions, which matters where it is not only the length of the front that counts.
pub fn sweep(
    graph: &Graph,
    is_wayward: bool,
    rng: &mut Rng,
    budget: &Budget,
) -> Result<Ordering, Stop> {
    let mut places = vec![(0, 0, 0); graph.len()];
    for (number, component) in graph.components().into_iter().enumerate() {
        let part = graph.among(&component);
        budget.spend(30 * part.edge_count() + 100 * part.len())?;
        let ties = part.vertices().map(|_| rng.u32(..)).collect_vec();
        let farthest = |distances: &[u32]| {
            part.vertices()
                .max_by_key(|&var| (distances[var], Reverse(part.degree(var)), ties[var]))
        };
        let least_degree = |other| {
            part.vertices()
                .min_by_key(|&var| (Some(var) == other, part.degree(var), ties[var]))
        };
        let outlying =
            |rng: &mut Rng| farthest(&part.distances(VarId::new(rng.usize(..part.len()))));
        let ends = if is_wayward && rng.bool() {
            [outlying(rng), outlying(rng)]
        } else if rng.u8(..4) > 0 {
            [least_degree(None), least_degree(least_degree(None))]
        } else {
            let start = outlying(rng);
            [start, farthest(&part.distances(start.unwrap_or_default()))]
        };
        let [near, far] = ends.map(|end| part.distances(end.unwrap_or_default()));
        for vertex in part.vertices() {
            places[component[vertex]] = (
                number,
                i64::from(near[vertex]) - i64::from(far[vertex]),
                near[vertex],
            );
        }
    }
    Ok(Ordering::new(
        graph.vertices().sorted_by_key(|&var| places[var]).collect(),
    ))
}
