//! Global constraints: those that have a name, and take any number of variables.
//!
//! Each kind is a struct that implements [`Global`], so that one place says how it is tested and
//! how it is written. The kinds and their meanings are those of XCSP3-core.

mod comparing;
mod condition;
mod connecting;
mod contract;
mod counting;
mod packing;

pub use comparing::{AllDifferent, AllEqual, Lex, Precedence};
pub use condition::Condition;
pub use connecting::{Circuit, Element, Extreme, Rank, Stretch};
pub use contract::{Assignment, Capacities, Content, Global, Operands, Part};
pub use counting::{Cardinality, Count, NValues, Sum};
pub use packing::{BinPacking, Cumulative};
