//! Where a figure's nodes go, and how its links bend to miss them.

use itertools::Itertools;

use super::shapes::{Arrangement, Figure, Link, Node, Point, text_width};
use crate::layout::{self, RootedTree};

/// Each node is kept clear of so many of those after it.
const MOST_COMPARED: usize = 400;
const MARGIN: f64 = 12.0;

pub(super) struct Layout {
    pub centres: Vec<Point>,
    /// For each link, the control point of its quadratic curve.
    pub controls: Vec<Point>,
    pub size: Point,
}

/// The point at `t`, from 0 to 1, along a quadratic curve.
pub(super) fn along([from, control, to]: [Point; 3], t: f64) -> Point {
    let blend =
        |a: f64, b: f64, c: f64| (1.0 - t) * (1.0 - t) * a + 2.0 * t * (1.0 - t) * b + t * t * c;
    (
        blend(from.0, control.0, to.0),
        blend(from.1, control.1, to.1),
    )
}

/// The corners of an arrowhead in the middle of a curve, where no node hides it.
pub(super) fn arrowhead(curve: [Point; 3]) -> [Point; 3] {
    let ((x, y), [from, _, to]) = (along(curve, 0.5), curve);
    let length = (to.0 - from.0).hypot(to.1 - from.1).max(1.0);
    let on_x = 5.0 * (to.0 - from.0) / length;
    let on_y = 5.0 * (to.1 - from.1) / length;
    [
        (x + on_x, y + on_y),
        (x - on_x - on_y, y - on_y + on_x),
        (x - on_x + on_y, y - on_y - on_x),
    ]
}

impl Layout {
    pub fn of(figure: &Figure) -> Self {
        let sizes = figure.nodes.iter().map(Node::size).collect_vec();
        let label = figure
            .links
            .iter()
            .map(|link| text_width(&link.label))
            .fold(0.0, f64::max);
        let largest = sizes.iter().fold((label, 0.0), |most: Point, size| {
            (most.0.max(size.0), most.1.max(size.1))
        });
        let centres = match &figure.arrangement {
            Arrangement::Column => (0..sizes.len())
                .map(|row| (0.0, row as f64 * (largest.1 + 26.0)))
                .collect(),
            Arrangement::Tree => tiers(figure, &sizes, largest.1 + 50.0),
            Arrangement::Free(points) => spread(points, &sizes, label),
        };
        let controls = figure
            .links
            .iter()
            .map(|link| control(figure, link, &centres, &sizes, largest.0))
            .collect();
        let mut layout = Self {
            centres,
            controls,
            size: (0.0, 0.0),
        };

        let middles = (0..figure.links.len())
            .map(|index| (along(layout.curve(figure, index), 0.5), (label, 20.0)));
        let boxes = layout.centres.iter().copied().zip(sizes).chain(middles);
        let corners = boxes
            .flat_map(|((x, y), (width, height))| {
                [-0.5, 0.5].map(|side| (x + side * width, y + side * height))
            })
            .collect_vec();
        let span = |axis: fn(&Point) -> f64| {
            corners
                .iter()
                .map(axis)
                .minmax()
                .into_option()
                .unwrap_or_default()
        };
        let ((left, right), (top, bottom)) = (span(|point| point.0), span(|point| point.1));
        for point in layout.centres.iter_mut().chain(&mut layout.controls) {
            *point = (point.0 - left + MARGIN, point.1 - top + MARGIN);
        }
        Self {
            size: (right - left + 2.0 * MARGIN, bottom - top + 2.0 * MARGIN),
            ..layout
        }
    }

    pub fn curve(&self, figure: &Figure, link: usize) -> [Point; 3] {
        let [from, to] = figure.links[link].ends;
        [self.centres[from], self.controls[link], self.centres[to]]
    }
}

/// A tidy tree, whose levels are `pitch` apart.
fn tiers(figure: &Figure, sizes: &[Point], pitch: f64) -> Vec<Point> {
    const GAP: i32 = 20;
    let tree = RootedTree::new(sizes.len(), figure.links.iter().map(|link| link.ends), 0);
    let mut breadths = sizes.iter().map(|size| size.0 as i32).collect_vec();
    // A label stands half way up its link, where links are half as far apart.
    for Link {
        ends: [_, child],
        label,
        ..
    } in &figure.links
    {
        breadths[*child] = breadths[*child].max((1.6 * text_width(label)) as i32);
    }
    let starts = tree.tidy(&breadths, GAP);
    let centre = |node: usize| {
        (
            f64::from(starts[node] + breadths[node] / 2),
            tree.depths[node] as f64 * pitch,
        )
    };
    (0..sizes.len()).map(centre).collect()
}

/// Enlarges the drawing until no two nodes touch.
fn spread(points: &[layout::Point], sizes: &[Point], label: f64) -> Vec<Point> {
    let needed = |(a, b): (usize, usize)| {
        let across =
            ((sizes[a].0 + sizes[b].0) / 2.0 + 24.0 + label) / (points[a].x - points[b].x).abs();
        across.min(
            ((sizes[a].1 + sizes[b].1) / 2.0 + if label > 0.0 { 60.0 } else { 24.0 })
                / (points[a].y - points[b].y).abs(),
        )
    };
    let near = (0..points.len())
        .flat_map(|a| (a + 1..points.len().min(a + MOST_COMPARED)).map(move |b| (a, b)));
    let scale = near.map(needed).fold(80.0, f64::max).min(500.0);
    points
        .iter()
        .map(|point| (point.x * scale, point.y * scale))
        .collect()
}

fn control(figure: &Figure, link: &Link, centres: &[Point], sizes: &[Point], widest: f64) -> Point {
    let [from, to] = link.ends.map(|end| centres[end]);
    let middle = ((from.0 + to.0) / 2.0, (from.1 + to.1) / 2.0);
    let rows = link.ends[0].abs_diff(link.ends[1]);
    let bent = |bend: f64| {
        (
            middle.0 + bend * (to.1 - from.1),
            middle.1 - bend * (to.0 - from.0),
        )
    };
    let hits = |bend: &f64| {
        let is_hit = |node: &usize| {
            let inside = |(x, y): Point| {
                (x - centres[*node].0).abs() < sizes[*node].0 / 2.0 + 5.0
                    && (y - centres[*node].1).abs() < sizes[*node].1 / 2.0 + 5.0
            };
            !link.ends.contains(node)
                && (1..24)
                    .any(|step| inside(along([from, bent(*bend), to], f64::from(step) / 24.0)))
        };
        (0..centres.len()).filter(is_hit).count()
    };
    match figure.arrangement {
        Arrangement::Column if rows > 1 => (
            if link.is_dashed { 1.0 } else { -1.0 }
                * (widest * 0.6 + 14.0)
                * (rows as f64).powf(0.9),
            middle.1,
        ),
        Arrangement::Free(_) if centres.len() <= 60 => bent(
            [0.0, 0.25, -0.25, 0.5, -0.5]
                .into_iter()
                .min_by_key(hits)
                .unwrap_or(0.0),
        ),
        _ => middle,
    }
}
