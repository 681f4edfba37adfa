//! Text in and out.

mod bayesian;
mod builder;
mod cnf;
mod decode;
mod diagnostic;
mod document;
pub mod examples;
pub mod figure;
mod forest;
mod format;
pub mod generate;
mod given;
mod graphs;
mod item;
mod network_file;
mod opening;
mod order_choice;
mod places;
pub mod roster;
pub mod save;
mod source;
mod table;
mod target;
pub mod td;
#[cfg(test)]
mod tests;
mod tokens;
mod toml_syntax;
mod toulbar2;
pub mod typed;
mod typed_edit;
mod uai;
mod words;
mod writing;
mod xcsp3;
mod xml;

pub use builder::Builder;
pub use diagnostic::{Diagnostic, InputError, Read};
pub use document::{Bare, Document, TableRows};
pub use forest::{forest, parse_arcs, parse_forest};
pub use given::{Given, likelihood, parse_likelihood, parse_restriction, parse_variables};
pub use network_file::{Edit, read as read_toml};
#[cfg(feature = "bench-hooks")]
pub use opening::read_within;
pub use opening::{open, open_within, read};
pub use order_choice::{Effort, OrderChoice};
pub use places::{Board, BoardKind, Places};
pub use target::Target;
pub use writing::WriteError;
