//! Numbers that may not fit in a machine word.

use std::fmt;

use crate::base::{Decimal, Magnitude};
use crate::inference::{self, Scaled};

/// An exact number of solutions, of any size. It displays in decimal. Two are equal if their
/// numbers are, whatever their weights.
#[derive(Clone, Debug)]
pub struct Count {
    pub(super) solutions: inference::Count,
    pub(super) weight: Option<Number>,
}

impl Count {
    pub(super) fn plain(solutions: inference::Count) -> Self {
        Self {
            solutions,
            weight: None,
        }
    }

    /// `None` if it does not fit.
    pub fn to_u128(&self) -> Option<u128> {
        match self.solutions {
            inference::Count::Small(count) => Some(count),
            inference::Count::Large(_) => None,
        }
    }

    /// The solutions' total weight, if they have weights: the partition function, or the
    /// probability of the evidence.
    pub fn weight(&self) -> Option<Number> {
        self.weight
    }
}

impl PartialEq for Count {
    fn eq(&self, other: &Self) -> bool {
        self.solutions == other.solutions
    }
}

impl Eq for Count {}

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.solutions.fmt(f)
    }
}

/// A cost, a weight or a size, which may be far too large or too small for an `f64`.
///
/// A cost displays with all its digits, and the others are rounded. Numbers of different
/// kinds are never equal.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Number(pub(super) Form);

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Form {
    Exact(Decimal),
    Weight(Scaled),
    Size(Magnitude),
}

/// No form is ever NaN.
impl Eq for Number {}

impl Number {
    /// `None` stands for zero.
    pub(super) fn of_weight(weight: Option<Scaled>) -> Self {
        Self(weight.map_or(
            Form::Exact(Decimal {
                units: 0,
                places: 0,
            }),
            Form::Weight,
        ))
    }

    pub(super) fn of_size(size: Magnitude) -> Self {
        Self(Form::Size(size))
    }

    /// The nearest `f64`, which may be zero or infinite.
    pub fn to_f64(self) -> f64 {
        match self.0 {
            Form::Exact(Decimal { units, places }) => units as f64 / 10f64.powi(places as i32),
            Form::Weight(weight) => {
                let (mantissa, exponent) = weight.parts();
                mantissa * (exponent as f64).exp2()
            }
            Form::Size(size) => 10f64.powf(size.log10()).round(),
        }
    }

    /// Its logarithm, which is finite whenever the number is above zero.
    pub fn log10(self) -> f64 {
        match self.0 {
            Form::Exact(_) => self.to_f64().log10(),
            Form::Weight(weight) => weight.log10(),
            Form::Size(size) => size.log10(),
        }
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Form::Exact(exact) => exact.fmt(f),
            Form::Weight(weight) => weight.fmt(f),
            Form::Size(size) => size.fmt(f),
        }
    }
}
