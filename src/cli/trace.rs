use std::io::{self, Write};
use std::ops::ControlFlow;

use serde::Serialize;
use tdcsp::Step;

use super::args::Flags;
use super::destination::Destination;
use super::error::Error;
use super::job::Job;
use super::output::json_line;
use super::progress;

#[derive(Serialize)]
struct Line {
    step: usize,
    phase: &'static str,
    text: String,
}

pub fn run(job: &Job) -> Result<(), Error> {
    let mut out = Destination::open(job.flags.output.as_deref())?;
    let mut written = Ok(());
    let outcome = job.network.steps(&job.options, |step| {
        // From here on the steps show the progress, and a pager may have the screen.
        progress::end();
        written = print(&mut out, step, job.flags);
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

fn print(out: &mut impl Write, step: Step, flags: &Flags) -> io::Result<()> {
    let Step {
        number,
        phase,
        text,
        heading,
        is_idle,
        ..
    } = step;
    if flags.skip_idle && is_idle {
        return Ok(());
    }
    if flags.json {
        return json_line(
            out,
            &Line {
                step: number,
                phase,
                text,
            },
        );
    }
    if let Some(heading) = heading.filter(|_| number > 0) {
        writeln!(out, "\n{heading}")?;
    }
    writeln!(out, "{number:>4}  {text}")
}
