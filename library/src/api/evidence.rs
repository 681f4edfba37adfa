//! Adding to a network that has been read.

use super::network::find;
use super::{Error, Network, Value};
use crate::formats::{self, Diagnostic, Given};
use crate::network::{self, Constraint};

impl Network {
    /// Adds the constraint that a variable has this value.
    ///
    /// ```
    /// use tdcsp::{Network, Options};
    ///
    /// let mut network = Network::open("sprinkler")?;
    /// network.fix("Wet", "yes")?;
    /// let rain = network.query(&Options::default())?.probability("Rain", "yes");
    /// assert!(rain.is_some_and(|rain| rain > 0.2));
    /// # Ok::<(), tdcsp::Error>(())
    /// ```
    pub fn fix(&mut self, name: &str, value: impl Into<Value>) -> Result<&mut Self, Error> {
        Ok(self.restrict(on_value(name, &value.into(), true, self.inner())?))
    }

    /// Adds the constraint that a variable does not have this value.
    pub fn forbid(&mut self, name: &str, value: impl Into<Value>) -> Result<&mut Self, Error> {
        Ok(self.restrict(on_value(name, &value.into(), false, self.inner())?))
    }

    /// Adds soft evidence: a weight for each of a variable's values, in the domain's order. A
    /// network with costs is refused.
    pub fn weigh(&mut self, name: &str, weights: &[f64]) -> Result<&mut Self, Error> {
        Ok(self.restrict(likelihood(name, weights, self.inner())?))
    }

    /// Makes a graph into the problem of colouring it, with the values from 1 to `colours`.
    pub fn colour(&mut self, colours: u32) -> Result<&mut Self, Error> {
        self.edit().colour(colours).map_err(Error::refused)?;
        Ok(self)
    }

    fn restrict(&mut self, constraint: Constraint) -> &mut Self {
        self.edit().restrict(constraint);
        self
    }
}

pub(super) fn on_value(
    name: &str,
    value: &Value,
    is_equal: bool,
    network: &network::Network,
) -> Result<Constraint, Error> {
    let var = find(name, network)?;
    let unknown = || Error::refused(Diagnostic::unknown_value(&value.to_string(), var, network));
    let value = network
        .domain(var)
        .find(&value.inner())
        .ok_or_else(unknown)?;
    Ok(Given {
        var,
        value,
        is_equal,
    }
    .constraint(network))
}

pub(super) fn likelihood(
    name: &str,
    weights: &[f64],
    network: &network::Network,
) -> Result<Constraint, Error> {
    formats::likelihood(find(name, network)?, weights, network).map_err(Error::refused)
}
