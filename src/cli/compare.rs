use itertools::Itertools;
use serde::Serialize;
use tdcsp::Measurement;

use super::error::Error;
use super::job::Job;
use super::output::{Decimal, report};
use crate::base::text::{bytes, grouped};

#[derive(Serialize)]
struct Report {
    methods: Vec<Row>,
}

#[derive(Serialize)]
struct Row {
    method: String,
    finished: bool,
    tuples: Decimal<u64>,
    peak_bytes: u64,
    dead_ends: Decimal<u64>,
}

pub fn run(job: &Job) -> Result<(), Error> {
    let row = |measured: Measurement| Row {
        method: measured.method,
        finished: measured.finished,
        tuples: Decimal(measured.tuples),
        peak_bytes: measured.peak_bytes,
        dead_ends: Decimal(measured.dead_ends),
    };
    let result = Report {
        methods: job
            .network
            .compare(&job.options)?
            .into_iter()
            .map(row)
            .collect(),
    };
    report(job.flags, &result, || {
        let heading = line(["method", "tuples", "memory", "dead ends", ""]);
        let rows = result.methods.iter().map(|row| {
            let remark = if row.finished {
                ""
            } else {
                "stopped: these are lower bounds"
            };
            line([
                &row.method,
                &grouped(row.tuples.0),
                &bytes(row.peak_bytes),
                &grouped(row.dead_ends.0),
                remark,
            ])
        });
        [heading].into_iter().chain(rows).join("\n")
    })
}

fn line([method, tuples, memory, dead_ends, remark]: [&str; 5]) -> String {
    format!("{method:<40}  {tuples:>11}  {memory:>10}  {dead_ends:>10}  {remark}")
        .trim_end()
        .into()
}
