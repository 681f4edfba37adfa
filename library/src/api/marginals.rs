use std::fmt;
use std::sync::Arc;

use super::{Count, Number, Solution, Value};
use crate::base::VarId;
use crate::engine::Answer;
use crate::formats::Document;
use crate::inference;
use crate::methods::focus::Joint;

/// How the solutions are shared out among the values of some or all of the variables.
#[derive(Clone)]
pub struct Marginals {
    document: Arc<Document>,
    vars: Arc<[VarId]>,
    inner: Arc<inference::Marginals>,
    joint: Option<Joint>,
    /// The number of weighted solutions, which takes a pass of its own.
    pub(super) counted_apart: Option<Count>,
}

/// The part of the solutions that has one value, or one tuple.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Share {
    /// Their share of the total weight, or without weights of the count.
    pub probability: f64,
    /// How many they are, unless they have weights.
    pub count: Option<Count>,
}

impl Share {
    fn of(share: &inference::Share) -> Self {
        Self {
            probability: share.fraction,
            count: share.count.clone().map(Count::plain),
        }
    }
}

impl Marginals {
    /// From the answer to a query, which may hold for `only` one variable.
    pub(super) fn of(answer: Answer, only: Option<VarId>, document: &Arc<Document>) -> Self {
        let (network, joint) = (&document.network, answer.conclusion::<Joint>().cloned());
        let (inner, vars) = match (answer, &joint, only) {
            (_, Some(joint), _) => (joint.marginals(network).into(), joint.vars[..].into()),
            (Answer::Marginals(inner), _, Some(var)) => (inner, [var].into()),
            (Answer::Marginals(inner), _, None) => (inner, network.vars().collect()),
            _ => unreachable!("a query gives marginals"),
        };
        Self {
            document: Arc::clone(document),
            vars,
            inner,
            joint,
            counted_apart: None,
        }
    }

    /// The number of solutions. If they have weights, it is known only with
    /// [`Options::details`](super::Options::details).
    pub fn count(&self) -> Option<Count> {
        let own = self.inner.count.clone().map(Count::plain);
        own.or_else(|| self.counted_apart.clone())
    }

    /// The solutions' total weight, if they have weights.
    pub fn weight(&self) -> Option<Number> {
        self.inner
            .count
            .is_none()
            .then(|| Number::of_weight(self.inner.weight))
    }

    /// Each variable that was asked about, with the shares of its values. A value that is in no
    /// solution is left out.
    pub fn iter(&self) -> impl Iterator<Item = (&str, Vec<(Value, Share)>)> {
        let network = &self.document.network;
        self.vars.iter().map(|&var| {
            let shares = network.domain(var).values().zip(&self.inner.values[var]);
            let possible = shares
                .filter_map(|(value, share)| Some((value.into(), Share::of(share.as_ref()?))));
            (network.name(var), possible.collect())
        })
    }

    /// The probability of one value, which is 0 if no solution has it. `None` if the variable was
    /// not asked about, or has no such value.
    pub fn probability(&self, name: &str, value: impl Into<Value>) -> Option<f64> {
        let network = &self.document.network;
        let has_all = self.vars.len() == network.variable_count();
        let var = network
            .find(name)
            .filter(|var| has_all || self.vars.contains(var))?;
        let value = network.domain(var).find(&value.into().inner())?;
        Some(
            self.inner.values[var][value]
                .as_ref()
                .map_or(0.0, |share| share.fraction),
        )
    }

    /// If the query had a [focus](super::Options::focus), each of its tuples that is in some
    /// solution.
    pub fn joint(&self) -> Option<impl Iterator<Item = (Solution, Share)>> {
        Some(self.joint.as_ref()?.rows.iter().map(|(values, share)| {
            let tuple = Solution::new(&self.document, Some(Arc::clone(&self.vars)), values);
            (tuple, Share::of(share))
        }))
    }
}

impl fmt::Debug for Marginals {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.iter()).finish()
    }
}
