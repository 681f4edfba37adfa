//! k-trees (Freuder 1990): recognising them, and embedding a graph in one.
//!
//! A k-tree grows from a clique of k variables, each new variable being joined to k that are
//! pairwise adjacent. In a weak k-tree it may be joined to fewer.

mod embedding;
mod peeling;
mod recognition;
mod steps;

pub use embedding::{Padded, embed};
pub use recognition::{edge_count, recognise, recognise_weak};
pub use steps::{Kind, Obstacle, Recognition};
