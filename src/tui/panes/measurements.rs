//! Pane 4 in a comparison: what each method cost, as measured.

use itertools::Itertools;

use super::{Caption, Look};
use crate::base::text::{bytes, grouped};
use crate::engine::{Measured, Method, Step};
use crate::tui::canvas::{Canvas, fit, repeat, width};
use crate::tui::theme::Ink;

pub(super) fn draw(canvas: &mut Canvas, look: &Look) -> Caption {
    let rows = Method::ALL.iter().filter_map(|method| look.moment.scene.measurements.get(method)).collect_vec();
    if rows.is_empty() {
        canvas.remark(
            &canvas.keymap.with_keys("Each method is run and measured in the last phase. {key:last} goes there."),
        );
        return Caption::new("to come", "");
    }
    let longest = rows.iter().map(|row| (row.usage.tuples as f64).ln_1p()).fold(1.0, f64::max);
    // Too narrow for a line each, the figures go under the name.
    let pitch = if canvas.width < 76 && canvas.height > 2 * rows.len() as i32 { 2 } else { 1 };
    let ends = [canvas.width - 22, canvas.width - 11, canvas.width];
    for (end, heading) in ends.into_iter().zip(["tuples", "memory", "dead ends"]) {
        canvas.put_right(end, 0, heading, Ink::Faint);
    }
    for (y, Measured { method, usage, finished }) in (1..).step_by(pitch as usize).zip(rows) {
        let is_latest = matches!(look.moment.step, Step::Measured(row) if row.method == *method);
        let figures = [grouped(usage.tuples), bytes(usage.peak_bytes), grouped(usage.dead_ends)]
            .map(|figure| figure + if *finished { "" } else { "+" });
        let name_room = if pitch == 2 { canvas.width } else { ends[0] - width(&figures[0]) - 1 };
        canvas.put(0, y, &fit(method.name(), name_room), if is_latest { Ink::Step } else { Ink::Strong });
        let bar_room = if pitch == 2 { canvas.width - 21 } else { ends[0] - 33 };
        canvas.put(
            21,
            y,
            &repeat("■", ((usage.tuples as f64).ln_1p() / longest * f64::from(bar_room)).ceil() as i32),
            Ink::Accent,
        );
        for (end, figure) in ends.into_iter().zip(figures) {
            canvas.put_right(end, y + pitch - 1, &figure, if *finished { Ink::Plain } else { Ink::Faint });
        }
    }
    Caption::new("measured", "+ stopped early · bars: tuples, log scale")
}
