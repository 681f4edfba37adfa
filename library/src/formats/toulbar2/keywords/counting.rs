//! The keywords that count values: all-different, cardinality and among.

use itertools::Itertools;

use super::function::{Function, Metric, excess};
use crate::formats::Read;
use crate::network::expr::Term;
use crate::network::global::{AllDifferent, Condition, Count};
use crate::network::{Constraint, Score};

impl Function<'_> {
    fn occurrences(&mut self, values: &[Term]) -> Read<Term> {
        let size: usize = self
            .values
            .iter()
            .map(|value| value.size() + values.len())
            .sum();
        self.builder
            .reserve(size.saturating_mul(size_of::<Term>()))?;
        Ok(Term::sum(
            self.values.iter().map(|value| value.is_among(values)),
        ))
    }

    /// So many of the variables should take one of the values.
    fn between(
        &mut self,
        values: Vec<Term>,
        [least, most]: [i64; 2],
        (measure, cost): (&str, Score),
    ) -> Read<()> {
        if cost == Score::Forbidden {
            return self.builder.global(Count {
                list: self.values.clone(),
                values,
                condition: Condition::between(least, most),
            });
        }
        let count = self.occurrences(&values)?;
        self.charge(
            Term::greatest([0.into(), Term::from(least) - &count, count - most]),
            Metric::of(measure),
            cost,
        )
    }

    pub(super) fn all_different(&mut self) -> Read<()> {
        let tariff = self.tariff(&["var", "dec", "decbi", "hard", "lin", "quad"])?;
        let has_symbols = self
            .scope
            .iter()
            .any(|&var| self.builder.network.domain(var).has_symbols());
        match tariff {
            (_, Score::Forbidden) if !has_symbols => self
                .builder
                .constraint(Constraint::all_different(self.scope)),
            (_, Score::Forbidden) => AllDifferent {
                list: self.values.clone(),
                exceptions: Vec::new(),
            }
            .pairs()
            .try_for_each(|pair| self.builder.require(pair)),
            ("dec" | "decbi", cost) => self
                .values
                .clone()
                .iter()
                .array_combinations()
                .try_for_each(|[a, b]| self.charge(a.equals(b), Metric::Linear, cost)),
            // Of the variables that share a value, all but one must change.
            _ => {
                let values = self.most_values() as i64;
                (0..values).try_for_each(|value| self.between(vec![value.into()], [0, 1], tariff))
            }
        }
    }

    pub(super) fn cardinality(&mut self, keyword: &str) -> Read<()> {
        let (measure, cost) = self.tariff(&["var", "dec", "wdec", "hard", "lin", "quad"])?;
        let bounds = self.list(|function| {
            let numbers = function.integers()?;
            let costs = if measure == "wdec" {
                [function.parameters.cost()?, function.parameters.cost()?]
            } else {
                [cost; 2]
            };
            Ok((numbers, costs))
        })?;
        // One change of value can mend both a shortage and a surplus.
        let counts_changes = (keyword, measure) == ("sgcc", "var") && cost != Score::Forbidden;
        let (mut shortages, mut surpluses) = (Vec::new(), Vec::new());
        for ([value, least, most], [shortage_cost, surplus_cost]) in bounds {
            if !counts_changes && measure != "wdec" {
                self.between(vec![value.into()], [least, most], (measure, cost))?;
                continue;
            }
            let count = self.occurrences(&[value.into()])?;
            let (shortage, surplus) = (excess(Term::from(least) - &count), excess(count - most));
            if counts_changes {
                shortages.push(shortage);
                surpluses.push(surplus);
            } else {
                self.charge(shortage, Metric::Linear, shortage_cost)?;
                self.charge(surplus, Metric::Linear, surplus_cost)?;
            }
        }
        if counts_changes {
            self.charge(
                Term::greatest([shortages, surpluses].map(Term::sum)),
                Metric::Linear,
                cost,
            )?;
        }
        Ok(())
    }

    pub(super) fn among(&mut self, keyword: &str) -> Read<()> {
        let tariff = self.tariff(&["var", "hard", "lin", "quad"])?;
        let (values, ends) = if keyword == "wamong" {
            (self.value_list()?, self.integers()?)
        } else {
            let ends = self.integers()?;
            (self.value_list()?, ends)
        };
        self.between(values, ends, tariff)
    }
}
