//! Pane 3 as a chart of time against memory, with a row for each width.

use crate::base::Magnitude;
use crate::tui::canvas::{Canvas, repeat};
use crate::tui::scroll::Scroll;
use crate::tui::theme::Ink;
use crate::view::{Caption, CostChart};

const FIGURE: i32 = 8;
const LEFT: i32 = 9;

pub(super) fn draw(canvas: &mut Canvas, chart: &CostChart, scroll: &mut Scroll) -> Caption {
    let CostChart {
        ref rows,
        current,
        ref caption,
    } = *chart;
    if rows.is_empty() {
        canvas.remark("This network is too large for a chart of every width.");
    }
    let shown = scroll.rows(rows.len(), canvas.height - 1, current);
    let half = (canvas.width - LEFT) / 2;
    let top = (canvas.height - 1 - shown.len() as i32) / 2;
    let longest = rows.iter().map(|row| row.time.log10()).fold(1.0, f64::max);
    canvas.put(2, top, "w  cut", Ink::Faint);
    canvas.put_right(LEFT + FIGURE - 1, top, "time", Ink::Faint);
    canvas.put_right(LEFT + half + FIGURE - 1, top, "memory", Ink::Faint);
    for (y, index) in (top + 1..).zip(shown) {
        let (row, is_current) = (rows[index], current == Some(index));
        let ink = if is_current { Ink::Strong } else { Ink::Plain };
        canvas.put(0, y, if is_current { "▶" } else { "" }, Ink::Involved);
        canvas.put_right(3, y, &row.width.to_string(), ink);
        canvas.put_right(LEFT - 1, y, &row.cut.to_string(), ink);
        let mut bar = |x: i32, size: Magnitude, bar_ink: Ink| {
            canvas.put_right(x + FIGURE - 1, y, &size.compact(), ink);
            canvas.put(
                x + FIGURE,
                y,
                &repeat(
                    "■",
                    (size.log10() / longest * f64::from(half - FIGURE)).ceil() as i32,
                ),
                bar_ink,
            );
        };
        bar(LEFT, row.time, Ink::Involved);
        bar(LEFT + half, row.memory, Ink::Accent);
    }
    Caption::new(&caption.view, canvas.keymap.with_keys(&caption.footer))
}
