//! A network opened for a subcommand, with the options applied to it.

use std::path::Path;

use itertools::Itertools;

use super::args::{Additions, Options};
use super::error::Error;
use super::{deadline, destination, output, progress, usage_hints};
use crate::base::text::{listed, printable};
use crate::base::{Budget, Limits, Stop};
use crate::engine::{self, Answer, Failure, Instance, Method, PickedArcs, Plan, Setup, Task};
use crate::formats::{self, Document, InputError, OrderChoice, td};
use crate::inference::Tightening;
use crate::inference::extraction::relation::Weighting;
use crate::methods::acyclic::Cyclic;
use crate::methods::auto::{AUTO, KeepsOrdering, SkipsSimplifying};
use crate::methods::consistency::{ARC_CONSISTENCY, ARCS};
use crate::methods::cutset::CUTSET;
use crate::methods::elimination::ADAPTIVE_CONSISTENCY;
use crate::methods::extraction::{ExtractionOptions, PickedEdges};
use crate::methods::focus::{self, Focus};
use crate::methods::{self, COMPARISON};
use crate::network::Network;

pub struct Job<'a> {
    pub instance: Instance,
    /// As the explorer would open it.
    pub setup: Setup,
    pub options: &'a Options,
    pub budget: Budget,
}

/// A file's network, with the options that change it.
pub fn read(
    file: &Path,
    Additions {
        colours,
        given,
        likelihoods,
    }: &Additions,
    memory: u64,
) -> Result<Document, Error> {
    let mut document = formats::open_within(file, &methods::names(), memory)?;
    if let Some(colours) = *colours {
        document
            .colour(colours)
            .map_err(|error| InputError::plain("--colours", error))?;
    }
    for text in given {
        document
            .give(text)
            .map_err(|error| Error::usage(format!("--given {text}: {error}")))?;
    }
    for text in likelihoods {
        document
            .weigh(text)
            .map_err(|error| Error::usage(format!("--likelihood {text}: {error}")))?;
    }
    Ok(document)
}

/// Whether a solving command takes this method. `is_focused` if it asks about some variables only.
pub fn answers(method: &Method, task: Task, is_focused: bool) -> bool {
    method.tasks.contains(&task) && method != COMPARISON && (is_focused || !focus::is_one(method))
}

/// The decomposition that `--order` names, if it names one.
fn decomposition_as_order(options: &Options) -> Option<&Path> {
    options
        .order
        .as_deref()
        .map(Path::new)
        .filter(|path| td::is_named_so(path))
}

fn follow_decomposition(path: &Path, instance: &mut Instance) -> Result<(), Error> {
    let shown = printable(&path.to_string_lossy()).into_owned();
    let found = td::open(path, instance.network(), &instance.graph)?.map_err(|reason| {
        Error::usage(format!(
            "{shown} is no decomposition of this network: {reason}"
        ))
    })?;
    let document = &mut instance.document;
    document.notices.push(format!(
        "the ordering follows {shown}, a valid decomposition of width {}",
        found.width()
    ));
    document.ordering = Some(OrderChoice::Listed(found.ordering().into()));
    Ok(())
}

fn setup_from(options: &Options, instance: &Instance) -> Result<Setup, Error> {
    let network = instance.network();
    let mut setup =
        methods::opening_setup(instance).with_method(options.method, options.task, instance);
    if let Some(text) = &options.order
        && decomposition_as_order(options).is_none()
    {
        setup.order = OrderChoice::parse(text, network)
            .map_err(|error| Error::usage(format!("--order: {error}")))?;
    }
    setup.options.set(KeepsOrdering(options.order.is_some()));
    setup.options.set(SkipsSimplifying(options.no_simplify));
    if let Some((option, list, task)) = options.focus() {
        let vars = match (list, &instance.document.projection) {
            ("", Some(vars)) if task == Task::Count && !vars.is_empty() => vars.clone(),
            ("", _) if task == Task::Count => {
                return Err(Error::usage(
                    "the file has no projection set; list the variables, as in --project A,B",
                ));
            }
            _ => formats::parse_variables(list, network)
                .map_err(|error| Error::usage(format!("{option}: {error}")))?,
        };
        let own = focus::method_for(task).unwrap_or(AUTO);
        let method = options.method.unwrap_or(own);
        if ![own, AUTO].contains(&method) || options.task.is_some_and(|asked| asked != task) {
            return Err(Error::usage(format!(
                "{option} goes with the task {}, and the method {} or auto",
                task.name(),
                own.name
            )));
        }
        setup = Setup {
            method,
            task,
            ..setup.with_choice(Focus(vars))
        };
    }
    setup.width = options.width.map(|width| width as usize);
    options
        .search
        .apply_to(&mut setup, options.method, options.task, instance)
        .map_err(Error::Usage)?;

    if options.labeling == Some(Weighting::Frequency) && !instance.is_table() {
        return Err(Error::usage(
            "--labeling frequency counts rows, so it needs a CSV table",
        ));
    }
    setup.options.set(ExtractionOptions {
        is_complete: options.complete,
        weighting: options.labeling,
    });
    if let Some(text) = &options.tree {
        let edges = formats::parse_forest(text, network)
            .map_err(|error| Error::usage(format!("--tree: {error}")))?;
        setup.by_hand.set(PickedEdges(edges));
    }
    as_in_a_textbook(setup, options, instance)
}

/// Applies `--no-tightening` and `--arcs`. Where no method is named, each brings its own.
fn as_in_a_textbook(
    mut setup: Setup,
    options: &Options,
    instance: &Instance,
) -> Result<Setup, Error> {
    let require = |setup: Setup, option, is_suited, usual: &'static Method| match options.method {
        _ if is_suited => Ok(setup),
        None => Ok(setup.with_method(Some(usual), options.task, instance)),
        Some(named) => Err(Error::usage(format!(
            "{option} goes with {}, and not with {}",
            usual.name, named.name
        ))),
    };

    if options.no_tightening {
        let is_suited = methods::takes_tightening(setup.method);
        setup = require(setup, "--no-tightening", is_suited, ADAPTIVE_CONSISTENCY)?;
        setup.options.set(Tightening::Off);
    }
    if let Some(text) = &options.arcs {
        let is_suited = setup.phases(instance).contains(&ARCS);
        setup = require(setup, "--arcs", is_suited, ARC_CONSISTENCY)?;
        let picks = formats::parse_arcs(text, instance.network())
            .map_err(|error| error.to_string())
            .and_then(|arcs| PickedArcs::first(&arcs, instance));
        setup
            .by_hand
            .set(picks.map_err(|error| Error::usage(format!("--arcs: {error}")))?);
    }
    Ok(setup)
}

impl<'a> Job<'a> {
    pub fn open(file: &Path, options: &'a Options) -> Result<Self, Error> {
        Self::open_with(file, None, options)
    }

    /// A decomposition, if one is given, sets the ordering. Given alone, it brings the network
    /// beside it.
    pub fn open_with(
        file: &Path,
        decomposition: Option<&Path>,
        options: &'a Options,
    ) -> Result<Self, Error> {
        usage_hints::check_input(file)?;
        let beside = if td::is_named_so(file) {
            td::network_beside(file)
        } else {
            None
        };
        let (file, decomposition) = match &beside {
            Some(network) => (network.as_path(), Some(file)),
            None => (file, decomposition.or(decomposition_as_order(options))),
        };

        let budget = Budget::new(options.limits(), progress::monitor());
        let mut instance = deadline::within(&budget, "reading", || {
            let mut instance =
                Instance::new(read(file, &options.additions(), budget.limits().memory)?);
            if let Some(path) = decomposition {
                follow_decomposition(path, &mut instance)?;
            }
            Ok::<_, Error>(instance)
        })?;
        let inputs = [
            Some(file),
            decomposition,
            instance.document.evidence_file.as_deref(),
        ];
        destination::spare(inputs.into_iter().flatten(), options.output.as_deref())?;
        instance.search.seed = options.seed;
        instance.search.threads = options.threads.map_or(instance.search.threads, usize::from);
        instance
            .document
            .notices
            .iter()
            .for_each(|notice| output::note(notice));
        let setup = setup_from(options, &instance)?;
        Ok(Self {
            budget: budget.with_threads(instance.search.threads),
            instance,
            setup,
            options,
        })
    }

    /// The same options and what is left of the limits, on another network of the same variables.
    pub fn with_instance(&self, instance: Instance) -> Self {
        Self {
            instance,
            setup: self.setup.clone(),
            options: self.options,
            budget: self.budget.continued(),
        }
    }

    /// A search for the ordering may take half of `--time`, and the command has the rest.
    pub fn with_ordering_settled(self) -> Result<Self, Error> {
        let half = Limits {
            time: self.budget.time_left().map(|left| left / 2),
            ..self.budget.limits()
        };
        self.instance
            .search_ahead(
                &self.setup.order,
                &self.budget.portion(u64::MAX, half, None),
            )
            .map_err(|stop| self.stopped(stop))?;
        Ok(self)
    }

    /// For a command whose result is the ordering. A search for it takes all of `--time`, and
    /// writing it out is then not limited.
    pub fn with_time_for_ordering(mut self) -> Result<Self, Error> {
        if self
            .instance
            .search_ahead(&self.setup.order, &self.budget)
            .map_err(|stop| self.stopped(stop))?
        {
            self.budget = Budget::new(
                Limits {
                    time: None,
                    ..self.budget.limits()
                },
                progress::monitor(),
            );
        }
        Ok(self)
    }

    /// For a command that steps through the setup's method, which must then be able to do the task.
    pub fn for_stepping(self) -> Result<Self, Error> {
        let method = self.setup.method;
        match self.options.task {
            Some(task) if !method.tasks.contains(&task) => Err(Error::usage(format!(
                "{} does not {}; choose another with --method",
                method.name,
                task.name()
            ))),
            _ => Ok(self),
        }
    }

    pub fn for_solving(mut self) -> Self {
        self.instance.search.serves_solving = true;
        self
    }

    pub fn network(&self) -> &Network {
        self.instance.network()
    }

    pub fn failed(&self, failure: &Failure) -> Error {
        let message = failure.explain(self.network());
        if progress::is_interrupted() {
            Error::Interrupted
        } else if failure.is_limit() {
            Error::Limit(message)
        } else {
            Error::Usage(message)
        }
    }

    pub fn stopped(&self, stop: Stop) -> Error {
        self.failed(&Failure::limit(stop, &self.budget, self.setup.method))
    }

    /// The ordering that was asked for, with its widths.
    pub fn outline(&self) -> Result<Plan, Error> {
        Plan::outline(&self.instance, &self.setup.order, &self.budget)
            .map_err(|stop| self.stopped(stop))
    }

    /// The whole plan of the setup's method.
    pub fn plan(&self) -> Result<Plan, Error> {
        self.setup
            .plan(&self.instance, &self.budget)
            .map_err(|stop| self.stopped(stop))
    }

    /// The method asked for, or else the default. One that `suits` does not accept is an error.
    pub fn method(
        &self,
        purpose: &str,
        suits: impl Fn(&Method) -> bool,
        default: &'static Method,
    ) -> Result<&'static Method, Error> {
        let method = self.options.method.unwrap_or(default);
        if suits(method) {
            return Ok(method);
        }
        let suited = methods::ALL
            .iter()
            .filter(|method| suits(method))
            .map(|method| method.name)
            .collect_vec();
        Err(Error::usage(format!(
            "{} does not {purpose}; the methods that do are {}",
            method.name,
            listed(suited.iter(), suited.len())
        )))
    }

    pub fn run(&self, setup: &Setup) -> Result<Answer, Error> {
        let outcome = engine::run(&self.instance, setup, &self.budget);
        self.accept(outcome.map_err(|failure| self.failed(&failure))?)
    }

    /// An error if the method has found that it does not apply.
    pub fn accept(&self, answer: Answer) -> Result<Answer, Error> {
        match answer.conclusion() {
            Some(Cyclic(witness)) => Err(Error::usage(format!(
                "the network is not acyclic: {}; cluster-tree works on any network",
                witness.explain(self.network())
            ))),
            None => Ok(answer),
        }
    }

    /// The setup of a solving command, with a method that is up to the task.
    pub fn setup_for(&self, task: Task) -> Result<Setup, Error> {
        if !self.instance.has_values() {
            return Err(self.failed(&Failure::NoValues { has_tree: false }));
        }
        let is_focused = self.options.focus().is_some();
        let suits = |method: &Method| answers(method, task, is_focused);
        // A width is a request for conditioning, and the like goes for the options of a search.
        let implied = self
            .options
            .width
            .map(|_| CUTSET)
            .or(self.options.search.implied_method())
            .or(self.options.no_tightening.then_some(ADAPTIVE_CONSISTENCY));
        let default = implied.filter(|_| !is_focused).unwrap_or(AUTO);
        Ok(Setup {
            method: self.method(task.name(), suits, default)?,
            task,
            ..self.setup.clone()
        })
    }

    pub fn answer(&self, task: Task) -> Result<Answer, Error> {
        self.run(&self.setup_for(task)?)
    }
}
