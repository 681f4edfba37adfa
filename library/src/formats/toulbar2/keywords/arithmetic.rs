//! The keywords on two variables: comparisons, `disj` and `sdisj`.

use itertools::Itertools;

use super::function::{Function, Metric, excess};
use crate::formats::{Diagnostic, Read};
use crate::network::expr::Term;

impl Function<'_> {
    fn pair(&self) -> Read<(Term, Term)> {
        self.values
            .iter()
            .cloned()
            .collect_tuple()
            .ok_or_else(|| Diagnostic::new("this function takes two variables"))
    }

    /// `x ≥ y + constant` and the like, which may be missed by so much at a cost.
    pub(super) fn inequality(&mut self, sign: &str) -> Read<()> {
        let ((x, y), [constant, tolerance]) = (self.pair()?, self.integers()?);
        let gap = match sign {
            ">=" => excess(y + constant - x),
            ">" => excess(y + constant + 1 - x),
            "<=" => excess(x - constant - y),
            "<" => excess(x - constant + 1 - y),
            _ => (y + constant - x).abs(),
        };
        self.builder.require(gap.is_at_most(tolerance.max(0)))?;
        if tolerance > 0 {
            self.builder.cost(gap, self.parameters.unit())
        } else {
            Ok(())
        }
    }

    /// That two tasks of these lengths do not overlap.
    fn apart(&mut self) -> Read<Term> {
        let ((x, y), [x_length, y_length]) = (self.pair()?, self.integers()?);
        Ok(Term::any([
            (y.clone() + y_length).is_at_most(&x),
            (x + x_length).is_at_most(y),
        ]))
    }

    pub(super) fn disjunction(&mut self) -> Read<()> {
        let (apart, cost) = (self.apart()?, self.parameters.cost()?);
        self.charge(!apart, Metric::Linear, cost)
    }

    /// Either task may also take its last value, which leaves it out at a cost.
    pub(super) fn disjunction_with_escape(&mut self) -> Read<()> {
        let ((x, y), apart, [x_last, y_last]) = (self.pair()?, self.apart()?, self.integers()?);
        let escapes = [x.equals(x_last), y.equals(y_last)];
        let either = Term::any(escapes.iter().cloned().chain([apart]));
        self.builder.require(Term::all([
            x.is_at_most(x_last),
            y.is_at_most(y_last),
            either,
        ]))?;
        escapes.into_iter().try_for_each(|escape| {
            let cost = self.parameters.cost()?;
            self.charge(escape, Metric::Linear, cost)
        })
    }
}
