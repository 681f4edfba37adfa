//! Stress layout by stochastic gradient descent (Zheng, Pawar and Goodman 2018).
//!
//! Every two vertices want to be as far apart on the page as they are in the graph, and near pairs
//! count most. The pairs are taken in a random order, and each is moved towards its distance by a
//! step that shrinks from round to round.

use fastrand::Rng;
use itertools::Itertools;

use super::point::Point;
use crate::graph::{Graph, pairs};

const ROUNDS: i32 = 30;
const LAST_STEP: f64 = 0.05;
/// Small graphs get several attempts, as many as this number of pairs pays for.
const PAIRS_IN_ALL: usize = 12_000;
const MOST_ATTEMPTS: usize = 12;

struct Pair {
    ends: [usize; 2],
    distance: f64,
}

/// The graph must be connected, with at least two vertices.
pub fn lay_out(graph: &Graph) -> Vec<Point> {
    let distances = graph
        .vertices()
        .map(|start| graph.distances(start))
        .collect_vec();
    let mut all = pairs(&(0..graph.len()).collect_vec())
        .map(|(a, b)| Pair {
            ends: [a, b],
            distance: distances[a][b].into(),
        })
        .collect_vec();

    let attempts = (PAIRS_IN_ALL / all.len()).clamp(1, MOST_ATTEMPTS) as u64;
    let attempt = |seed| {
        let points = descend(graph.len(), &mut all, &mut Rng::with_seed(seed));
        (stress(&points, &all), points)
    };
    let best = (0..attempts)
        .map(attempt)
        .min_by(|a, b| a.0.total_cmp(&b.0));
    best.map(|(_, points)| points).unwrap_or_default()
}

fn descend(count: usize, all: &mut [Pair], rng: &mut Rng) -> Vec<Point> {
    let mut points = (0..count)
        .map(|_| Point::new(rng.f64(), rng.f64()))
        .collect_vec();
    // The first step is long enough to satisfy even the farthest pair at once.
    let first_step = all
        .iter()
        .map(|pair| pair.distance)
        .fold(1.0, f64::max)
        .powi(2);
    let decay = (LAST_STEP / first_step).powf(1.0 / f64::from(ROUNDS - 1));

    for round in 0..ROUNDS {
        let step = first_step * decay.powi(round);
        for last in (1..all.len()).rev() {
            all.swap(last, rng.u32(..=last as u32) as usize);
        }
        for &Pair {
            ends: [a, b],
            distance,
        } in all.iter()
        {
            let gap = points[a] - points[b];
            let share = (step / (distance * distance)).min(1.0);
            let pull = gap * (share * (1.0 - distance / gap.length().max(1e-9)) / 2.0);
            points[a] = points[a] - pull;
            points[b] = points[b] + pull;
        }
    }
    points
}

fn stress(points: &[Point], all: &[Pair]) -> f64 {
    let error = |pair: &Pair| {
        let [a, b] = pair.ends;
        (points[a] - points[b]).length() / pair.distance - 1.0
    };
    all.iter().map(|pair| error(pair).powi(2)).sum()
}
