//! Bayesian networks: named variables and states, and a conditional table for each variable.

pub mod bif;
pub mod hugin;
mod model;
pub mod xmlbif;

pub(super) use model::are_distributions;
