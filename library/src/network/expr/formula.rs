//! An expression that has been read and checked.

use super::syntax::{Comparison, Expr, Node};
use super::{Interval, eval};
use crate::base::VarId;

/// A condition on some variables.
#[derive(Clone, Debug)]
pub struct Formula {
    pub(super) text: String,
    pub(super) scope: Vec<VarId>,
    pub(super) root: Node,
}

impl Formula {
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The variables, in order of first mention.
    pub fn scope(&self) -> &[VarId] {
        &self.scope
    }

    /// The condition, bound to the scope.
    pub fn term(&self) -> super::Term {
        super::Term(self.root.clone())
    }

    /// The same condition on other variables, which have the same names.
    pub fn on(&self, scope: &[VarId]) -> Self {
        Self {
            scope: scope.to_vec(),
            ..self.clone()
        }
    }

    /// Whether it is of the form `a != b != c`.
    pub fn chains_inequalities(&self) -> bool {
        let Expr::Compare(_, links) = &self.root.expr else {
            return false;
        };
        links.len() > 1 && links.iter().all(|link| link.0 == Comparison::NotEqual)
    }

    pub fn may_divide_by_zero(&self) -> bool {
        self.root.may_divide_by_zero()
    }

    /// What it comes to on all tuples within these bounds, if intervals show that. Tuples that
    /// divide by zero are left out of account.
    pub fn verdict(&self, bounds_at: &impl Fn(usize) -> Option<Interval>) -> Option<bool> {
        let (low, high) = super::interval::of(&self.root, bounds_at)?;
        (low == high).then_some(low == 1)
    }

    /// `value_at` gives the number or symbol at each place of the scope. A division by zero makes
    /// the formula false.
    pub fn holds<'a>(&'a self, value_at: &impl Fn(usize) -> Result<i64, &'a str>) -> bool {
        eval::truth(&self.root, value_at) == Some(true)
    }
}
