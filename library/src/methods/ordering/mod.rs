//! The phase that orders the variables. Most methods begin with it.

mod explain;
mod phases;
mod predict;
mod state;
mod view;

pub use phases::ORDER;

use self::state::OrderStep;
use crate::base::{Budget, Stop};
use crate::engine::{Instance, Plan, Run, Setup};
use crate::formats::OrderChoice;

/// The outline of a method that follows the user's ordering.
pub fn as_asked(instance: &Instance, setup: &Setup, budget: &Budget) -> Result<Plan, Stop> {
    Plan::outline(instance, &setup.order, budget)
}

pub fn run(run: &mut Run) -> Result<Plan, Stop> {
    run.begin(ORDER);
    choose(run, &run.setup.order)
}

/// The phase's steps, for a method that has begun it in its own words.
pub fn choose(run: &mut Run, order: &OrderChoice) -> Result<Plan, Stop> {
    let (instance, budget) = (run.instance, run.budget);
    let ordering = instance.ordering(order, budget, &mut run.observer::<OrderStep>())?;
    run.report(|| OrderStep::Ordered);
    Ok(Plan::along(ordering, instance))
}
