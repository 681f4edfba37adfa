//! AND/OR search (Dechter and Mateescu 2007; Jégou and Terrioux 2003).
//!
//! Once some variables have values, the rest may fall into parts that share no constraint. Each is
//! searched on its own, so their sizes add where in a plain search they would multiply. A part's
//! result depends only on its *context*, the assigned variables that border on it, and is cached
//! under their values.
//!
//! `total` adds up the solutions in any semiring, and `best` is branch and bound.

mod best;
mod cache;
mod components;
mod part;
mod pseudo_tree;
mod splitter;
mod total;
mod witness;

pub use pseudo_tree::PseudoTree;
pub use splitter::Parts;
