//! Local consistency: removing values, and pairs of values, that can be in no solution.

pub mod arc;
mod complete;
pub mod directional;
pub mod minimal;
mod pairwise;
pub mod path;
mod steps;
#[cfg(test)]
mod tests;

pub use complete::Complete;
pub use pairwise::Pairwise;
pub use steps::{Against, Check, Narrowing, Pruned, Tightened};
