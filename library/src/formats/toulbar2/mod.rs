//! The two formats of toulbar2 for cost function networks: `.wcsp` and `.cfn`.
//!
//! In both, a solution's total cost must stay below a bound. A tuple that reaches it alone is
//! forbidden; if sums can reach it too, the network gets a bound on its total cost.

pub mod cfn;
mod keywords;
mod table;
pub mod wcsp;
mod write;

pub use write::write as write_wcsp;
