//! Turns, flips and winds a finished layout, so that it suits a page that is wider than tall.

use std::f64::consts::{FRAC_PI_2, PI};

use super::point::{Point, move_to_corner};
use crate::graph::Graph;

/// The width of a page over its height.
pub const PAGE_SHAPE: f64 = 1.8;
/// How well the edges must agree on two directions at right angles to be turned onto the axes. 1 is
/// full agreement.
const LEAST_SQUARENESS: f64 = 0.6;
/// A layout that is more than so many times as long as it is thick is wound.
const LONGEST_UNWOUND: f64 = 16.0;

/// Lays the long axis level. If the edges run in two directions, as a grid's do, those come first.
pub fn level(points: &mut [Point], graph: &Graph) {
    // Four times the angle is the same for all four arms of a cross.
    let direction = |[a, b]: [usize; 2]| Point::at_angle(4.0 * (points[a] - points[b]).angle());
    let directions: Vec<Point> = graph
        .edges()
        .map(|edge| direction(edge.ends().map(|end| end.index())))
        .collect();
    let cross = Point::mean(&directions);

    // Turning a point by itself doubles its angle, so that both ends of an axis agree.
    let centre = Point::mean(points);
    let spreads: Vec<Point> = points
        .iter()
        .map(|&point| (point - centre).turned(point - centre))
        .collect();
    let mut axis = Point::mean(&spreads).angle() / 2.0;
    if cross.length() >= LEAST_SQUARENESS {
        let arm = cross.angle() / 4.0;
        axis = arm + ((axis - arm) / FRAC_PI_2).round() * FRAC_PI_2;
    }

    let turn = Point::at_angle(-axis);
    for point in points {
        *point = (*point - centre).turned(turn);
    }
}

/// Flips the layout so that the first vertex is where reading starts.
pub fn start_at_top_left(points: &mut [Point]) {
    let offset = points[0] - Point::mean(points);
    for point in points {
        *point = point.zip_with(offset, |at, offset| if offset > 0.0 { -at } else { at });
    }
}

/// Winds a long, thin layout back and forth, as an ox ploughs a field.
pub fn wind_if_long(points: &mut [Point]) {
    let size = move_to_corner(points);
    if size.x <= LONGEST_UNWOUND * (size.y + 1.0) {
        return;
    }
    let radius = size.y + 1.0;
    let rows = (size.x / (2.0 * radius * PAGE_SHAPE)).sqrt().round();
    let bend = PI * radius;
    let straight = (size.x + bend) / rows - bend;

    for point in points {
        let row = (point.x / (straight + bend)).floor().min(rows - 1.0);
        let along = point.x - row * (straight + bend);
        let is_returning = row % 2.0 == 1.0;
        // A bend to the left or right swaps which side is on top.
        let inward = (point.y - size.y / 2.0) * if is_returning { -1.0 } else { 1.0 };
        let angle = (along - straight).max(0.0) / radius - FRAC_PI_2;
        let place =
            Point::new(along.min(straight), radius) + Point::at_angle(angle) * (radius - inward);
        let x = if is_returning {
            straight - place.x
        } else {
            place.x
        };
        *point = Point::new(x, place.y + 2.0 * radius * row);
    }
}
