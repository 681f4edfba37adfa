use itertools::Itertools;
use serde::Serialize;

use super::error::Error;
use super::job::Job;
use super::output::{Decimal, report};
use crate::base::text::{bytes, grouped};
use crate::engine::{Setup, Task};
use crate::methods::compare::{COMPARE, Comparison, Measured};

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
    let task = job.options.task.unwrap_or(Task::Solve);
    if !COMPARE.tasks.contains(&task) {
        return Err(Error::usage(
            "--task: the methods are compared on solve or count",
        ));
    }
    let answer = job.run(&Setup {
        method: COMPARE,
        task,
        ..job.setup.clone()
    })?;
    let Comparison(measured) = answer.conclusion().expect("comparing gives a comparison");
    let row = |&Measured {
                   variant,
                   usage,
                   finished,
               }| Row {
        method: variant.name(),
        finished,
        tuples: Decimal(usage.tuples),
        peak_bytes: usage.peak_bytes,
        dead_ends: Decimal(usage.dead_ends),
    };
    let result = Report {
        methods: measured.iter().map(row).collect(),
    };
    report(job.options, &result, || {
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
