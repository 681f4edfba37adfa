//! How the file's numbers become costs.

use crate::base::Decimal;
use crate::formats::builder::cost_overflow;
use crate::formats::{Diagnostic, Read};
use crate::network::{Score, Sense};

#[derive(Clone, Copy)]
pub(super) struct Scale {
    pub sense: Sense,
    pub places: u32,
    /// A cost from here up forbids its tuple, whatever the other functions give.
    pub forbidding: i128,
}

impl Scale {
    /// `None` for an infinite cost.
    pub fn cost(self, word: &str) -> Read<Option<i128>> {
        if ["inf", "+inf", "-inf"].contains(&word) {
            return Ok(None);
        }
        let units = Decimal::parse(word).and_then(|number| {
            number
                .in_places(self.places)?
                .checked_mul(self.sense.sign().into())
        });
        units
            .map(Some)
            .ok_or_else(|| Diagnostic::expected("a cost", word))
    }

    pub fn score(self, cost: Option<i128>) -> Read<Score> {
        match cost.filter(|&cost| cost < self.forbidding) {
            Some(cost) => cost
                .try_into()
                .map(Score::Cost)
                .map_err(|_| cost_overflow()),
            None => Ok(Score::Forbidden),
        }
    }
}
