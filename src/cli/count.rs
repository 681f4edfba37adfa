use rustc_hash::FxHashSet;
use serde::Serialize;
use tdcsp::{Bounds, Count, Number};

use super::error::Error;
use super::job::Job;
use super::output::{Decimal, fields, log10, note, report};
use super::progress;
use crate::base::text::{capitalised, counted};

#[derive(Serialize)]
struct Report<'a> {
    count: Decimal<&'a Count>,
    /// Only for a network with weights, and then null if it has no solution.
    #[serde(skip_serializing_if = "Option::is_none")]
    log10_z: Option<Option<f64>>,
    /// How many variables are in no constraint.
    unconstrained: usize,
    /// Over the others.
    constrained_count: Decimal<&'a Count>,
}

/// What is proved where there is no count. With weights, it is of their total.
#[derive(Serialize)]
struct BoundsReport {
    log10_lower: Option<f64>,
    log10_upper: Option<f64>,
    /// `count` or `weight`.
    bounds_on: &'static str,
}

pub fn run(
    job @ Job {
        network,
        options,
        flags,
    }: &Job,
) -> Result<(), Error> {
    if let Some(size) = network.projection().map(Iterator::count)
        && options.focus.is_empty()
        && size < network.variables().count()
    {
        note(&format!(
            "the file has a projection set of {}; --project counts over those alone",
            counted(size, "variable")
        ));
    }
    progress::catch_interrupt();
    let outcome = network.count(options);
    let has_weight = match &outcome {
        Ok(count) => count.weight().is_some(),
        Err(error) => error.bounds().is_none_or(|bounds| bounds.is_weight),
    };
    if network.has_weights() && !has_weight {
        note("some weights are on variables outside the projection, so no total weight is given");
    }
    if let Some(bounds) = outcome.as_ref().err().and_then(|error| error.bounds()) {
        print_bounds(job, bounds)?;
    }
    let count = outcome?;

    let focus: FxHashSet<&str> = options.focus.iter().map(String::as_str).collect();
    let is_counted = |name: &&str| focus.is_empty() || focus.contains(name);
    let unconstrained = network.unconstrained().filter(is_counted).count();
    let constrained = network.constrained_count(&count, options)?;
    if constrained != count {
        note_unconstrained(unconstrained, &constrained);
    }

    let result = Report {
        count: Decimal(&count),
        log10_z: count.weight().map(log10),
        unconstrained,
        constrained_count: Decimal(&constrained),
    };
    report(flags, &result, || match count.weight() {
        Some(weight) if count.to_u128() != Some(0) => {
            fields(&[("solutions", &count), ("total weight", &weight)])
        }
        _ => count.to_string(),
    })
}

fn note_unconstrained(free: usize, rest: &Count) {
    let verb = if free == 1 { "is" } else { "are" };
    let solutions = if rest.to_u128() == Some(1) {
        "solution"
    } else {
        "solutions"
    };
    note(&format!(
        "{} {verb} in no constraint, and the count is over all; the others have {rest} {solutions}",
        counted(free, "variable")
    ));
}

fn print_bounds(job: &Job, bounds: &Bounds) -> Result<(), Error> {
    if bounds.is_empty() && !job.flags.json {
        return Ok(());
    }
    let result = BoundsReport {
        log10_lower: bounds.lower.map(Number::log10),
        log10_upper: bounds.upper.map(Number::log10),
        bounds_on: if bounds.is_weight { "weight" } else { "count" },
    };
    report(job.flags, &result, || capitalised(bounds.to_string()) + ".")
}
