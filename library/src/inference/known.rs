//! What has been proved on the way to an answer, and stands even if the answer never comes.

use super::factors::weight_of;
use super::scaled::Scaled;
use super::semiring::{LeastCost, MaxProduct};
use crate::base::ValueId;
use crate::network::{Network, Scoring};

/// How good a solution is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Merit {
    Cost(i64),
    Weight(Scaled),
}

impl Merit {
    /// What the network's soft constraints make of a solution.
    pub fn of(solution: &[ValueId], network: &Network) -> Self {
        match network.scoring() {
            Some(Scoring::Weights) => Self::Weight(weight_of::<MaxProduct>(network, solution)),
            Some(Scoring::Costs) => Self::Cost(weight_of::<LeastCost>(network, solution)),
            None => Self::Cost(0),
        }
    }

    pub fn beats(self, other: Self) -> bool {
        match (self, other) {
            (Self::Cost(own), Self::Cost(other)) => own < other,
            (Self::Weight(own), Self::Weight(other)) => own > other,
            _ => false,
        }
    }

    /// Whether it is as good as a bound allows. A bound on a weight has been loosened against the
    /// rounding of each constraint's weights, and so can only be met that nearly.
    pub fn meets(self, bound: Self, network: &Network) -> bool {
        const ROUNDING: f64 = 2e-12;
        match (self, bound) {
            (Self::Weight(own), Self::Weight(bound)) => {
                own.share_of(bound) >= 1.0 - ROUNDING * network.constraints().len() as f64
            }
            _ => !bound.beats(self),
        }
    }

    /// As a bound that is to be shown, rounded so that it still holds.
    pub fn generous(self) -> Self {
        if let Self::Weight(weight) = self {
            Self::Weight(weight.rounded(true))
        } else {
            self
        }
    }

    /// Whether the network's bound on the cost, if it has one, allows it.
    pub fn is_allowed(self, network: &Network) -> bool {
        network
            .cost_bound()
            .is_none_or(|bound| self.beats(Self::Cost(bound)))
    }
}

/// Something that a run has proved.
#[derive(Clone, Debug)]
pub enum Finding {
    /// It meets every constraint, though perhaps not the bound on the cost.
    Solution(Vec<ValueId>),
    /// No solution is better.
    Bound(Merit),
    /// This and the next bound the total weight, or the count where there are no weights.
    AtLeast(Scaled),
    AtMost(Scaled),
}

/// The best of the findings.
#[derive(Clone, Debug, Default)]
pub struct Known {
    pub best: Option<(Vec<ValueId>, Merit)>,
    pub bound: Option<Merit>,
    pub at_least: Option<Scaled>,
    pub at_most: Option<Scaled>,
}

impl Known {
    pub fn add(&mut self, finding: Finding, network: &Network) {
        match finding {
            Finding::Solution(solution) => {
                let merit = Merit::of(&solution, network);
                if merit.is_allowed(network)
                    && self
                        .best
                        .as_ref()
                        .is_none_or(|(_, best)| merit.beats(*best))
                {
                    self.best = Some((solution, merit));
                }
            }
            Finding::Bound(bound) if self.bound.is_none_or(|known| known.beats(bound)) => {
                self.bound = Some(bound)
            }
            Finding::AtLeast(total) if self.at_least.is_none_or(|known| known < total) => {
                self.at_least = Some(total)
            }
            Finding::AtMost(total) if self.at_most.is_none_or(|known| known > total) => {
                self.at_most = Some(total)
            }
            _ => {}
        }
    }
}
