use std::path::Path;

use serde::Serialize;
use tdcsp::{Checked, ErrorKind};

use super::error::Error;
use super::job::Job;
use super::output::report;
use super::{deadline, destination};

#[derive(Serialize)]
struct Report<'a> {
    valid: bool,
    width: Option<usize>,
    reason: Option<&'a String>,
    #[serde(flatten)]
    covers: Option<CoverReport>,
}

#[derive(Serialize)]
struct CoverReport {
    hypertree_width: usize,
    /// The file claims it, and it holds.
    special_condition: bool,
}

pub fn run(job: &Job, decomposition: &Path) -> Result<(), Error> {
    destination::spare([decomposition], job.flags.output.as_deref())?;
    let verdict = match deadline::within(&job.options, "checking", || {
        job.network.check(decomposition)
    }) {
        Err(reason) if reason.kind() == ErrorKind::Invalid => Err(reason.to_string()),
        outcome => Ok(outcome?),
    };
    let valid = verdict.as_ref().ok();
    let result = Report {
        valid: valid.is_some(),
        width: valid.map(|valid| valid.width),
        reason: verdict.as_ref().err(),
        covers: valid.and_then(|valid| {
            Some(CoverReport {
                hypertree_width: valid.hypertree_width?,
                special_condition: valid.special_condition,
            })
        }),
    };
    report(job.flags, &result, || match &verdict {
        Ok(valid) => format!("valid, of {}", measure(valid)),
        Err(reason) => format!("invalid: {reason}"),
    })?;
    verdict.map(drop).map_err(|_| Error::Invalid)
}

fn measure(valid: &Checked) -> String {
    match valid.hypertree_width {
        None => format!("width {}", valid.width),
        Some(width) if valid.special_condition => {
            format!("hypertree width {width}; the special condition holds")
        }
        Some(width) => format!("generalised hypertree width {width}"),
    }
}
