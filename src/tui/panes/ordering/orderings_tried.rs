//! The orderings tried so far, with their widths.

use crate::engine::Widths;
use crate::tui::canvas::Canvas;
use crate::tui::panes::PaneContext;
use crate::tui::scroll::Scroll;
use crate::tui::theme::Ink;
use crate::view::Caption;

pub(super) fn draw(canvas: &mut Canvas, context: &PaneContext, scroll: &mut Scroll) -> Caption {
    let current = context
        .tried
        .iter()
        .position(|tried| tried.ordering == context.state.plan.ordering);
    let best = context
        .tried
        .iter()
        .map(|tried| tried.widths.induced_width)
        .min();
    let (induced_end, fill_end) = (canvas.width - 13, canvas.width - 8);
    canvas.put(2, 0, "tried", Ink::Faint);
    for (end, heading) in [
        (induced_end, "induced"),
        (fill_end, "fill"),
        (canvas.width, "tuples"),
    ] {
        canvas.put_right(end, 0, heading, Ink::Faint);
    }
    for (y, index) in (1..).zip(scroll.rows(context.tried.len(), canvas.height - 1, current)) {
        let (tried, is_current) = (&context.tried[index], current == Some(index));
        canvas.put(0, y, if is_current { "▶" } else { "" }, Ink::Accent);
        canvas.put(
            2,
            y,
            &tried.label(context.network(), induced_end - 6),
            if is_current { Ink::Strong } else { Ink::Plain },
        );
        let Widths {
            induced_width,
            fill,
            largest_table,
            ..
        } = tried.widths;
        canvas.put_right(
            induced_end,
            y,
            &induced_width.to_string(),
            if best == Some(induced_width) {
                Ink::Good
            } else {
                Ink::Plain
            },
        );
        canvas.put_right(fill_end, y, &fill.to_string(), Ink::Plain);
        canvas.put_right(canvas.width, y, &largest_table.to_string(), Ink::Faint);
    }
    Caption::new(
        "tried so far",
        canvas.keymap.with_keys("{key:order} goes back to one"),
    )
}
