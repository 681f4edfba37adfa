//! Mini-bucket elimination (Dechter and Rish 2003): bucket elimination that bounds its tables, and
//! so gives a bound in place of the answer.
//!
//! A bucket that is too large is split into mini-buckets, and the variable is eliminated from each
//! as if it were a variable of its own. Before that, costs are shifted between the mini-buckets
//! until they agree about the variables that they share (Ihler, Flerova, Dechter and Otten 2012).
//! Sums are bounded by Hölder's inequality (Liu and Ihler 2011).

mod aim;
mod elimination;
mod heuristic;
mod outlook;
mod steps;
mod tables;
mod totals;

pub use elimination::Size;
pub use heuristic::Heuristic;
pub use steps::{MiniBucket, Processed};
pub use totals::{total_at_least, total_at_most};
