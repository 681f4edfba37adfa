//! An ordering with the work that its tables promise, and the search for a better one.

use crate::base::{Budget, Magnitude, Stop, VarId};
use crate::engine::{Instance, Plan, Setup, Task};
use crate::formats::OrderChoice;
use crate::graph::Ordering;
use crate::network::{Constraint, Network, Scoring};
use crate::treewidth::{Objective, OrderingSearch, Sizes};

/// The work that a tuple costs in a trie, and in an array.
const WORK_A_SPARSE_TUPLE: f64 = 6.0;
const WORK_A_DENSE_TUPLE: f64 = 0.4;
/// A search for an ordering may take one part in so many of the work that it promises.
const PARTS: f64 = 3.0;
/// What a search needs to get anywhere, for each variable and edge.
const LEAST_WORK_PER_ITEM: u64 = 1500;
/// Min-fill takes more than this for each variable and edge only on a wide graph.
const QUICK_WORK_PER_ITEM: u64 = 200;
const QUICK_WORK: u64 = 2_000_000;
const AFFORDABLE_WORK: u64 = 100_000_000;

/// Tables that promise more work than this will be done only if the estimate is far out.
pub const HOPELESS: f64 = 1e13;

/// The tuples of all the tables along an ordering.
#[derive(Clone, Copy, Debug)]
pub struct Prediction {
    pub induced_width: usize,
    pub bound: Magnitude,
    /// An estimate, from how tight the constraints are.
    pub expected: Magnitude,
}

pub struct Estimate {
    pub plan: Plan,
    /// The ordering is no longer the one that was asked for.
    pub is_improved: bool,
    /// Every tuple has a score and none is forbidden, so the prediction is exact.
    pub is_dense: bool,
    /// The tuples that the clusters are expected to have. The plan's own figure is an upper bound.
    tuples: Magnitude,
    /// `None` if the tables are too small to be worth an estimate.
    sizes: Option<Sizes>,
}

impl Estimate {
    pub fn new(
        instance: &Instance,
        order: &OrderChoice,
        task: Task,
        budget: &Budget,
    ) -> Result<Self, Stop> {
        let (plan, network) = (Plan::outline(instance, order, budget)?, instance.network());
        let has_cells = match network.scoring() {
            Some(Scoring::Weights) => task != Task::Solve,
            scoring => scoring.is_some() && task == Task::Optimize,
        };
        let mut estimate = Self {
            tuples: plan.profile.total_tables,
            plan,
            is_improved: false,
            is_dense: has_cells && !network.constraints().iter().any(Constraint::may_forbid),
            sizes: None,
        };
        if estimate.is_worth(least_search(instance)) {
            let sizes = instance.sizes();
            estimate.tuples = expected_tuples(&sizes, instance, &estimate.plan.ordering, budget)?
                .unwrap_or(estimate.tuples);
            estimate.sizes = Some(sizes);
        }
        Ok(estimate)
    }

    /// Along the default ordering, unless finding that takes long enough to show a wide graph.
    pub fn if_quick(
        instance: &Instance,
        task: Task,
        budget: &Budget,
    ) -> Result<Option<Self>, Stop> {
        Self::within(QUICK_WORK, instance, task, budget)
    }

    /// Along the default ordering, unless the graph is far too wide for tables.
    pub fn if_affordable(
        instance: &Instance,
        task: Task,
        budget: &Budget,
    ) -> Result<Option<Self>, Stop> {
        Self::within(AFFORDABLE_WORK, instance, task, budget)
    }

    /// Along the default ordering, if that takes no more than about `work`. Unlike with
    /// [`Budget::attempt`], work that comes to nothing is not counted.
    fn within(
        work: u64,
        instance: &Instance,
        task: Task,
        budget: &Budget,
    ) -> Result<Option<Self>, Stop> {
        let portion = budget.portion(
            work + QUICK_WORK_PER_ITEM * items(instance),
            budget.limits(),
            None,
        );
        match Self::new(instance, &Setup::DEFAULT_ORDER, task, &portion) {
            Ok(estimate) => budget
                .spend(portion.progress().work as usize)
                .map(|()| Some(estimate)),
            Err(_) => budget.check().map(|()| None),
        }
    }

    /// The most tuples that the tables can have.
    pub fn bound(&self) -> u64 {
        self.plan.profile.total_tables.saturated()
    }

    fn work_a_tuple(&self) -> f64 {
        if self.is_dense {
            WORK_A_DENSE_TUPLE
        } else {
            WORK_A_SPARSE_TUPLE
        }
    }

    /// What passing messages is expected to take.
    pub fn work(&self) -> f64 {
        10f64.powf(self.tuples.log10()) * self.work_a_tuple()
    }

    pub fn prediction(&self) -> Prediction {
        Prediction {
            induced_width: self.plan.profile.induced_width,
            bound: self.plan.profile.total_tables,
            expected: self.tuples,
        }
    }

    /// Whether so much work on the ordering, in all, could pay.
    pub fn is_worth(&self, work: u64) -> bool {
        work as f64 * PARTS < self.work()
    }

    /// Searches for at most so much work, and for less if what it finds is good enough. Says
    /// whether it found a better ordering. On one thread and without a clock, it is repeatable.
    pub fn improve(
        &mut self,
        instance: &Instance,
        work: u64,
        budget: &Budget,
    ) -> Result<bool, Stop> {
        let work_per_tuple = Some(self.work_a_tuple() / PARTS);
        let sizes = self.sizes.get_or_insert_with(|| instance.sizes());
        let search = OrderingSearch {
            objective: Objective::Tables(sizes.clone()),
            proves: false,
            work_per_tuple,
            threads: 1,
            seed: instance.search.seed ^ work,
        };
        let portion = budget.portion(work, budget.limits(), None);
        let found = search.run(&instance.graph, &portion, &|_| ());
        budget.spend(portion.progress().work as usize)?;
        let Ok(found) = found else {
            return budget.check().map(|()| false);
        };
        let better = expected_tuples(sizes, instance, &found.ordering, budget)?
            .filter(|&tuples| tuples < self.tuples);
        if let Some(tuples) = better {
            self.plan = Plan::along(found.ordering, instance);
            self.tuples = tuples;
            self.is_improved = true;
        }
        Ok(better.is_some())
    }
}

/// About what it takes to look at every constraint once.
pub fn work_of_a_pass(network: &Network) -> u64 {
    const MOST_TUPLES: u64 = 1 << 12;
    let tuples = |scope: &[VarId]| {
        scope.iter().fold(1, |all, &var| {
            (all * network.domain(var).len() as u64).min(MOST_TUPLES)
        })
    };
    network
        .scopes()
        .map(|scope| 200 + 10 * tuples(scope))
        .sum::<u64>()
        + 100 * network.variable_count() as u64
}

fn items(instance: &Instance) -> u64 {
    (instance.graph.len() + instance.graph.edge_count()) as u64
}

/// The least work for which a search for an ordering is started.
pub fn least_search(instance: &Instance) -> u64 {
    LEAST_WORK_PER_ITEM * items(instance).max(1)
}

/// `None` if even the clusters do not fit in memory.
fn expected_tuples(
    sizes: &Sizes,
    instance: &Instance,
    ordering: &Ordering,
    budget: &Budget,
) -> Result<Option<Magnitude>, Stop> {
    match Objective::Tables(sizes.clone()).cost_along(&instance.graph, ordering, budget) {
        Err(Stop::Memory { .. }) => Ok(None),
        estimate => estimate.map(|cost| Some(cost.tuples)),
    }
}
