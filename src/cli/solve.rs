use std::io::Write;
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use serde::Serialize;

use super::destination::Destination;
use super::error::Error;
use super::job::Job;
use super::output::{Assignment, json_line, report};

/// Solutions that come slowly should not wait in the buffer for longer than this.
const FLUSH_INTERVAL: Duration = Duration::from_millis(50);

#[derive(Serialize)]
struct Report<'a> {
    satisfiable: bool,
    solution: Option<Assignment<'a>>,
}

pub fn run(job: &Job) -> Result<(), Error> {
    let solution = job.network.solve(&job.options)?;
    let result = Report {
        satisfiable: solution.is_some(),
        solution: solution.as_ref().map(Assignment),
    };
    report(job.flags, &result, || {
        match result.solution.map(|solution| solution.text("\n")) {
            None => "no solution".into(),
            Some(text) if text.is_empty() => "the empty assignment is the one solution".into(),
            Some(text) => text,
        }
    })
}

pub fn run_all(job: &Job) -> Result<(), Error> {
    let mut out = Destination::open(job.flags.output.as_deref())?;
    let (mut written, mut next_flush) = (Ok(()), Instant::now());
    let outcome = job.network.for_each_solution(&job.options, |solution| {
        written = if job.flags.json {
            json_line(&mut out, &Assignment(solution))
        } else {
            writeln!(out, "{}", Assignment(solution).text(", "))
        };
        if written.is_ok() && Instant::now() >= next_flush {
            written = out.flush();
            next_flush = Instant::now() + FLUSH_INTERVAL;
        }
        if written.is_ok() {
            ControlFlow::Continue(())
        } else {
            ControlFlow::Break(())
        }
    });
    written.and_then(|()| out.flush())?;
    outcome?;
    out.finish()
}
