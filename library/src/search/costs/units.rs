//! One kind of number for costs and weights alike.
//!
//! A weight becomes its negated logarithm, in units so small that rounding matters no more than it
//! does to a product of floats. Moving whole numbers between tables then loses nothing.

use super::grid::Cell;
use crate::inference::{Merit, Scaled};
use crate::network::{Constraint, Network, Score, Scores, Scoring};

/// No total is further from 0 than 2 to this power, which leaves room to move costs around.
const REACH_BITS: i32 = 56;
/// A halving of weight is worth at most 2 to this power in units.
const FINEST_BITS: i32 = 40;

#[derive(Clone, Copy, Debug)]
pub struct Units {
    /// What a halving of weight costs. `None` for a network of costs.
    per_halving: Option<f64>,
    /// The most that rounding can add up to.
    error: i64,
}

impl Units {
    /// No total reaches this.
    pub const CEILING: i64 = 1 << (REACH_BITS + 1);

    /// `None` if the network's costs are too large.
    pub fn of(network: &Network) -> Option<Self> {
        let soft = network.constraints().iter().filter_map(Constraint::scores);
        if network.scoring() != Some(Scoring::Weights) {
            let reach = soft.map(Scores::reach).fold(0, u64::saturating_add);
            let fits = network.scoring().is_none() || reach < 1 << REACH_BITS;
            return fits.then_some(Self {
                per_halving: None,
                error: 0,
            });
        }
        let halvings: f64 = soft.clone().map(most_halvings).sum();
        let bits = (REACH_BITS - 2 - (halvings + 1.0).log2().ceil() as i32).min(FINEST_BITS);
        Some(Self {
            per_halving: Some(f64::from(bits).exp2()),
            error: soft.count() as i64,
        })
    }

    pub fn cost(self, score: Score) -> i64 {
        match score {
            Score::Cost(cost) => cost,
            Score::Weight(weight) => {
                (-weight.log2() * self.per_halving.unwrap_or(0.0)).round() as i64
            }
            Score::Forbidden => i64::FORBIDDEN,
        }
    }

    /// No tuple of the constraint costs less.
    pub fn least(self, scores: &Scores) -> i64 {
        match scores.table() {
            Some(table) => table
                .all()
                .map(|score| self.cost(score))
                .min()
                .unwrap_or(0)
                .min(Self::CEILING),
            None => scores.cost_range().0,
        }
    }

    pub fn merit(self, cost: i64) -> Merit {
        self.weight(cost).map_or(Merit::Cost(cost), Merit::Weight)
    }

    /// `None` for a network of costs.
    pub fn weight(self, cost: i64) -> Option<Scaled> {
        self.per_halving
            .map(|units| Scaled::from_log2(-cost as f64 / units))
    }

    /// What is proved of the network if no total is below `cost` in these units.
    pub fn bound(self, cost: i64) -> Merit {
        self.merit(cost - self.error)
    }
}

fn most_halvings(scores: &Scores) -> f64 {
    let weights = scores
        .table()
        .into_iter()
        .flat_map(|table| table.all())
        .map(Score::as_weight);
    let widen = |(least, most): (f64, f64), weight: f64| (least.min(weight), most.max(weight));
    let (least, most) = weights
        .filter(|&weight| weight > 0.0)
        .fold((1.0, 1.0), widen);
    most.log2().max(-least.log2())
}
