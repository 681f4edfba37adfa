//! Recognises a grid in its stress layout, which bulges a little, and straightens it.

use itertools::Itertools;

use super::point::Point;
use crate::base::VarId;
use crate::graph::Graph;

/// Whole-number places at which every edge is one step along an axis, in the direction that it
/// roughly has now. `None` if there are none. The graph must be connected.
pub fn snap(points: &[Point], graph: &Graph) -> Option<Vec<Point>> {
    // A tree or a lone cycle is no grid, even where it would fit on one.
    if graph.edge_count() <= graph.len() && graph.len() != 4 {
        return None;
    }
    let mut squares: Vec<Option<(i32, i32)>> = vec![None; graph.len()];
    squares[0] = Some((0, 0));
    let mut pending = vec![VarId(0)];
    while let Some(vertex) = pending.pop() {
        let (column, row) = squares[vertex]?;
        for &next in graph.neighbours(vertex) {
            let gap = points[next] - points[vertex];
            let square = if gap.x.abs() > gap.y.abs() {
                (column + gap.x.signum() as i32, row)
            } else {
                (column, row + gap.y.signum() as i32)
            };
            match squares[next].replace(square) {
                None => pending.push(next),
                Some(known) if known != square => return None,
                Some(_) => {}
            }
        }
    }
    let point = |&(column, row): &(i32, i32)| Point::new(column.into(), row.into());
    squares
        .iter()
        .all_unique()
        .then(|| squares.iter().flatten().map(point).collect())
}
