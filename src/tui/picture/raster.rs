//! Lines at any slope, in dots that are finer than the terminal's cells.
//!
//! A cell has one ink. So where lines meet, a lit one wipes out the others' dots and stays crisp,
//! and any line wipes out a faded one.

use crate::layout::Point;
use crate::tui::canvas::Canvas;
use crate::tui::graphics::Graphics;
use crate::tui::pen::Pen;
use crate::tui::theme::Ink;

/// The bit of each dot of a braille cell, by row and column.
const BRAILLE_BITS: [[u8; 2]; 4] = [[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]];
/// If a tenth of the cells have been given more dots than this, that tenth is drawn brighter.
const CROWDED: u32 = 40;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Layer {
    Faded,
    Ordinary,
    Lit,
}

#[derive(Clone, Copy)]
struct Cell {
    /// Bits, or without graphics an ASCII character. 0 is blank.
    dots: u8,
    layer: Layer,
    ink: Ink,
    hits: u32,
}

pub struct Raster {
    graphics: Graphics,
    columns: i32,
    rows: i32,
    cells: Vec<Cell>,
}

impl Raster {
    pub fn new(canvas: &Canvas) -> Self {
        let blank = Cell {
            dots: 0,
            layer: Layer::Faded,
            ink: Ink::Faded,
            hits: 0,
        };
        Self {
            graphics: canvas.theme.graphics(),
            columns: canvas.width,
            rows: canvas.height,
            cells: vec![blank; (canvas.width * canvas.height) as usize],
        }
    }

    /// Dots to a cell, across and down.
    pub fn resolution(&self) -> (i32, i32) {
        match self.graphics {
            Graphics::Braille => (2, 4),
            Graphics::Blocks => (1, 2),
            Graphics::None => (1, 1),
        }
    }

    /// The ends are in cells, and may lie outside. Of lines in one layer, the last gives the ink.
    pub fn line(&mut self, from: Point, to: Point, pen: Pen) {
        let Some([from, to]) = clipped(from, to, Point::new(self.columns.into(), self.rows.into()))
        else {
            return;
        };
        let (across, down) = self.resolution();
        let [from, to] =
            [from, to].map(|end| Point::new(end.x * f64::from(across), end.y * f64::from(down)));
        let gap = to - from;
        let is_level = gap.x.abs() >= gap.y.abs();
        let steps = if is_level {
            to.x.floor() - from.x.floor()
        } else {
            to.y.floor() - from.y.floor()
        }
        .abs();
        let step = gap * (1.0 / steps.max(1.0));

        for index in 0..=steps as i32 {
            let at = from + step * f64::from(index);
            // Dashes go by the place and not by the line, so the pieces of a curve keep in step.
            let along = if is_level { at.x } else { at.y } as i32;
            if self.is_inked(along, pen) {
                self.dot(at, gap, pen);
            }
        }
    }

    fn is_inked(&self, along: i32, pen: Pen) -> bool {
        match self.graphics {
            _ if !pen.dashed => true,
            Graphics::Braille if pen.ink == Ink::Faded => along % 3 == 0,
            // Grey lines come in crowds, where short dashes would no longer read as lines.
            Graphics::Braille if pen.ink == Ink::Line => along % 11 < 9,
            Graphics::Braille => along % 7 < 5,
            Graphics::Blocks => along % 2 == 0,
            Graphics::None => pen.ink != Ink::Faded || along % 2 == 0,
        }
    }

    fn dot(&mut self, at: Point, slope: Point, pen: Pen) {
        let (x, y) = (at.x as usize, at.y as usize);
        let (column, row, bit) = match self.graphics {
            Graphics::Braille => (x / 2, y / 4, BRAILLE_BITS[y % 4][x % 2]),
            Graphics::Blocks => (x, y / 2, 1 << (y % 2)),
            Graphics::None => (x, y, character(at, slope, pen)),
        };
        if column >= self.columns as usize || row >= self.rows as usize {
            return;
        }
        let layer = match pen.ink {
            Ink::Faded => Layer::Faded,
            Ink::Accent | Ink::Involved => Layer::Lit,
            _ if pen.heavy => Layer::Lit,
            _ => Layer::Ordinary,
        };
        let cell = &mut self.cells[row * self.columns as usize + column];
        cell.hits += 1;
        if layer >= cell.layer {
            let merges = layer == cell.layer && self.graphics != Graphics::None;
            cell.dots = if merges { cell.dots | bit } else { bit };
            (cell.layer, cell.ink) = (layer, pen.ink);
        }
    }

    pub fn draw(&self, canvas: &mut Canvas) {
        let mut hits: Vec<u32> = self
            .cells
            .iter()
            .map(|cell| cell.hits)
            .filter(|&hits| hits > 0)
            .collect();
        hits.sort_unstable();
        let dense = hits.get(hits.len() * 9 / 10).copied().unwrap_or(0);

        for (index, cell) in (0..).zip(&self.cells).filter(|(_, cell)| cell.dots != 0) {
            let glyph = match self.graphics {
                Graphics::Braille => char::from_u32(0x2800 + u32::from(cell.dots)).unwrap_or(' '),
                Graphics::Blocks => [' ', '▀', '▄', '█'][usize::from(cell.dots)],
                Graphics::None => cell.dots.into(),
            };
            let ink = match cell.ink {
                Ink::Line if dense > CROWDED && cell.hits >= dense => Ink::Plain,
                ink => ink,
            };
            canvas.put_char(index % self.columns, index / self.columns, glyph, ink);
        }
    }
}

/// The character that looks most like a line of this slope, passing through this point of a cell.
fn character(at: Point, slope: Point, pen: Pen) -> u8 {
    let steepness = (slope.y / slope.x).abs();
    match steepness {
        _ if pen.dashed => {
            if steepness > 1.0 {
                b':'
            } else {
                b'.'
            }
        }
        2.0.. => b'|',
        0.55.. if slope.x * slope.y > 0.0 => b'\\',
        0.55.. => b'/',
        _ if pen.heavy => b'=',
        _ => b"'-_"[(at.y.fract() * 3.0) as usize % 3],
    }
}

/// The part of a line between the origin and `corner` (Liang and Barsky 1984).
fn clipped(from: Point, to: Point, corner: Point) -> Option<[Point; 2]> {
    let gap = to - from;
    let (mut enters, mut leaves) = (0.0_f64, 1.0_f64);
    for (start, change, end) in [(from.x, gap.x, corner.x), (from.y, gap.y, corner.y)] {
        if change != 0.0 {
            let (one, other) = (-start / change, (end - start) / change);
            (enters, leaves) = (enters.max(one.min(other)), leaves.min(one.max(other)));
        } else if !(0.0..end).contains(&start) {
            return None;
        }
    }
    (enters <= leaves).then(|| [from + gap * enters, from + gap * leaves])
}
