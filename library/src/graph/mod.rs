//! Graphs with no values in them: orderings, induced graphs, and bounds on treewidth.

mod adjacency;
mod bounds;
pub mod census;
mod classes;
mod cutset;
mod elimination;
mod greedy;
mod groups;
mod induced;
pub mod k_tree;
mod minor;
mod ordering;
mod profile;
mod ranking;
pub mod relaxation;
pub mod spanning;
#[cfg(test)]
mod tests;

pub use adjacency::{Graph, pairs};
pub use bounds::{LowerBound, Reason};
pub use classes::{Classes, Finding, Witness};
pub use cutset::{Cutset, Decision};
pub use elimination::Elimination;
pub use greedy::{Choice, Heuristic};
pub use groups::Groups;
pub use induced::{FillStep, InducedGraph};
pub use minor::Minor;
pub use ordering::Ordering;
pub use profile::Profile;
pub use ranking::Ranking;
