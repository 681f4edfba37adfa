//! The four panes. Each draws a [`PaneContext`] into a canvas, and only the part of it that is
//! visible.

mod all;
mod bounds_plot;
mod cards;
mod code;
mod constraints;
mod context;
mod cost_chart;
mod domains;
mod edges;
mod frame;
mod layers;
mod marking;
mod measurements;
mod mini_buckets;
mod network;
mod ordering;
mod pair_grid;
mod pseudo_tree;
mod room;
mod search_tree;
mod sheet;
mod side_by_side;
mod spanning_tree;
mod tiers;
mod tree;
mod treewidth;
mod tried;
mod values;

pub use all::Panes;
pub use context::PaneContext;
pub use frame::PaneState;
pub use network::sketch;
pub use room::claims;
pub use tried::{Tried, order_label};
