//! Predicted sizes, which can pass any machine number.

use std::fmt;

/// A positive quantity kept as its binary logarithm. It prints in full up to seven digits, and
/// rounded beyond.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub struct Magnitude {
    log2: f64,
}

impl Magnitude {
    pub fn from_log2(log2: f64) -> Self {
        Self { log2 }
    }

    /// The product of the factors. A zero counts as one, so that the result stays an upper bound.
    pub fn product(factors: impl IntoIterator<Item = usize>) -> Self {
        Self::from_log2(
            factors
                .into_iter()
                .map(|factor| (factor.max(1) as f64).log2())
                .sum(),
        )
    }

    /// The sum of the terms, or one if there are none.
    pub fn sum(terms: impl IntoIterator<Item = Self>) -> Self {
        let add = |a: Self, b: Self| {
            let (high, low) = (a.log2.max(b.log2), a.log2.min(b.log2));
            Self::from_log2(high + (1.0 + (low - high).exp2()).log2())
        };
        terms.into_iter().reduce(add).unwrap_or_default()
    }

    pub fn times(self, other: Self) -> Self {
        Self::from_log2(self.log2 + other.log2)
    }

    /// The quotient.
    pub fn over(self, other: Self) -> Self {
        Self::from_log2(self.log2 - other.log2)
    }

    pub fn max(self, other: Self) -> Self {
        Self::from_log2(self.log2.max(other.log2))
    }

    pub fn min(self, other: Self) -> Self {
        Self::from_log2(self.log2.min(other.log2))
    }

    pub fn log10(self) -> f64 {
        self.log2 * std::f64::consts::LOG10_2
    }

    /// In at most seven characters, unless the exponent has more than three digits.
    pub fn compact(self) -> String {
        self.in_full_below(1_000_000)
    }

    fn in_full_below(self, limit: u64) -> String {
        if self.saturated() < limit {
            return super::text::grouped(self.saturated());
        }
        let mut exponent = self.log10().floor();
        let mut mantissa = (10f64.powf(self.log10() - exponent) * 10.0).round() / 10.0;
        if mantissa >= 10.0 {
            (mantissa, exponent) = (1.0, exponent + 1.0);
        }
        format!("{mantissa:.1}e{exponent}")
    }

    /// The nearest whole number, or `u64::MAX` beyond it.
    pub fn saturated(self) -> u64 {
        self.log2.exp2().round() as u64
    }
}

impl fmt::Display for Magnitude {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.in_full_below(10_000_000))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn prints_in_full_then_rounded() {
        assert_eq!(Magnitude::product([3; 7]).to_string(), "2,187");
        assert_eq!(Magnitude::product([10; 400]).to_string(), "1.0e400");
        assert_eq!(Magnitude::product([2; 40]).to_string(), "1.1e12");
        assert_eq!(
            Magnitude::sum([[3, 3], [5, 5]].map(Magnitude::product)).to_string(),
            "34"
        );
    }
}
