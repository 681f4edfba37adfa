//! A Bayesian network being read, in whichever format.

use itertools::Itertools;

use crate::base::VarId;
use crate::base::text::{counted, is_unprintable, listed, printable, shortened};
use crate::formats::diagnostic::find_variable;
use crate::formats::document::Notices;
use crate::formats::words::plain_integer;
use crate::formats::{Builder, Diagnostic, Document, Places, Read};
use crate::layout::Point;
use crate::network::{Domain, Score, Scoring, Value, is_distribution};

/// The method that computes beliefs, which is what such a file is opened for.
const METHOD: &str = "cluster-tree";

pub(super) struct Model {
    pub builder: Builder,
    pub title: Option<String>,
    pub notices: Notices,
    points: Vec<Option<Point>>,
    has_table: Vec<bool>,
    /// The variables whose tables have a row that does not add up to 1.
    unnormalised: Vec<VarId>,
}

pub(super) fn probability(word: &str) -> Read<Score> {
    let number = word
        .parse()
        .map_err(|_| Diagnostic::expected("a probability", word))?;
    Score::weight(number, word)
        .map_err(|_| Diagnostic::new(format!("{} is no probability", shortened(word, 40))))
}

/// Whether every row of so many probabilities adds up to 1.
pub fn are_distributions(table: &[Score], row_len: usize) -> bool {
    table
        .chunks(row_len)
        .all(|row| is_distribution(row.iter().map(|score| score.as_weight())))
}

/// The point in a property such as `position = (73, 165)`.
pub(super) fn position(property: &str) -> Option<Point> {
    let (_, numbers) = property.split_once("position")?;
    let numbers = numbers.split(|c: char| "=(,)\"".contains(c) || c.is_whitespace());
    let (x, y) = numbers.filter(|word| !word.is_empty()).next_tuple()?;
    Some(Point::new(x.parse().ok()?, y.parse().ok()?))
}

impl Model {
    pub fn new(builder: Builder) -> Self {
        Self {
            builder,
            title: None,
            notices: Notices::default(),
            points: Vec::new(),
            has_table: Vec::new(),
            unnormalised: Vec::new(),
        }
    }

    /// States that are all whole numbers are numbers, and otherwise symbols.
    pub fn variable(&mut self, name: &str, states: &[&str], point: Option<Point>) -> Read<()> {
        let error = |fault: &str| Diagnostic::new(format!("{} {fault}", printable(name)));
        if states.is_empty() {
            return Err(error("has no states"));
        } else if states
            .iter()
            .any(|state| *state == "*" || state.contains(is_unprintable))
        {
            return Err(error(
                "has a state that is `*`, or holds a control character",
            ));
        }
        let number = |state: &&str| plain_integer(state).map(Value::Int);
        let symbols = || {
            states
                .iter()
                .map(|&state| Value::Symbol(state.into()))
                .collect()
        };
        let values = states
            .iter()
            .map(number)
            .collect::<Option<_>>()
            .unwrap_or_else(symbols);
        let domain = Domain::listed(values)
            .map_err(|index| error(&format!("has the state `{}` twice", states[index])))?;
        self.builder.variable(name, domain)?;
        self.points.push(point);
        self.has_table.push(false);
        Ok(())
    }

    pub fn var(&self, name: &str) -> Read<VarId> {
        find_variable(name, &self.builder.network)
    }

    pub fn state_count(&self, var: VarId) -> usize {
        self.builder.network.domain(var).len()
    }

    /// The scope of a variable's table, and how many probabilities that has.
    pub fn family(&mut self, child: VarId, parents: &[VarId]) -> Read<(Vec<VarId>, usize)> {
        let scope = [parents, &[child]].concat();
        let name = self.builder.network.name(child);
        if std::mem::replace(&mut self.has_table[child], true) {
            return Err(Diagnostic::new(format!("{name} has a table already")));
        } else if !scope.iter().all_unique() {
            return Err(Diagnostic::new(format!(
                "the table of {name} names a variable twice"
            )));
        }
        let size = self.builder.table_size(&scope)?;
        Ok((scope, size))
    }

    /// The child changes fastest along `table`, and then its last parent.
    pub fn table(&mut self, scope: &[VarId], table: Vec<Score>) -> Read<()> {
        let (network, child) = (&self.builder.network, scope[scope.len() - 1]);
        let size = network.combinations(scope).saturated();
        if table.len() as u64 != size {
            let (name, found) = (network.name(child), counted(table.len(), "number"));
            return Err(Diagnostic::new(format!(
                "the table of {name} has {found}, and needs {size}"
            )));
        }
        if !are_distributions(&table, self.state_count(child)) {
            self.unnormalised.push(child);
        }
        let constraint = self.builder.full_table(scope, Scoring::Weights, table);
        self.builder.constraint(constraint)
    }

    pub fn finish(mut self) -> Read<Document> {
        let mut network = self.builder.network;
        if network.variable_count() == 0 {
            return Err(
                Diagnostic::new("this network has no variables").hint("is the file cut short?")
            );
        } else if let Some(var) = network.vars().find(|&var| !self.has_table[var]) {
            return Err(Diagnostic::new(format!(
                "{} has no table of probabilities",
                network.name(var)
            ))
            .hint("is the file cut short?"));
        } else if !network.has_one_table_each() {
            return Err(Diagnostic::new(
                "the arrows form a cycle, which a Bayesian network cannot have",
            ));
        }
        network.declare_bayesian();
        if !self.unnormalised.is_empty() {
            let names = listed(self.unnormalised.iter().map(|&var| network.name(var)), 5);
            self.notices.add(&format!(
                "some rows for {names} do not sum to 1; they are used as they stand"
            ));
        }
        // A program that draws nothing gives every node the same position.
        let points: Option<Vec<Point>> = self.points.into_iter().collect();
        let is_drawing = |points: &Vec<Point>| {
            points
                .iter()
                .all(|point| point.x.abs() < 1e9 && point.y.abs() < 1e9)
                && points
                    .iter()
                    .map(|point| (point.x.to_bits(), point.y.to_bits()))
                    .all_unique()
        };
        let places = points.filter(is_drawing).map(|points| Places {
            of_vars: points.into_iter().map(|point| vec![point]).collect(),
            board: None,
        });
        let is_telling = |title: &String| !["", "unknown"].contains(&title.trim());
        Ok(Document {
            title: self
                .title
                .filter(is_telling)
                .map(|title| printable(&title).into_owned()),
            method: Some(METHOD.into()),
            places,
            notices: self.notices.into_vec(),
            ..network.into()
        })
    }
}
