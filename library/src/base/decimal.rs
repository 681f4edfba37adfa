//! Exact decimal numbers, for costs such as 1.25.

use std::fmt;

/// `units` times ten to the power of `-places`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Decimal {
    pub units: i128,
    pub places: u32,
}

impl Decimal {
    /// With more places, even 10 would overflow a cost.
    pub const MOST_PLACES: u32 = 18;

    /// Reads `-1.25` or `125e-2`, with as few places as it needs. `None` if it is neither, or has
    /// too many digits.
    pub fn parse(text: &str) -> Option<Self> {
        let (mantissa, exponent) = match text.split_once(['e', 'E']) {
            Some((mantissa, exponent)) => (mantissa, exponent.parse::<i16>().ok()?),
            None => (text, 0),
        };
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        if !mantissa.ends_with(|c: char| c.is_ascii_digit() || c == '.')
            || !fraction.bytes().all(|byte| byte.is_ascii_digit())
            || !mantissa.contains(|c: char| c.is_ascii_digit())
        {
            return None;
        }
        let fraction = fraction.trim_end_matches('0');
        let padding = if whole.ends_with(|c: char| c.is_ascii_digit()) {
            ""
        } else {
            "0"
        };
        let mut units: i128 = format!("{whole}{padding}{fraction}").parse().ok()?;
        let mut places = fraction.len() as i64 - i64::from(exponent);
        while places > 0 && units % 10 == 0 {
            (units, places) = (units / 10, places - 1);
        }
        if places < 0 {
            (units, places) = (units.checked_mul(10i128.checked_pow(-places as u32)?)?, 0);
        }
        Some(Self {
            units,
            places: places.try_into().ok()?,
        })
    }

    /// In units of so many places, rounded half away from zero. `None` if that overflows.
    pub fn in_places(self, places: u32) -> Option<i128> {
        match places.checked_sub(self.places) {
            Some(more) => self.units.checked_mul(10i128.checked_pow(more)?),
            None => Some(
                10i128
                    .checked_pow(self.places - places)
                    .map_or(0, |unit| self.units / unit + self.units % unit / (unit / 2)),
            ),
        }
    }
}

/// Without zeros at the end.
impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let places = self.places as usize;
        let digits = format!("{:0>1$}", self.units.unsigned_abs(), places + 1);
        let (whole, fraction) = digits.split_at(digits.len() - places);
        let sign = if self.units < 0 { "-" } else { "" };
        let fraction = fraction.trim_end_matches('0');
        let point = if fraction.is_empty() { "" } else { "." };
        write!(f, "{sign}{whole}{point}{fraction}")
    }
}

#[cfg(test)]
mod tests {
    use super::Decimal;

    #[test]
    fn decimals_are_read_exactly_and_print_plainly() {
        for (text, plain) in [
            ("1.50", "1.5"),
            ("-.05", "-0.05"),
            ("+125e-2", "1.25"),
            ("1e3", "1000"),
            ("-0.0", "0"),
            ("7.", "7"),
            ("9007199254740993.1", "9007199254740993.1"),
        ] {
            assert_eq!(Decimal::parse(text).unwrap().to_string(), plain);
        }
        for text in ["", ".", "-", "1.2.3", "1.-2", "nan", "1e99", "e1"] {
            assert_eq!(Decimal::parse(text), None, "{text}");
        }
    }

    #[test]
    fn halves_round_away_from_zero() {
        let tenths = |text| Decimal::parse(text).unwrap().in_places(1).unwrap();
        assert_eq!(["0.25", "-0.25", "0.249", "3"].map(tenths), [3, -3, 2, 30]);
    }
}
