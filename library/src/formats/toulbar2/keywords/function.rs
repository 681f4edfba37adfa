//! A cost function being read: its parameters, and the charge for its gap. Each family of keywords
//! adds its methods in a file of its own.

use itertools::Itertools;

use crate::base::VarId;
use crate::base::text::shortened;
use crate::formats::{Builder, Diagnostic, Read};
use crate::network::Score;
use crate::network::expr::Term;

/// What follows a keyword. The two formats give the same things, in the same order.
pub trait Parameters {
    fn word(&mut self) -> Read<&str>;
    fn cost(&mut self) -> Read<Score>;
    /// Begins a list, and returns its length.
    fn list(&mut self) -> Read<usize>;
    /// Begins a list that has an item for each variable.
    fn list_by_variable(&mut self) -> Read<()>;
    /// The units of cost in 1.
    fn unit(&self) -> i64;
}

/// How the cost grows with the gap.
#[derive(Clone, Copy)]
pub(super) enum Metric {
    Flat,
    Linear,
    Quadratic,
}

impl Metric {
    pub fn of(measure: &str) -> Self {
        match measure {
            "hard" => Self::Flat,
            "quad" => Self::Quadratic,
            _ => Self::Linear,
        }
    }
}

pub(super) struct Function<'a> {
    pub scope: &'a [VarId],
    /// For each variable, the place of its value.
    pub values: Vec<Term>,
    pub parameters: &'a mut dyn Parameters,
    pub builder: &'a mut Builder,
}

fn place_of_value(var: VarId, builder: &mut Builder) -> Read<Term> {
    let domain = builder.network.domain(var).clone();
    if !domain.has_symbols() {
        return Ok(var.into());
    }
    builder.reserve(domain.len() * 4 * size_of::<Term>())?;
    let places = (0..)
        .zip(domain.values())
        .map(|(place, value)| Term::from(var).equals(Term::symbol(&value.to_string())) * place);
    Ok(Term::sum(places))
}

/// The term, or 0 if that is more.
pub(super) fn excess(term: Term) -> Term {
    Term::greatest([0.into(), term])
}

impl<'a> Function<'a> {
    pub fn new(
        scope: &'a [VarId],
        parameters: &'a mut dyn Parameters,
        builder: &'a mut Builder,
    ) -> Read<Self> {
        let values = scope
            .iter()
            .map(|&var| place_of_value(var, builder))
            .try_collect()?;
        Ok(Self {
            scope,
            values,
            parameters,
            builder,
        })
    }

    pub fn integer(&mut self) -> Read<i64> {
        let word = self.parameters.word()?;
        word.parse()
            .map_err(|_| Diagnostic::expected("a whole number", word))
    }

    pub fn integers<const N: usize>(&mut self) -> Read<[i64; N]> {
        let mut numbers = [0; N];
        for number in &mut numbers {
            *number = self.integer()?;
        }
        Ok(numbers)
    }

    pub fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Read<T>) -> Read<Vec<T>> {
        (0..self.parameters.list()?).map(|_| item(self)).collect()
    }

    pub fn value_list(&mut self) -> Read<Vec<Term>> {
        self.list(|function| function.integer().map(Term::from))
    }

    /// The name of the measure, and the cost of a unit.
    pub fn tariff(&mut self, known: &[&'static str]) -> Read<(&'static str, Score)> {
        let word = self.parameters.word()?;
        let unknown = || {
            Diagnostic::new(format!(
                "the measure `{}` is not supported here",
                shortened(word, 40)
            ))
            .hint(format!("use {}", known.join(", ")))
        };
        let measure = known
            .iter()
            .find(|&&name| name == word)
            .ok_or_else(unknown)?;
        Ok((measure, self.parameters.cost()?))
    }

    /// How many values the largest domain in the scope has.
    pub fn most_values(&self) -> usize {
        let sizes = self
            .scope
            .iter()
            .map(|&var| self.builder.network.domain(var).len());
        sizes.max().unwrap_or(0)
    }

    /// Adds the cost of a gap. If that cost forbids, the gap must be 0.
    pub fn charge(&mut self, gap: Term, metric: Metric, cost: Score) -> Read<()> {
        let Some(cost) = cost.cost() else {
            return self.builder.require(gap.equals(0));
        };
        if cost < 0 {
            return Err(Diagnostic::new("a violation cannot be a gain"));
        }
        let units = match metric {
            Metric::Flat => gap.differs_from(0),
            Metric::Linear => gap,
            Metric::Quadratic => gap.pow(2.into()),
        };
        self.builder.cost(units, cost)
    }
}
