//! The semirings whose weights can be plain floats, and when that loses nothing.

use itertools::Itertools;

use crate::inference::scaled::power_of_two;

/// Floats hold every whole number below 2 to this power.
const EXACT_BITS: f64 = 53.0;
/// Products stay normal floats while their binary logarithm is within this of 0.
const SAFE_EXPONENT: f64 = 1000.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Algebra {
    /// Sums of products of whole numbers, which must stay exact.
    Counts,
    SumProduct,
    MaxProduct,
    /// The least of sums of whole numbers, which must stay exact.
    MinSum,
}

/// How a semiring's weights become cells: a cell stands for itself times a power of two.
pub struct Cells<W> {
    pub algebra: Algebra,
    pub split: fn(&W) -> (f64, i64),
    pub join: fn(f64, i64) -> W,
}

/// The least and the greatest cell of a table, impossible tuples aside.
#[derive(Clone, Copy, Debug)]
pub struct Span {
    pub least: f64,
    pub greatest: f64,
}

impl Span {
    pub const EMPTY: Self = Self {
        least: f64::INFINITY,
        greatest: f64::NEG_INFINITY,
    };

    #[inline(always)]
    pub fn widen(&mut self, cell: f64) {
        self.least = if cell < self.least { cell } else { self.least };
        self.greatest = if cell > self.greatest {
            cell
        } else {
            self.greatest
        };
    }
}

impl Algebra {
    /// The cell of an impossible tuple.
    pub fn zero(self) -> f64 {
        if self == Self::MinSum {
            f64::INFINITY
        } else {
            0.0
        }
    }

    pub fn one(self) -> f64 {
        if self == Self::MinSum { 0.0 } else { 1.0 }
    }

    /// About how many times as much a tuple costs in a trie as in an array, which has to go through
    /// the impossible ones too. The walk is quick with small counts, and slow with weights.
    pub fn advantage(self) -> f64 {
        match self {
            Self::Counts => 3.0,
            Self::MinSum => 12.0,
            Self::SumProduct | Self::MaxProduct => 24.0,
        }
    }

    /// The power of two to take out of a table, so that no weight in it is above 1.
    pub fn excess(self, span: Span) -> i64 {
        match self {
            Self::SumProduct | Self::MaxProduct => span.greatest.log2().ceil() as i64,
            Self::Counts | Self::MinSum => 0,
        }
    }

    /// Whether tables of these spans can be joined, and 2 to the `summed_bits` terms added up,
    /// with no product underflowing and no whole number rounded.
    pub fn is_safe(self, spans: impl Iterator<Item = Span>, summed_bits: f64) -> bool {
        let spans = spans.collect_vec();
        let total = |measure: &dyn Fn(&Span) -> f64| spans.iter().map(measure).sum::<f64>();
        match self {
            Self::Counts => total(&|span| span.greatest.log2()) + summed_bits < EXACT_BITS - 0.5,
            Self::MinSum => {
                total(&|span| span.least.abs().max(span.greatest.abs())) < (EXACT_BITS - 1.0).exp2()
            }
            Self::SumProduct | Self::MaxProduct => {
                let depth = |span: &Span| -(span.least * power_of_two(-self.excess(*span))).log2();
                total(&depth) < SAFE_EXPONENT
            }
        }
    }

    #[inline(always)]
    pub fn multiply(self, products: &mut [f64], factors: &[f64]) {
        match self {
            Self::MinSum => each(products, factors, |a, b| a + b),
            _ => each(products, factors, |a, b| a * b),
        }
    }

    #[inline(always)]
    pub fn add(self, sums: &mut [f64], terms: &[f64]) {
        // `f64::max` minds NaN, of which there is none, and is slower for it.
        match self {
            Self::Counts | Self::SumProduct => each(sums, terms, |a, b| a + b),
            Self::MaxProduct => each(sums, terms, |a, b| if a > b { a } else { b }),
            Self::MinSum => each(sums, terms, |a, b| if a < b { a } else { b }),
        }
    }
}

#[inline(always)]
fn each(targets: &mut [f64], sources: &[f64], combine: impl Fn(f64, f64) -> f64) {
    for (target, &source) in targets.iter_mut().zip(sources) {
        *target = combine(*target, source);
    }
}
