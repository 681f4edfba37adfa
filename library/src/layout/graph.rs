//! A place for every vertex of a graph: those that a file gives, or else computed ones.

use itertools::Itertools;

use super::point::{Point, move_to_corner};
use super::{components, packing};
use crate::graph::Graph;

/// The unit is about the length of an edge.
#[derive(Debug)]
pub struct Layout {
    /// One for each vertex, between the origin and `size`.
    pub points: Vec<Point>,
    pub size: Point,
    /// The points are whole numbers, so a drawing should keep its rows and columns straight.
    pub is_lattice: bool,
}

impl Layout {
    /// The same graph always gets the same layout.
    pub fn of(graph: &Graph) -> Self {
        let members = graph.components();
        let mut parts = members
            .iter()
            .map(|vars| components::lay_out(&graph.among(vars)))
            .collect_vec();
        let sizes = parts
            .iter_mut()
            .map(|points| move_to_corner(points))
            .collect_vec();

        let mut points = vec![Point::default(); graph.len()];
        for ((vars, part), corner) in members.iter().zip(parts).zip(packing::pack(&sizes)) {
            for (&var, point) in vars.iter().zip(part) {
                points[var] = corner + point;
            }
        }
        Self::new(points)
    }

    /// Vertices that have no place stand in rows under the others.
    pub fn given(graph: &Graph, places: &[Option<Point>]) -> Self {
        let mut known = places.iter().flatten().copied().collect_vec();
        let size = move_to_corner(&mut known);
        let unit = short_edge(graph, places).unwrap_or(1.0);

        let columns = (size.x / unit).max((places.len() as f64).sqrt()) as usize + 1;
        let first_free_row = (size.y / unit).floor() + 2.0;
        let mut spare = (0..).map(|index| {
            Point::new(
                (index % columns) as f64,
                first_free_row + (index / columns) as f64,
            )
        });
        let mut known = known
            .into_iter()
            .map(|point| Point::new(point.x / unit, point.y / unit));
        let points = places.iter().filter_map(|place| {
            if place.is_some() {
                known.next()
            } else {
                spare.next()
            }
        });
        Self::new(points.collect())
    }

    fn new(mut points: Vec<Point>) -> Self {
        let size = move_to_corner(&mut points);
        let is_whole = |point: &Point| point.x.fract() == 0.0 && point.y.fract() == 0.0;
        Self {
            is_lattice: points.iter().all(is_whole),
            points,
            size,
        }
    }
}

/// The length of a short edge: a tenth of them are no longer. `None` if none has a length.
fn short_edge(graph: &Graph, places: &[Option<Point>]) -> Option<f64> {
    const SHORTEST: f64 = 1e-9;
    let lengths = graph.edges().filter_map(|edge| {
        let [a, b] = edge.ends();
        Some((places[a]? - places[b]?).length())
    });
    let mut lengths = lengths.filter(|&length| length > SHORTEST).collect_vec();
    let rank = lengths.len().checked_sub(1)? / 10;
    Some(*lengths.select_nth_unstable_by(rank, f64::total_cmp).1)
}
