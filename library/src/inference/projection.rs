//! Questions about some of the variables: their joint distribution, their likeliest values, and
//! how many of their tuples extend to a solution.
//!
//! All three are bucket elimination with a change half way. The *kept* variables go first in the
//! ordering, so the others are summed out before them, and what is done with the kept ones need not
//! commute with that sum. The price is the width, which can be far above the treewidth.

use std::ops::ControlFlow;

use itertools::Itertools;

use super::elimination::{self, Keep, Messages, Sent};
use super::table::Join;
use super::{Factors, Filters, Hard, Knowledge, Prepared, Problem, Semiring};
use crate::base::{ClusterId, Observer, Silent, Stop, ValueId};
use crate::decomposition::Tree;

type Row<S> = (Vec<ValueId>, <S as Semiring>::Weight);

/// A bucket tree whose later buckets have been processed.
pub struct Projection<'a, S: Semiring> {
    problem: Problem<'a>,
    filters: &'a Filters,
    /// The number of kept variables, which is also that of their buckets.
    kept: usize,
    factors: Factors<S>,
    /// The messages that the kept buckets have received.
    messages: Messages<S>,
}

impl<'a, S: Semiring> Projection<'a, S> {
    /// Sums out all but the first `kept` variables, which must be at least one. `None` if the
    /// network has no solution.
    pub fn new(
        problem: Problem<'a>,
        filters: &'a Filters,
        kept: usize,
        observer: &mut impl Observer<Sent>,
    ) -> Result<Option<Self>, Stop> {
        let factors = Factors::new(problem)?;
        let mut messages = problem.tree.ids().map(|_| None).collect();
        let knowledge = Knowledge {
            hard: Hard::Constraints(filters),
            soft: Some(&factors),
        };
        let later = problem.tree.ids().skip(kept).rev();
        if !elimination::send_each(
            problem,
            knowledge,
            Keep::UntilUsed,
            later,
            &mut messages,
            observer,
        )? {
            return Ok(None);
        }
        Ok(Some(Self {
            problem,
            filters,
            kept,
            factors,
            messages,
        }))
    }

    /// The same messages with their weights converted, to go on in another semiring.
    pub fn recast<T: Semiring>(
        &self,
        convert: impl Fn(&S::Weight) -> T::Weight,
    ) -> Result<Projection<'a, T>, Stop> {
        let Problem {
            network, budget, ..
        } = self.problem;
        let recast = self.messages.iter().map(|message| {
            message
                .as_ref()
                .map(|table| table.recast(network, budget, &convert))
                .transpose()
        });
        Ok(Projection {
            problem: self.problem,
            filters: self.filters,
            kept: self.kept,
            factors: Factors::new(self.problem)?,
            messages: recast.try_collect()?,
        })
    }

    fn knowledge(&self) -> Knowledge<'_, S> {
        Knowledge {
            hard: Hard::Constraints(self.filters),
            soft: Some(&self.factors),
        }
    }

    /// Sums out the kept variables too. `None` if there is no solution.
    pub fn total(&mut self, observer: &mut impl Observer<Sent>) -> Result<Option<S::Weight>, Stop> {
        let knowledge = Knowledge {
            hard: Hard::Constraints(self.filters),
            soft: Some(&self.factors),
        };
        let (buckets, messages) = (ClusterId::all(self.kept).rev(), &mut self.messages);
        if !elimination::send_each(
            self.problem,
            knowledge,
            Keep::All,
            buckets,
            messages,
            observer,
        )? {
            return Ok(None);
        }
        Ok(self.messages[Tree::ROOT]
            .as_ref()
            .and_then(|root| root.total()))
    }

    /// After [`Self::total`] has found a weight: an assignment in which the kept variables have it.
    pub fn best(&self) -> Result<Vec<ValueId>, Stop> {
        let prepared = Prepared {
            problem: self.problem,
            knowledge: self.knowledge(),
            messages: &self.messages,
        };
        prepared.assign_first(self.kept, &mut Silent)
    }

    /// Each tuple of the kept variables that has solutions, with their weight.
    pub fn rows(&self) -> Result<Vec<Row<S>>, Stop> {
        let Problem {
            network,
            ordering,
            budget,
            ..
        } = self.problem;
        let vars = &ordering.vars()[..self.kept];
        let mut join = Join::over(vars, network, ordering, budget);
        self.messages
            .iter()
            .flatten()
            .for_each(|message| join.multiply(message));
        self.filters
            .inside(vars, ordering, 0)
            .for_each(|filter| filter.apply(&mut join));
        ClusterId::all(self.kept).for_each(|bucket| self.factors.apply(bucket, &mut join));
        // A row is copied a few times on its way to being printed.
        let (mut rows, bytes_each) = (Vec::new(), 256 + 64 * vars.len() as u64);
        let stopped = join.for_each(vars.len(), |tuple, weight| {
            rows.push((tuple.to_vec(), weight));
            budget
                .admit(rows.len() as u64 * bytes_each)
                .map_or_else(ControlFlow::Break, ControlFlow::Continue)
        })?;
        stopped.map_or(Ok(rows), Err)
    }
}
