//! A chequered board, on which each variable puts a piece in its own row.

use super::grid::{Axis, Grid, Square};
use crate::tui::canvas::{Canvas, Target, fit, repeat, width};
use crate::tui::panes::PaneContext;
use crate::tui::panes::values::WIDEST_VALUE;
use crate::tui::theme::Ink;
use crate::view::Subject;

/// Returns the legend.
pub(super) fn draw(
    canvas: &mut Canvas,
    context: &PaneContext,
    grid: &Grid,
    [across, down]: [Axis; 2],
) -> String {
    let (network, scene) = (context.network(), context.state.scene);
    let piece = grid.board.piece.as_deref().unwrap_or("●");
    for (column, row) in grid.places() {
        let Some(Square { var, value }) = grid.at(column, row) else {
            continue;
        };
        let (x, y) = (across.start(column), down.start(row));
        let mark = match scene.values.get(&var) {
            _ if context.step.removed.contains(&(var, value)) => "✗",
            Some(&chosen) if chosen == value => piece,
            None if scene.is_alive(var, value) => "·",
            _ => "",
        };
        let ink = Ink::Chequer {
            is_dark: (column + row) % 2 == 1,
        };
        let square = &mut canvas.window(x, y, across.inside, down.inside);
        square.target_all(Target::Subject(Subject::Value(var, value)));
        for y in 0..square.height {
            square.put(0, y, &repeat(" ", square.width), ink);
        }
        square.put_centred(
            square.height / 2,
            mark,
            if context.selection == Some(Subject::Value(var, value)) {
                Ink::Selected
            } else {
                ink
            },
        );

        if row == 0 {
            let heading = network.value(var, value).to_string();
            let heading = if width(&heading) < across.inside.max(2) {
                &heading
            } else {
                ""
            };
            canvas
                .window(x, y - 1, across.inside, 1)
                .put_centred(0, heading, Ink::Faint);
        }
        if column == 0 {
            let (name, y) = (fit(network.name(var), WIDEST_VALUE), y + down.inside / 2);
            canvas.put_right(x - 1, y, &name, context.var_ink_or(var, Ink::Strong));
            canvas.target(
                x - 1 - width(&name),
                y,
                width(&name),
                Target::Subject(Subject::Var(var)),
            );
        }
    }
    format!("{piece} chosen  · still possible")
}
