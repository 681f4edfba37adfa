//! Mini-buckets for counts and total weights, on the weights' negated binary logarithms.

use super::aim::Aim;
use super::elimination::{Elimination, Size};
use super::steps::Processed;
use super::tables::{self, Tables};
use crate::base::{Budget, Observer, Silent, Stop};
use crate::graph::Ordering;
use crate::inference::{MaxProduct, Merit, Scaled, Snapshot};
use crate::network::{Network, Score, Scoring};
use crate::search::costs::{Cell, Grid};

/// A bound is loosened by this much, for each variable and each unit of its logarithm. That is far
/// more than floats can be out by.
const MARGIN: f64 = 1e-13;

/// The sum of the weights, each to the power `power`, and then the root of that.
#[inline]
fn power_sum(cells: impl Iterator<Item = f64> + Clone, power: f64) -> f64 {
    let least = cells.clone().fold(f64::INFINITY, f64::least);
    if least == f64::INFINITY {
        return least;
    }
    least
        - cells
            .map(|cell| ((least - cell) * power).exp2())
            .sum::<f64>()
            .log2()
            / power
}

struct Total<const FROM_ABOVE: bool>;

impl<const FROM_ABOVE: bool> Aim for Total<FROM_ABOVE> {
    type Cell = f64;
    const SHIFTS: bool = FROM_ABOVE;
    const KEEPS_TABLES: bool = false;

    /// From below, the first mini-bucket is summed, and each other counts for its worst value.
    #[inline]
    fn fold(cells: impl Iterator<Item = f64> + Clone, index: usize, of: usize) -> f64 {
        match index {
            _ if FROM_ABOVE => power_sum(cells, of as f64),
            0 => power_sum(cells, 1.0),
            _ => cells.fold(f64::NEG_INFINITY, f64::max),
        }
    }

    fn unconstrained(values: usize) -> f64 {
        -(values as f64).log2()
    }

    fn merit(&self, cell: f64) -> Merit {
        Merit::Weight(Scaled::from_log2(-cell))
    }

    fn snapshot(
        &self,
        message: &Grid<f64>,
        network: &Network,
        budget: &Budget,
    ) -> Result<Snapshot, Stop> {
        message.snapshot::<MaxProduct>(network, budget, |cell| Some(Scaled::from_log2(-cell)))
    }
}

fn tables_of(network: &Network, ordering: &Ordering, budget: &Budget) -> Result<Tables<f64>, Stop> {
    let has_weights = network.scoring() == Some(Scoring::Weights);
    tables::of(
        network,
        ordering,
        |score: Score| {
            if has_weights {
                -score.as_weight().log2()
            } else {
                0.0
            }
        },
        budget,
    )
}

fn loosened(total: f64, sign: f64, network: &Network) -> Option<Scaled> {
    let steps = (1 + network.variable_count() + network.constraints().len()) as f64;
    total
        .is_finite()
        .then(|| Scaled::from_log2(sign * MARGIN * steps * (1.0 + total.abs()) - total))
}

/// An upper bound on the total weight, or on the count where there are no weights; `None` if there
/// is no solution. Also says whether it is exact. No domain may be empty.
pub fn total_at_most(
    network: &Network,
    ordering: &Ordering,
    size: Size,
    budget: &Budget,
    observer: &mut impl Observer<Processed>,
) -> Result<(Option<Scaled>, bool), Stop> {
    let Tables { tables, is_relaxed } = tables_of(network, ordering, budget)?;
    let eliminated = Elimination {
        aim: Total::<true>,
        network,
        ordering,
        size,
        budget,
    }
    .run(tables, observer)?;
    Ok((
        loosened(eliminated.total, 1.0, network),
        !is_relaxed && !eliminated.has_split,
    ))
}

/// A lower bound, unless that would be 0.
pub fn total_at_least(
    network: &Network,
    ordering: &Ordering,
    size: Size,
    budget: &Budget,
) -> Result<Option<Scaled>, Stop> {
    let Tables { tables, is_relaxed } = tables_of(network, ordering, budget)?;
    if is_relaxed || network.cost_bound().is_some() {
        return Ok(None);
    }
    let eliminated = Elimination {
        aim: Total::<false>,
        network,
        ordering,
        size,
        budget,
    }
    .run(tables, &mut Silent)?;
    Ok(loosened(eliminated.total, -1.0, network))
}
