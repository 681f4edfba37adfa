//! Pane 4 in a comparison: what each method cost, as measured.

use itertools::Itertools;

use crate::base::text::{bytes, grouped};
use crate::tui::canvas::{Canvas, fit, repeat, width};
use crate::tui::scroll::Scroll;
use crate::tui::theme::Ink;
use crate::view::{Caption, Measurement};

const HEADINGS: [&str; 3] = ["tuples", "memory", "dead ends"];
const NAME_ROOM: i32 = 21;

pub(super) fn draw(canvas: &mut Canvas, rows: &[Measurement], scroll: &mut Scroll) -> Caption {
    if rows.is_empty() {
        canvas.remark(&canvas.keymap.with_keys(
            "Each method is run and measured in the last phase. {key:last} goes there.",
        ));
        return Caption::new("to come", "");
    }
    let figures = |Measurement {
                       usage, finished, ..
                   }: &Measurement| {
        [
            grouped(usage.tuples),
            bytes(usage.peak_bytes),
            grouped(usage.dead_ends),
        ]
        .map(|figure| figure + if *finished { "" } else { "+" })
    };
    let column = |index: usize| {
        rows.iter()
            .map(|row| width(&figures(row)[index]))
            .fold(width(HEADINGS[index]), i32::max)
            + 2
    };
    // Memory gives way to the names where there is no room for both.
    let has_memory = canvas.width >= NAME_ROOM + (0..3).map(column).sum::<i32>() - 1;
    let memory = if has_memory { column(1) } else { 0 };
    let ends = [
        canvas.width - column(2) - memory,
        canvas.width - column(2),
        canvas.width,
    ];
    let is_shown = |&(index, _): &(usize, _)| has_memory || index != 1;
    // Bars take what the names and the figures leave.
    let spare = ends[0] - column(0) - NAME_ROOM;
    let has_bars = spare >= 5;
    let longest = rows
        .iter()
        .map(|row| (row.usage.tuples as f64).ln_1p())
        .fold(1.0, f64::max);
    for (_, (end, heading)) in ends
        .into_iter()
        .zip(HEADINGS.map(String::from))
        .enumerate()
        .filter(is_shown)
    {
        canvas.put_right(end, 0, &heading, Ink::Faint);
    }
    let shown = scroll.rows(
        rows.len(),
        canvas.height - 1,
        rows.iter().position(|row| row.is_latest),
    );
    for (y, row) in (1..).zip(&rows[shown]) {
        let name_room = ends[0] - width(&figures(row)[0]) - 1;
        canvas.put(
            0,
            y,
            &fit(row.name, name_room),
            if row.is_latest {
                Ink::Step
            } else {
                Ink::Strong
            },
        );
        if has_bars {
            let bar =
                ((row.usage.tuples as f64).ln_1p() / longest * f64::from(spare)).ceil() as i32;
            canvas.put(NAME_ROOM, y, &repeat("■", bar), Ink::Accent);
        }
        for (_, (end, figure)) in ends
            .into_iter()
            .zip(figures(row))
            .enumerate()
            .filter(is_shown)
        {
            canvas.put_right(
                end,
                y,
                &figure,
                if row.finished { Ink::Plain } else { Ink::Faint },
            );
        }
    }
    let keys = [
        rows.iter()
            .any(|row| !row.finished)
            .then_some("+ stopped early"),
        Some("tuples stored, or values tried"),
        Some("-- backtracking with that option"),
        has_bars.then_some("bars on a log scale"),
    ];
    Caption::new("measured", keys.into_iter().flatten().join(" · "))
}
