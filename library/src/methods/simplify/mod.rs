//! The phases that make a network smaller before it is solved, and restore the answer after.
//!
//! The rules go in rounds, from cheap to costly. Each round may take only a share of the work that
//! the tables are then predicted to cost, so a network that is easy anyway is left alone.

mod explain;
mod phases;
mod predict;
mod restore;
mod state;
mod thinning;
mod view;

use std::sync::Arc;

pub use phases::SIMPLIFY;

use self::state::SimplifyStep;
use self::thinning::Thinning;
use super::estimate::{Estimate, work_of_a_pass};
use super::focus::{self, Focus};
use crate::base::{Stop, VarId};
use crate::engine::{Failure, Halt, Instance, Run, Setup, Task};
use crate::formats::Document;
use crate::inference::simplify::{
    Aim, Brief, Depth, Restoration, Simplified, Simplifier, split_long_constraints,
};
use crate::network::{Network, Scoring};

/// A round may take one part in so many of the predicted work.
const PARTS: u64 = 4;
/// It may always take this, which is a millisecond or two.
const LEAST_WORK: u64 = 400_000;
/// However large the prediction, it takes no more than about a second and a few passes.
const MOST_WORK: u64 = 150_000_000;
const MOST_PASSES: u64 = 10;
/// With time for fewer passes than this, it does not start.
const LEAST_PASSES: u64 = 3;
/// Tables that promise this much work are worth a SAT solver even where the cheaper rules have
/// found nothing. They are also likely to lose to search.
const HEAVY_WORK: f64 = 1e11;

/// A simplified network that promises less work than the given one.
pub struct Smaller {
    pub instance: Arc<Instance>,
    restoration: Restoration,
    /// The variables that are asked about, as they were.
    kept: Vec<VarId>,
    /// How many of its variables are helpers.
    helpers: usize,
    estimate: Option<Estimate>,
}

pub enum Outcome {
    Smaller(Box<Smaller>),
    /// With its estimate along the default ordering, if that has been made.
    AsGiven(Option<Box<Estimate>>),
}

fn brief(network: &Network, setup: &Setup) -> Result<Brief, Failure> {
    let (Focus(kept), task) = (setup.by_hand.get(), setup.task);
    if !kept.is_empty() && task != Task::Solve {
        let aim = if task == Task::Count {
            Aim::Projection
        } else {
            Aim::Total
        };
        return Ok(Brief {
            aim,
            minds_scores: focus::minds_scores(network, task, &kept)?,
            kept,
        });
    }
    let has_bound = network.cost_bound().is_some();
    let has_weights = network.scoring() == Some(Scoring::Weights);
    let (aim, minds_scores) = match task {
        Task::Solve if !has_bound => (Aim::Solution, false),
        Task::Solve | Task::Optimize => (Aim::Best, true),
        Task::Count => (Aim::Total, has_bound || has_weights),
        Task::Query => (Aim::Marginals, has_bound || has_weights),
    };
    Ok(Brief {
        aim,
        minds_scores,
        kept: Vec::new(),
    })
}

/// `given` is the estimate for the network as it is, if that was quick to make.
pub fn run(run: &mut Run, given: Option<Estimate>) -> Result<Outcome, Halt> {
    let (instance, setup, budget) = (run.instance, run.setup, run.budget);
    let brief = brief(instance.network(), setup)?;
    run.begin(SIMPLIFY);

    // A question about some of the variables needs another ordering than the estimate goes by.
    let cost_of = |estimate: &Option<Estimate>| {
        estimate
            .as_ref()
            .filter(|_| brief.kept.is_empty())
            .map_or(f64::INFINITY, Estimate::work)
    };
    let pass = work_of_a_pass(instance.network());
    let allowance =
        |cost: f64| (cost as u64 / PARTS).clamp(LEAST_WORK, MOST_WORK + MOST_PASSES * pass);
    if pass > LEAST_WORK && allowance(cost_of(&given)) < LEAST_PASSES * pass {
        run.report(|| SimplifyStep::NotWorthIt);
        return Ok(Outcome::AsGiven(given.map(Box::new)));
    }

    let mut simplifier = Simplifier::new(instance.network(), &brief, run.is_watched());
    let mut thinning = Thinning::new(run);
    let mut best: Option<Smaller> = None;
    for depth in [Depth::Local, Depth::Probing, Depth::Solving] {
        let so_far = best.as_ref().map_or(&given, |best| &best.estimate);
        let (cost, bound) = (cost_of(so_far), bound_of(so_far));
        if depth == Depth::Solving && best.is_none() && cost < HEAVY_WORK {
            break;
        }
        let has_changed =
            simplifier.run(depth, allowance(cost), budget, &mut thinning.observer(run))?;
        if has_changed || depth == Depth::Local {
            let candidate = smaller(run, simplifier.result(), &brief.kept, has_changed)?;
            best = candidate
                .filter(|candidate| {
                    !brief.kept.is_empty() || bound_of(&candidate.estimate) <= bound
                })
                .or(best);
        }
    }
    run.report(|| {
        best.as_ref()
            .map_or(SimplifyStep::NoGain, |best| SimplifyStep::Reached {
                variables: best.instance.graph.len() - best.helpers,
                helpers: best.helpers,
                constraints: best.instance.network().constraints().len(),
                width: best
                    .estimate
                    .as_ref()
                    .map(|estimate| estimate.plan.profile.induced_width),
            })
    });
    Ok(best.map_or(Outcome::AsGiven(given.map(Box::new)), |best| {
        Outcome::Smaller(best.into())
    }))
}

/// The simplified network, with its long constraints split if that promises less work. `None` if
/// it is the given one still.
fn smaller(
    run: &Run,
    simplified: Simplified,
    kept: &[VarId],
    has_changed: bool,
) -> Result<Option<Smaller>, Stop> {
    let Simplified {
        network,
        restoration,
    } = simplified;
    let variables = network.variable_count();
    let split = split_long_constraints(&network, run.budget)?;
    let mut candidates = Vec::new();
    for network in has_changed.then_some(network).into_iter().chain(split) {
        let name = format!("{}, simplified", run.instance.document.name);
        let instance = Arc::new(run.instance.with_document(Document {
            name,
            ..network.into()
        }));
        candidates.push((
            Estimate::if_affordable(&instance, run.setup.task, run.budget)?,
            instance,
        ));
    }
    // Search does better with a constraint than with its pieces, so those are only for tables.
    let is_for_search = matches!(run.setup.task, Task::Solve | Task::Optimize) && kept.is_empty();
    candidates.retain(|(estimate, instance)| {
        !is_for_search
            || instance.graph.len() == variables
            || estimate
                .as_ref()
                .is_some_and(|estimate| estimate.work() < HEAVY_WORK)
    });
    let best = candidates
        .into_iter()
        .min_by(|a, b| bound_of(&a.0).total_cmp(&bound_of(&b.0)));
    Ok(best.map(|(estimate, instance)| Smaller {
        helpers: instance.graph.len() - variables,
        instance,
        restoration,
        kept: kept.to_vec(),
        estimate,
    }))
}

/// Networks are compared by their bounds, since an estimate depends on how constraints are stated.
fn bound_of(estimate: &Option<Estimate>) -> f64 {
    estimate.as_ref().map_or(f64::INFINITY, |estimate| {
        estimate.plan.profile.total_tables.log10()
    })
}
