//! A network opened for a subcommand, with the options applied to it.

use std::path::Path;

use super::Error;
use super::args::Options;
use crate::base::{Budget, Silent, Stop};
use crate::engine::{self, Answer, Failure, Method, Plan, Setup, Study, Task};
use crate::formats::{self, OrderChoice};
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
        Ok(Self { study, setup, options, budget })
    }

    pub fn network(&self) -> &Network {
        self.study.network()
    }

    pub fn failed(&self, failure: &Failure, method: Method) -> Error {
        Error::Limit(failure.explain(self.network(), method))
    }

    pub fn stopped(&self, stop: Stop) -> Error {
        self.failed(&Failure::new(stop, &self.budget), self.setup.method)
    }

    pub fn outline(&self) -> Result<Plan, Error> {
        Plan::outline(&self.study, &self.setup.order, &self.budget).map_err(|stop| self.stopped(stop))
    }

    pub fn answer(&self, task: Task) -> Result<Answer, Error> {
        // Its largest table has one variable fewer than tree clustering's, along any ordering.
        let method = self.options.method.unwrap_or(Method::AdaptiveConsistency);
        let setup = Setup { order: self.setup.order.clone(), method, task };
        engine::run(&self.study, &setup, &self.budget, &mut Silent).map_err(|failure| self.failed(&failure, method))
    }
}
