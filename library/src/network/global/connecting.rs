//! Constraints that pick a term out of a list, or follow the list along.

use std::slice::{from_mut, from_ref};

use itertools::Itertools;

use super::condition::Condition;
use super::contract::Operands::{Numbers, Values};
use super::contract::{Assignment, Global, MOST_PAIRED, Operands, Part};
use crate::network::expr::{Comparison, Term};

/// The least or the greatest of the terms meets the condition.
#[derive(Debug)]
pub struct Extreme {
    pub is_greatest: bool,
    /// Not empty.
    pub list: Vec<Term>,
    pub condition: Condition,
}

impl Global for Extreme {
    fn name(&self) -> &'static str {
        if self.is_greatest {
            "maximum"
        } else {
            "minimum"
        }
    }

    fn operands(&mut self) -> Vec<Operands<'_>> {
        vec![Numbers(&mut self.list), self.condition.operands()]
    }

    fn holds(&self, tuple: Assignment) -> Option<bool> {
        let numbers = tuple.numbers(&self.list)?.into_iter();
        let extreme = if self.is_greatest {
            numbers.max()
        } else {
            numbers.min()
        };
        self.condition.holds_of(extreme?, tuple)
    }

    fn expression(&self) -> Option<Term> {
        let list = self.list.iter().cloned();
        let extreme = if self.is_greatest {
            Term::greatest(list)
        } else {
            Term::least(list)
        };
        Some(self.condition.applied_to(&extreme))
    }

    fn parts(&self) -> Option<Vec<Part>> {
        Some(vec![Part::list("list", &self.list), self.condition.part()])
    }
}

/// Which term an index must point at, where several meet the condition.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rank {
    Any,
    First,
    Last,
}

/// The term that the index points at meets the condition.
#[derive(Debug)]
pub struct Element {
    pub list: Vec<Term>,
    /// The index of each term, in increasing order. An array with holes leaves gaps.
    pub indices: Vec<i64>,
    pub index: Term,
    pub rank: Rank,
    pub condition: Condition,
}

impl Element {
    /// The terms that must not meet the condition, if the index points at this place.
    fn rivals(&self, place: usize) -> &[Term] {
        match self.rank {
            Rank::Any => &[],
            Rank::First => &self.list[..place],
            Rank::Last => &self.list[place + 1..],
        }
    }
}

impl Global for Element {
    fn name(&self) -> &'static str {
        "element"
    }

    fn operands(&mut self) -> Vec<Operands<'_>> {
        vec![
            Numbers(from_mut(&mut self.index)),
            Values(&mut self.list),
            Values(self.condition.terms()),
        ]
    }

    fn holds(&self, tuple: Assignment) -> Option<bool> {
        let meets = |term| self.condition.holds_of_value(tuple.value(term)?, tuple);
        let Ok(place) = self.indices.binary_search(&tuple.value(&self.index)?.ok()?) else {
            return Some(false);
        };
        Some(
            meets(&self.list[place])?
                && self
                    .rivals(place)
                    .iter()
                    .all(|rival| meets(rival) == Some(false)),
        )
    }

    fn expression(&self) -> Option<Term> {
        let case = |(place, (term, &index)): (usize, (&Term, &i64))| {
            let rivals = self
                .rivals(place)
                .iter()
                .map(|rival| !self.condition.applied_to(rival));
            Term::all(
                [self.index.equals(index), self.condition.applied_to(term)]
                    .into_iter()
                    .chain(rivals),
            )
        };
        (self.rank == Rank::Any || self.list.len() <= MOST_PAIRED)
            .then(|| Term::any(self.list.iter().zip(&self.indices).enumerate().map(case)))
    }

    fn parts(&self) -> Option<Vec<Part>> {
        // Solvers take only the plainest form, and the expression for the rest.
        let is_plain = self.indices.iter().copied().eq(0..self.list.len() as i64)
            && self.rank == Rank::Any
            && self.index.as_var().is_some()
            && self.list.iter().all(|term| term.as_var().is_some());
        match &self.condition {
            Condition::Compare(Comparison::Equal, value) if is_plain && value.size() == 1 => {
                Some(vec![
                    Part::list("list", &self.list),
                    Part::list("index", from_ref(&self.index)),
                    Part::list("value", from_ref(value)),
                ])
            }
            _ => None,
        }
    }
}

/// Each term is a node's successor. The nodes that are not their own form one cycle.
#[derive(Debug)]
pub struct Circuit {
    pub successors: Vec<Term>,
    /// The number of the first node.
    pub first: i64,
    /// The length of the cycle, if that is stated.
    pub size: Option<Term>,
}

impl Global for Circuit {
    fn name(&self) -> &'static str {
        "circuit"
    }

    fn operands(&mut self) -> Vec<Operands<'_>> {
        vec![
            Numbers(&mut self.successors),
            Numbers(self.size.as_mut_slice()),
        ]
    }

    fn holds(&self, tuple: Assignment) -> Option<bool> {
        let node = |number: i128| {
            usize::try_from(number - i128::from(self.first))
                .ok()
                .filter(|&node| node < self.successors.len())
        };
        let next: Vec<usize> = tuple
            .numbers(&self.successors)?
            .into_iter()
            .map(node)
            .collect::<Option<_>>()?;
        let members = (0..next.len())
            .filter(|&node| next[node] != node)
            .collect_vec();
        let start = *members.first()?;
        let mut walk =
            std::iter::successors(Some(next[start]), |&node| Some(next[node])).take(members.len());
        let is_one_cycle = walk.position(|node| node == start) == Some(members.len() - 1);
        Some(
            is_one_cycle
                && self
                    .size
                    .iter()
                    .all(|size| tuple.number(size) == Some(members.len() as i128)),
        )
    }

    fn expression(&self) -> Option<Term> {
        None
    }

    fn parts(&self) -> Option<Vec<Part>> {
        let list = Part::list("list", &self.successors).with("startIndex", self.first);
        Some(
            [list]
                .into_iter()
                .chain(Part::optional("size", self.size.as_slice()))
                .collect(),
        )
    }
}

/// Each run of equal values has a length that its value allows.
#[derive(Debug)]
pub struct Stretch {
    pub list: Vec<Term>,
    /// A value, and the least and greatest length of its runs.
    pub widths: Vec<(i64, (i64, i64))>,
    /// The values that two successive runs may have, if that is limited.
    pub patterns: Option<Vec<(i64, i64)>>,
}

impl Global for Stretch {
    fn name(&self) -> &'static str {
        "stretch"
    }

    fn operands(&mut self) -> Vec<Operands<'_>> {
        vec![Numbers(&mut self.list)]
    }

    fn holds(&self, tuple: Assignment) -> Option<bool> {
        let runs = tuple
            .numbers(&self.list)?
            .into_iter()
            .map(|number| number as i64)
            .dedup_with_count()
            .collect_vec();
        let fits = |&(length, value): &(usize, i64)| {
            let mut widths = self.widths.iter().filter(|(other, _)| *other == value);
            widths.all(|(_, (least, most))| (*least..=*most).contains(&(length as i64)))
        };
        let mut changes = runs.iter().map(|&(_, value)| value).tuple_windows();
        Some(
            runs.iter().all(fits)
                && self
                    .patterns
                    .as_ref()
                    .is_none_or(|allowed| changes.all(|change| allowed.contains(&change))),
        )
    }

    fn expression(&self) -> Option<Term> {
        None
    }

    fn parts(&self) -> Option<Vec<Part>> {
        let values = self.widths.iter().map(|(value, _)| value).join(" ");
        let widths = self
            .widths
            .iter()
            .map(|(_, (least, most))| format!("{least}..{most}"))
            .join(" ");
        let mut parts = vec![
            Part::list("list", &self.list),
            Part::text("values", values),
            Part::text("widths", widths),
        ];
        if let Some(patterns) = &self.patterns {
            parts.push(Part::text(
                "patterns",
                patterns.iter().map(|(a, b)| format!("({a},{b})")).join(""),
            ));
        }
        Some(parts)
    }
}
