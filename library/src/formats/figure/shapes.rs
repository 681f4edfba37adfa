//! A figure as plain data, and the sizes of its parts.
//!
//! All lengths are in points, with y growing downwards.

use unicode_width::UnicodeWidthStr;

use crate::layout;

pub(super) const CHARACTER_WIDTH: f64 = 8.0;
pub(super) const LINE_HEIGHT: f64 = 17.0;

pub struct Figure {
    pub arrangement: Arrangement,
    pub nodes: Vec<Node>,
    pub links: Vec<Link>,
}

#[derive(PartialEq)]
pub enum Arrangement {
    /// At these points, of which the unit is about the length of a link.
    Free(Vec<layout::Point>),
    /// From the top down in the order given, with links as arcs at the sides.
    Column,
    /// Each link leads from a parent to a later child.
    Tree,
}

pub struct Node {
    pub lines: Vec<String>,
    pub is_marked: bool,
}

pub struct Link {
    pub ends: [usize; 2],
    pub label: String,
    pub is_dashed: bool,
    /// It points from its first end to its second.
    pub is_arrow: bool,
    pub is_marked: bool,
}

pub(super) type Point = (f64, f64);

pub(super) fn text_width(text: &str) -> f64 {
    text.width() as f64 * CHARACTER_WIDTH
}

impl Node {
    pub(super) fn size(&self) -> Point {
        let width = self
            .lines
            .iter()
            .map(|line| text_width(line))
            .fold(CHARACTER_WIDTH, f64::max);
        (width + 22.0, self.lines.len() as f64 * LINE_HEIGHT + 13.0)
    }
}
