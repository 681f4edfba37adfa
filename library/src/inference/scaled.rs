//! A positive real number with an exponent of its own, so that a product of any number of weights
//! neither overflows nor underflows, and loses no more precision than plain floats would.

use std::fmt;

const FRACTION_BITS: u32 = 52;
const BIAS: i64 = 1023;

/// `mantissa · 2^exponent`, with the mantissa from 1 up to 2. The derived order is the numbers'.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Scaled {
    exponent: i64,
    mantissa: f64,
}

/// 2 to the `exponent`, or zero if that is below the normal floats.
pub fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((exponent.clamp(-BIAS, BIAS) + BIAS) as u64) << FRACTION_BITS)
}

impl Scaled {
    /// `value` must be positive and finite.
    pub fn new(value: f64) -> Self {
        if value.is_normal() {
            Self::normalised(value, 0)
        } else {
            Self::normalised(value * power_of_two(64), -64)
        }
    }

    pub fn from_log2(log2: f64) -> Self {
        Self::normalised((log2 - log2.floor()).exp2(), log2.floor() as i64)
    }

    /// The mantissa and the exponent.
    pub fn parts(&self) -> (f64, i64) {
        (self.mantissa, self.exponent)
    }

    /// `value · 2^exponent`, for a positive, normal float.
    #[inline]
    pub fn normalised(value: f64, exponent: i64) -> Self {
        let bits = value.to_bits();
        let mantissa =
            f64::from_bits(bits & ((1 << FRACTION_BITS) - 1) | (BIAS as u64) << FRACTION_BITS);
        Self {
            exponent: exponent + (bits >> FRACTION_BITS) as i64 - BIAS,
            mantissa,
        }
    }

    #[inline]
    pub fn times(self, other: Self) -> Self {
        Self::normalised(
            self.mantissa * other.mantissa,
            self.exponent + other.exponent,
        )
    }

    #[inline]
    pub fn plus(self, other: Self) -> Self {
        let (large, small) = if self.exponent >= other.exponent {
            (self, other)
        } else {
            (other, self)
        };
        Self::normalised(
            large.mantissa + small.mantissa * power_of_two(small.exponent - large.exponent),
            large.exponent,
        )
    }

    pub fn share_of(self, whole: Self) -> f64 {
        self.mantissa / whole.mantissa * power_of_two(self.exponent - whole.exponent)
    }

    /// For a bound that is to be shown: the nearest number on its safe side that is shown in full.
    pub fn rounded(self, is_upward: bool) -> Self {
        let decade = self.log10().floor();
        let last_place = if (3.0..6.0).contains(&decade) {
            -1.0
        } else {
            decade - 3.0
        };
        // A bound has been loosened against the errors of floats, which should not show.
        let units = 10f64.powf(self.log10() - last_place);
        let units = if is_upward {
            (units - 1e-4).ceil()
        } else {
            (units + 1e-4).floor()
        };
        Self::from_log2((units.log10() + last_place) * std::f64::consts::LOG2_10)
    }

    pub fn log10(self) -> f64 {
        self.mantissa.log10() + self.exponent as f64 * std::f64::consts::LOG10_2
    }
}

/// To four significant digits.
impl fmt::Display for Scaled {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let decade = (self.log10() + 1e-5).floor();
        let is_plain = (-4.0..6.0).contains(&decade);
        let digits = if is_plain {
            let decimals = (3.0 - decade).max(1.0) as usize;
            format!("{:.decimals$}", self.mantissa * power_of_two(self.exponent))
        } else {
            format!("{:.3}", 10f64.powf(self.log10() - decade))
        };
        f.write_str(digits.trim_end_matches('0').trim_end_matches('.'))?;
        if is_plain {
            Ok(())
        } else {
            write!(f, "e{decade}")
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bound_is_rounded_to_its_safe_side() {
        let shown = |value| {
            [false, true].map(|is_upward| Scaled::new(value).rounded(is_upward).to_string())
        };
        assert_eq!(
            [1.23456e9, 7812.0, 0.99999].map(shown),
            [["1.234e9", "1.235e9"], ["7812", "7812"], ["0.9999", "1"]]
        );
    }

    #[test]
    fn products_go_far_beyond_floats_in_both_directions() {
        for (factor, expected) in [(1e-300, "2e-300000"), (1e300, "2e300000")] {
            let power = std::iter::repeat_n(Scaled::new(factor), 1000)
                .reduce(Scaled::times)
                .unwrap();
            assert_eq!(
                (
                    power.plus(power).to_string().as_str(),
                    power.share_of(power.plus(power))
                ),
                (expected, 0.5)
            );
        }
        assert_eq!(Scaled::new(1.0).plus(Scaled::new(5e-324)), Scaled::new(1.0));
        assert_eq!(
            [0.3, 120.0, 5e-324].map(|value| Scaled::new(value).to_string()),
            ["0.3", "120", "4.941e-324"]
        );
    }
}
