//! A board's squares, and the size at which they fit a pane.

use std::collections::BTreeSet;

use itertools::Itertools;

use crate::base::{ValueId, VarId};
use crate::engine::Instance;
use crate::formats::{Board, BoardKind};
use crate::tui::canvas::width;
use crate::tui::panes::values::{WIDEST_VALUE, widest_value};

/// No terminal has room for more squares in a row or a column.
const LONGEST_SIDE: i64 = 250;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Square {
    pub var: VarId,
    /// On a board of pieces, the value that it stands for.
    pub value: ValueId,
}

pub(super) struct Grid<'a> {
    pub board: &'a Board,
    pub columns: i32,
    pub rows: i32,
    /// Row by row.
    squares: Vec<Option<Square>>,
    /// The columns for the names at the left of a board of pieces.
    margin: i32,
    /// The cells that one square would like.
    wanted: (i32, i32),
}

/// Where the columns, or the rows, of squares lie.
#[derive(Clone, Copy)]
pub(super) struct Axis {
    /// Where the line before the first square is.
    origin: i32,
    count: i32,
    /// The cells inside a square.
    pub inside: i32,
    /// There is a line after every so many squares.
    ruled_every: i32,
}

impl Axis {
    /// The first cell inside a square. For the one after the last, the cell after the last line.
    pub fn start(self, index: i32) -> i32 {
        let lines = if index == self.count {
            (index - 1) / self.ruled_every + 1
        } else {
            index / self.ruled_every
        };
        self.origin + 1 + index * self.inside + lines
    }

    pub fn has_line_before(self, index: i32) -> bool {
        index % self.ruled_every == 0 || index == self.count
    }

    fn length(self) -> i32 {
        self.start(self.count) - self.origin
    }
}

impl<'a> Grid<'a> {
    /// `None` if there is no board, or none that could be shown.
    pub fn of(instance: &'a Instance) -> Option<Self> {
        let (places, network) = (instance.document.places.as_ref()?, instance.network());
        let board = places.board.as_ref()?;
        let is_pieces = board.kind == BoardKind::Pieces;
        let run = |var| {
            if is_pieces {
                instance.domain_sizes[var] as i64
            } else {
                1
            }
        };
        let starts = places
            .iter()
            .map(|(var, point)| (var, point.x as i64, point.y as i64));

        let left = starts.clone().map(|start| start.1).min()?;
        let top = starts.clone().map(|start| start.2).min()?;
        let columns = starts.clone().map(|(var, x, _)| x + run(var)).max()? - left;
        let rows = starts.clone().map(|start| start.2).max()? + 1 - top;
        if !(1..=LONGEST_SIDE).contains(&columns) || rows > LONGEST_SIDE {
            return None;
        }
        let mut squares = vec![None; (columns * rows) as usize];
        for (var, x, y) in starts.clone() {
            for offset in 0..run(var) {
                squares[((y - top) * columns + x - left + offset) as usize] = Some(Square {
                    var,
                    value: ValueId(offset as u32),
                });
            }
        }

        let vars = starts.map(|start| start.0).dedup();
        let widest_name = vars
            .clone()
            .map(|var| width(network.name(var)))
            .max()?
            .min(WIDEST_VALUE);
        let widest_value = vars
            .clone()
            .map(|var| widest_value(network.domain(var)))
            .max()?
            .min(WIDEST_VALUE);
        // On a map of large regions, a name spreads over several squares.
        let region_side = (squares.iter().flatten().count() / vars.count()).isqrt() as i32;
        let wanted = match board.kind {
            BoardKind::Pieces => (if rows <= 8 { 7 } else { 3 }, if rows <= 8 { 3 } else { 1 }),
            BoardKind::Map if region_side > 1 => (3, 1),
            BoardKind::Squares | BoardKind::Map => {
                ((widest_value + 2).max(7) | 1, if rows <= 6 { 3 } else { 2 })
            }
        };
        let margin = if is_pieces { widest_name + 1 } else { 0 };
        Some(Self {
            board,
            columns: columns as i32,
            rows: rows as i32,
            squares,
            margin,
            wanted,
        })
    }

    /// A map that is a little too tall loses some rows, as long as it still shows which regions
    /// touch, and has room in each for a name.
    pub fn for_height(mut self, room: i32) -> Self {
        const TALLEST_THINNED: i32 = 24;
        let is_thinned = self.board.kind == BoardKind::Map && self.rows <= TALLEST_THINNED;

        while is_thinned && self.rows + 1 > room {
            let thinner = (0..self.rows).map(|row| self.without_row(row));
            let faithful = thinner.filter(|grid| grid.neighbours() == self.neighbours());
            match faithful.max_by_key(Self::region_heights) {
                Some(grid) if grid.region_heights().first() >= Some(&2) => self = grid,
                _ => break,
            }
        }
        self
    }

    fn without_row(&self, row: i32) -> Self {
        let mut squares = self.squares.clone();
        squares.drain((row * self.columns) as usize..((row + 1) * self.columns) as usize);
        Self {
            rows: self.rows - 1,
            squares,
            ..*self
        }
    }

    /// Each region with itself, and with those that it touches.
    fn neighbours(&self) -> BTreeSet<[VarId; 2]> {
        let pairs = self
            .places()
            .cartesian_product([(0, 0), (1, 0), (0, 1)])
            .filter_map(|((column, row), (across, down))| {
                let [a, b] = [
                    self.at(column, row)?.var,
                    self.at(column + across, row + down)?.var,
                ];
                Some([a.min(b), a.max(b)])
            });
        pairs.collect()
    }

    /// The lowest first.
    fn region_heights(&self) -> Vec<usize> {
        let owned = self
            .places()
            .filter_map(|(column, row)| Some((self.at(column, row)?.var, row)));
        owned
            .unique()
            .counts_by(|(var, _)| var)
            .into_values()
            .sorted()
            .collect()
    }

    pub fn at(&self, column: i32, row: i32) -> Option<Square> {
        let is_inside = (0..self.columns).contains(&column) && (0..self.rows).contains(&row);
        if is_inside {
            self.squares[(row * self.columns + column) as usize]
        } else {
            None
        }
    }

    /// Every column and row, in reading order.
    pub fn places(&self) -> impl Iterator<Item = (i32, i32)> + use<> {
        (0..self.rows)
            .cartesian_product(0..self.columns)
            .map(|(row, column)| (column, row))
    }

    /// The choices for one axis, the roomiest first.
    fn axes(&self, side: usize) -> impl Iterator<Item = Axis> {
        let (count, wanted) = [(self.columns, self.wanted.0), (self.rows, self.wanted.1)][side];
        let block = self
            .board
            .blocks
            .map_or(count, |blocks| blocks[side].min(count as u32) as i32);
        let axis = move |inside, ruled_every| Axis {
            origin: 0,
            count,
            inside,
            ruled_every,
        };
        let (ruled, unruled) = match self.board.kind {
            // A chequered board needs no lines, and a map nothing but its lines.
            BoardKind::Pieces => (0..0, 1..wanted + 1),
            BoardKind::Map => (0..wanted + 1, 0..0),
            BoardKind::Squares => (1..wanted + 1, 1..2),
        };
        ruled
            .rev()
            .map(move |inside| axis(inside, 1))
            .chain(unruled.rev().map(move |inside| axis(inside, block)))
    }

    pub fn wanted_size(&self) -> (i32, i32) {
        let length = |side| self.axes(side).next().map_or(0, Axis::length);
        (self.margin + length(0), length(1))
    }

    /// The columns and the rows, in the middle of the room. `None` if they cannot fit.
    pub fn fitted(&self, room: (i32, i32)) -> Option<[Axis; 2]> {
        let fits = |axis: &Axis, room: i32| axis.length() <= room;
        let across_within = |most: i32| {
            self.axes(0)
                .find(|axis| axis.inside <= most && fits(axis, room.0 - self.margin))
        };
        // A cell is twice as tall as it is wide, and a square should look square.
        let widest = across_within(i32::MAX)?.inside;
        let down = self
            .axes(1)
            .find(|axis| fits(axis, room.1) && axis.inside <= (widest / 2).max(1))?;
        let across = match self.board.kind {
            // An odd width has a middle for the value.
            BoardKind::Squares => {
                across_within(if widest > 4 { (widest - 1) | 1 } else { widest })?
            }
            BoardKind::Map | BoardKind::Pieces => across_within(
                2 * down.inside
                    + if self.board.kind == BoardKind::Map {
                        2
                    } else {
                        1
                    },
            )?,
        };
        let centred = |axis: Axis, margin: i32, room: i32| Axis {
            origin: (room + margin - axis.length()) / 2,
            ..axis
        };
        Some([
            centred(across, self.margin, room.0),
            centred(down, 0, room.1),
        ])
    }
}
