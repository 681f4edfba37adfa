//! Chooses how to lay out one connected graph, by its kind and its size.

use std::f64::consts::TAU;

use super::point::Point;
use super::tree::RootedTree;
use super::{lattice, pivots, posture, stress};
use crate::graph::Graph;

/// Up to this size every pair of vertices is weighed.
const MOST_WITH_ALL_PAIRS: usize = 500;
/// Stress leaves the branches of a larger tree crossing one another.
const LARGEST_TREE_BY_STRESS: usize = 30;

pub fn lay_out(graph: &Graph) -> Vec<Point> {
    let count = graph.len();
    if count <= 2 {
        return (0..count)
            .map(|index| Point::new(index as f64, 0.0))
            .collect();
    }
    if 2 * graph.edge_count() == count * (count - 1) {
        return circle(count);
    }

    let is_tree = graph.edge_count() == count - 1;
    let mut points = if is_tree && count > LARGEST_TREE_BY_STRESS {
        radial(graph)
    } else if count <= MOST_WITH_ALL_PAIRS {
        stress::lay_out(graph)
    } else {
        pivots::lay_out(graph)
    };
    posture::level(&mut points, graph);
    let mut points = lattice::snap(&points, graph).unwrap_or(points);
    posture::start_at_top_left(&mut points);
    posture::wind_if_long(&mut points);
    points
}

/// Stress would put some vertices of a clique inside, where edges run through them.
fn circle(count: usize) -> Vec<Point> {
    let radius = (count as f64 / TAU).max(0.6);
    let angle = |index: usize| (index as f64 / count as f64 - 0.25) * TAU;
    (0..count)
        .map(|index| Point::at_angle(angle(index)) * radius)
        .collect()
}

/// From the centre outwards, each subtree takes a wedge as wide as its share of the leaves. An edge
/// points along the middle of its child's wedge, so no two edges cross (Bachmaier, Brandes and
/// Schlieper 2005).
fn radial(graph: &Graph) -> Vec<Point> {
    let edges = graph.edges().map(|edge| edge.ends().map(|end| end.index()));
    let tree = RootedTree::new(graph.len(), edges, 0).centred();
    let leaves = tree.sums(|node| f64::from(tree.children[node].is_empty()));
    let starts = tree.starts(&leaves);

    let mut points = vec![Point::default(); graph.len()];
    for (parent, child) in tree.edges() {
        let angle = (starts[child] + leaves[child] / 2.0) / leaves[tree.root()] * TAU;
        // A branch with many leaves reaches further out, where there is more room for them.
        let length = 1.0 + leaves[child].sqrt() / 3.0;
        points[child] = points[parent] + Point::at_angle(angle) * length;
    }
    points
}
