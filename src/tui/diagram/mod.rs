//! Node-link drawings in box-drawing characters.
//!
//! Nodes go on a coarse grid, and edges are routed between them one cell at a time, so an edge
//! never runs through a name or along another edge. A graph that would not be tidy is refused, and
//! the caller draws it as a picture.

mod drafter;
mod frame;
mod layout;
mod lines;
mod paint;
mod placement;
mod routing;

#[cfg(feature = "classroom")]
pub use drafter::LayoutPool;
pub use drafter::{Draft, Drafter};
pub use frame::Frame;
pub use layout::Brief;
