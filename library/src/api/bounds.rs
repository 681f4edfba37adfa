//! The best solution, and what is known short of an answer.

use std::fmt;
use std::sync::Arc;

use super::number::{Form, Number};
use super::solution::Solution;
use crate::base::{ValueId, VarId};
use crate::engine::standing;
use crate::formats::Document;
use crate::inference::{Known, Merit};
use crate::network::Network;

/// A solution, and how good it is.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Optimum {
    /// The values.
    pub solution: Solution,
    /// The product of its weights if there are any, or else the sum of its costs. With a
    /// [focus](super::Options::focus), it is the weight of all the solutions with these values.
    pub value: Number,
    /// If the file states an objective, its value in the file's own sense and units.
    pub objective: Option<Number>,
}

impl Optimum {
    pub(super) fn new(
        document: &Arc<Document>,
        vars: Option<&[VarId]>,
        values: &[ValueId],
        merit: Merit,
    ) -> Self {
        let objective = match merit {
            Merit::Cost(cost) => document.network.objective_at(cost),
            Merit::Weight(_) => None,
        };
        Self {
            solution: Solution::new(document, vars.map(Arc::from), values),
            value: number_of(merit, &document.network),
            objective: objective.map(|objective| Number(Form::Exact(objective))),
        }
    }
}

fn number_of(merit: Merit, network: &Network) -> Number {
    Number(match merit {
        Merit::Cost(cost) => Form::Exact(network.cost(cost)),
        Merit::Weight(weight) => Form::Weight(weight),
    })
}

/// What has been proved of a count or an optimum that is not yet known. It displays as a clause,
/// such as "the least cost lies between 12 and 15". If the file states an objective, the clause
/// is about that, while the numbers here are still costs.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Bounds {
    /// The answer is at least this.
    pub lower: Option<Number>,
    /// The answer is at most this.
    pub upper: Option<Number>,
    /// They are on the greatest weight or the total weight, and not on the least cost or the count.
    pub is_weight: bool,
    /// When optimising, the best solution so far. Its value is one of the two bounds.
    pub best: Option<Optimum>,
    clause: Option<String>,
}

impl Bounds {
    pub(super) fn new(known: &Known, is_weight: bool, document: &Arc<Document>) -> Self {
        let best = known
            .best
            .as_ref()
            .map(|(values, merit)| Optimum::new(document, None, values, *merit));
        let reached = best.as_ref().map(|best| best.value);
        let proved = known.bound.map(|bound| number_of(bound, &document.network));
        let (lower, upper) = if is_weight {
            (reached, proved)
        } else {
            (proved, reached)
        };
        let total = |total| Number(Form::Weight(total));
        Self {
            lower: lower.or(known.at_least.map(total)),
            upper: upper.or(known.at_most.map(total)),
            is_weight,
            best,
            clause: standing(known, &document.network),
        }
    }

    /// Whether there is neither bound.
    pub fn is_empty(&self) -> bool {
        self.lower.is_none() && self.upper.is_none()
    }
}

impl fmt::Display for Bounds {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.clause.as_deref().unwrap_or("nothing is proved"))
    }
}
