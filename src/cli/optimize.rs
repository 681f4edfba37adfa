use serde::Serialize;
use tdcsp::{Bounds, Number, Optimum};

use super::error::Error;
use super::job::Job;
use super::output::{Assignment, JsonNumber, note, report};
use super::progress;
use crate::base::text::capitalised;

/// The numbers are null if no solution is known.
#[derive(Serialize)]
struct Report<'a> {
    solution: Option<Assignment<'a>>,
    #[serde(flatten)]
    value: Worth,
    optimal: bool,
    /// What is proved of the best value.
    bound: Option<JsonNumber>,
    /// Only for a file that states an objective, and in its own sense and units.
    #[serde(skip_serializing_if = "Option::is_none")]
    objective: Option<Option<JsonNumber>>,
}

#[derive(Serialize)]
#[serde(rename_all = "snake_case")]
enum Worth {
    Cost(Option<JsonNumber>),
    Log10Weight(Option<JsonNumber>),
}

pub fn run(job: &Job) -> Result<(), Error> {
    progress::catch_interrupt();
    match job.network.optimize(&job.options) {
        Ok(best) => {
            let (best, bound) = (best.as_ref(), best.as_ref().map(|best| best.value));
            let heading = best.map_or("no solution".into(), |best| heading(job, best));
            print(job, best, bound, best.is_some(), &heading)
        }
        Err(error) => {
            error
                .bounds()
                .map_or(Ok(()), |bounds| print_bounds(job, bounds))?;
            Err(error.into())
        }
    }
}

/// Marginal MAP gives a weight even on a network without any.
fn is_weight(job: &Job) -> bool {
    job.network.has_weights() || !job.options.focus.is_empty()
}

fn heading(job: &Job, best: &Optimum) -> String {
    match best.objective {
        Some(objective) => format!("objective {objective}"),
        None if is_weight(job) => format!("greatest weight {}", best.value),
        None => format!("least cost {}", best.value),
    }
}

fn print_bounds(job: &Job, bounds: &Bounds) -> Result<(), Error> {
    if bounds.is_empty() && !job.flags.json {
        return Ok(());
    }
    let sequel = match bounds.best {
        Some(_) => "The best solution found, not proved optimal:",
        None => "No solution has been found.",
    };
    let heading = format!("{}. {sequel}", capitalised(bounds.to_string()));
    let bound = if bounds.is_weight {
        bounds.upper
    } else {
        bounds.lower
    };
    print(job, bounds.best.as_ref(), bound, false, &heading)
}

fn print(
    job: &Job,
    best: Option<&Optimum>,
    bound: Option<Number>,
    optimal: bool,
    heading: &str,
) -> Result<(), Error> {
    if let Some((part, of @ 2..)) = job.options.part {
        note(&format!(
            "this is for part {part} of {of} alone; the optimum is the best of all the parts"
        ));
    }
    let value = best.map(|best| best.value);
    let (value, bound) = if is_weight(job) {
        (
            Worth::Log10Weight(value.map(JsonNumber::Log10)),
            bound.map(JsonNumber::Log10),
        )
    } else {
        (
            Worth::Cost(value.map(JsonNumber::Exact)),
            bound.map(JsonNumber::Exact),
        )
    };
    let objective = best.and_then(|best| best.objective).map(JsonNumber::Exact);
    let result = Report {
        solution: best.map(|best| Assignment(&best.solution)),
        value,
        optimal,
        bound,
        objective: job.network.has_objective().then_some(objective),
    };
    report(job.flags, &result, || {
        let values = result.solution.map(|solution| solution.text("\n"));
        format!("{heading}\n{}", values.unwrap_or_default())
    })
}
