//! Tree decompositions: join trees, bucket trees and nice ones, their covers, and a checker.

pub mod checker;
mod cover;
mod det_k;
pub mod dual;
mod hypergraph;
mod hypertree;
mod hypertree_node;
mod join_tree;
mod nice;
mod set_cover;
#[cfg(test)]
mod tests;
mod tight_tables;
mod tree;

pub use cover::{Covers, THOROUGH_WORK};
pub use hypergraph::Hypergraph;
pub use hypertree::Hypertree;
pub use join_tree::{CliqueStep, Cliques, Link};
pub use nice::NodeKind;
pub use set_cover::SetCover;
pub use tight_tables::{SizeBound, TightTables};
pub use tree::{Cluster, Placed, Tree};
