use itertools::Itertools;
use serde::Serialize;
use tdcsp::Count;

use super::error::Error;
use super::job::Job;
use super::output::{Decimal, fields, write_and_report};

#[derive(Serialize)]
struct Report<'a> {
    dropped: Vec<Dropped<'a>>,
    ordering: &'a [String],
    induced_width: usize,
    count: Option<Decimal<&'a Count>>,
    relaxed_count: Option<Decimal<&'a Count>>,
    let_in: Option<Decimal<&'a Count>>,
}

#[derive(Serialize)]
struct Dropped<'a> {
    index: usize,
    label: String,
    scope: Vec<&'a str>,
}

pub fn run(job: &Job) -> Result<(), Error> {
    let relaxation = job.network.relax(&job.options)?;
    let constraints = job.network.constraints().collect_vec();
    let dropped = |&index: &usize| Dropped {
        index,
        label: constraints[index].to_string(),
        scope: constraints[index].scope().collect(),
    };
    let result = Report {
        dropped: relaxation.dropped.iter().map(dropped).collect(),
        ordering: &relaxation.ordering,
        induced_width: relaxation.induced_width,
        count: relaxation.count.as_ref().map(Decimal),
        relaxed_count: relaxation.relaxed_count.as_ref().map(Decimal),
        let_in: relaxation.let_in.as_ref().map(Decimal),
    };
    write_and_report(
        &relaxation.network,
        &job.options,
        job.flags,
        &result,
        || text(&result, constraints.len()),
    )
}

fn text(result: &Report, constraints: usize) -> String {
    let shown = |count: Option<Decimal<&Count>>| {
        count.map_or("not counted".into(), |count| count.0.to_string())
    };
    let line = |dropped: &Dropped| format!("drop {}\n", dropped.label);
    let summary = fields(&[
        (
            "dropped",
            &format!("{} of {constraints}", result.dropped.len()),
        ),
        ("induced width", &result.induced_width),
        ("ordering", &result.ordering.join(",")),
        ("", &"(first to last; the last is eliminated first)"),
        ("solutions before", &shown(result.count)),
        ("solutions after", &shown(result.relaxed_count)),
        ("let in", &shown(result.let_in)),
    ]);
    result.dropped.iter().map(line).join("") + &summary
}
