use std::io::{self, Write};
use std::sync::Arc;

use serde_json::json;

use super::{Error, Job, output};
use crate::base::{Budget, Cancel, Observer};
use crate::engine::{self, Narrator, Phase, Plan, Step};

pub fn run(job: &Job) -> Result<(), Error> {
    let plan = Plan::complete(&job.study, &job.setup, &job.budget).map_err(|stop| job.stopped(stop))?;
    let cancel = Arc::new(Cancel::default());
    let budget = Budget::new(job.options.limits(), Some(cancel.clone()));
    let narrator = Narrator::new(&job.study, &job.setup, &plan).brief(40);
    let mut printer = Printer {
        out: output::open(job.options.output.as_deref())?,
        narrator,
        json: job.options.json,
        skips_idle: job.options.skip_idle,
        phase: Phase::Start,
        number: 0,
        written: Ok(()),
        cancel,
    };
    let outcome = engine::run(&job.study, &job.setup, &budget, &mut printer);
    printer.written?;
    printer.out.flush()?;
    outcome.map(drop).map_err(|failure| job.failed(&failure, job.setup.method))
}

struct Printer<'a, W> {
    out: W,
    narrator: Narrator<'a>,
    json: bool,
    skips_idle: bool,
    phase: Phase,
    number: usize,
    written: io::Result<()>,
    cancel: Arc<Cancel>,
}

impl<W: Write> Printer<'_, W> {
    fn print(&mut self, step: &Step) -> io::Result<()> {
        match step {
            // A limit is reported as an error, not as a step.
            Step::Done(outcome) if outcome.is_err() => return Ok(()),
            _ if self.skips_idle && step.is_idle() => return Ok(()),
            Step::Begin(phase) => self.phase = *phase,
            _ => {}
        }
        let text = self.narrator.sentence(step);
        if self.json {
            return writeln!(self.out, "{}", json!({ "step": self.number, "phase": self.phase.name(), "text": text }));
        }
        if matches!(step, Step::Begin(_)) && self.number > 0 {
            writeln!(self.out, "\n{}", self.phase.title())?;
        }
        writeln!(self.out, "{:>4}  {text}", self.number)
    }
}

impl<W: Write> Observer<Step> for Printer<'_, W> {
    fn note(&mut self, step: impl FnOnce() -> Step) {
        if self.written.is_ok() {
            self.written = self.print(&step()).inspect_err(|_| self.cancel.cancel());
            self.number += 1;
        }
    }
}
