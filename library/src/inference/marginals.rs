//! How the solutions are shared out among each variable's values.

use super::{Count, Counting, Semiring, SumProduct};
use crate::base::{Budget, Stop, ValueId, VarId};
use crate::network::Network;

/// The total weight of the solutions, and that of those with each value of each variable. A weight
/// is `None` where there are no solutions.
pub struct Tallies<S: Semiring> {
    pub total: Option<S::Weight>,
    pub values: Vec<Vec<Option<S::Weight>>>,
}

/// Adds `term` to a sum in which `None` stands for zero.
pub fn accumulate<S: Semiring>(sum: &mut Option<S::Weight>, term: &S::Weight) {
    match sum {
        Some(sum) => S::add(sum, term),
        None => *sum = Some(term.clone()),
    }
}

impl<S: Semiring> Tallies<S> {
    pub fn empty(network: &Network, budget: &Budget) -> Result<Self, Stop> {
        budget.admit_structure(
            (network.domain_sizes().iter().sum::<usize>() * size_of::<Option<Share>>()) as u64,
        )?;
        Ok(Self {
            total: None,
            values: network
                .vars()
                .map(|var| vec![None; network.domain(var).len()])
                .collect(),
        })
    }

    pub fn add(&mut self, var: VarId, value: ValueId, weight: &S::Weight) {
        accumulate::<S>(&mut self.values[var][value], weight);
    }

    /// Adds the tallies of other solutions.
    pub fn absorb(&mut self, other: &Self) {
        let sums = self.values.iter_mut().flatten().chain([&mut self.total]);
        for (sum, term) in sums.zip(other.values.iter().flatten().chain([&other.total])) {
            if let Some(term) = term {
                accumulate::<S>(sum, term);
            }
        }
    }

    fn shares(self, share: impl Fn(S::Weight, &S::Weight) -> Share) -> Vec<Vec<Option<Share>>> {
        let of_value = |weight: Option<S::Weight>| Some(share(weight?, self.total.as_ref()?));
        self.values
            .into_iter()
            .map(|values| values.into_iter().map(of_value).collect())
            .collect()
    }
}

/// The part of the solutions that has one value.
#[derive(Clone, Debug)]
pub struct Share {
    /// The number of solutions, unless they are weighted.
    pub count: Option<Count>,
    pub fraction: f64,
}

/// Tallies of either kind, ready to be shown.
#[derive(Clone, Debug)]
pub struct Marginals {
    /// The number of solutions, unless they are weighted.
    pub count: Option<Count>,
    /// Their total weight, if they are weighted and there are any.
    pub weight: Option<super::Scaled>,
    /// `None` for a value that is in no solution.
    pub values: Vec<Vec<Option<Share>>>,
}

impl From<Tallies<Counting>> for Marginals {
    fn from(tallies: Tallies<Counting>) -> Self {
        let count = Some(tallies.total.clone().unwrap_or(Count::ZERO));
        Self {
            count,
            weight: None,
            values: tallies.shares(|part, whole| Share {
                fraction: part.share_of(whole),
                count: Some(part),
            }),
        }
    }
}

impl From<Tallies<SumProduct>> for Marginals {
    fn from(tallies: Tallies<SumProduct>) -> Self {
        Self {
            count: None,
            weight: tallies.total,
            values: tallies.shares(|part, whole| Share {
                fraction: part.share_of(*whole),
                count: None,
            }),
        }
    }
}
