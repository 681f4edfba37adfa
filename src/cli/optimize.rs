use serde::Serialize;

use super::bounds::{self, Ending};
use super::error::Error;
use super::job::Job;
use super::output::{Number, Solution, note, report};
use super::part;
use crate::base::text::capitalised;
use crate::engine::{Answer, Task, standing};
use crate::inference::conditioning::Part;
use crate::inference::{Known, Merit};
use crate::methods::focus::Likeliest;
use crate::network::{Network, Scoring};

/// The numbers are null if no solution is known.
#[derive(Serialize)]
struct Report<'a> {
    solution: Option<Solution<'a>>,
    #[serde(flatten)]
    value: Optimum,
    optimal: bool,
    /// What is proved of the best value.
    bound: Option<Number>,
    /// Only for a file that states an objective, and in its own sense and units.
    #[serde(skip_serializing_if = "Option::is_none")]
    objective: Option<Option<Number>>,
}

#[derive(Serialize)]
#[serde(rename_all = "snake_case")]
enum Optimum {
    Cost(Option<Number>),
    Log10Weight(Option<Number>),
}

pub fn run(job: &Job, part: Option<Part>) -> Result<(), Error> {
    let ending = part::within(job, Task::Optimize, part, bounds::run)?;
    if let Some(Part {
        index,
        of: of @ 2..,
    }) = part
    {
        note(&format!(
            "this is for part {} of {of} alone; the optimum is the best of all the parts",
            index + 1
        ));
    }
    let network = job.network();
    let of_all = |values| Solution {
        network,
        vars: None,
        values,
    };
    match ending {
        Ending::Answered(answer) => {
            let best = match (answer.conclusion(), &answer) {
                (
                    Some(Likeliest {
                        vars,
                        values,
                        weight,
                    }),
                    _,
                ) => Some((
                    Solution {
                        vars: Some(vars),
                        ..of_all(values)
                    },
                    Merit::Weight(*weight),
                )),
                (_, Answer::Optimum(values, merit)) => Some((of_all(values), *merit)),
                _ => None,
            };
            let heading = best.map_or("no solution".into(), |(_, merit)| heading(merit, network));
            print(
                job,
                best,
                best.map(|(_, merit)| merit),
                best.is_some(),
                heading,
            )
        }
        Ending::Short(known, error) => {
            let Known { best, bound, .. } = &*known;
            let best = best.as_ref().map(|(values, merit)| {
                (
                    Solution {
                        network,
                        vars: None,
                        values,
                    },
                    *merit,
                )
            });
            let standing = match standing(&known, network) {
                None if !job.options.json => return Err(error),
                standing => capitalised(standing.unwrap_or_default()),
            };
            let sequel = if best.is_some() {
                "The best solution found, not proved optimal:"
            } else {
                "No solution has been found."
            };
            print(job, best, *bound, false, format!("{standing}. {sequel}"))?;
            Err(error)
        }
    }
}

fn heading(merit: Merit, network: &Network) -> String {
    match merit {
        Merit::Cost(cost) if let Some(value) = network.objective_at(cost) => {
            format!("objective {value}")
        }
        Merit::Cost(cost) => format!("least cost {}", network.cost(cost)),
        Merit::Weight(weight) => format!("greatest weight {weight}"),
    }
}

fn print(
    job: &Job,
    best: Option<(Solution, Merit)>,
    bound: Option<Merit>,
    optimal: bool,
    heading: String,
) -> Result<(), Error> {
    let (network, (solution, merit)) = (job.network(), best.unzip());
    let number = |merit| match merit {
        Merit::Cost(cost) => Number::Exact(network.cost(cost)),
        Merit::Weight(weight) => Number::Float(weight.log10()),
    };
    let objective = |merit| match merit {
        Merit::Cost(cost) => network.objective_at(cost).map(Number::Exact),
        Merit::Weight(_) => None,
    };
    let has_weights = network.scoring() == Some(Scoring::Weights) || job.options.over.is_some();
    let result = Report {
        solution,
        value: if has_weights {
            Optimum::Log10Weight
        } else {
            Optimum::Cost
        }(merit.map(number)),
        optimal,
        bound: bound.map(number),
        objective: network.objective.map(|_| merit.and_then(objective)),
    };
    report(job.options, &result, || {
        format!(
            "{heading}\n{}",
            solution
                .map(|solution| solution.text("\n"))
                .unwrap_or_default()
        )
    })
}
