//! The library's public surface. Its types are its own, so that all beneath it is free to change.

mod builder;
mod error;
mod network;
mod options;
mod results;

pub use builder::NetworkBuilder;
pub use error::{Error, ErrorKind};
pub use network::Network;
pub use options::{Method, Options, Order};
pub use results::{Count, Decomposition, Ordering, Solution, Step, Value};
