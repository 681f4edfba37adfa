//! Routes in box-drawing characters.

use rustc_hash::FxHashSet;

use super::routing::{Direction, Route};
use crate::layout::Point;
use crate::tui::canvas::{Canvas, Target};
use crate::tui::pen::Pen;
use crate::tui::picture::{Link, arrowhead};
use crate::tui::theme::Ink;

impl Route {
    /// `drawn` holds the cells of the routes so far. Edges never join, so a cross is always a
    /// crossing.
    pub(super) fn draw(&self, canvas: &mut Canvas, link: &Link, drawn: &mut FxHashSet<(i32, i32)>) {
        for (index, &(x, y, from, to)) in self.cells.iter().enumerate() {
            // The cells run from the second end to the first.
            let pen = link.pens[usize::from(2 * index < self.cells.len())];
            let glyph = if drawn.insert((x, y)) {
                glyph(from, to, pen)
            } else {
                "┼"
            };
            canvas.put(x, y, glyph, line_ink(pen));
            if let Some(subject) = link.subject {
                canvas.target(x, y, 1, Target::Subject(subject));
            }
        }
    }

    /// Just outside the node at the first end, or the second.
    pub(super) fn draw_arrowhead(&self, canvas: &mut Canvas, end: usize, pen: Pen) {
        let (x, y, outward) = self.ports[end];
        let (outside_x, outside_y) = outward.step_from(x, y);
        let direction = Point::new((x - outside_x).into(), (y - outside_y).into());
        canvas.put_char(outside_x, outside_y, arrowhead(direction), line_ink(pen));
    }

    /// Marks where the route meets a box. To be called after the boxes are drawn.
    pub(super) fn draw_ports(&self, canvas: &mut Canvas, outlines: [Ink; 2]) {
        for ((x, y, outward), ink) in self.ports.into_iter().zip(outlines) {
            let glyph = match outward {
                Direction::Up => "┴",
                Direction::Down => "┬",
                Direction::Left => "┤",
                Direction::Right => "├",
            };
            canvas.put(x, y, glyph, ink);
        }
    }
}

/// Among boxes, a plain line need not give way to the names.
fn line_ink(pen: Pen) -> Ink {
    if pen.ink == Ink::Line {
        Ink::Plain
    } else {
        pen.ink
    }
}

/// The glyph for a cell that is entered heading `from` and left heading `to`.
fn glyph(from: Direction, to: Direction, pen: Pen) -> &'static str {
    use Direction::*;
    let [light, heavy] = match (from, to) {
        (Left | Right, Left | Right) => return pen.across(),
        (Up | Down, Up | Down) => return pen.down(),
        (Up, Right) | (Left, Down) => ["╭", "┏"],
        (Up, Left) | (Right, Down) => ["╮", "┓"],
        (Down, Right) | (Left, Up) => ["╰", "┗"],
        (Down, Left) | (Right, Up) => ["╯", "┛"],
    };
    if pen.heavy { heavy } else { light }
}
