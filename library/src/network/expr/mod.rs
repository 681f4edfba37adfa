//! The expression language of constraints.
//!
//! An expression is checked in full when it is read: names, types and the range of every partial
//! result. Evaluation can then fail only by dividing by zero, and whether a file is accepted never
//! depends on which tuples a method happens to try.

mod binder;
mod check;
mod error;
mod eval;
mod formula;
mod functional;
mod infix;
mod interval;
mod lexer;
mod lowering;
mod parser;
mod shape;
mod syntax;
mod term;
#[cfg(test)]
mod tests;

pub use binder::Binder;
pub use error::ExprError;
pub use eval::Scalar;
pub use formula::Formula;
pub use interval::Interval;
pub(super) use lowering::Lowering;
pub use shape::Linear;
pub use syntax::Comparison;
pub use term::Term;

use super::Network;
use crate::base::text::printable;

impl Formula {
    /// Reads and checks an expression over the variables of `network`.
    pub fn parse(text: &str, network: &Network) -> Result<Self, ExprError> {
        let (root, scope) = parser::parse(text, network)?;
        check::Checker {
            scope: &scope,
            network,
        }
        .whole_condition(&root)?;
        Ok(Self {
            text: printable(text.trim()).into_owned(),
            scope,
            root,
        })
    }
}

impl Term {
    /// Reads an expression whose value may be any number. A [`Binder`] has yet to check it.
    pub fn parse(text: &str, network: &Network) -> Result<Self, ExprError> {
        let (mut root, scope) = parser::parse(text, network)?;
        root.renumber(&mut |place| scope[place].index());
        Ok(Self(root))
    }
}
