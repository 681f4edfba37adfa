use std::fmt;

use indexmap::IndexMap;
use itertools::Itertools;
use serde::Serialize;

use super::error::Error;
use super::job::Job;
use super::output::{Decimal, Solution, fields, report};
use crate::base::VarId;
use crate::engine::{Answer, Setup, Task};
use crate::inference::{self, Count, Marginals};
use crate::methods::auto::AUTO;
use crate::methods::focus::{self, Focus, Joint};
use crate::network::Network;

#[derive(Serialize)]
struct Report<'a> {
    count: Option<Decimal<&'a Count>>,
    /// By variable, and then by value. Values that are in no solution are left out.
    values: IndexMap<&'a str, IndexMap<String, Share<'a>>>,
    /// Only with `--joint`. Tuples that are in no solution are left out.
    #[serde(skip_serializing_if = "Option::is_none")]
    joint: Option<Vec<Row<'a>>>,
    /// Only for a network with weights, and then null if it has no solution.
    #[serde(skip_serializing_if = "Option::is_none")]
    log10_z: Option<Option<f64>>,
}

#[derive(Serialize)]
struct Row<'a> {
    values: Solution<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    count: Option<Decimal<&'a Count>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    probability: Option<f64>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Share<'a> {
    Solutions(Decimal<&'a Count>),
    Probability(f64),
}

impl fmt::Display for Share<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Solutions(Decimal(count)) => count.fmt(f),
            Self::Probability(probability) => write!(f, "{probability:.6}"),
        }
    }
}

impl<'a> From<&'a inference::Share> for Share<'a> {
    fn from(share: &'a inference::Share) -> Self {
        share
            .count
            .as_ref()
            .map_or(Self::Probability(share.fraction), |count| {
                Self::Solutions(Decimal(count))
            })
    }
}

pub fn run(job: &Job) -> Result<(), Error> {
    let (network, answer) = (job.network(), job.answer(Task::Query)?);
    let joint = answer.conclusion::<Joint>();
    let (marginals, vars) = match (&answer, joint) {
        (_, Some(joint)) => (&joint.marginals(network), joint.vars.clone()),
        (Answer::Marginals(marginals), _) => (&**marginals, network.vars().collect()),
        _ => unreachable!("a query gives marginals"),
    };
    // Counting weighted solutions is a pass of its own, which only the JSON has a use for.
    let count = match &marginals.count {
        None if job.options.json => count_apart(job)?,
        count => count.clone(),
    };
    let tuple = |values| Solution {
        network,
        vars: Some(&vars),
        values,
    };
    let rows = joint.map(|joint| {
        joint
            .rows
            .iter()
            .map(|(values, share)| (tuple(values), share))
    });

    let result = Report {
        count: count.as_ref().map(Decimal),
        values: vars
            .iter()
            .map(|&var| (network.name(var), shares(var, marginals, network)))
            .collect(),
        joint: rows.clone().map(|rows| {
            rows.map(|(values, share)| Row {
                values,
                count: share.count.as_ref().map(Decimal),
                probability: share.count.is_none().then_some(share.fraction),
            })
            .collect()
        }),
        log10_z: marginals
            .count
            .is_none()
            .then(|| marginals.weight.map(|weight| weight.log10())),
    };
    report(job.options, &result, || {
        let line = |shares: &IndexMap<String, Share>| {
            shares
                .iter()
                .map(|(value, share)| format!("{value}: {share}"))
                .join("  ")
        };
        let lines = match rows {
            Some(rows) => rows
                .map(|(values, share)| (values.text(", "), Share::from(share).to_string()))
                .collect_vec(),
            None => result
                .values
                .iter()
                .map(|(name, shares)| (name.to_string(), line(shares)))
                .collect(),
        };
        let heading = match marginals.weight {
            Some(weight) => fields(&[("total weight", &weight)]),
            None => fields(&[("solutions", count.as_ref().unwrap_or(&Count::ZERO))]),
        };
        heading
            + "\n"
            + &fields(
                &lines
                    .iter()
                    .map(|(name, line)| (name.as_str(), line as _))
                    .collect_vec(),
            )
    })
}

fn count_apart(job: &Job) -> Result<Option<Count>, Error> {
    let mut setup = job.setup_for(Task::Query)?.with_choice(Focus::default());
    if focus::is_one(setup.method) || !setup.method.tasks.contains(&Task::Count) {
        setup.method = AUTO;
    }
    Ok(job
        .with_instance(job.instance.without_scores())
        .run(&Setup {
            task: Task::Count,
            ..setup
        })?
        .count())
}

fn shares<'a>(
    var: VarId,
    marginals: &'a Marginals,
    network: &Network,
) -> IndexMap<String, Share<'a>> {
    let shares = network.domain(var).values().zip(&marginals.values[var]);
    shares
        .filter_map(|(value, share)| Some((value.to_string(), share.as_ref()?.into())))
        .collect()
}
