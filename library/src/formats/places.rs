//! Where a file wants its variables drawn, and on what kind of board.

use crate::base::VarId;
use crate::layout::Point;

/// Coordinates count columns and rows, from 1 at the top left.
#[derive(Clone, Debug, PartialEq)]
pub struct Places {
    /// For each variable: no place, one, or on a board several squares.
    pub of_vars: Vec<Vec<Point>>,
    pub board: Option<Board>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Board {
    pub kind: BoardKind,
    /// The columns and rows of a block, if the squares come in blocks.
    pub blocks: Option<[u32; 2]>,
    /// The sign for a piece, if not the usual one.
    pub piece: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BoardKind {
    /// A square shows its variable's value, and one without a variable is solid.
    Squares,
    /// A variable's squares are a region, which takes the colour of its value.
    Map,
    /// A variable's values are squares, from its place to the right, and it puts a piece on one.
    Pieces,
}

impl BoardKind {
    pub const ALL: [Self; 3] = [Self::Squares, Self::Map, Self::Pieces];

    pub fn name(self) -> &'static str {
        match self {
            Self::Squares => "squares",
            Self::Map => "map",
            Self::Pieces => "pieces",
        }
    }
}

impl Places {
    /// The variables in reading order, so many to a row.
    pub fn in_rows(count: usize, columns: usize, board: Option<Board>) -> Self {
        let place = |index: usize| {
            vec![Point::new(
                (index % columns + 1) as f64,
                (index / columns + 1) as f64,
            )]
        };
        Self {
            of_vars: (0..count).map(place).collect(),
            board,
        }
    }

    /// Whether a drawing of the graph should keep to them. On a board of pieces, the variables are
    /// all in one line.
    pub fn suit_graph(&self) -> bool {
        self.board
            .as_ref()
            .is_none_or(|board| board.kind != BoardKind::Pieces)
    }

    /// The middle of each variable's places.
    pub fn middles(&self) -> Vec<Option<Point>> {
        let middle = |points: &Vec<Point>| (!points.is_empty()).then(|| Point::mean(points));
        self.of_vars.iter().map(middle).collect()
    }

    /// Every place, with its variable.
    pub fn iter(&self) -> impl Iterator<Item = (VarId, Point)> + Clone {
        let vars = VarId::all(self.of_vars.len());
        vars.zip(&self.of_vars)
            .flat_map(|(var, points)| points.iter().map(move |&point| (var, point)))
    }
}
