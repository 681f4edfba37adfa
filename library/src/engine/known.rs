//! Keeps what a run proves on its way, and puts that into words.

use std::sync::{Arc, Mutex, PoisonError};

use super::contract::{Answer, Failure, Post, Setup};
use super::facts::Task;
use super::instance::Instance;
use super::narrator::merit_text;
use crate::inference::{Known, Merit};
use crate::network::{Network, Scoring, Sense};

/// Lets `work` post its findings. If it meets a limit, the failure has the best of them.
pub(super) fn keeping_findings(
    instance: &Instance,
    setup: &Setup,
    tell: &(dyn Fn(&Known) + Sync),
    work: impl FnOnce(Post) -> Result<Answer, Failure>,
) -> Result<Answer, Failure> {
    if !matches!(setup.task, Task::Optimize | Task::Count) {
        return work(&|_| ());
    }
    let (network, known) = (instance.network(), Mutex::new(Known::default()));
    let outcome = work(&|finding| {
        let mut known = known.lock().unwrap_or_else(PoisonError::into_inner);
        known.add(finding, network);
        tell(&known);
    });
    let known = known.into_inner().unwrap_or_else(PoisonError::into_inner);
    match outcome {
        Err(failure) if failure.is_limit() => match known.best {
            // One method's solution may have met another's bound.
            Some((solution, merit))
                if known.bound.is_some_and(|bound| merit.meets(bound, network)) =>
            {
                Ok(Answer::Optimum(solution, merit))
            }
            _ if standing(&known, network).is_some() => {
                Err(Failure::Unfinished(failure.into(), Arc::new(known)))
            }
            _ => Err(failure),
        },
        outcome => outcome,
    }
}

/// As in "the least cost is from 12 to 15". `None` if nothing is known.
pub fn standing(known: &Known, network: &Network) -> Option<String> {
    let text = |merit| merit_text(network, merit);
    let has_weights = network.scoring() == Some(Scoring::Weights);
    let best = known.best.as_ref().map(|best| text(best.1));
    let bound = known.bound.map(Merit::generous).map(text);
    let (what, lower, upper) = match network.objective {
        _ if best.is_none() && bound.is_none() => {
            let [lower, upper] = [(known.at_least, false), (known.at_most, true)]
                .map(|(total, is_upward)| total.map(|total| total.rounded(is_upward).to_string()));
            (
                if has_weights {
                    "the total weight"
                } else {
                    "the count"
                },
                lower,
                upper,
            )
        }
        _ if has_weights => ("the greatest weight", best, bound),
        Some(Sense::Maximize) => ("the objective's best value", best, bound),
        Some(Sense::Minimize) => ("the objective's best value", bound, best),
        None => ("the least cost", bound, best),
    };
    Some(match (lower, upper) {
        (None, None) => return None,
        (Some(lower), None) => format!("{what} is at least {lower}"),
        (None, Some(upper)) => format!("{what} is at most {upper}"),
        (Some(lower), Some(upper)) => format!("{what} lies between {lower} and {upper}"),
    })
}
