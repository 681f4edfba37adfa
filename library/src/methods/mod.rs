//! The methods, one folder a family.
//!
//! A family's folder holds all that is peculiar to it:
//!
//! - `mod.rs`: its methods, and the pipeline that calls the algorithms
//! - `phases.rs`: each phase's introduction, pseudocode and panes
//! - `state.rs`: its steps, and what each does to the scene
//! - `explain.rs`: a sentence for each step, and its line of pseudocode
//! - `view.rs`: what each step lights up
//! - `predict.rs`: what a student can be asked before a step
//!
//! The phases that families share have folders too: `simplify`, `ordering`, `triangulation`,
//! `join_tree` and `messages`. `searching` has the steps and controls that the searches share.
//! docs/architecture.md walks through one family.

pub mod acyclic;
pub mod and_or;
pub mod auto;
pub mod backtracking;
pub mod clustering;
pub mod compare;
pub mod consistency;
pub mod cutset;
pub mod elimination;
pub mod extraction;
pub mod focus;
pub mod k_tree;
pub mod mini_bucket;
pub mod nice;
pub mod relaxation;

pub mod join_tree;
mod messages;
mod ordering;
pub mod searching;
mod simplify;
mod triangulation;

mod compiled;
mod controls;
mod enumeration;
mod estimate;
mod list;
mod solver;
#[cfg(test)]
mod tests;

pub use compiled::Compiled;
pub use enumeration::for_each_solution;
pub use list::{
    ALL, COMPARISON, DEFAULT, FOR_LIVE_QUERIES, is_search, named, names, opening_setup,
};
pub use messages::takes_tightening;
