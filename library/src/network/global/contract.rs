//! What every kind of global constraint says about itself.

use std::fmt::Debug;
use std::panic::RefUnwindSafe;

use crate::base::{ValueId, VarId};
use crate::network::domain::Domain;
use crate::network::expr::{Scalar, Term};

/// An expression that relates every two terms is not written for a longer list.
pub(super) const MOST_PAIRED: usize = 300;

pub trait Global: Debug + Send + Sync + RefUnwindSafe {
    /// As XCSP3 spells it.
    fn name(&self) -> &'static str;

    /// All its terms, so that they can be checked and tied to a scope.
    fn operands(&mut self) -> Vec<Operands<'_>>;

    /// `None`, which also rules the tuple out, if a term divides by zero.
    fn holds(&self, tuple: Assignment) -> Option<bool>;

    /// The same condition in the expression language, if that has a fair way to say it.
    fn expression(&self) -> Option<Term>;

    /// The children of its element in XCSP3. `None` if it has no such form.
    fn parts(&self) -> Option<Vec<Part>>;

    /// For the few kinds that limit how often values are taken.
    fn capacities(&self) -> Option<Capacities> {
        None
    }
}

/// Among the variables at these places, which differ, each number is taken at most so often.
pub struct Capacities {
    pub places: Vec<usize>,
    pub most: rustc_hash::FxHashMap<i64, usize>,
}

pub enum Operands<'a> {
    Numbers(&'a mut [Term]),
    /// Numbers or symbols.
    Values(&'a mut [Term]),
}

pub struct Part {
    pub tag: &'static str,
    pub attribute: Option<(&'static str, String)>,
    pub content: Vec<Content>,
}

/// Pieces that are written end to end.
pub enum Content {
    Text(String),
    Term(Term),
}

impl Part {
    pub(super) fn new(tag: &'static str, content: Vec<Content>) -> Self {
        Self {
            tag,
            attribute: None,
            content,
        }
    }

    pub(super) fn text(tag: &'static str, text: impl Into<String>) -> Self {
        Self::new(tag, vec![Content::Text(text.into())])
    }

    pub(super) fn list(tag: &'static str, terms: &[Term]) -> Self {
        Self::new(tag, Content::separated(terms, " "))
    }

    /// Nothing for an empty list.
    pub(super) fn optional(tag: &'static str, terms: &[Term]) -> Option<Self> {
        (!terms.is_empty()).then(|| Self::list(tag, terms))
    }

    /// A list, and the values that are excepted in it, if there are any.
    pub(super) fn list_except(list: &[Term], exceptions: &[Term]) -> Vec<Self> {
        [Self::list("list", list)]
            .into_iter()
            .chain(Self::optional("except", exceptions))
            .collect()
    }

    pub(super) fn with(self, name: &'static str, value: impl ToString) -> Self {
        Self {
            attribute: Some((name, value.to_string())),
            ..self
        }
    }
}

impl Content {
    pub(super) fn separated(terms: &[Term], separator: &str) -> Vec<Self> {
        let pieces = terms
            .iter()
            .flat_map(|term| [Self::Text(separator.into()), Self::Term(term.clone())]);
        pieces.skip(1).collect()
    }
}

/// A value for each variable of a scope.
#[derive(Clone, Copy)]
pub struct Assignment<'a> {
    /// Of all the network's variables.
    pub domains: &'a [Domain],
    pub scope: &'a [VarId],
    pub value_at: &'a dyn Fn(usize) -> ValueId,
}

impl<'a> Assignment<'a> {
    pub(super) fn value(self, term: &'a Term) -> Option<Scalar<'a>> {
        term.evaluate(&|place| {
            self.domains[self.scope[place]].number_or_symbol((self.value_at)(place))
        })
    }

    /// Wide enough that no sum of them overflows.
    pub(super) fn number(self, term: &'a Term) -> Option<i128> {
        self.value(term)?.ok().map(i128::from)
    }

    pub(super) fn values(self, terms: &'a [Term]) -> Option<Vec<Scalar<'a>>> {
        terms.iter().map(|term| self.value(term)).collect()
    }

    pub(super) fn numbers(self, terms: &'a [Term]) -> Option<Vec<i128>> {
        terms.iter().map(|term| self.number(term)).collect()
    }

    /// The values of `terms` that are not those of `exceptions`.
    pub(super) fn values_except(
        self,
        terms: &'a [Term],
        exceptions: &'a [Term],
    ) -> Option<Vec<Scalar<'a>>> {
        let (mut values, exceptions) = (self.values(terms)?, self.values(exceptions)?);
        values.retain(|value| !exceptions.contains(value));
        Some(values)
    }
}
