//! The record of what has left the network.

use super::part::Part;
use crate::base::{ValueId, VarId};
use crate::inference::{Count, Scaled};
use crate::network::Score;

/// What the variables and constraints that have left contribute to every solution.
#[derive(Clone, Debug)]
pub(super) struct Constant {
    pub ways: Count,
    pub weight: Scaled,
    pub cost: i64,
}

impl Default for Constant {
    fn default() -> Self {
        Self {
            ways: Count::Small(1),
            weight: Scaled::new(1.0),
            cost: 0,
        }
    }
}

impl Constant {
    pub fn absorb(&mut self, score: Option<Score>) {
        match score {
            Some(Score::Cost(cost)) => self.cost += cost,
            Some(Score::Weight(weight)) => self.weight = self.weight.times(Scaled::new(weight)),
            Some(Score::Forbidden) | None => {}
        }
    }
}

/// How a variable left. Its value follows from those that were still there.
#[derive(Clone, Debug)]
pub(super) enum Removal {
    /// Each pair has its value, and then the other's.
    Tied {
        var: VarId,
        to: VarId,
        pairs: Vec<[ValueId; 2]>,
    },
    /// It takes the best of its values that its last constraints allow.
    Chosen {
        var: VarId,
        values: Vec<ValueId>,
        parts: Vec<Part>,
    },
}

impl Removal {
    pub fn var(&self) -> VarId {
        let (Self::Tied { var, .. } | Self::Chosen { var, .. }) = self;
        *var
    }
}
