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
mod pseudo_tree;
mod search_tree;
mod tiers;

mod network;
mod ordering;
mod orderings_tried;

mod pair_grid;
mod room;
mod sheet;
mod side_by_side;
mod spanning_tree;
mod tree;

mod treewidth;
mod tried;
mod values;
mod width_profile;

pub use all::Panes;
pub use context::PaneContext;
pub use frame::PaneState;
pub use network::sketch;
pub use room::claims;
pub use tried::{Tried, order_label};
