//! The library's public surface. Its types are its own, so that all beneath it is free to change.
//!
//! A file that adds tasks to `Network` also holds the types of their results. Every task starts by
//! making a `Work` of the network and the options.

mod bounds;
pub(crate) mod bridge;
mod builder;
mod choices;
mod compiled;
mod consistency;
mod cutsets;
mod error;
mod evidence;
mod extraction;
mod marginals;
mod network;
mod number;
mod options;
mod part;
mod progress;
mod setup;
mod solution;
mod solving;
mod steps;
mod structure;
#[cfg(test)]
mod tests;
mod value;
mod work;
mod writing;

pub use bounds::{Bounds, Optimum};
pub use builder::NetworkBuilder;
pub use choices::{Labeling, Method, Order, Pick, Propagate, Task, ValueOrder};
pub use compiled::CompiledTree;
pub use consistency::Consistent;
pub use cutsets::{Cutset, Relaxation, Tradeoff};
pub use error::{Error, ErrorKind};
pub use extraction::{Reduction, Verdict};
pub use marginals::{Marginals, Share};
pub use network::{Constraint, Network};
pub use number::{Count, Number};
pub use options::Options;
pub use progress::Progress;
pub use solution::Solution;
pub use steps::{Measurement, Step};
pub use structure::{Checked, Covers, Decomposition, Ordering, Summary};
pub use value::Value;

pub use writing::Format;

use work::Work;
