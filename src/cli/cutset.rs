use serde::Serialize;
use tdcsp::{Cutset, Tradeoff};

use super::error::Error;
use super::job::Job;
use super::output::{aligned, report};

#[derive(Serialize)]
struct Report<'a> {
    cutset: &'a [String],
    induced_width: usize,
    /// Of the rest.
    ordering: &'a [String],
    /// No cutset for this width is smaller.
    lower_bound: usize,
    optimal: bool,
}

pub fn run(job: &Job) -> Result<(), Error> {
    let mut options = job.options.clone();
    options.details = !job.flags.json;
    let cutset = job.network.cutset(&options)?;
    let result = Report {
        cutset: &cutset.variables,
        induced_width: cutset.induced_width,
        ordering: &cutset.ordering,
        lower_bound: cutset.lower_bound,
        optimal: cutset.variables.len() <= cutset.lower_bound,
    };
    report(job.flags, &result, || {
        summary(&cutset, result.optimal) + &chart(&cutset.tradeoffs)
    })
}

fn summary(cutset: &Cutset, is_least: bool) -> String {
    let (size, lower) = (cutset.variables.len(), cutset.lower_bound);
    let names = if size == 0 {
        "empty".into()
    } else {
        cutset.variables.join(",")
    };
    let size = match is_least {
        true => format!("{size}, which is the least"),
        false => {
            format!("{size}; the least has at least {lower}, and --time gives the search longer")
        }
    };
    let mut rows = vec![("cutset", names), ("size", size)];
    rows.extend(
        cutset
            .assignments
            .map(|most| ("assignments", format!("at most {most}"))),
    );
    rows.extend([
        ("induced width", cutset.induced_width.to_string()),
        ("ordering", cutset.ordering.join(",")),
        (
            "",
            "(of the rest, first to last; the last is eliminated first)".into(),
        ),
    ]);
    aligned(&rows)
}

fn chart(tradeoffs: &[Tradeoff]) -> String {
    if tradeoffs.is_empty() {
        return String::new();
    }
    let line = |row: &Tradeoff| {
        format!(
            "{:>5}  {:>6}  {:>10}  {:>10}\n",
            row.width, row.cutset, row.time, row.memory
        )
    };
    let rows: String = tradeoffs.iter().map(line).collect();
    format!("\nAt most, in tuples:\nwidth  cutset        time      memory\n{rows}")
}
