//! Costs as search sees them: whole numbers in dense tables, and the bounds that come from those.

mod grid;
mod model;
mod reduction;
mod soft;
mod units;

pub use grid::{Cell, Grid};
pub use model::{Absorbs, Model, suits_a_table};
pub use reduction::Reduction;
pub use soft::SoftConsistency;
pub use units::Units;
