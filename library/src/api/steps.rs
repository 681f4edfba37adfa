//! Watching the methods at work: step by step, or side by side.

use std::ops::ControlFlow;

use super::{Error, Method, Network, Options, Work};
use crate::base::threads;
use crate::engine::{self, Task};
use crate::methods::compare::{COMPARE, Comparison, Measured};

/// One step of a run, as the explorer tells it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// From 0.
    pub number: usize,
    /// The name of the phase, such as `triangulate`.
    pub phase: &'static str,
    /// A sentence for people, whose wording may change.
    pub text: String,
    /// The phase's title for people, if this step begins it.
    pub heading: Option<&'static str>,
    /// It is a revision that changes nothing.
    pub is_idle: bool,
}

/// What one method spent on a task, in measures that are the same on every machine.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Measurement {
    /// Its name, and for a variant its option.
    pub method: String,
    /// If false, it was stopped, and the figures are lower bounds.
    pub finished: bool,
    /// The rows of the tables that it built, or the values that it tried.
    pub tuples: u64,
    /// The most memory that its tables took at once.
    pub peak_bytes: u64,
    /// How often it had to take a choice back.
    pub dead_ends: u64,
}

impl Network {
    /// Runs a method as the explorer would, and tells `observe` each step until it breaks off.
    /// Unless the options name them, the method is the file's, and the task is one that suits it.
    pub fn steps(
        &self,
        options: &Options,
        mut observe: impl FnMut(Step) -> ControlFlow<()> + Send,
    ) -> Result<(), Error> {
        threads::run(|| {
            Work::for_stepping(self, options)?
                .with_ordering_settled()?
                .narrate(&mut observe)
        })
    }

    /// Like [`Self::steps`], but the default method is tree clustering, whatever the file and the
    /// other options call for, and the default task is to solve.
    ///
    /// ```
    /// use std::ops::ControlFlow;
    /// use tdcsp::{Network, Options};
    ///
    /// let mut phases = Vec::new();
    /// Network::open("five-variables")?.trace(&Options::default(), |step| {
    ///     phases.push(step.phase);
    ///     if step.phase == "cliques" { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    /// })?;
    /// phases.dedup();
    /// assert_eq!(phases, ["start", "order", "triangulate", "cliques"]);
    /// # Ok::<(), tdcsp::Error>(())
    /// ```
    pub fn trace(
        &self,
        options: &Options,
        observe: impl FnMut(Step) -> ControlFlow<()> + Send,
    ) -> Result<(), Error> {
        let mut options = options.clone();
        if options
            .method
            .get_or_insert(Method::TreeClustering)
            .answers(super::Task::Solve)
        {
            options.task.get_or_insert(super::Task::Solve);
        }
        self.steps(&options, observe)
    }

    /// Has each of several methods solve the network, or count if that is [`Options::task`].
    pub fn compare(&self, options: &Options) -> Result<Vec<Measurement>, Error> {
        let task = options.task.map_or(Task::Solve, Task::from);
        if !COMPARE.tasks.contains(&task) {
            return Err(Error::input(
                "--task: the methods are compared on solve or count",
            ));
        }
        let answer = threads::run(|| {
            let mut work = Work::for_whole(self, options)?;
            (work.setup.method, work.setup.task) = (COMPARE, task);
            work.run()
        })?;
        let Comparison(measured) = answer.conclusion().expect("comparing gives a comparison");
        let measurement = |&Measured {
                               variant,
                               usage,
                               finished,
                           }| Measurement {
            method: variant.name(),
            finished,
            tuples: usage.tuples,
            peak_bytes: usage.peak_bytes,
            dead_ends: usage.dead_ends,
        };
        Ok(measured.iter().map(measurement).collect())
    }
}

impl Work {
    fn narrate(&self, observe: &mut dyn FnMut(Step) -> ControlFlow<()>) -> Result<(), Error> {
        let plan = self.plan()?;
        engine::narrate(
            &self.instance,
            &self.setup,
            &plan,
            &self.budget,
            &mut |narrated| {
                observe(Step {
                    number: narrated.number,
                    phase: narrated.phase.name,
                    text: narrated.sentence(),
                    heading: narrated.step.phase_begun().map(|phase| phase.title),
                    is_idle: narrated.step.is_idle(),
                })
            },
        )
        .map_err(|failure| self.failed(&failure))
    }
}
