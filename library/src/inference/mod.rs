//! Work on values: tables, and the methods that pass them along a tree.

mod assign;
mod by_cost;
pub mod clustering;
pub mod conditioning;
pub mod consistency;
mod count;
pub mod elimination;
pub mod extraction;
mod factors;
mod filters;
mod knowledge;
mod known;
mod listed;
mod marginals;
pub mod nice;
mod problem;
pub mod projection;
pub mod propagation;
mod scaled;
mod semiring;
pub mod simplify;
mod table;
#[cfg(test)]
mod tests;

pub use assign::{Assigned, Prepared};
pub use by_cost::ByCost;
pub use count::Count;
pub use factors::{Factors, weighed_scores, weight_of};
pub use filters::{Filters, Tightening};
pub use knowledge::{Hard, Knowledge};
pub use known::{Finding, Known, Merit};
pub use marginals::{Marginals, Share, Tallies, accumulate};
pub use problem::Problem;
pub use scaled::Scaled;
pub use semiring::{Boolean, Counting, LeastCost, MaxProduct, Semiring, SumProduct};
pub use table::{Snapshot, Table};
