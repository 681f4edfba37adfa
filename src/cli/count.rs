use rustc_hash::FxHashSet;
use serde::Serialize;

use super::error::Error;
use super::job::Job;
use super::output::{Decimal, fields, note, report};

use super::bounds::{self, Ending};
use super::part;
use crate::base::text::{capitalised, counted};
use crate::engine::{Answer, Task, standing};

use crate::inference::conditioning::Part;
use crate::inference::{Count, Known, Scaled};
use crate::methods::focus::{self, Focus};
use crate::network::Scoring;

/// What is proved where there is no count. With weights, it is of their total.
#[derive(Serialize)]
struct Bounds {
    log10_lower: Option<f64>,
    log10_upper: Option<f64>,
    /// `count` or `weight`.
    bounds_on: &'static str,
}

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

pub fn run(job: &Job, part: Option<Part>) -> Result<(), Error> {
    let (network, Focus(kept)) = (job.network(), job.setup.by_hand.get());
    if let Some(vars) = &job.instance.document.projection
        && kept.is_empty()
        && vars.len() < network.variable_count()
    {
        note(&format!(
            "the file has a projection set of {}; --project counts over those alone",
            counted(vars.len(), "variable")
        ));
    }
    let mut has_weights = network.scoring() == Some(Scoring::Weights);
    if !kept.is_empty()
        && has_weights
        && !focus::minds_scores(network, Task::Count, &kept)
            .map_err(|failure| job.failed(&failure))?
    {
        note("some weights are on variables outside the projection, so no total weight is given");
        has_weights = false;
    }
    let (count, weight) = match part::within(job, Task::Count, part, bounds::run)? {
        Ending::Answered(answer) => count_and_weight(answer),
        Ending::Short(known, error) => {
            return print_bounds(job, &known, has_weights).and(Err(error));
        }
    };
    let (mut free, kept) = (network.unconstrained(), FxHashSet::from_iter(kept));
    free.retain(|var| kept.is_empty() || kept.contains(var));
    let mut choices = Count::Small(1);
    free.iter()
        .for_each(|&var| choices *= &Count::Small(network.domain(var).len() as u128));
    let constrained = if choices == Count::ZERO {
        let rest = job.with_instance(
            job.instance
                .with_document(network.with_single_values(&free).into()),
        );
        count_and_weight(part::within(&rest, Task::Count, part, |job, setup| {
            job.run(setup)
        })?)
        .0
    } else {
        count.over(&choices)
    };
    if constrained != count {
        let verb = if free.len() == 1 { "is" } else { "are" };
        let (free, solutions) = (
            counted(free.len(), "variable"),
            if constrained == Count::Small(1) {
                "solution"
            } else {
                "solutions"
            },
        );
        note(&format!(
            "{free} {verb} in no constraint, and the count is over all; the others have \
             {constrained} {solutions}"
        ));
    }

    let result = Report {
        count: Decimal(&count),
        log10_z: has_weights.then(|| weight.map(|weight| weight.log10())),
        unconstrained: free.len(),
        constrained_count: Decimal(&constrained),
    };
    report(job.options, &result, || match weight {
        Some(weight) => fields(&[("solutions", &count), ("total weight", &weight)]),
        None => count.to_string(),
    })
}

/// With the solutions' total weight, if they have weights.
fn count_and_weight(answer: Answer) -> (Count, Option<Scaled>) {
    match answer {
        Answer::Count(count) => (count, None),
        Answer::Weighed(Some(count), weight) => (count, Some(weight)),
        _ => unreachable!("counting gives a count"),
    }
}

fn print_bounds(job: &Job, known: &Known, has_weights: bool) -> Result<(), Error> {
    let result = Bounds {
        log10_lower: known.at_least.map(Scaled::log10),
        log10_upper: known.at_most.map(Scaled::log10),
        bounds_on: if has_weights { "weight" } else { "count" },
    };
    match standing(known, job.network()) {
        None if !job.options.json => Ok(()),
        standing => report(job.options, &result, || {
            capitalised(standing.unwrap_or_default()) + "."
        }),
    }
}
