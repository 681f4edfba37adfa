//! A drawing of a graph for slides, and the languages that it can be written in.

mod dot;
mod layout;
mod shapes;
mod svg;
mod tex;
mod tikz;

pub use shapes::{Arrangement, Figure, Link, Node};
pub use svg::escaped;

impl Figure {
    pub fn dot(&self) -> String {
        dot::write(self, &layout::Layout::of(self))
    }

    pub fn svg(&self) -> String {
        svg::write(self, &layout::Layout::of(self))
    }

    pub fn tikz(&self) -> String {
        tikz::write(self, &layout::Layout::of(self))
    }
}
