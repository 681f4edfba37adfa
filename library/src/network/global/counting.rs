//! Constraints that add up or count.

use itertools::Itertools;

use super::condition::Condition;
use super::contract::Operands::{Numbers, Values};
use super::contract::{Assignment, Capacities, Content, Global, MOST_PAIRED, Operands, Part};
use crate::network::expr::{Comparison, Term};

/// The sum of the terms, each times its coefficient, meets the condition.
#[derive(Debug)]
pub struct Sum {
    pub list: Vec<Term>,
    /// One for each term.
    pub coefficients: Vec<Term>,
    pub condition: Condition,
}

impl Global for Sum {
    fn name(&self) -> &'static str {
        "sum"
    }

    fn operands(&mut self) -> Vec<Operands<'_>> {
        vec![
            Numbers(&mut self.list),
            Numbers(&mut self.coefficients),
            self.condition.operands(),
        ]
    }

    fn holds(&self, tuple: Assignment) -> Option<bool> {
        let mut sum = 0i128;
        for (term, coefficient) in self.list.iter().zip(&self.coefficients) {
            sum = sum.saturating_add(tuple.number(term)? * tuple.number(coefficient)?);
        }
        self.condition.holds_of(sum, tuple)
    }

    fn expression(&self) -> Option<Term> {
        let product = |(term, coefficient): (&Term, &Term)| match coefficient.as_number() {
            Some(1) => term.clone(),
            _ => coefficient.clone() * term,
        };
        let sum = Term::sum(self.list.iter().zip(&self.coefficients).map(product));
        Some(self.condition.applied_to(&sum))
    }

    fn parts(&self) -> Option<Vec<Part>> {
        let mut parts = vec![Part::list("list", &self.list)];
        if self
            .coefficients
            .iter()
            .any(|term| term.as_number() != Some(1))
        {
            parts.push(Part::list("coeffs", &self.coefficients));
        }
        parts.push(self.condition.part());
        Some(parts)
    }
}

/// The number of terms that take one of the values meets the condition.
#[derive(Debug)]
pub struct Count {
    pub list: Vec<Term>,
    pub values: Vec<Term>,
    pub condition: Condition,
}

impl Global for Count {
    fn name(&self) -> &'static str {
        "count"
    }

    fn operands(&mut self) -> Vec<Operands<'_>> {
        vec![
            Values(&mut self.list),
            Values(&mut self.values),
            self.condition.operands(),
        ]
    }

    fn holds(&self, tuple: Assignment) -> Option<bool> {
        let values = tuple.values(&self.values)?;
        let mut count = 0;
        for term in &self.list {
            count += i128::from(values.contains(&tuple.value(term)?));
        }
        self.condition.holds_of(count, tuple)
    }

    fn expression(&self) -> Option<Term> {
        let count = Term::sum(self.list.iter().map(|term| term.is_among(&self.values)));
        Some(self.condition.applied_to(&count))
    }

    fn parts(&self) -> Option<Vec<Part>> {
        Some(vec![
            Part::list("list", &self.list),
            Part::list("values", &self.values),
            self.condition.part(),
        ])
    }
}

/// The number of different values that the terms take, exceptions aside, meets the condition.
#[derive(Debug)]
pub struct NValues {
    pub list: Vec<Term>,
    pub exceptions: Vec<Term>,
    pub condition: Condition,
}

impl Global for NValues {
    fn name(&self) -> &'static str {
        "nValues"
    }

    fn operands(&mut self) -> Vec<Operands<'_>> {
        vec![
            Values(&mut self.list),
            Values(&mut self.exceptions),
            self.condition.operands(),
        ]
    }

    fn holds(&self, tuple: Assignment) -> Option<bool> {
        let values = tuple.values_except(&self.list, &self.exceptions)?;
        let count = values.into_iter().sorted_unstable().dedup().count();
        self.condition.holds_of(count as i128, tuple)
    }

    fn expression(&self) -> Option<Term> {
        (self.list.len() <= MOST_PAIRED).then(|| {
            self.condition
                .applied_to(&Term::distinct_values(&self.list, &self.exceptions))
        })
    }

    fn parts(&self) -> Option<Vec<Part>> {
        // Solvers commonly refuse exceptions here, and take the expression.
        self.exceptions
            .is_empty()
            .then(|| vec![Part::list("list", &self.list), self.condition.part()])
    }
}

/// Each value is taken by so many of the terms.
#[derive(Debug)]
pub struct Cardinality {
    pub list: Vec<Term>,
    pub values: Vec<Term>,
    /// For each value, a number or a range.
    pub occurrences: Vec<Condition>,
}

impl Global for Cardinality {
    fn name(&self) -> &'static str {
        "cardinality"
    }

    fn operands(&mut self) -> Vec<Operands<'_>> {
        let mut operands = vec![Values(&mut self.list), Values(&mut self.values)];
        operands.extend(self.occurrences.iter_mut().map(Condition::operands));
        operands
    }

    fn holds(&self, tuple: Assignment) -> Option<bool> {
        let taken = tuple.values(&self.list)?;
        for (value, occurrences) in tuple.values(&self.values)?.iter().zip(&self.occurrences) {
            let count = taken.iter().filter(|&other| other == value).count();
            if !occurrences.holds_of(count as i128, tuple)? {
                return Some(false);
            }
        }
        Some(true)
    }

    fn expression(&self) -> Option<Term> {
        let of_value = |(value, occurrences): (&Term, &Condition)| {
            occurrences.applied_to(&Term::sum(self.list.iter().map(|term| term.equals(value))))
        };
        (self.list.len() * self.values.len() <= MOST_PAIRED.pow(2))
            .then(|| Term::all(self.values.iter().zip(&self.occurrences).map(of_value)))
    }

    fn capacities(&self) -> Option<Capacities> {
        let places: Vec<usize> = self
            .list
            .iter()
            .map(|term| term.as_var().map(|place| place.index()))
            .collect::<Option<_>>()?;
        let limit = |(value, occurrences): (&Term, &Condition)| match occurrences {
            Condition::Compare(Comparison::Equal, most)
            | Condition::Between {
                ends: [_, most],
                is_negated: false,
            } => Some((value.as_number()?, usize::try_from(most.as_number()?).ok()?)),
            _ => None,
        };
        let most = self
            .values
            .iter()
            .zip(&self.occurrences)
            .filter_map(limit)
            .collect();
        places
            .iter()
            .all_unique()
            .then_some(Capacities { places, most })
    }

    fn parts(&self) -> Option<Vec<Part>> {
        let mut occurs = Vec::new();
        for condition in &self.occurrences {
            match condition {
                Condition::Compare(Comparison::Equal, term) => {
                    occurs.push(Content::Term(term.clone()))
                }
                Condition::Between {
                    ends,
                    is_negated: false,
                } => occurs.extend(Content::separated(ends, "..")),
                _ => return None,
            }
            occurs.push(Content::Text(" ".into()));
        }
        Some(vec![
            Part::list("list", &self.list),
            Part::list("values", &self.values),
            Part::new("occurs", occurs),
        ])
    }
}
