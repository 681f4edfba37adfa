//! One pass of mini-buckets for the run's task, and ever larger ones for as long as there is time.

use crate::base::{Budget, Observer, Silent, Stop};
use crate::engine::{Failure, Post, Run, Task};
use crate::graph::Ordering;
use crate::inference::{Finding, Known};
use crate::methods::searching;
use crate::network::Network;
use crate::search::Units;
use crate::search::mini_buckets::{Heuristic, Processed, Size, total_at_least, total_at_most};

pub(super) struct Pass<'a> {
    network: &'a Network,
    ordering: &'a Ordering,
    budget: &'a Budget,
    post: Post<'a>,
    /// Present if it optimises.
    units: Option<Units>,
    /// In the last pass, nothing was split or relaxed.
    pub is_exact: bool,
}

impl<'a> Pass<'a> {
    pub fn new<'r: 'a>(run: &Run<'r>, ordering: &'a Ordering) -> Result<Self, Failure> {
        let units = (run.setup.task == Task::Optimize)
            .then(|| searching::units(run))
            .transpose()?;
        Ok(Self {
            network: run.instance.network(),
            ordering,
            budget: run.budget,
            post: run.post,
            units,
            is_exact: false,
        })
    }

    /// What it proves, which is also posted. `None` if that is that there is no solution.
    pub fn run(
        &mut self,
        size: Size,
        observer: &mut impl Observer<Processed>,
    ) -> Result<Option<Known>, Stop> {
        let Self {
            network,
            ordering,
            budget,
            post,
            ..
        } = *self;
        if network.has_empty_domain() {
            return Ok(None);
        }
        let mut known = Known::default();
        let mut note = |finding: Finding| {
            post(finding.clone());
            known.add(finding, network);
        };
        if let Some(units) = self.units {
            let heuristic = Heuristic::new(network, ordering, units, size, budget, observer)?;
            let Some(bound) = heuristic.bound().filter(|bound| bound.is_allowed(network)) else {
                return Ok(None);
            };
            note(Finding::Bound(bound));
            let values = heuristic.greedy(network, ordering);
            if network.constraints().iter().all(|constraint| {
                constraint.allows(network, &|place| values[constraint.scope()[place]])
            }) {
                note(Finding::Solution(values));
            }
            self.is_exact = heuristic.is_exact;
        } else {
            let (Some(at_most), is_exact) =
                total_at_most(network, ordering, size, budget, observer)?
            else {
                return Ok(None);
            };
            note(Finding::AtMost(at_most));
            total_at_least(network, ordering, size, budget)?
                .into_iter()
                .map(Finding::AtLeast)
                .for_each(note);
            self.is_exact = is_exact;
        }
        Ok(Some(known))
    }
}

/// Posts ever tighter bounds, until they are exact or the budget is spent.
pub fn tighten(run: &Run, ordering: &Ordering) {
    let has_bounds = matches!(run.setup.task, Task::Count | Task::Optimize);
    let Some(mut pass) = Pass::new(run, ordering).ok().filter(|_| has_bounds) else {
        return;
    };
    for bits in (6..40).step_by(3) {
        if !matches!(pass.run(Size::Tuples(1 << bits), &mut Silent), Ok(Some(_))) || pass.is_exact {
            break;
        }
    }
}
