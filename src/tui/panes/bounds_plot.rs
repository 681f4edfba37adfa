//! Two bounds as stepped lines that close in on each other.

use itertools::Itertools;

use crate::base::text::grouped;
use crate::tui::canvas::{Canvas, widest};
use crate::tui::line_grid::LineGrid;
use crate::tui::pen::Pen;
use crate::tui::theme::Ink;
use crate::view::{BoundsPlot, Caption, Sample};

/// For the lower bound, and the upper. They differ in more than colour.
const PENS: [Pen; 2] = [Pen::heavy(Ink::Accent), Pen::solid(Ink::Good)];

pub(super) fn draw(
    canvas: &mut Canvas,
    BoundsPlot {
        samples,
        labels,
        axis,
    }: &BoundsPlot,
) -> Caption {
    let caption = Caption::new(format!("by {axis}"), "━ lower  ─ upper");
    let values = samples.iter().flat_map(|sample| sample.bounds).flatten();
    let (Some((least, most)), Some(first), Some(last)) = (
        values.minmax().into_option(),
        samples.first(),
        samples.last(),
    ) else {
        canvas.remark("No bound is known yet.");
        return caption;
    };
    // A tall plot has its labels above and below it, and a strip has them beside it.
    let is_tall = canvas.height > 6;
    let margin = if is_tall {
        0
    } else {
        1 + widest(labels.iter()).min(canvas.width / 2)
    };
    let (top, bottom): (i32, i32) = if is_tall {
        (1, canvas.height - 3)
    } else {
        (0, canvas.height - 2)
    };
    let (right, span) = (canvas.width - margin - 1, (last.at - first.at) as f64 + 1.0);
    let x_of = |at: u64| ((at - first.at) as f64 / span * f64::from(right)).round() as i32;
    let y_of = |value: f64| match most - least {
        0.0 => top.midpoint(bottom),
        range => bottom - ((value - least) / range * f64::from(bottom - top)).round() as i32,
    };
    let mut lines = LineGrid::default();
    for (side, pen) in PENS.into_iter().enumerate() {
        let point = |&Sample { at, bounds }: &Sample| Some((x_of(at), y_of(bounds[side]?)));
        let points = samples.iter().filter_map(point).collect_vec();
        let end = points
            .last()
            .map(|&(_, y)| (right, y))
            .filter(|_| last.bounds[side].is_some());
        for (from, to) in points.into_iter().chain(end).tuple_windows() {
            lines.line(from, (to.0, from.1), pen);
            lines.line((to.0, from.1), to, pen);
        }
    }
    lines.draw(canvas);
    let rows = if is_tall {
        [bottom + 1, 0]
    } else {
        [bottom, top]
    };
    for ((label, y), pen) in labels.iter().zip(rows).zip(PENS) {
        canvas.put_right(canvas.width, y, label, pen.ink);
    }
    canvas.put(0, canvas.height - 1, &grouped(first.at), Ink::Faint);
    canvas.put_right(
        right + 1,
        canvas.height - 1,
        &format!("{axis} → {}", grouped(last.at)),
        Ink::Faint,
    );
    caption
}
