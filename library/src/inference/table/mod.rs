//! Tables: sets of tuples, each with a weight.
//!
//! Every table keeps its columns in the order of the ordering and its rows sorted. Any tables can
//! then be joined in one depth-first walk, and because the variables to eliminate come last, the
//! walk emits the result already summed and sorted: nothing is hashed, and nothing is sorted.
//!
//! Where most tuples are possible, a table is an array instead, and the join works on arrays.

mod dense;
mod draft;
mod join;
mod snapshot;
mod sums;
mod trie;
mod weighted;

pub use dense::{Algebra, Cells};
pub use join::{Join, Test};
pub use snapshot::Snapshot;
pub use trie::Trie;
pub use weighted::Table;
