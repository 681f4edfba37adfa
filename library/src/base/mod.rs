//! What every other layer shares: ids, the observer, limits on work, and text helpers.

mod agenda;
pub mod bits;
mod budget;
mod decimal;
mod ids;
mod lists;
mod magnitude;
mod monitor;
mod observer;
mod odometer;
mod processor;
mod set;
pub mod text;
pub mod threads;
mod turns;

pub use agenda::Agenda;
pub use budget::{Budget, Lease, Limits, Usage};
pub use decimal::Decimal;
pub use ids::{ClusterId, ConstraintId, Edge, ValueId, VarId};
pub use lists::Lists;
pub use magnitude::Magnitude;
pub use monitor::{Cancel, Monitor, Progress, Stop};
pub use observer::{Listener, Observer, Silent};
pub use odometer::for_each_tuple;
pub use processor::Processor;
pub use set::Set;
pub use turns::Contender;
