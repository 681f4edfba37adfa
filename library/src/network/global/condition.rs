//! The test that a global constraint puts its result to: `≤ 80`, or `in {1, 2}`.

use std::cmp::Ordering;

use super::contract::{Assignment, Content, Operands, Part};
use crate::network::expr::{Comparison, Scalar, Term};

#[derive(Clone, Debug)]
pub enum Condition {
    Compare(Comparison, Term),
    /// With the least and the greatest number.
    Between {
        ends: [Term; 2],
        is_negated: bool,
    },
    Among {
        members: Vec<Term>,
        is_negated: bool,
    },
}

impl Condition {
    pub fn equal_to(term: impl Into<Term>) -> Self {
        Self::Compare(Comparison::Equal, term.into())
    }

    pub fn between(low: i64, high: i64) -> Self {
        Self::Between {
            ends: [low.into(), high.into()],
            is_negated: false,
        }
    }

    pub(super) fn terms(&mut self) -> &mut [Term] {
        match self {
            Self::Compare(_, term) => std::slice::from_mut(term),
            Self::Between { ends, .. } => ends,
            Self::Among { members, .. } => members,
        }
    }

    pub(super) fn operands(&mut self) -> Operands<'_> {
        Operands::Numbers(self.terms())
    }

    pub(super) fn holds_of(&self, number: i128, tuple: Assignment) -> Option<bool> {
        self.holds_by(|term| Some(number.cmp(&tuple.number(term)?)))
    }

    pub(super) fn holds_of_value(&self, value: Scalar, tuple: Assignment) -> Option<bool> {
        self.holds_by(|term| Some(value.cmp(&tuple.value(term)?)))
    }

    /// `against` compares the result with one of the condition's terms.
    fn holds_by<'a>(&'a self, against: impl Fn(&'a Term) -> Option<Ordering>) -> Option<bool> {
        Some(match self {
            Self::Compare(comparison, term) => comparison.accepts(against(term)?),
            Self::Between {
                ends: [low, high],
                is_negated,
            } => (against(low)?.is_ge() && against(high)?.is_le()) != *is_negated,
            Self::Among {
                members,
                is_negated,
            } => {
                members
                    .iter()
                    .any(|member| against(member) == Some(Ordering::Equal))
                    != *is_negated
            }
        })
    }

    /// The condition that `subject` passes the test.
    pub fn applied_to(&self, subject: &Term) -> Term {
        let (test, is_negated) = match self {
            Self::Compare(comparison, term) => (subject.compare(*comparison, term), false),
            Self::Between {
                ends: [low, high],
                is_negated,
            } => (subject.is_between(low, high), *is_negated),
            Self::Among {
                members,
                is_negated,
            } => (subject.is_among(members), *is_negated),
        };
        if is_negated { !test } else { test }
    }

    pub(super) fn part(&self) -> Part {
        let membership = |is_negated: bool| if is_negated { "notin" } else { "in" };
        let (opening, inside, closing) = match self {
            Self::Compare(comparison, term) => (
                format!("({},", comparison.name()),
                vec![Content::Term(term.clone())],
                ")",
            ),
            Self::Between { ends, is_negated } => (
                format!("({},", membership(*is_negated)),
                Content::separated(ends, ".."),
                ")",
            ),
            Self::Among {
                members,
                is_negated,
            } => (
                format!("({},{{", membership(*is_negated)),
                Content::separated(members, ","),
                "})",
            ),
        };
        let content = [Content::Text(opening)]
            .into_iter()
            .chain(inside)
            .chain([Content::Text(closing.into())]);
        Part::new("condition", content.collect())
    }
}
