//! A network opened for a subcommand, with the options applied to it.

use std::path::Path;

use super::Error;
use super::args::Options;
use crate::base::text::listed;
use crate::base::{Budget, Silent, Stop};
use crate::engine::{self, Answer, Failure, Method, Plan, Setup, Study, Task};
use crate::formats::{self, OrderChoice};
use crate::inference::extraction::relation::Weighting;
use crate::network::Network;

pub struct Job<'a> {
    pub study: Study,
    /// As the explorer would open it.
    pub setup: Setup,
    pub options: &'a Options,
    pub budget: Budget,
}

impl<'a> Job<'a> {
    pub fn open(file: &Path, options: &'a Options) -> Result<Self, Error> {
        let budget = Budget::new(options.limits(), None);
        let study = Study::new(formats::open(file, &Method::names())?);
        let mut setup = study.opening_setup();
        if let Some(text) = &options.order {
            setup.order =
                OrderChoice::parse(text, study.network()).map_err(|error| Error::usage(format!("--order: {error}")))?;
        }
        setup.method = options.method.unwrap_or(setup.method);
        setup.task = options.task.unwrap_or(setup.task);
        setup.complete = options.complete;
        setup.weighting = options.labeling.unwrap_or(setup.weighting);
        if options.labeling == Some(Weighting::Frequency) && study.document.rows.is_none() {
            return Err(Error::usage("--labeling frequency counts rows, so it needs a CSV table"));
        }
        if let Some(text) = &options.tree {
            setup.hand.tree = formats::parse_forest(text, study.network())
                .map_err(|error| Error::usage(format!("--tree: {error}")))?;
        }
        Ok(Self { study, setup, options, budget })
    }

    pub fn network(&self) -> &Network {
        self.study.network()
    }

    pub fn failed(&self, failure: &Failure, method: Method) -> Error {
        let message = failure.explain(self.network(), method);
        if failure.is_limit() { Error::Limit(message) } else { Error::Usage(message) }
    }

    pub fn stopped(&self, stop: Stop) -> Error {
        self.failed(&Failure::new(stop, &self.budget), self.setup.method)
    }

    pub fn outline(&self) -> Result<Plan, Error> {
        Plan::outline(&self.study, &self.setup.order, &self.budget).map_err(|stop| self.stopped(stop))
    }

    /// The method asked for, if `suits` accepts it, or else the default.
    pub fn method(&self, purpose: &str, suits: impl Fn(Method) -> bool, default: Method) -> Result<Method, Error> {
        let method = self.options.method.unwrap_or(default);
        if suits(method) {
            return Ok(method);
        }
        let suited: Vec<&str> =
            Method::ALL.iter().filter(|&&method| suits(method)).map(|method| method.name()).collect();
        Err(Error::usage(format!(
            "{} does not {purpose}; the methods that do are {}",
            method.name(),
            listed(suited.iter(), 12)
        )))
    }

    pub fn run(&self, setup: &Setup) -> Result<Answer, Error> {
        engine::run(&self.study, setup, &self.budget, &mut Silent)
            .map_err(|failure| self.failed(&failure, setup.method))
    }

    pub fn answer(&self, task: Task) -> Result<Answer, Error> {
        // Its largest table has one variable fewer than tree clustering's, along any ordering.
        let method = self.method(task.name(), |method| method.tasks().contains(&task), Method::AdaptiveConsistency)?;
        self.run(&Setup { method, task, ..self.setup.clone() })
    }
}
