//! Where to draw the vertices of a graph or a tree, in real coordinates.
//!
//! A layout knows nothing of screens or paper. The panes and the exported figures both project it.

mod components;
mod graph;
mod lattice;
mod packing;
mod pivots;
mod point;
mod posture;
mod stress;
#[cfg(test)]
mod tests;
mod tree;

pub use graph::Layout;
pub use point::Point;
pub use tree::RootedTree;
