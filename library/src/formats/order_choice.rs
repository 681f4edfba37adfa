//! How a user asks for an ordering: by a rule's name, or by listing the variables.

use std::sync::Arc;

use itertools::Itertools;

use super::Diagnostic;
use crate::base::text::{listed, nearest};
use crate::graph::{Heuristic, Ordering};
use crate::network::Network;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum OrderChoice {
    /// As the variables are declared.
    File,
    Greedy(Heuristic),
    Searched(Effort),
    Listed(Arc<Ordering>),
}

/// What a search for an ordering is after.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effort {
    /// The best that it finds in time.
    Best,
    /// The treewidth, with a proof.
    Exact,
    /// The generalised hypertree width, with a proof.
    Hypertree,
}

impl From<Arc<Ordering>> for OrderChoice {
    fn from(ordering: Arc<Ordering>) -> Self {
        Self::Listed(ordering)
    }
}

impl OrderChoice {
    pub fn named(name: &str) -> Option<Self> {
        Self::with_names().find(|rule| {
            rule.rule_name()
                .is_some_and(|own| own.eq_ignore_ascii_case(name.trim()))
        })
    }

    fn with_names() -> impl Iterator<Item = Self> {
        Self::rules().chain([Effort::Best, Effort::Exact, Effort::Hypertree].map(Self::Searched))
    }

    /// The choices that are quick to follow.
    pub fn rules() -> impl Iterator<Item = Self> {
        [Self::File]
            .into_iter()
            .chain(Heuristic::ALL.map(Self::Greedy))
    }

    pub fn rule_name(&self) -> Option<&'static str> {
        match self {
            Self::File => Some("file"),
            Self::Greedy(heuristic) => Some(heuristic.name()),
            Self::Searched(Effort::Best) => Some("best"),
            Self::Searched(Effort::Exact) => Some("exact"),
            Self::Searched(Effort::Hypertree) => Some("hypertree"),
            Self::Listed(_) => None,
        }
    }

    /// As the value of an `ordering` key.
    pub fn to_toml(&self, network: &Network) -> toml_edit::Value {
        match self {
            Self::Listed(ordering) => ordering
                .vars()
                .iter()
                .map(|&var| network.name(var))
                .collect(),
            rule => rule.rule_name().unwrap_or_default().into(),
        }
    }

    /// A rule's name, or all the variables from first to last: `E,D,C`, `E D C` or `EDC`.
    pub fn parse(text: &str, network: &Network) -> Result<Self, Diagnostic> {
        let text = text.trim();
        if let Some(rule) = Self::named(text) {
            return Ok(rule);
        }
        let letters = text.split_inclusive(|_| true).collect_vec();
        let names = match text {
            _ if network.find(text).is_some() => vec![text],
            _ if text.contains(',') => text
                .split(',')
                .map(str::trim)
                .filter(|name| !name.is_empty())
                .collect(),
            _ if text.contains(char::is_whitespace) => text.split_whitespace().collect(),
            _ if letters.iter().all(|letter| network.find(letter).is_some()) => letters,
            _ => return Err(unknown_rule(text)),
        };
        Self::from_names(&names, network).map_err(|(_, diagnostic)| diagnostic)
    }

    /// An error comes with the index of the name at fault, if one is.
    pub fn from_names(
        names: &[&str],
        network: &Network,
    ) -> Result<Self, (Option<usize>, Diagnostic)> {
        let mut seen = vec![false; network.variable_count()];
        let mut vars = Vec::new();
        for (index, name) in names.iter().enumerate() {
            let Some(var) = network.find(name) else {
                let unknown = Diagnostic::new(format!("unknown variable `{name}` in the ordering"));
                return Err((Some(index), unknown.hint(network.suggest_variable(name))));
            };
            if std::mem::replace(&mut seen[var], true) {
                return Err((
                    Some(index),
                    Diagnostic::new(format!("the ordering lists {name} twice")),
                ));
            }
            vars.push(var);
        }
        let missing = network
            .vars()
            .filter(|&var| !seen[var])
            .map(|var| network.name(var))
            .collect_vec();
        if !missing.is_empty() {
            let incomplete = Diagnostic::new(format!(
                "the ordering leaves out {}",
                listed(missing.iter(), 8)
            ));
            return Err((
                None,
                incomplete.hint("list every variable, first to last; the last is eliminated first"),
            ));
        }
        Ok(Self::Listed(Arc::new(Ordering::new(vars))))
    }
}

fn unknown_rule(text: &str) -> Diagnostic {
    let rules = OrderChoice::with_names()
        .filter_map(|rule| rule.rule_name())
        .collect_vec();
    let hint = match nearest(text, rules.iter().copied()) {
        Some(rule) => format!("did you mean `{rule}`?"),
        None => format!(
            "use {}, or list the variables first to last, as in E,D,C,A,B",
            rules.join(", ")
        ),
    };
    Diagnostic::new(format!("unknown ordering `{text}`")).hint(hint)
}
