//! The width of every variable along the ordering, for an overview of hundreds: as a strip beside
//! the lanes, or as a chart of its own.

use std::ops::Range;

use itertools::Itertools;

use crate::base::VarId;
use crate::engine::Plan;
use crate::layout::Point;
use crate::tui::canvas::{Canvas, Target, width};
use crate::tui::panes::PaneContext;
use crate::tui::pen::Pen;
use crate::tui::picture::Raster;
use crate::tui::theme::Ink;
use crate::view::{Caption, Subject};

/// The places that one of so many bars stands for, and the widest variable among them.
fn stretch(plan: &Plan, bar: usize, bars: usize) -> (Range<usize>, VarId) {
    let vars = plan.ordering.vars();
    let start = bar * vars.len() / bars;
    let places = start..((bar + 1) * vars.len() / bars).max(start + 1);
    let widest = vars[places.clone()]
        .iter()
        .copied()
        .max_by_key(|&var| plan.profile.width_of(var));
    (places, widest.unwrap_or_default())
}

/// The last variable is on top, as in the lanes. `shown` are the places that those have in view.
pub(super) fn draw_strip(canvas: &mut Canvas, context: &PaneContext, shown: Range<usize>) {
    let plan = context.state.plan;
    let (count, most) = (plan.ordering.len(), plan.profile.induced_width);
    canvas.put(1, 0, &format!("0–{most}"), Ink::Faint);
    let rows = count.min((canvas.height - 1).max(0) as usize);
    let present = context.lead_var().map(|var| plan.ordering.position(var));
    let present_ink = if context.selection_leads {
        Ink::Accent
    } else {
        Ink::Involved
    };
    let widest = (0..rows)
        .rev()
        .map(|row| stretch(plan, row, rows))
        .collect_vec();
    // A peak that is nearly everywhere is no news.
    let is_peak_rare = 2 * widest
        .iter()
        .filter(|(_, var)| plan.profile.width_of(*var) == most)
        .count()
        <= rows;

    let mut inks = Vec::new();
    for (y, (places, var)) in (1..).zip(widest) {
        let is_present = present.is_some_and(|place| places.contains(&place));
        let (edge, ink) = match places.start < shown.end && shown.start < places.end {
            _ if is_present => ("▶", present_ink),
            true => ("┃", Ink::Plain),
            false => ("│", Ink::Faded),
        };
        canvas.put(0, y, edge, ink);
        canvas.target(0, y, canvas.width, Target::Subject(Subject::Var(var)));
        inks.push(match plan.profile.width_of(var) == most && is_peak_rare {
            _ if is_present => present_ink,
            true => Ink::Heat(3),
            false => Ink::Line,
        });
    }

    let canvas = &mut canvas.window(1, 1, canvas.width - 1, rows as i32);
    let mut raster = Raster::new(canvas);
    let bars = rows * raster.resolution().1 as usize;
    for (index, bar) in (0..bars).rev().enumerate() {
        let own = plan.profile.width_of(stretch(plan, bar, bars).1);
        let y = (index as f64 + 0.5) * rows as f64 / bars as f64;
        let end = own as f64 / most.max(1) as f64 * (f64::from(canvas.width) - 0.1);
        raster.line(
            Point::new(0.0, y),
            Point::new(end, y),
            Pen::solid(inks[y as usize]),
        );
    }
    raster.draw(canvas);
}

pub(super) fn draw(canvas: &mut Canvas, context: &PaneContext) -> Caption {
    let plan = context.state.plan;
    let (count, most) = (plan.ordering.len(), plan.profile.induced_width);
    let (left, rows) = (width(&most.to_string()) + 1, (canvas.height - 1).max(1));
    canvas.put(0, 0, &most.to_string(), Ink::Faint);
    canvas.put_right(left - 1, rows - 1, "0", Ink::Faint);

    let room = (canvas.width - left).max(1) as usize;
    let (bars, bar_width) = (count.min(room), (room / count).clamp(1, 4));
    canvas.put(left, rows, "first", Ink::Faint);
    canvas.put_right(
        left + (bars * bar_width).max(11) as i32,
        rows,
        "last",
        Ink::Faint,
    );
    let marked = context.lead_var().map(|var| plan.ordering.position(var));
    for bar in 0..bars {
        let (places, widest) = stretch(plan, bar, bars);
        let own = plan.profile.width_of(widest);
        let (glyph, ink) = match marked {
            Some(place) if places.contains(&place) => ("▓", Ink::Involved),
            _ if own == most => ("█", Ink::Heat(3)),
            _ => ("█", Ink::Line),
        };
        let height = (own * rows as usize).div_ceil(most.max(1)) as i32;
        let x = left + (bar * bar_width) as i32;
        for y in 0..rows {
            let glyph = if rows - y <= height {
                glyph
            } else if y + 1 == rows {
                "_"
            } else {
                " "
            };
            canvas.put(x, y, &glyph.repeat((bar_width - 1).max(1)), ink);
            canvas.target(
                x,
                y,
                bar_width as i32,
                Target::Subject(Subject::Var(widest)),
            );
        }
    }
    Caption::new(
        "induced width profile",
        "parents of each variable · the last is eliminated first",
    )
}
