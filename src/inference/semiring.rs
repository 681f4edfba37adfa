//! The arithmetic of a question. Joining tables multiplies weights, and dropping a variable adds
//! them. A table leaves out its impossible tuples, so zero is never stored or computed with.

use std::fmt::Debug;

use super::Count;

pub trait Semiring: Debug + 'static {
    type Weight: Clone + Debug + Send + Sync;

    /// All weights are the same, so one supporting tuple is as good as many.
    const WEIGHTLESS: bool = false;

    /// The sum of `count` ones, for a count of at least 1.
    fn ones(count: u32) -> Self::Weight;

    fn add(sum: &mut Self::Weight, term: &Self::Weight);

    fn multiply(product: &mut Self::Weight, factor: &Self::Weight);

    fn heap_bytes(_: &Self::Weight) -> usize {
        0
    }

    /// The weight for people to read, if it says anything.
    fn show(weight: &Self::Weight) -> Option<String>;
}

/// Is there a solution?
#[derive(Debug)]
pub struct Possible;

impl Semiring for Possible {
    type Weight = ();
    const WEIGHTLESS: bool = true;

    fn ones(_: u32) {}

    fn add((): &mut (), (): &()) {}

    fn multiply((): &mut (), (): &()) {}

    fn show((): &()) -> Option<String> {
        None
    }
}

/// How many solutions are there?
#[derive(Debug)]
pub struct Counting;

impl Semiring for Counting {
    type Weight = Count;

    fn ones(count: u32) -> Count {
        Count::Small(count.into())
    }

    fn add(sum: &mut Count, term: &Count) {
        *sum += term;
    }

    fn multiply(product: &mut Count, factor: &Count) {
        *product *= factor;
    }

    fn heap_bytes(weight: &Count) -> usize {
        weight.heap_bytes()
    }

    fn show(weight: &Count) -> Option<String> {
        Some(weight.to_string())
    }
}
