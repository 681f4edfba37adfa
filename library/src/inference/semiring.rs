//! The arithmetic of a task: deciding, counting and optimising differ only in their semiring.
//!
//! Joining tables multiplies weights, and eliminating a variable adds them. Multiplication
//! distributes over addition, which is why a variable can be summed out as soon as all its tables
//! are joined. A table leaves out its impossible tuples, so zero is never stored or computed with.

use std::fmt::Debug;

use super::table::{Algebra, Cells};
use super::{Count, Scaled};
use crate::network::{Network, Score, Scoring};

/// A commutative semiring without its zero.
pub trait Semiring: Debug + 'static {
    type Weight: Clone + Debug + Send + Sync;

    /// All weights are the same, so one supporting tuple is as good as many.
    const WEIGHTLESS: bool = false;

    /// The kind of soft constraints that it weighs. Any others are treated as hard ones, which only
    /// allow or forbid.
    const SCORING: Option<Scoring> = None;

    /// Present if its tables can have the dense form.
    const CELLS: Option<Cells<Self::Weight>> = None;

    /// The sum of `count` ones, for a count of at least 1.
    fn ones(count: u32) -> Self::Weight;

    fn add(sum: &mut Self::Weight, term: &Self::Weight);

    fn multiply(product: &mut Self::Weight, factor: &Self::Weight);

    /// `None` if the score forbids its tuple.
    fn of_score(_: Score, _: &Network) -> Option<Self::Weight> {
        None
    }

    /// For semirings in which addition picks one of its terms: whether it would pick `a`.
    fn is_better(_a: &Self::Weight, _b: &Self::Weight) -> bool {
        false
    }

    /// For semirings in which addition adds: the weight as a plain number.
    fn size(_: &Self::Weight) -> Option<Scaled> {
        None
    }

    /// The memory that a weight owns beyond its own size.
    fn heap_bytes(_: &Self::Weight) -> usize {
        0
    }

    /// The work that a weight took to compute, if that is more than a few operations.
    fn work(_: &Self::Weight) -> usize {
        0
    }

    /// The weight for people to read, if it says anything.
    fn show(weight: &Self::Weight, network: &Network) -> Option<String>;
}

/// Is there a solution?
#[derive(Debug)]
pub struct Boolean;

impl Semiring for Boolean {
    type Weight = ();
    const WEIGHTLESS: bool = true;

    fn ones(_: u32) {}

    fn add((): &mut (), (): &()) {}

    fn multiply((): &mut (), (): &()) {}

    fn show((): &(), _: &Network) -> Option<String> {
        None
    }
}

/// How many solutions are there?
#[derive(Debug)]
pub struct Counting;

impl Semiring for Counting {
    type Weight = Count;
    const CELLS: Option<Cells<Count>> = Some(Cells {
        algebra: Algebra::Counts,
        split: |count| match count {
            Count::Small(small) => (
                u64::try_from(*small).map_or(f64::MAX, |small| small as f64),
                0,
            ),
            Count::Large(_) => (f64::MAX, 0),
        },
        join: |cell, _| Count::Small((cell as u64).into()),
    });

    fn ones(count: u32) -> Count {
        Count::Small(count.into())
    }

    fn add(sum: &mut Count, term: &Count) {
        *sum += term;
    }

    fn multiply(product: &mut Count, factor: &Count) {
        *product *= factor;
    }

    fn size(count: &Count) -> Option<Scaled> {
        Some(count.scaled())
    }

    fn heap_bytes(weight: &Count) -> usize {
        weight.heap_bytes()
    }

    fn show(weight: &Count, _: &Network) -> Option<String> {
        Some(weight.to_string())
    }
}

/// What is the least total cost? Costs are checked on loading, so no sum overflows.
#[derive(Debug)]
pub struct LeastCost;

impl Semiring for LeastCost {
    type Weight = i64;
    const CELLS: Option<Cells<i64>> = Some(Cells {
        algebra: Algebra::MinSum,
        split: |&cost| (cost as f64, 0),
        join: |cell, _| cell as i64,
    });
    const SCORING: Option<Scoring> = Some(Scoring::Costs);

    fn ones(_: u32) -> i64 {
        0
    }

    fn add(least: &mut i64, term: &i64) {
        *least = (*least).min(*term);
    }

    fn multiply(total: &mut i64, factor: &i64) {
        *total += factor;
    }

    fn of_score(score: Score, _: &Network) -> Option<i64> {
        score.cost()
    }

    fn is_better(a: &i64, b: &i64) -> bool {
        a < b
    }

    fn show(cost: &i64, network: &Network) -> Option<String> {
        Some(network.cost(*cost).to_string())
    }
}

/// What do the solutions weigh: all together, or the heaviest alone?
#[derive(Debug)]
pub struct Product<const SUMS: bool>;

pub type SumProduct = Product<true>;
pub type MaxProduct = Product<false>;

impl<const SUMS: bool> Semiring for Product<SUMS> {
    type Weight = Scaled;
    const CELLS: Option<Cells<Scaled>> = Some(Cells {
        algebra: if SUMS {
            Algebra::SumProduct
        } else {
            Algebra::MaxProduct
        },
        split: Scaled::parts,
        join: Scaled::normalised,
    });
    const SCORING: Option<Scoring> = Some(Scoring::Weights);

    fn ones(count: u32) -> Scaled {
        Scaled::new(if SUMS { count.into() } else { 1.0 })
    }

    fn add(sum: &mut Scaled, term: &Scaled) {
        if SUMS {
            *sum = sum.plus(*term);
        } else if term > sum {
            *sum = *term;
        }
    }

    fn multiply(product: &mut Scaled, factor: &Scaled) {
        *product = product.times(*factor);
    }

    fn of_score(score: Score, _: &Network) -> Option<Scaled> {
        if let Score::Weight(weight) = score {
            Some(Scaled::new(weight))
        } else {
            None
        }
    }

    fn size(weight: &Scaled) -> Option<Scaled> {
        SUMS.then_some(*weight)
    }

    fn is_better(a: &Scaled, b: &Scaled) -> bool {
        a > b
    }

    fn show(weight: &Scaled, _: &Network) -> Option<String> {
        Some(weight.to_string())
    }
}
