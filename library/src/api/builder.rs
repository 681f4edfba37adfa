use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::network::find_all;
use super::{Error, ErrorKind, Network, Value};
use crate::base::VarId;
use crate::base::text::counted;
use crate::formats::Builder;
use crate::network::expr::Formula;
use crate::network::{Constraint, Domain, Pattern, Score, Scoring};

/// Makes a [`Network`] piece by piece. A call that fails adds nothing.
///
/// ```
/// use tdcsp::{NetworkBuilder, Options, Value};
///
/// let mut builder = NetworkBuilder::default();
/// builder.variable("A", 1..=3)?.variable("B", 1..=3)?.variable("Hue", ["red", "blue"])?;
/// builder.expression("A + B == 4")?.all_different(&["A", "B"])?;
/// builder.allowed(&["A", "Hue"], [[Value::from(3), Value::from("blue")]])?;
/// assert!(builder.expression("A < C").is_err());
///
/// let solution = builder.build().solve(&Options::default())?.expect("there is one");
/// assert_eq!(solution.get("B"), Some(&Value::Int(1)));
/// # Ok::<(), tdcsp::Error>(())
/// ```
#[derive(Debug, Default)]
pub struct NetworkBuilder(Builder);

impl NetworkBuilder {
    /// Declares a variable. Its name and its values must not repeat.
    pub fn variable(
        &mut self,
        name: &str,
        values: impl IntoIterator<Item = impl Into<Value>>,
    ) -> Result<&mut Self, Error> {
        let values = values
            .into_iter()
            .take(Domain::MAX_LEN + 1)
            .map(|value| value.into().inner())
            .collect_vec();
        if values.len() > Domain::MAX_LEN {
            return Err(Error::new(
                ErrorKind::Limit,
                format!("{name} has more than {} values", Domain::MAX_LEN),
            ));
        }
        let domain = Domain::listed(values).map_err(|index| {
            Error::input(format!(
                "the value of {name} at index {index} is listed twice"
            ))
        })?;
        self.0.variable(name, domain).map_err(Error::refused)?;
        Ok(self)
    }

    /// Adds a constraint such as `A < B + 1`, written as in a network file.
    pub fn expression(&mut self, text: &str) -> Result<&mut Self, Error> {
        let formula =
            Formula::parse(text, &self.0.network).map_err(|error| Error::refused(error.into()))?;
        self.add(Constraint::formula(formula))
    }

    /// Adds a constraint that allows just these tuples, each with a value for every variable of
    /// `scope`.
    pub fn allowed(
        &mut self,
        scope: &[&str],
        tuples: impl IntoIterator<Item = impl IntoIterator<Item = impl Into<Value>>>,
    ) -> Result<&mut Self, Error> {
        let vars = self.vars(scope)?;
        self.add(Constraint::allowed(&vars, self.patterns(&vars, tuples)?))
    }

    /// Adds a constraint that allows all but these tuples.
    pub fn forbidden(
        &mut self,
        scope: &[&str],
        tuples: impl IntoIterator<Item = impl IntoIterator<Item = impl Into<Value>>>,
    ) -> Result<&mut Self, Error> {
        let vars = self.vars(scope)?;
        self.add(Constraint::forbidden(&vars, self.patterns(&vars, tuples)?))
    }

    /// Adds a soft constraint with a cost for each of these tuples. Any other tuple costs `others`,
    /// or is forbidden if that is `None`. A network cannot have both costs and weights.
    pub fn costs(
        &mut self,
        scope: &[&str],
        entries: impl IntoIterator<Item = (impl IntoIterator<Item = impl Into<Value>>, i64)>,
        others: Option<i64>,
    ) -> Result<&mut Self, Error> {
        let (tuples, costs): (Vec<_>, Vec<_>) = entries.into_iter().unzip();
        let scores = costs.into_iter().map(Score::Cost).collect();
        let others = others.map_or(Score::Forbidden, Score::Cost);
        self.scored(scope, Scoring::Costs, (tuples, scores), others)
    }

    /// Adds a soft constraint with a weight for each of these tuples. Any other tuple weighs
    /// `others`. A weight of 0 forbids.
    pub fn weights(
        &mut self,
        scope: &[&str],
        entries: impl IntoIterator<Item = (impl IntoIterator<Item = impl Into<Value>>, f64)>,
        others: f64,
    ) -> Result<&mut Self, Error> {
        let score = |weight| {
            Score::weight(weight, "").map_err(|rule| Error::input(format!("{rule}, not {weight}")))
        };
        let (tuples, weights): (Vec<_>, Vec<_>) = entries.into_iter().unzip();
        let scores = weights.into_iter().map(score).try_collect()?;
        self.scored(scope, Scoring::Weights, (tuples, scores), score(others)?)
    }

    /// Adds the constraint that no two of these variables are equal.
    pub fn all_different(&mut self, scope: &[&str]) -> Result<&mut Self, Error> {
        self.add(Constraint::all_different(&self.vars(scope)?))
    }

    /// The network of all that was added.
    pub fn build(self) -> Network {
        Network::of(self.0.network.into())
    }

    fn vars(&self, names: &[&str]) -> Result<Vec<VarId>, Error> {
        find_all(names, &self.0.network)
    }

    fn patterns(
        &self,
        vars: &[VarId],
        tuples: impl IntoIterator<Item = impl IntoIterator<Item = impl Into<Value>>>,
    ) -> Result<Vec<Pattern>, Error> {
        let (network, mut patterns) = (&self.0.network, Vec::new());
        for (index, tuple) in tuples.into_iter().enumerate() {
            let fault = |what: String| Error::input(format!("the tuple at index {index} {what}"));
            let values: Vec<Value> = tuple
                .into_iter()
                .take(vars.len() + 1)
                .map(Into::into)
                .collect();
            if values.len() != vars.len() {
                return Err(fault(format!(
                    "does not have {}",
                    counted(vars.len(), "value")
                )));
            }
            let place = |(&var, value): (&VarId, &Value)| {
                let unknown = || {
                    fault(format!(
                        "has {value}, which is no value of {}",
                        network.name(var)
                    ))
                };
                network
                    .domain(var)
                    .find(&value.inner())
                    .map(Some)
                    .ok_or_else(unknown)
            };
            patterns.push(vars.iter().zip(&values).map(place).try_collect()?);
        }
        Ok(patterns)
    }

    fn scored(
        &mut self,
        scope: &[&str],
        scoring: Scoring,
        (tuples, scores): (Vec<impl IntoIterator<Item = impl Into<Value>>>, Vec<Score>),
        others: Score,
    ) -> Result<&mut Self, Error> {
        if self
            .0
            .network
            .scoring()
            .is_some_and(|earlier| earlier != scoring)
        {
            return Err(Error::input("a network has costs or weights, but not both"));
        }
        let vars = self.vars(scope)?;
        let patterns = self.patterns(&vars, tuples)?;
        let mut seen = FxHashSet::default();
        if let Some(index) = patterns.iter().position(|pattern| !seen.insert(pattern)) {
            return Err(Error::input(format!(
                "the tuple at index {index} is listed twice"
            )));
        }
        let entries = patterns.into_iter().zip(scores).collect();
        self.add(Constraint::scored(&vars, scoring, entries, others))
    }

    fn add(&mut self, constraint: Constraint) -> Result<&mut Self, Error> {
        self.0.constraint(constraint).map_err(Error::refused)?;
        Ok(self)
    }
}
