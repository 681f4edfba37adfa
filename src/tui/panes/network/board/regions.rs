//! A board of squares, or a map. The squares of one variable are one region, with a line round it.

use itertools::Itertools;

use super::contents;
use super::grid::{Axis, Grid};
use crate::base::VarId;
use crate::formats::BoardKind;
use crate::tui::canvas::{Canvas, Target, repeat};
use crate::tui::hue::Hue;
use crate::tui::line_grid::LineGrid;
use crate::tui::panes::PaneContext;
use crate::tui::panes::values::hue_of;
use crate::tui::pen::Pen;
use crate::tui::theme::Ink;
use crate::view::Subject;

/// On a map, values that name no colour take these in turn.
const HUES: usize = 10;

/// Returns the legend.
pub(super) fn draw(
    canvas: &mut Canvas,
    context: &PaneContext,
    grid: &Grid,
    axes: [Axis; 2],
) -> String {
    let ([across, down], is_map) = (axes, grid.board.kind == BoardKind::Map);
    let owner = |(column, row)| grid.at(column, row).map(|square| square.var);
    for (column, row) in grid.places() {
        // A square is painted together with the room for the lines after it. The borders between
        // regions are then drawn over that.
        let (x, y) = (across.start(column), down.start(row));
        let square =
            &mut canvas.window(x, y, across.start(column + 1) - x, down.start(row + 1) - y);
        let (glyph, ink) = match owner((column, row)) {
            Some(var) => (" ", paint(context, var, is_map).unwrap_or(Ink::Plain)),
            None if is_map => continue,
            None => ("▒", Ink::Faded),
        };
        for y in 0..square.height {
            square.put(0, y, &repeat(glyph, square.width), ink);
        }
        if let Some(var) = owner((column, row)) {
            square.target_all(Target::Subject(Subject::Var(var)));
        }
    }
    borders(context, grid, axes).draw(canvas);

    let regions = grid
        .places()
        .filter_map(|place| Some((owner(place)?, place)))
        .into_group_map();
    for (var, squares) in regions.into_iter().sorted_by_key(|&(var, _)| var) {
        let [(left, top), (right, bottom)] =
            largest_block(&squares, |place| owner(place) == Some(var));
        let (x, y) = (across.start(left), down.start(top));
        let inside = &mut canvas.window(
            x,
            y,
            across.start(right) + across.inside - x,
            (down.start(bottom) + down.inside - y).max(1),
        );
        contents::draw(inside, context, var, paint(context, var, is_map), is_map);
    }
    if is_map {
        "each region with its value"
    } else {
        "a value, or the candidates left"
    }
    .into()
}

/// The ink that covers the whole region, if any does.
fn paint(context: &PaneContext, var: VarId, is_map: bool) -> Option<Ink> {
    let hue = context.state.scene.values.get(&var).and_then(|&value| {
        hue_of(context.network().domain(var), value)
            .or(is_map.then(|| Hue::nth(value.index(), HUES)))
    });
    let lit = Some(context.var_ink(var))
        .filter(|ink| !is_map && matches!(ink, Ink::Step | Ink::Selected));
    hue.map(Ink::Paint).or(lit)
}

fn borders(context: &PaneContext, grid: &Grid, [across, down]: [Axis; 2]) -> LineGrid {
    let is_map = grid.board.kind == BoardKind::Map;
    let blocks = grid.board.blocks.unwrap_or([u32::MAX; 2]);
    let pen = |sides: [Option<VarId>; 2], parts_blocks: bool| {
        let lit = sides
            .into_iter()
            .flatten()
            .map(|var| context.var_ink(var))
            .find(|ink| matches!(ink, Ink::Step | Ink::Selected));
        match lit {
            _ if parts_blocks && !is_map => Some(Pen::heavy(Ink::Plain)),
            _ if sides[0] == sides[1] && (is_map || sides[0].is_some()) => None,
            Some(ink) if is_map => Some(Pen::heavy(ink.unreversed())),
            _ => Some(Pen::solid(if is_map { Ink::Plain } else { Ink::Faded })),
        }
    };
    let owner = |column, row| grid.at(column, row).map(|square| square.var);
    let mut lines = LineGrid::default();
    for (row, column) in (0..=grid.rows).cartesian_product(0..=grid.columns) {
        let corner = |column, row| (across.start(column) - 1, down.start(row) - 1);
        let is_between_blocks = |index: i32, count: i32, block: u32| {
            index == count || (index as u32).is_multiple_of(block)
        };
        if row < grid.rows
            && across.has_line_before(column)
            && let Some(pen) = pen(
                [owner(column - 1, row), owner(column, row)],
                is_between_blocks(column, grid.columns, blocks[0]),
            )
        {
            lines.line(corner(column, row), corner(column, row + 1), pen);
        }
        if column < grid.columns
            && down.has_line_before(row)
            && let Some(pen) = pen(
                [owner(column, row - 1), owner(column, row)],
                is_between_blocks(row, grid.rows, blocks[1]),
            )
        {
            lines.line(corner(column, row), corner(column + 1, row), pen);
        }
    }
    lines
}

/// The first and last squares of the largest rectangle within a region.
fn largest_block(squares: &[(i32, i32)], is_own: impl Fn((i32, i32)) -> bool) -> [(i32, i32); 2] {
    let mut best = (0, [squares[0]; 2]);
    for &(left, top) in squares {
        let mut widest = i32::MAX;
        for bottom in (top..).take_while(|&row| is_own((left, row))) {
            widest = (left..)
                .take_while(|&column| column - left < widest && is_own((column, bottom)))
                .count() as i32;
            let area = widest * (bottom + 1 - top);
            if area > best.0 {
                best = (area, [(left, top), (left + widest - 1, bottom)]);
            }
        }
    }
    best.1
}
