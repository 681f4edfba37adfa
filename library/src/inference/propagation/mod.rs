//! Cluster-tree elimination: messages in both directions along every edge of a tree.

mod halving;
mod message;
mod passes;
mod rounds;

pub use message::Passed;
pub use passes::{Messages, Propagation, Restriction};
pub use rounds::Round;
