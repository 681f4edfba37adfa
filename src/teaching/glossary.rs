//! The terms of the field, and the marks with which a lesson introduces them.

const TEXT: &str = include_str!("../../assets/glossary.txt");

/// Each term with its meaning.
pub fn entries() -> impl Iterator<Item = (&'static str, &'static str)> {
    TEXT.lines().filter_map(|line| line.split_once(": "))
}

/// A stretch of a lesson's prose.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Piece<'a> {
    pub text: &'a str,
    /// It was written as `{term:…}`, and so is introduced here.
    pub is_term: bool,
}

pub fn pieces(mut prose: &str) -> Vec<Piece<'_>> {
    let mut pieces = Vec::new();
    while let Some((before, marked)) = prose.split_once("{term:")
        && let Some((term, after)) = marked.split_once('}')
    {
        pieces.push(Piece {
            text: before,
            is_term: false,
        });
        pieces.push(Piece {
            text: term,
            is_term: true,
        });
        prose = after;
    }
    pieces.push(Piece {
        text: prose,
        is_term: false,
    });
    pieces
}
