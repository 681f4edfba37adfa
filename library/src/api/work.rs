//! What one call works with: the network, the setup that its options make, and its budget.

use std::sync::Arc;
use std::time::Instant;

use itertools::Itertools;

use super::choices::answers;
use super::progress::Watch;

use super::setup::{FOCUS_GOES_WITH, Request};
use super::{Error, Network, Options};
use crate::base::text::listed;
use crate::base::{Budget, Limits, Stop, VarId};
use crate::engine::{self, Answer, Failure, Instance, Method, Plan, SearchSettings, Setup, Task};
use crate::formats::Document;
use crate::methods::acyclic::Cyclic;
use crate::methods::{self, focus};

const MOST_THREADS: usize = 1024;

/// No part of the public API, though the explorer starts from one too.
#[doc(hidden)]
pub struct Work {
    pub instance: Instance,
    pub setup: Setup,
    pub budget: Budget,
    /// The method that the options name.
    pub named: Option<&'static Method>,
    pub(super) watch: Arc<Watch>,
}

impl Work {
    pub(super) fn new(
        network: &Network,
        options: &Options,
        task: Option<Task>,
    ) -> Result<Self, Error> {
        let started = options.started.unwrap_or_else(Instant::now);
        let shared = network.instance();
        let threads = options
            .threads
            .map_or(shared.search.threads, |most| most.get().min(MOST_THREADS));
        let instance = shared.with_search(SearchSettings {
            seed: options.seed,
            threads,
            serves_solving: false,
        });

        let (cancel, listener) = (options.cancel.clone(), options.listener.clone());
        let watch = Arc::new(Watch::new(cancel, listener, &network.document));
        let limits = Limits {
            memory: options.memory,
            time: options.time,
        };
        let budget = Budget::new(limits, Some(watch.clone()))
            .started_at(started)
            .with_threads(threads);

        let named = options.method.map(Into::into);
        let setup = Request {
            options,
            instance: &instance,
            named,
            task,
        }
        .setup()?;
        Ok(Self {
            instance,
            setup,
            budget,
            named,
            watch,
        })
    }

    /// For a call whose result is the ordering or its tree. A search for the ordering takes all of
    /// the time, and the rest of the call is then not limited.
    pub(super) fn for_structure(network: &Network, options: &Options) -> Result<Self, Error> {
        let mut work = Self::new(network, options, None)?;
        if work.within(work.instance.search_ahead(&work.setup.order, &work.budget))? {
            work.budget = work.budget.untimed();
        }
        Ok(work)
    }

    /// For a call that answers a task, with a method that is up to it.
    pub(super) fn for_answer(
        network: &Network,
        options: &Options,
        task: Task,
    ) -> Result<Self, Error> {
        if !matches!(task, Task::Count | Task::Optimize) {
            refuse_part(options)?;
        }
        let mut work = Self::new(network, options, Some(task))?;
        work.require_values()?;
        let request = Request {
            options,
            instance: &work.instance,
            named: work.named,
            task: Some(task),
        };
        let suits = |method: &Method| {
            answers(method, task) && !(focus::is_one(method) && options.focus.is_empty())
        };
        work.choose_method(task.name(), suits, request.implied_method())?;
        work.setup.task = task;
        work.instance.search.serves_solving = true;
        Ok(work)
    }

    /// For a call that takes the whole network, and answers in a way of its own.
    pub(super) fn for_whole(network: &Network, options: &Options) -> Result<Self, Error> {
        refuse_part(options)?;
        if !options.focus.is_empty() {
            return Err(Error::input(FOCUS_GOES_WITH));
        }
        let mut work = Self::new(network, options, None)?;
        work.instance.search.serves_solving = true;
        Ok(work)
    }

    /// For stepping through the setup's method, which must be able to do any task that is named.
    pub fn for_stepping(network: &Network, options: &Options) -> Result<Self, Error> {
        refuse_part(options)?;
        let task = options.task.map(Task::from);
        if task.is_none() && !options.focus.is_empty() {
            return Err(Error::input(FOCUS_GOES_WITH));
        }
        let work = Self::new(network, options, task)?;
        match task {
            Some(task) if !work.setup.method.tasks.contains(&task) => Err(Error::input(format!(
                "{} does not {}; choose another with --method",
                work.setup.method.name,
                task.name()
            ))),
            _ => Ok(work),
        }
    }

    /// Gives a search for the ordering half of the time, and leaves the rest for what follows.
    pub fn with_ordering_settled(self) -> Result<Self, Error> {
        self.within(
            self.instance
                .search_ahead(&self.setup.order, &self.budget.time_share(2)),
        )?;
        Ok(self)
    }

    /// The same setup and what is left of the limits, on another network of the same variables.
    pub(super) fn with_document(&self, document: Document) -> Self {
        Self {
            instance: self.instance.with_document(document),
            setup: self.setup.clone(),
            budget: self.budget.continued(),
            named: self.named,
            watch: Arc::clone(&self.watch),
        }
    }

    /// Takes the method that is named, or else the default. One that does not suit is an error.
    pub(super) fn choose_method(
        &mut self,
        purpose: &str,
        suits: impl Fn(&Method) -> bool,
        default: &'static Method,
    ) -> Result<(), Error> {
        self.setup.method = self.named.unwrap_or(default);
        if suits(self.setup.method) {
            return Ok(());
        }
        let suited = methods::ALL.iter().filter(|method| suits(method));
        let suited = suited.map(|method| method.name).collect_vec();
        Err(Error::input(format!(
            "{} does not {purpose}; the methods that do are {}",
            self.setup.method.name,
            listed(suited.iter(), suited.len())
        )))
    }

    pub(super) fn require_values(&self) -> Result<(), Error> {
        match self.instance.has_values() {
            true => Ok(()),
            false => Err(self.failed(&Failure::NoValues { has_tree: false })),
        }
    }

    pub(super) fn names(&self, vars: &[VarId]) -> Vec<String> {
        vars.iter()
            .map(|&var| self.instance.network().name(var).into())
            .collect()
    }

    /// A failure of this work, put into words.
    pub fn failed(&self, failure: &Failure) -> Error {
        Error::failed(failure, self.instance.network())
    }

    /// The outcome of some work on this budget, with any stop put into words.
    pub fn within<T>(&self, outcome: Result<T, Stop>) -> Result<T, Error> {
        outcome.map_err(|stop| self.failed(&Failure::limit(stop, &self.budget, self.setup.method)))
    }

    /// The ordering that was asked for, with its widths.
    pub(super) fn outline(&self) -> Result<Plan, Error> {
        self.within(Plan::outline(
            &self.instance,
            &self.setup.order,
            &self.budget,
        ))
    }

    /// The whole plan of the setup's method.
    pub fn plan(&self) -> Result<Plan, Error> {
        self.within(self.setup.plan(&self.instance, &self.budget))
    }

    pub(super) fn run(&self) -> Result<Answer, Error> {
        let outcome = engine::run(&self.instance, &self.setup, &self.budget);
        self.accept(outcome.map_err(|failure| self.failed(&failure))?)
    }

    /// An error if the method has found that it does not apply.
    pub(super) fn accept(&self, answer: Answer) -> Result<Answer, Error> {
        match answer.conclusion() {
            Some(Cyclic(witness)) => Err(Error::input(format!(
                "the network is not acyclic: {}; cluster-tree works on any network",
                witness.explain(self.instance.network())
            ))),
            None => Ok(answer),
        }
    }
}

/// If a part were ignored, each of N workers would give the whole answer.
fn refuse_part(options: &Options) -> Result<(), Error> {
    match options.part {
        Some(_) => Err(Error::input(
            "only counting and optimising can be put in parts",
        )),
        None => Ok(()),
    }
}
