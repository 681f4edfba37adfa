use std::fmt;

use indexmap::IndexMap;
use itertools::Itertools;
use serde::Serialize;
use tdcsp::{Count, Marginals, Share};

use super::error::Error;
use super::job::Job;
use super::output::{Assignment, Decimal, aligned, fields, log10, report};

#[derive(Serialize)]
struct Report<'a> {
    count: Option<Decimal<Count>>,
    /// By variable, and then by value. Values that are in no solution are left out.
    values: IndexMap<&'a str, IndexMap<String, Amount>>,
    /// Only with `--joint`. Tuples that are in no solution are left out.
    #[serde(skip_serializing_if = "Option::is_none")]
    joint: Option<Vec<Row<'a>>>,
    /// Only for a network with weights, and then null if it has no solution.
    #[serde(skip_serializing_if = "Option::is_none")]
    log10_z: Option<Option<f64>>,
}

#[derive(Serialize)]
struct Row<'a> {
    values: Assignment<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    count: Option<Decimal<&'a Count>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    probability: Option<f64>,
    #[serde(skip)]
    share: &'a Share,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Amount {
    Solutions(Decimal<Count>),
    Probability(f64),
}

impl From<Share> for Amount {
    fn from(share: Share) -> Self {
        share
            .count
            .map_or(Self::Probability(share.probability), |count| {
                Self::Solutions(Decimal(count))
            })
    }
}

impl fmt::Display for Amount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Solutions(Decimal(count)) => count.fmt(f),
            Self::Probability(probability) => write!(f, "{probability:.6}"),
        }
    }
}

pub fn run(job: &Job) -> Result<(), Error> {
    let mut options = job.options.clone();
    // Counting weighted solutions is a pass of its own, which only the JSON has a use for.
    options.details = job.flags.json;
    let marginals = job.network.query(&options)?;
    let values = marginals.iter().map(|(name, shares)| {
        let amounts = shares
            .into_iter()
            .map(|(value, share)| (value.to_string(), share.into()));
        (name, amounts.collect())
    });
    let tuples = marginals.joint().map(Itertools::collect_vec);
    let rows = tuples.iter().flatten().map(|(values, share)| Row {
        values: Assignment(values),
        count: share.count.as_ref().map(Decimal),
        probability: share.count.is_none().then_some(share.probability),
        share,
    });

    let result = Report {
        count: marginals.count().map(Decimal),
        values: values.collect(),
        joint: tuples.is_some().then(|| rows.collect()),
        log10_z: marginals.weight().map(log10),
    };
    report(job.flags, &result, || {
        heading(&marginals) + "\n" + &table(&result)
    })
}

fn heading(marginals: &Marginals) -> String {
    match (marginals.count(), marginals.weight()) {
        (Some(count), _) => fields(&[("solutions", &count)]),
        (None, Some(weight)) if log10(weight).is_some() => fields(&[("total weight", &weight)]),
        (None, _) => fields(&[("solutions", &0)]),
    }
}

fn table(result: &Report) -> String {
    let of_tuple = |row: &Row| {
        (
            row.values.text(", "),
            Amount::from(row.share.clone()).to_string(),
        )
    };
    let of_variable = |(name, amounts): (&&str, &IndexMap<String, Amount>)| {
        let mut entries = amounts
            .iter()
            .map(|(value, amount)| format!("{value}: {amount}"));
        (name.to_string(), entries.join("  "))
    };
    let lines = match &result.joint {
        Some(rows) => rows.iter().map(of_tuple).collect_vec(),
        None => result.values.iter().map(of_variable).collect(),
    };
    aligned(&lines)
}
