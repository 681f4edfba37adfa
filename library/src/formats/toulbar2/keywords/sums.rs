//! The keywords that bound a sum: `wsum`, `wvarsum`, `clique` and `knapsack`.

use itertools::Itertools;

use super::function::{Function, Metric, excess};
use crate::formats::{Diagnostic, Read};
use crate::network::Score;
use crate::network::expr::{Comparison, Term};
use crate::network::global::{Condition, Sum};

impl Function<'_> {
    /// With `wvarsum`, the last variable is the right-hand side.
    pub(super) fn sum(&mut self, keyword: &str) -> Read<()> {
        let (measure, cost) = self.tariff(&["hard", "lin", "quad"])?;
        let comparison = match self.parameters.word()? {
            "==" => Comparison::Equal,
            "!=" => Comparison::NotEqual,
            "<" => Comparison::Less,
            "<=" => Comparison::LessOrEqual,
            ">" => Comparison::Greater,
            ">=" => Comparison::GreaterOrEqual,
            _ => return Err(Diagnostic::new("expected one of == != < <= > >=")),
        };
        let mut list = self.values.clone();
        let target = match keyword {
            "wsum" => self.integer()?.into(),
            _ => list
                .pop()
                .ok_or_else(|| Diagnostic::new("this function needs a variable"))?,
        };
        if cost == Score::Forbidden {
            let coefficients = vec![1.into(); list.len()];
            return self.builder.global(Sum {
                list,
                coefficients,
                condition: Condition::Compare(comparison, target),
            });
        }
        let over = Term::sum(list) - target;
        let gap = match comparison {
            Comparison::Equal => over.abs(),
            Comparison::NotEqual => over.equals(0),
            Comparison::Less => excess(over + 1),
            Comparison::LessOrEqual => excess(over),
            Comparison::Greater => excess(-over + 1),
            Comparison::GreaterOrEqual => excess(-over),
        };
        self.charge(gap, Metric::of(measure), cost)
    }

    pub(super) fn clique(&mut self) -> Read<()> {
        let most = self.integer()?;
        self.parameters.list_by_variable()?;
        let list: Vec<Term> = self
            .values
            .clone()
            .iter()
            .map(|value| Ok(value.is_among(&self.value_list()?)))
            .collect::<Read<_>>()?;
        let coefficients = vec![1.into(); list.len()];
        self.builder.global(Sum {
            list,
            coefficients,
            condition: Condition::Compare(Comparison::LessOrEqual, most.into()),
        })
    }

    pub(super) fn knapsack(&mut self) -> Read<()> {
        let condition = Condition::Compare(Comparison::GreaterOrEqual, self.integer()?.into());
        self.parameters.list_by_variable()?;
        let coefficients = self
            .scope
            .iter()
            .map(|_| self.integer().map(Term::from))
            .try_collect()?;
        self.builder.global(Sum {
            list: self.values.clone(),
            coefficients,
            condition,
        })
    }
}
