//! The `tdcsp-tui` explorer and its commands.
//!
//! Everything public here comes from the crate [`tdcsp`], which is the library without the
//! terminal and SSH dependencies. A program may use either name.
//!
//! ```
//! use tdcsp_tui::{Network, Options};
//!
//! let count = Network::open("near-queens")?.count(&Options::default())?;
//! assert_eq!(count.to_u128(), Some(61_122));
//! # Ok::<(), tdcsp_tui::Error>(())
//! ```

// The library's layers lie beneath this crate's, and are imported in the same way.
#[cfg(test)]
use tdcsp::internals::testing;
use tdcsp::internals::{
    base, bridge, decomposition, engine, formats, graph, inference, layout, methods, network,
    search, treewidth, view,
};

// From the bottom layer up; docs/architecture.md has the map.
mod teaching;

mod tui;

#[cfg(feature = "classroom")]
mod classroom;

mod cli;

/// For the binary alone, and no part of the API.
#[doc(hidden)]
pub use cli::main;
#[doc(inline)]
pub use tdcsp::*;

#[cfg(feature = "bench-hooks")]
#[doc(hidden)]
pub mod bench_hooks;
