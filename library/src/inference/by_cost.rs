//! Counting under a bound on the total cost: a weight is a number of ways for each cost so far.

use std::collections::BTreeMap;

use super::{Count, Counting, Semiring, Tallies};
use crate::network::{Network, Score, Scoring};

/// The semiring of histograms: adding merges two, and multiplying convolves them.
#[derive(Debug)]
pub struct ByCost;

/// The number of assignments of each total cost.
#[derive(Clone, Debug)]
pub struct Histogram {
    ways: BTreeMap<i64, Count>,
    /// Only total costs below this count.
    bound: i64,
    /// Costs from here up are dropped, since no negative costs could bring them under the bound.
    ceiling: i64,
}

impl Histogram {
    fn adopt_limits(&mut self, other: &Self) {
        self.bound = self.bound.min(other.bound);
        self.ceiling = self.ceiling.min(other.ceiling);
    }

    /// The number of assignments whose total cost is below the bound.
    pub fn count(&self) -> Count {
        let mut total = Count::ZERO;
        self.ways
            .range(..self.bound)
            .for_each(|(_, ways)| total += ways);
        total
    }
}

impl Semiring for ByCost {
    type Weight = Histogram;
    const SCORING: Option<Scoring> = Some(Scoring::Costs);

    fn ones(count: u32) -> Histogram {
        Histogram {
            ways: [(0, Count::Small(count.into()))].into(),
            bound: i64::MAX,
            ceiling: i64::MAX,
        }
    }

    fn add(sum: &mut Histogram, term: &Histogram) {
        sum.adopt_limits(term);
        term.ways
            .iter()
            .for_each(|(&cost, ways)| *sum.ways.entry(cost).or_insert(Count::ZERO) += ways);
    }

    fn multiply(product: &mut Histogram, factor: &Histogram) {
        product.adopt_limits(factor);
        for (cost, ways) in std::mem::take(&mut product.ways) {
            for (extra, more) in factor.ways.range(..product.ceiling.saturating_sub(cost)) {
                let mut both = ways.clone();
                both *= more;
                *product.ways.entry(cost + extra).or_insert(Count::ZERO) += &both;
            }
        }
    }

    fn of_score(score: Score, network: &Network) -> Option<Histogram> {
        let Score::Cost(cost) = score else {
            return None;
        };
        let bound = network.cost_bound().unwrap_or(i64::MAX);
        Some(Histogram {
            ways: [(cost, Count::Small(1))].into(),
            bound,
            ceiling: bound.saturating_sub(network.cost_floor()),
        })
    }

    fn heap_bytes(weight: &Histogram) -> usize {
        400 + weight
            .ways
            .values()
            .map(|ways| 64 + ways.heap_bytes())
            .sum::<usize>()
    }

    fn work(weight: &Histogram) -> usize {
        8 * weight.ways.len().pow(2)
    }

    fn show(weight: &Histogram, _: &Network) -> Option<String> {
        Some(weight.count().to_string())
    }
}

impl From<Tallies<ByCost>> for super::Marginals {
    fn from(tallies: Tallies<ByCost>) -> Self {
        let count = |weight: &Option<Histogram>| {
            weight
                .as_ref()
                .map(Histogram::count)
                .filter(|count| *count != Count::ZERO)
        };
        Tallies::<Counting> {
            total: count(&tallies.total),
            values: tallies
                .values
                .iter()
                .map(|values| values.iter().map(count).collect())
                .collect(),
        }
        .into()
    }
}
