//! Constraints that compare the terms of a list with one another.

use itertools::Itertools;

use super::contract::Operands::{Numbers, Values};
use super::contract::{Assignment, Global, MOST_PAIRED, Operands, Part};
use crate::network::expr::{Comparison, Term};

/// The terms differ, except that any number of them may take an exception.
///
/// On plain variables and without exceptions, `Relation::AllDifferent` says this, and faster.
#[derive(Debug)]
pub struct AllDifferent {
    pub list: Vec<Term>,
    pub exceptions: Vec<Term>,
}

impl AllDifferent {
    /// The same, as a condition on each two terms.
    pub fn pairs(&self) -> impl Iterator<Item = Term> {
        self.list.iter().array_combinations().map(|[a, b]| {
            let is_excepted = (!self.exceptions.is_empty()).then(|| a.is_among(&self.exceptions));
            Term::any([a.differs_from(b)].into_iter().chain(is_excepted))
        })
    }
}

impl Global for AllDifferent {
    fn name(&self) -> &'static str {
        "allDifferent"
    }

    fn operands(&mut self) -> Vec<Operands<'_>> {
        vec![Values(&mut self.list), Values(&mut self.exceptions)]
    }

    fn holds(&self, tuple: Assignment) -> Option<bool> {
        let mut values = tuple.values_except(&self.list, &self.exceptions)?;
        values.sort_unstable();
        Some(values.is_sorted_by(|a, b| a < b))
    }

    fn expression(&self) -> Option<Term> {
        (self.list.len() <= MOST_PAIRED).then(|| Term::all(self.pairs()))
    }

    fn parts(&self) -> Option<Vec<Part>> {
        Some(Part::list_except(&self.list, &self.exceptions))
    }
}

/// The terms that do not take an exception are equal.
#[derive(Debug)]
pub struct AllEqual {
    pub list: Vec<Term>,
    pub exceptions: Vec<Term>,
}

impl Global for AllEqual {
    fn name(&self) -> &'static str {
        "allEqual"
    }

    fn operands(&mut self) -> Vec<Operands<'_>> {
        vec![Values(&mut self.list), Values(&mut self.exceptions)]
    }

    fn holds(&self, tuple: Assignment) -> Option<bool> {
        Some(
            tuple
                .values_except(&self.list, &self.exceptions)?
                .iter()
                .all_equal(),
        )
    }

    fn expression(&self) -> Option<Term> {
        (self.list.len() <= MOST_PAIRED)
            .then(|| Term::distinct_values(&self.list, &self.exceptions).is_at_most(1))
    }

    fn parts(&self) -> Option<Vec<Part>> {
        Some(Part::list_except(&self.list, &self.exceptions))
    }
}

/// Two lists of one length compare so in dictionary order.
#[derive(Debug)]
pub struct Lex {
    pub lists: [Vec<Term>; 2],
    pub comparison: Comparison,
}

impl Global for Lex {
    fn name(&self) -> &'static str {
        "lex"
    }

    fn operands(&mut self) -> Vec<Operands<'_>> {
        self.lists.iter_mut().map(|list| Numbers(list)).collect()
    }

    fn holds(&self, tuple: Assignment) -> Option<bool> {
        let [first, second] = &self.lists;
        Some(
            self.comparison
                .accepts(tuple.numbers(first)?.cmp(&tuple.numbers(second)?)),
        )
    }

    fn expression(&self) -> Option<Term> {
        let pairs = self.lists[0].iter().zip(&self.lists[1]).collect_vec();
        let agree_before = |end: usize| pairs[..end].iter().map(|&(a, b)| a.equals(b));
        let decides = |(index, &(a, b)): (usize, &(&Term, &Term))| {
            Term::all(agree_before(index).chain([a.differs_from(b), a.compare(self.comparison, b)]))
        };
        let tie = self
            .comparison
            .accepts(std::cmp::Ordering::Equal)
            .then(|| Term::all(agree_before(pairs.len())));
        (pairs.len() <= MOST_PAIRED)
            .then(|| Term::any(pairs.iter().enumerate().map(decides).chain(tie)))
    }

    fn parts(&self) -> Option<Vec<Part>> {
        let [first, second] = self.lists.each_ref().map(|list| Part::list("list", list));
        Some(vec![
            first,
            second,
            Part::text("operator", self.comparison.name()),
        ])
    }
}

/// No value is taken before the one that is listed ahead of it has been.
#[derive(Debug)]
pub struct Precedence {
    pub list: Vec<Term>,
    pub values: Vec<Term>,
    /// The last value must be taken, and so all must.
    pub is_covered: bool,
}

impl Global for Precedence {
    fn name(&self) -> &'static str {
        "precedence"
    }

    fn operands(&mut self) -> Vec<Operands<'_>> {
        vec![Values(&mut self.list), Values(&mut self.values)]
    }

    fn holds(&self, tuple: Assignment) -> Option<bool> {
        let (values, mut seen) = (tuple.values(&self.values)?, 0);
        for term in &self.list {
            let taken = tuple.value(term)?;
            match values.iter().position(|&value| value == taken) {
                Some(rank) if rank > seen => return Some(false),
                Some(rank) if rank == seen => seen += 1,
                _ => {}
            }
        }
        Some(!self.is_covered || seen == values.len())
    }

    fn expression(&self) -> Option<Term> {
        if self.list.len().pow(2).saturating_mul(self.values.len()) > 10 * MOST_PAIRED.pow(2) {
            return None;
        }
        let places = self.list.iter().enumerate();
        let waits = self
            .values
            .iter()
            .tuple_windows()
            .cartesian_product(places)
            .map(|((earlier, later), (place, term))| {
                term.equals(later)
                    .implies(earlier.is_among(&self.list[..place]))
            });
        let last = self.values.last().filter(|_| self.is_covered);
        Some(Term::all(
            waits.chain(last.map(|value| value.is_among(&self.list))),
        ))
    }

    fn parts(&self) -> Option<Vec<Part>> {
        Some(vec![
            Part::list("list", &self.list),
            Part::list("values", &self.values).with("covered", self.is_covered),
        ])
    }
}
