use itertools::Itertools;
use proptest::collection::vec;

use super::*;
use crate::base::VarId;
use crate::graph::{Graph, pairs};
use crate::testing::{Pick, check, picks};

fn graph(count: usize, edges: impl IntoIterator<Item = (usize, usize)>) -> Graph {
    Graph::from_edges(
        count,
        edges
            .into_iter()
            .map(|(a, b)| (VarId::new(a), VarId::new(b))),
    )
}

fn grid(rows: usize, columns: usize) -> Graph {
    let across = (0..rows * columns)
        .filter(|cell| (cell + 1) % columns > 0)
        .map(|cell| (cell, cell + 1));
    let down = (columns..rows * columns).map(|cell| (cell - columns, cell));
    graph(rows * columns, across.chain(down))
}

/// Each pick chooses the parent of one more node.
fn tree_edges(parents: &[Pick]) -> Vec<[usize; 2]> {
    (1..)
        .zip(parents)
        .map(|(child, pick)| [pick.below(child), child])
        .collect()
}

fn crossings(graph: &Graph, layout: &Layout) -> usize {
    let lines = graph
        .edges()
        .map(|edge| edge.ends().map(|end| layout.points[end]))
        .collect_vec();
    let splits = |[a, b]: [Point; 2], ends: [Point; 2]| {
        let side = |point: Point| (b.x - a.x) * (point.y - a.y) - (b.y - a.y) * (point.x - a.x);
        side(ends[0]) * side(ends[1]) < -1e-9
    };
    pairs(&lines)
        .filter(|&(one, other)| splits(one, other) && splits(other, one))
        .count()
}

#[test]
fn every_vertex_gets_a_place_of_its_own_inside_the_bounds() {
    check(
        200,
        (0..40usize, vec((picks(), picks()), 0..80)),
        |(count, ends)| {
            let edges = ends
                .iter()
                .filter_map(|(a, b)| a.among(0..count).zip(b.among(0..count)));
            let Layout { points, size, .. } = Layout::of(&graph(count, edges));
            assert_eq!(points.len(), count);
            assert!(points.iter().all(
                |point| (0.0..=size.x).contains(&point.x) && (0.0..=size.y).contains(&point.y)
            ));
            assert!(pairs(&points).all(|(a, b)| (a - b).length() > 0.01));
        },
    );
}

#[test]
fn a_grid_is_recognised_at_any_size() {
    for (rows, columns) in [(2, 2), (2, 7), (6, 6), (9, 4), (20, 20), (30, 50)] {
        let layout = Layout::of(&grid(rows, columns));
        let size = Point::new(
            rows.max(columns) as f64 - 1.0,
            rows.min(columns) as f64 - 1.0,
        );
        assert!(
            layout.is_lattice && layout.size == size,
            "{rows}×{columns}: {:?}",
            layout.size
        );
    }
}

#[test]
fn no_edges_of_a_large_tree_cross() {
    check(50, vec(picks(), 31..120), |parents| {
        let tree = graph(
            parents.len() + 1,
            tree_edges(&parents).into_iter().map(Into::into),
        );
        assert_eq!(crossings(&tree, &Layout::of(&tree)), 0);
    });
}

#[test]
fn a_long_graph_is_wound_into_the_shape_of_a_page() {
    for long in [grid(1, 200), grid(3, 120)] {
        let layout = Layout::of(&long);
        assert!(
            (1.0..3.5).contains(&(layout.size.x / layout.size.y)),
            "{:?}",
            layout.size
        );
        assert_eq!(crossings(&long, &layout), 0);
    }
}

#[test]
fn components_are_packed_closely_and_do_not_overlap() {
    let triangles = (0..40)
        .flat_map(|index| [(0, 1), (1, 2), (0, 2)].map(|(a, b)| (3 * index + a, 3 * index + b)));
    let many = graph(150, triangles);
    let layout = Layout::of(&many);
    assert_eq!(crossings(&many, &layout), 0);
    assert!(
        layout.size.x * layout.size.y < 2.0 * 150.0 && layout.size.x > layout.size.y,
        "{:?}",
        layout.size
    );
}

#[test]
fn given_places_keep_their_shape_and_the_rest_go_below() {
    let places = [
        Some(Point::new(10.0, 5.0)),
        None,
        Some(Point::new(30.0, 5.0)),
        Some(Point::new(30.0, 25.0)),
    ];
    let layout = Layout::given(&graph(4, [(0, 2), (2, 3)]), &places);
    assert_eq!(
        layout.points,
        [(0.0, 0.0), (0.0, 3.0), (1.0, 0.0), (1.0, 1.0)].map(|(x, y)| Point::new(x, y))
    );
}

#[test]
fn no_root_makes_a_tree_shallower_than_its_centre() {
    check(300, vec(picks(), 0..20), |parents| {
        let hung =
            |root| RootedTree::new(parents.len() + 1, tree_edges(&parents).into_iter(), root);
        let least = (0..=parents.len()).map(|root| hung(root).height()).min();
        assert_eq!(Some(hung(0).centred().height()), least);
    });
}

#[test]
fn a_tidy_tree_keeps_its_gaps_and_centres_its_parents() {
    check(300, vec((picks(), 1..9i32), 1..30), |nodes| {
        let (parents, breadths): (Vec<_>, Vec<_>) = nodes.into_iter().unzip();
        let tree = RootedTree::new(breadths.len(), tree_edges(&parents[1..]).into_iter(), 0);
        let starts = tree.tidy(&breadths, 2);
        for (&a, &b) in tree.order.iter().tuple_windows() {
            assert!(tree.depths[a] != tree.depths[b] || starts[a] + breadths[a] + 2 <= starts[b]);
        }
        let middle = |node: usize| starts[node] + breadths[node] / 2;
        for (parent, children) in tree.children.iter().enumerate() {
            if let Some((&first, &last)) = children.first().zip(children.last()) {
                assert!((middle(first) + middle(last) - 2 * middle(parent)).abs() <= 1);
            }
        }
    });
}
