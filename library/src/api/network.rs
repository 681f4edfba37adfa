//! Reading a network, and looking at what it holds.

use std::fmt;
use std::path::Path;
use std::sync::{Arc, OnceLock};

use super::{Error, Options, Value};
use crate::base::{ValueId, VarId, threads};
use crate::engine::Instance;
use crate::formats::{self, Document};
use crate::methods;
use crate::network::{self, Scoring};

/// Variables with finite domains, and constraints on them.
///
/// A clone shares everything with the original until one of them is changed, and any number of
/// threads may work on one network. Each task runs on a thread of its own, which has the deep
/// stack that large clusters need, and returns when that is done.
#[derive(Clone)]
pub struct Network {
    pub(super) document: Arc<Document>,
    /// The graph and the like, once a task has needed them.
    instance: OnceLock<Arc<Instance>>,
}

impl Network {
    pub(super) fn of(document: Document) -> Self {
        Self {
            document: Arc::new(document),
            instance: OnceLock::new(),
        }
    }

    /// Reads a file in any format that the program reads, or else the built-in example of that
    /// name. `-` is standard input.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::open_within(path, Options::default().memory)
    }

    /// The same, refusing a network that would take more than so many bytes.
    pub fn open_within(path: impl AsRef<Path>, memory: u64) -> Result<Self, Error> {
        let path = path.as_ref();
        threads::run(|| formats::open_within(path, &methods::names(), memory))
            .map(Self::of)
            .map_err(Error::unread)
    }

    /// Reads text. `name` stands for it in errors, and its extension, such as `.toml` or `.cnf`,
    /// gives the format.
    ///
    /// ```
    /// use tdcsp::{Network, Options};
    ///
    /// let network = Network::parse("or.cnf", "p cnf 2 1\n1 2 0\n")?;
    /// assert_eq!(network.count(&Options::default())?.to_u128(), Some(3));
    /// # Ok::<(), tdcsp::Error>(())
    /// ```
    pub fn parse(name: &str, text: &str) -> Result<Self, Error> {
        threads::run(|| formats::read(name, text.as_bytes(), &methods::names()))
            .map(Self::of)
            .map_err(Error::unread)
    }

    /// The title that its file gives, or else that file's name.
    pub fn title(&self) -> &str {
        self.document.title.as_ref().unwrap_or(&self.document.name)
    }

    /// What a user should know about how the file was read.
    pub fn notices(&self) -> &[String] {
        &self.document.notices
    }

    /// The variables' names, in the order of declaration.
    pub fn variables(&self) -> impl Iterator<Item = &str> {
        self.names(self.inner().vars())
    }

    /// The values of the variable with this name, if there is such a variable.
    pub fn domain(&self, name: &str) -> Option<impl ExactSizeIterator<Item = Value> + use<'_>> {
        Some(
            self.inner()
                .domain(self.inner().find(name)?)
                .values()
                .map(Value::from),
        )
    }

    /// The constraints, in the order of declaration.
    ///
    /// ```
    /// use tdcsp::{Network, Value};
    ///
    /// let text = "constraints = ['A < B']\n[variables]\nA = '1..3'\nB = '1..3'";
    /// let network = Network::parse("less.toml", text)?;
    /// let less = network.constraints().next().expect("there is one");
    /// assert_eq!(less.scope().collect::<Vec<_>>(), ["A", "B"]);
    /// assert!(less.allows(&[Value::Int(1), Value::Int(3)]));
    /// assert_eq!(less.to_string(), "A < B");
    /// # Ok::<(), tdcsp::Error>(())
    /// ```
    pub fn constraints(&self) -> impl ExactSizeIterator<Item = Constraint<'_>> {
        (0..self.inner().constraints().len()).map(|index| Constraint {
            network: self,
            index,
        })
    }

    /// The variables that are in no constraint.
    pub fn unconstrained(&self) -> impl Iterator<Item = &str> {
        self.names(self.inner().unconstrained())
    }

    /// The variables onto which the file asks for solutions to be projected, if it does. They have
    /// no effect until they are made the [focus](Options::focus).
    pub fn projection(&self) -> Option<impl Iterator<Item = &str>> {
        Some(self.names(self.document.projection.as_ref()?.iter().copied()))
    }

    /// False if the file gave only a graph or a hypergraph, which has structure but no solutions.
    pub fn has_values(&self) -> bool {
        self.document.bare.is_none()
    }

    /// Whether its soft constraints are costs, which add up.
    pub fn has_costs(&self) -> bool {
        self.inner().scoring() == Some(Scoring::Costs)
    }

    /// Whether its soft constraints are weights, which multiply. Probabilities are weights.
    pub fn has_weights(&self) -> bool {
        self.inner().scoring() == Some(Scoring::Weights)
    }

    /// Whether its file states an objective, of which the costs are the parts.
    pub fn has_objective(&self) -> bool {
        self.inner().objective.is_some()
    }

    pub(super) fn inner(&self) -> &network::Network {
        &self.document.network
    }

    pub(super) fn instance(&self) -> &Instance {
        self.instance
            .get_or_init(|| Arc::new(Instance::sharing(Arc::clone(&self.document))))
    }

    pub(super) fn edit(&mut self) -> &mut Document {
        self.instance.take();
        Arc::make_mut(&mut self.document)
    }

    pub(super) fn names(
        &self,
        vars: impl IntoIterator<Item = VarId>,
    ) -> impl Iterator<Item = &str> {
        vars.into_iter().map(|var| self.inner().name(var))
    }
}

impl fmt::Debug for Network {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Network")
            .field("title", &self.title())
            .field("variables", &self.inner().variable_count())
            .field("constraints", &self.constraints().len())
            .finish()
    }
}

/// The variable of this name.
pub(super) fn find(name: &str, network: &network::Network) -> Result<VarId, Error> {
    formats::find_variable(name, network).map_err(Error::refused)
}

pub(super) fn find_all(
    names: &[impl AsRef<str>],
    network: &network::Network,
) -> Result<Vec<VarId>, Error> {
    names
        .iter()
        .map(|name| find(name.as_ref(), network))
        .collect()
}

/// One of a network's constraints. It displays as its name, or else as its definition.
#[derive(Clone, Copy, Debug)]
pub struct Constraint<'a> {
    network: &'a Network,
    index: usize,
}

impl<'a> Constraint<'a> {
    fn inner(self) -> &'a network::Constraint {
        &self.network.inner().constraints()[self.index]
    }

    /// The names of its variables.
    pub fn scope(self) -> impl Iterator<Item = &'a str> {
        self.network.names(self.inner().scope().iter().copied())
    }

    /// A few words for it, short even if its definition is long.
    pub fn label(self) -> String {
        self.inner().label(self.network.inner())
    }

    /// Whether it allows this tuple, which has a value for each variable of its scope.
    pub fn allows(self, tuple: &[Value]) -> bool {
        let (network, scope) = (self.network.inner(), self.inner().scope());
        let place = |(&var, value): (&VarId, &Value)| network.domain(var).find(&value.inner());
        let places: Option<Vec<ValueId>> = scope.iter().zip(tuple).map(place).collect();
        tuple.len() == scope.len()
            && places.is_some_and(|places| self.inner().allows(network, &|place| places[place]))
    }
}

impl fmt::Display for Constraint<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.inner().name_or_definition(self.network.inner()))
    }
}
