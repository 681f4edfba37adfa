//! Stress layout for large graphs, in time linear in their size.
//!
//! Distances are measured only from a few well-spread pivots. They give a first layout by
//! multidimensional scaling (Brandes and Pich 2007). Each vertex then moves, round after round, to
//! the weighted mean of the places that its neighbours and the pivots ask of it. A pivot speaks for
//! the vertices around it, and weighs accordingly (Ortmann, Klimenta and Brandes 2017).

use std::ops::RangeInclusive;

use fastrand::Rng;
use itertools::Itertools;

use super::point::Point;
use crate::base::VarId;
use crate::graph::Graph;

/// The number of pivots times the size of the graph.
const EFFORT: usize = 3_000_000;
const PIVOTS: RangeInclusive<usize> = 24..=200;
const MOST_PIVOTS_FOR_SCALING: usize = 32;
const ROUNDS: usize = 50;
/// A hub listens to a sample of its neighbours.
const MOST_NEIGHBOURS: usize = 24;
/// How many vertices two edges away push at a vertex in each round.
const SECOND_NEIGHBOURS: usize = 3;

struct Pivots {
    vertices: Vec<VarId>,
    /// For each pivot, the distance to every vertex.
    distances: Vec<Vec<u32>>,
}

/// What one pivot asks of one vertex.
#[derive(Clone, Copy)]
struct Term {
    distance: f32,
    weight: f32,
}

/// The graph must be connected, with more vertices than pivots.
pub fn lay_out(graph: &Graph) -> Vec<Point> {
    let count = EFFORT / (graph.len() + graph.edge_count());
    let pivots = Pivots::spread(graph, count.clamp(*PIVOTS.start(), *PIVOTS.end()));
    let terms = pivots.terms();
    let rng = &mut Rng::with_seed(0);

    let mut points = pivots.scaling(rng);
    // Twins have the same distances, and would never part from the same start.
    for point in &mut points {
        *point = *point + Point::new(rng.f64() - 0.5, rng.f64() - 0.5) * 0.2;
    }
    for _ in 0..ROUNDS {
        let anchors = pivots
            .vertices
            .iter()
            .map(|&pivot| points[pivot])
            .collect_vec();
        for (vertex, terms) in graph.vertices().zip(terms.chunks(anchors.len())) {
            let mut votes = Votes {
                from: points[vertex],
                sum: Point::default(),
                weight: 0.0,
            };
            for (&anchor, term) in anchors.iter().zip(terms) {
                votes.add(anchor, term.distance.into(), term.weight.into());
            }
            votes.add_neighbourhood(vertex, graph, &points, rng);
            points[vertex] = votes.sum * (1.0 / votes.weight);
        }
    }
    points
}

/// The places that are asked of one vertex.
struct Votes {
    from: Point,
    sum: Point,
    weight: f64,
}

impl Votes {
    /// A vote for the nearest place at `distance` from `other`.
    fn add(&mut self, other: Point, distance: f64, weight: f64) {
        let gap = self.from - other;
        self.sum = self.sum + (other + gap * (distance / gap.length().max(1e-9))) * weight;
        self.weight += weight;
    }

    fn add_neighbourhood(&mut self, vertex: VarId, graph: &Graph, points: &[Point], rng: &mut Rng) {
        let neighbours = graph.neighbours(vertex);
        let stride = neighbours.len().div_ceil(MOST_NEIGHBOURS);
        for &neighbour in neighbours.iter().step_by(stride) {
            self.add(points[neighbour], 1.0, stride as f64);
        }
        let mut any_of = |list: &[VarId]| list[rng.u32(..list.len() as u32) as usize];
        for _ in 0..SECOND_NEIGHBOURS {
            let via = any_of(neighbours);
            let other = any_of(graph.neighbours(via));
            if other != vertex && !graph.adjacent(vertex, other) {
                self.add(points[other], 2.0, 0.25);
            }
        }
    }
}

impl Pivots {
    /// Each is the vertex farthest from those before it.
    fn spread(graph: &Graph, count: usize) -> Self {
        let mut pivots = Self {
            vertices: Vec::new(),
            distances: Vec::new(),
        };
        let mut nearest = vec![u32::MAX; graph.len()];
        for _ in 0..count {
            let pivot = VarId::new(nearest.iter().position_max().unwrap_or(0));
            let distances = graph.distances(pivot);
            for (nearest, &distance) in nearest.iter_mut().zip(&distances) {
                *nearest = distance.min(*nearest);
            }
            pivots.vertices.push(pivot);
            pivots.distances.push(distances);
        }
        pivots
    }

    /// For each vertex in turn, a term for each pivot. The pivot stands for those vertices of its
    /// region that are at most half as far from it.
    fn terms(&self) -> Vec<Term> {
        let (count, vertices) = (self.vertices.len(), 0..self.distances[0].len());
        let mut regions = vec![Vec::new(); count];
        for vertex in vertices.clone() {
            // Ties are dealt round, since in a shallow graph most distances are equal.
            let candidates = (0..count).map(|offset| (vertex + offset) % count);
            let pivot = candidates
                .min_by_key(|&pivot| self.distances[pivot][vertex])
                .unwrap_or(0);
            regions[pivot].push(self.distances[pivot][vertex]);
        }
        regions.iter_mut().for_each(|region| region.sort_unstable());

        let term = |(vertex, pivot): (usize, usize)| {
            let distance = self.distances[pivot][vertex];
            let members = regions[pivot].partition_point(|&member| 2 * member <= distance);
            let distance = distance as f32;
            let weight = if distance > 1.0 {
                members as f32 / (distance * distance)
            } else {
                0.0
            };
            Term { distance, weight }
        };
        vertices.cartesian_product(0..count).map(term).collect()
    }

    /// The two main axes of the squared distances, scaled to fit those from the first pivot.
    fn scaling(&self, rng: &mut Rng) -> Vec<Point> {
        let columns =
            double_centred(&self.distances[..self.distances.len().min(MOST_PIVOTS_FOR_SCALING)]);
        let mut products = columns
            .iter()
            .map(|a| columns.iter().map(|b| dot(a, b)).collect_vec())
            .collect_vec();
        let [across, down] = [(); 2].map(|()| take_main_axis(&mut products, rng));

        let mut points = vec![Point::default(); self.distances[0].len()];
        for ((column, x), y) in columns.iter().zip(across).zip(down) {
            for (point, &entry) in points.iter_mut().zip(column) {
                *point = *point + Point::new(x, y) * entry;
            }
        }
        let origin = points[self.vertices[0]];
        let drawn: f64 = points.iter().map(|&point| (point - origin).length()).sum();
        let wanted: f64 = self.distances[0].iter().copied().map(f64::from).sum();
        points
            .iter()
            .map(|&point| point * (wanted / drawn.max(1e-9)))
            .collect()
    }
}

/// The squares, less the mean of their column and then of their row.
fn double_centred(distances: &[Vec<u32>]) -> Vec<Vec<f64>> {
    let centred = |column: &Vec<u32>| {
        let squares = column.iter().map(|&distance| f64::from(distance).powi(2));
        let mean = squares.clone().sum::<f64>() / column.len() as f64;
        squares.map(|square| square - mean).collect_vec()
    };
    let mut columns = distances.iter().map(centred).collect_vec();
    for row in 0..columns[0].len() {
        let mean = columns.iter().map(|column| column[row]).sum::<f64>() / columns.len() as f64;
        columns.iter_mut().for_each(|column| column[row] -= mean);
    }
    columns
}

/// Finds the greatest eigenvector of a symmetric matrix by power iteration, and takes it out of the
/// matrix. It is scaled so that the axis gets the length that classical scaling gives it.
fn take_main_axis(matrix: &mut [Vec<f64>], rng: &mut Rng) -> Vec<f64> {
    const ITERATIONS: usize = 100;
    let mut vector = matrix.iter().map(|_| rng.f64() - 0.5).collect_vec();
    let mut value = 0.0;
    for _ in 0..ITERATIONS {
        let product = matrix.iter().map(|row| dot(row, &vector)).collect_vec();
        value = dot(&product, &product).sqrt().max(1e-9);
        vector = product.iter().map(|entry| entry / value).collect();
    }
    for (row, a) in matrix.iter_mut().zip(&vector) {
        for (entry, b) in row.iter_mut().zip(&vector) {
            *entry -= value * a * b;
        }
    }
    vector
        .iter()
        .map(|entry| entry / value.powf(0.25))
        .collect()
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}
