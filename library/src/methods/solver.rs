//! What any complete method can do, and how each task is put to it in the right semiring.

use std::sync::Arc;

use crate::base::{Stop, ValueId};
use crate::engine::{Answer, Run, Task};
use crate::inference::{
    Boolean, ByCost, Count, Counting, Finding, LeastCost, MaxProduct, Merit, Scaled, Semiring,
    SumProduct, Tallies, weight_of,
};
use crate::network::{Network, Scoring};

/// A solution with its weight, or `None` if there is no solution.
pub type Best<S> = Option<(Vec<ValueId>, <S as Semiring>::Weight)>;

/// The option that leaves out the number of solutions where they have a total weight.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct SkipsCount(pub bool);

pub trait Solver {
    /// The sum of all solutions' weights, or `None` if there is no solution.
    fn total<S: Semiring>(&self, run: &mut Run) -> Result<Option<S::Weight>, Stop>;

    fn best<S: Semiring>(&self, run: &mut Run) -> Result<Best<S>, Stop>;

    /// For each value, the sum of the weights of the solutions that have it.
    fn tallies<S: Semiring>(&self, run: &mut Run) -> Result<Tallies<S>, Stop>;
}

/// Answers the run's task.
pub fn answer(solver: &impl Solver, run: &mut Run) -> Result<Answer, Stop> {
    let network = run.instance.network();
    if let Some(bound) = network.cost_bound() {
        return under_cost_bound(solver, bound, run);
    }
    let has_weights = network.scoring() == Some(Scoring::Weights);
    Ok(match run.setup.task {
        Task::Solve => {
            Answer::Solution(solver.best::<Boolean>(run)?.map(|(solution, ())| solution))
        }
        Task::Count if has_weights => match solver.total::<SumProduct>(run)? {
            Some(weight) if run.setup.options.get::<SkipsCount>() == SkipsCount(true) => {
                Answer::Weighed(None, weight)
            }
            Some(weight) => {
                post_total(weight, run);
                Answer::Weighed(Some(count(solver, &mut run.in_private())?), weight)
            }
            None => Answer::Count(Count::ZERO),
        },
        Task::Count => Answer::Count(count(solver, run)?),
        Task::Optimize if has_weights => match solver.best::<MaxProduct>(run)? {
            Some((solution, weight)) => Answer::Optimum(solution, Merit::Weight(weight)),
            None => Answer::Solution(None),
        },
        Task::Optimize => match solver.best::<LeastCost>(run)? {
            Some((solution, cost)) => Answer::Optimum(solution, Merit::Cost(cost)),
            None => Answer::Solution(None),
        },
        Task::Query if has_weights => {
            Answer::Marginals(Arc::new(solver.tallies::<SumProduct>(run)?.into()))
        }
        Task::Query => Answer::Marginals(Arc::new(solver.tallies::<Counting>(run)?.into())),
    })
}

/// The total weight stands, even if counting the solutions goes on to meet a limit.
pub fn post_total(weight: Scaled, run: &Run) {
    (run.post)(Finding::AtLeast(weight));
    (run.post)(Finding::AtMost(weight));
}

fn count(solver: &impl Solver, run: &mut Run) -> Result<Count, Stop> {
    Ok(solver.total::<Counting>(run)?.unwrap_or(Count::ZERO))
}

/// Only assignments that cost less than `bound` are solutions.
fn under_cost_bound(solver: &impl Solver, bound: i64, run: &mut Run) -> Result<Answer, Stop> {
    let task = run.setup.task;
    Ok(match task {
        Task::Count => Answer::Count(
            solver
                .total::<ByCost>(run)?
                .map_or(Count::ZERO, |ways| ways.count()),
        ),
        Task::Query => Answer::Marginals(Arc::new(solver.tallies::<ByCost>(run)?.into())),
        // There is a solution under the bound just if the cheapest assignment is one.
        Task::Solve | Task::Optimize => match solver
            .best::<LeastCost>(run)?
            .filter(|(_, cost)| *cost < bound)
        {
            Some((solution, cost)) if task == Task::Optimize => {
                Answer::Optimum(solution, Merit::Cost(cost))
            }
            best => Answer::Solution(best.map(|(solution, _)| solution)),
        },
    })
}

/// Whether `weight` beats the best so far. Of equals, the first is kept.
pub fn improves<S: Semiring>(weight: &S::Weight, best: &Best<S>) -> bool {
    best.as_ref()
        .is_none_or(|(_, record)| S::is_better(weight, record))
}

/// A best solution that a search has found, with its weight by the network's own constraints.
pub fn weighed<S: Semiring>(solution: Option<Vec<ValueId>>, network: &Network) -> Best<S> {
    solution.map(|solution| {
        let weight = weight_of::<S>(network, &solution);
        (solution, weight)
    })
}
