//! What the property tests share: a runner, strategies, and an oracle.
//!
//! A strategy makes a *spec*: a network or a graph as plain data. A test builds the real thing from
//! the spec, and holds the program's answer to what the oracle works out from the spec alone.
//!
//! Strategies draw their parts independently and then fit them together, with no `prop_flat_map`.
//! Proptest can thus drop or simplify any one part of a failing case and leave the rest as it was.

mod choices;
mod expr;
mod graphs;
mod instances;
mod networks;
pub mod oracle;
mod runner;
mod spec;
#[cfg(test)]
mod tests;
mod thread_log;

pub use choices::{Permutation, Pick, permutations, picks};
pub use graphs::{GraphSpec, HypergraphSpec, graphs, hypergraphs, joins, lettered, letters};
pub use networks::{binary_networks, many_copies, networks, scored_networks, wide_networks};
pub use runner::{check, samples};
pub use spec::{ConstraintSpec, NetworkSpec, Rule};
pub use thread_log::ThreadLog;
