//! The kinds of exercise, one to a file.

mod arc_consistency;
mod cutset;
mod fill_edges;
mod join_tree;
mod message;
mod ordering;

use super::kind::Kind;

pub const ALL: &[&Kind] = &[
    fill_edges::KIND,
    ordering::KIND,
    join_tree::KIND,
    arc_consistency::KIND,
    message::KIND,
    cutset::KIND,
];
