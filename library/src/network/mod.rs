//! Constraint networks: variables, their domains, and the constraints on them.

mod automaton;
mod bayesian;
pub mod bit_matrix;
mod circuit;
mod constraint;
mod cost_function;
mod domain;
mod evaluation;
pub mod expr;
pub mod global;
mod labels;
mod model;
mod names;
mod pairs;
mod scores;
mod tuples;

pub use automaton::Automaton;
pub use bayesian::is_distribution;
pub use bit_matrix::{BitMatrix, ValueSet};
pub use constraint::{Constraint, Relation};
pub use cost_function::{CostFunction, WeightedAutomaton};
pub use domain::{Domain, Value};
pub use model::{Network, Sense};
pub use scores::{Score, ScoreSource, Scores, Scoring};
pub use tuples::{Pattern, Tuples};
