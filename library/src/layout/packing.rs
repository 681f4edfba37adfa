//! Packs the components of a graph into the shape of a page.
//!
//! The widest comes first. Each column is as wide as the component that starts it, and smaller ones
//! fill it in rows.

use itertools::Itertools;

use super::point::Point;
use super::posture::PAGE_SHAPE;

/// The top left corner for each of the sizes.
pub fn pack(sizes: &[Point]) -> Vec<Point> {
    // Beside a large component, a gap of one edge would not show.
    let gap = (sizes.iter().map(|size| size.y).fold(0.0, f64::max) / 16.0)
        .ceil()
        .max(1.0);
    let padded = sizes
        .iter()
        .map(|&size| size + Point::new(gap, gap))
        .collect_vec();
    let area: f64 = padded.iter().map(|size| size.x * size.y).sum();
    let height = padded
        .iter()
        .map(|size| size.y)
        .fold((area / PAGE_SHAPE).sqrt(), f64::max);

    let mut corners = vec![Point::default(); sizes.len()];
    let (mut column_start, mut column_end, mut row_end) = (0.0, 0.0, 0.0);
    let mut next = Point::default();
    for index in (0..sizes.len()).sorted_by(|&a, &b| sizes[b].x.total_cmp(&sizes[a].x)) {
        let size = padded[index];
        if next.x + size.x > column_end {
            next = Point::new(column_start, row_end);
        }
        if column_end == 0.0 || next.y + size.y > height + gap / 2.0 {
            (column_start, column_end, row_end) = (column_end, column_end + size.x, 0.0);
            next = Point::new(column_start, 0.0);
        }
        corners[index] = next;
        row_end = f64::max(row_end, next.y + size.y);
        next.x += size.x;
    }
    corners
}
