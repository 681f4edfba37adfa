//! A terminal explorer and solver for the structure of constraint networks.
//!
//! The modules are listed from the bottom layer up, and each imports only from those before it.
//! docs/architecture.md has the map.

mod base;

mod network;

mod graph;

mod decomposition;

mod treewidth;

mod inference;

mod formats;

mod engine;

mod tui;

#[cfg(feature = "classroom")]
mod classroom;

mod cli;

#[doc(hidden)]
pub use cli::main;

#[cfg(feature = "bench-hooks")]
#[doc(hidden)]
pub mod bench_hooks;
