//! The board that a file asks for: squares, a map, or rows of pieces.

mod contents;
mod grid;
mod pieces;
mod regions;

use self::grid::Grid;
use crate::engine::Instance;
use crate::formats::BoardKind;
use crate::tui::canvas::Canvas;
use crate::tui::panes::PaneContext;
use crate::view::Caption;

/// The columns and rows that show the board at its best. `None` if there is none to show.
pub fn wanted_size(instance: &Instance) -> Option<(i32, i32)> {
    Some(Grid::of(instance)?.wanted_size())
}

pub(super) fn fits(canvas: &Canvas, instance: &Instance) -> bool {
    Grid::of(instance).is_some_and(|grid| {
        grid.for_height(canvas.height)
            .fitted((canvas.width, canvas.height))
            .is_some()
    })
}

pub(super) fn draw(canvas: &mut Canvas, context: &PaneContext) -> Caption {
    let grid = Grid::of(context.instance).map(|grid| grid.for_height(canvas.height));
    let Some((grid, axes)) = grid
        .as_ref()
        .and_then(|grid| Some((grid, grid.fitted((canvas.width, canvas.height))?)))
    else {
        canvas.remark(&canvas.keymap.with_keys(
            "The board is too large for this pane. {key:zoom} gives it the whole screen.",
        ));
        return Caption::new("board", "");
    };
    let legend = match grid.board.kind {
        BoardKind::Pieces => pieces::draw(canvas, context, grid, axes),
        BoardKind::Squares | BoardKind::Map => regions::draw(canvas, context, grid, axes),
    };
    Caption::new(
        "board",
        canvas
            .keymap
            .with_keys(&format!("{legend} · {{key:view}} shows the graph")),
    )
}
