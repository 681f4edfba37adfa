//! Bounds as a plot takes them, for searches and mini-buckets alike.

use crate::inference::Merit;
use crate::view::Sample;

/// Costs are plotted as they are, and weights by their logarithms.
pub fn sample(at: u64, bounds: [Option<Merit>; 2]) -> Sample {
    let plotted = |merit| match merit {
        Merit::Cost(cost) => cost as f64,
        Merit::Weight(weight) => weight.log10(),
    };
    Sample {
        at,
        bounds: bounds.map(|bound| bound.map(plotted)),
    }
}

/// The best solution so far and the bound enclose the optimum. Which is the lower depends on
/// whether they are costs or weights.
pub fn lower_and_upper(best: Option<Merit>, bound: Option<Merit>) -> [Option<Merit>; 2] {
    if matches!(best.or(bound), Some(Merit::Weight(_))) {
        [best, bound]
    } else {
        [bound, best]
    }
}
