use serde::Serialize;
use tdcsp::Ordering;

use super::decompose::hypertree_fields;
use super::error::Error;
use super::job::Job;
use super::output::{aligned, report};

#[derive(Serialize)]
struct Report<'a> {
    ordering: &'a [String],
    width: usize,
    induced_width: usize,
    fill: u64,
    lower_bound: usize,
    lower_bound_reason: &'a str,
    optimal: bool,
    /// Null if the file gives no values.
    log10_largest_table: Option<f64>,
    #[serde(flatten)]
    hypertree: Option<HypertreeReport>,
}

/// Only where the ordering was searched for by this measure.
#[derive(Serialize)]
struct HypertreeReport {
    hypertree_width: usize,
    hypertree_lower_bound: usize,
}

pub fn run(job: &Job) -> Result<(), Error> {
    let ordering = job.network.order(&job.options)?;
    let result = Report {
        ordering: &ordering.variables,
        width: ordering.width,
        induced_width: ordering.induced_width,
        fill: ordering.fill,
        lower_bound: ordering.lower_bound,
        lower_bound_reason: &ordering.lower_bound_reason,
        optimal: ordering.lower_bound == ordering.induced_width,
        log10_largest_table: ordering
            .largest_table
            .map(|size| (size.log10() * 1e6).round() / 1e6),
        hypertree: ordering.covers.as_ref().map(|covers| HypertreeReport {
            hypertree_width: covers.width,
            hypertree_lower_bound: covers.lower_bound,
        }),
    };
    report(job.flags, &result, || text(&ordering))
}

fn text(ordering: &Ordering) -> String {
    let (lower, upper) = (ordering.lower_bound, ordering.induced_width);
    let treewidth = if lower == upper {
        format!("{lower}, so this ordering is optimal")
    } else {
        format!("at least {lower}, at most {upper}")
    };
    let mut rows = vec![
        ("ordering", ordering.variables.join(",")),
        ("", "(first to last; the last is eliminated first)".into()),
        ("width", ordering.width.to_string()),
        ("induced width", upper.to_string()),
        ("fill edges", ordering.fill.to_string()),
        ("treewidth", treewidth),
        (
            "lower bound",
            format!("{lower}: {}", ordering.lower_bound_reason),
        ),
    ];
    rows.extend(ordering.covers.iter().flat_map(hypertree_fields));
    if let (Some(one), Some(all)) = (ordering.largest_table, ordering.total_tables) {
        rows.push((
            "tables",
            format!("at most {one} tuples in one, and {all} in all"),
        ));
    }
    aligned(&rows)
}
