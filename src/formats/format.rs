//! Which format a text is in, and which can be written.

use std::io::{self, Write};
use std::path::Path;

use itertools::Itertools;

use super::{Document, graphs, network_file, source, table, wcsp, xcsp3};
use crate::base::ValueId;
use crate::base::text::grouped;
use crate::network::{Constraint, Network, Relation};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Format {
    Toml,
    Table,
    Xcsp3,
    Wcsp,
    Uai,
    Cnf,
    Pace,
    Colouring,
    EdgeList,
    HyperBench,
    PaceHypergraph,
    Decomposition,
}

impl Format {
    /// A header that names the format counts most, then the extension, and then the look of the text.
    pub fn recognise(extension: &str, start: &str) -> Self {
        let lines = start.lines().map(str::trim).filter(|line| !line.is_empty());
        Self::declared(lines.clone()).or(Self::named(extension)).unwrap_or_else(|| Self::guessed(start, lines))
    }

    fn declared<'a>(mut lines: impl Iterator<Item = &'a str>) -> Option<Self> {
        let line = lines.find(|line| !super::words::is_comment(line))?.to_lowercase();
        Some(match line.split_whitespace().take(2).collect_vec()[..] {
            ["p", "tw"] => Self::Pace,
            ["p", "edge" | "edges" | "col"] => Self::Colouring,
            ["p", "cnf" | "wcnf"] => Self::Cnf,
            ["p", "htd"] => Self::PaceHypergraph,
            ["s", "td"] => Self::Decomposition,
            ["bayes" | "markov", ..] if !line.contains(['=', ',', ';']) => Self::Uai,
            [word, ..] if ["<?xml", "<instance", "<!"].iter().any(|opening| word.starts_with(opening)) => Self::Xcsp3,
            _ => return None,
        })
    }

    fn named(extension: &str) -> Option<Self> {
        Some(match extension {
            "toml" => Self::Toml,
            "csv" | "tsv" => Self::Table,
            "xml" | "xcsp" | "xcsp3" => Self::Xcsp3,
            "wcsp" => Self::Wcsp,
            "uai" => Self::Uai,
            "cnf" => Self::Cnf,
            "gr" => Self::Pace,
            "col" => Self::Colouring,
            "edges" | "edgelist" | "el" => Self::EdgeList,
            "hg" => Self::HyperBench,
            "hgr" => Self::PaceHypergraph,
            "td" => Self::Decomposition,
            _ => return None,
        })
    }

    fn guessed<'a>(start: &str, lines: impl Iterator<Item = &'a str>) -> Self {
        let lines = lines.filter(|line| !line.starts_with(['#', '%'])).take(20).collect_vec();
        let Some(first) = lines.first().filter(|line| {
            !line.starts_with('[')
                && (!line.contains('=') || line.starts_with("sep=") || line.split_whitespace().count() == 5)
        }) else {
            return Self::Toml;
        };
        let is_number = |word: &&str| word.parse::<f64>().is_ok();
        let words = first.split(|c: char| c.is_whitespace() || c == ',').filter(|word| !word.is_empty()).collect_vec();
        match () {
            () if words.len() == 5 && !first.contains([',', '\t']) && words[1..].iter().all(is_number) => Self::Wcsp,
            () if first.contains('=') && !first.starts_with("sep=") => Self::Toml,
            () if first
                .split_once('(')
                .is_some_and(|(name, _)| name.split_whitespace().count() == 1 && !name.contains([',', ';'])) =>
            {
                Self::HyperBench
            }
            () if words.len() <= 3 && words.iter().all(is_number) => Self::EdgeList,
            () if table::looks_like(start.as_bytes()) => Self::Table,
            () if lines.iter().all(|line| line.split_whitespace().count() <= 3 && !line.contains('=')) => {
                Self::EdgeList
            }
            () => Self::Toml,
        }
    }
}

/// A format that a network can be written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    Toml,
    Xcsp3,
    Wcsp,
    Gr,
}

#[derive(Debug)]
pub enum WriteError {
    /// The format has no way to say it.
    Inexpressible(String),
    TooLarge(String),
    Io(io::Error),
}

impl From<io::Error> for WriteError {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

impl Target {
    pub const ALL: [Self; 4] = [Self::Toml, Self::Xcsp3, Self::Wcsp, Self::Gr];

    pub fn name(self) -> &'static str {
        match self {
            Self::Toml => "toml",
            Self::Xcsp3 => "xcsp3",
            Self::Wcsp => "wcsp",
            Self::Gr => "gr",
        }
    }

    /// By the extension.
    pub fn of_file(path: &Path) -> Option<Self> {
        match Format::named(&source::stem_and_extension(&path.to_string_lossy()).1)? {
            Format::Toml => Some(Self::Toml),
            Format::Xcsp3 => Some(Self::Xcsp3),
            Format::Wcsp => Some(Self::Wcsp),
            Format::Pace => Some(Self::Gr),
            _ => None,
        }
    }

    pub fn write(self, out: &mut impl Write, document: &Document) -> Result<(), WriteError> {
        match self {
            Self::Gr => Ok(graphs::write_pace(out, &document.network)?),
            _ if document.bare.is_some() => {
                Err(WriteError::Inexpressible("the variables have no values; --colours K gives a graph some".into()))
            }
            Self::Toml => network_file::write(out, document),
            Self::Xcsp3 => xcsp3::write(out, &document.network),
            Self::Wcsp => wcsp::write(out, &document.name, &document.network),
        }
    }
}

/// The tuples that a constraint allows, for a format that cannot state it otherwise.
pub(super) fn allowed_rows(constraint: &Constraint, network: &Network) -> Result<Vec<Vec<ValueId>>, WriteError> {
    const MOST_TRIED: u64 = 1 << 25;
    const MOST_ROWS: usize = 1 << 21;
    let rows = match constraint.relation() {
        Relation::Allowed(tuples) if tuples.wild().is_empty() => {
            return Ok(tuples.plain().map(<[_]>::to_vec).collect());
        }
        Relation::Regular(automaton) => automaton.words(MOST_ROWS),
        _ => (network.combinations(constraint.scope()).saturated() <= MOST_TRIED).then(|| {
            let mut rows = Vec::new();
            network.for_each_tuple(constraint.scope(), |tuple| {
                rows.extend(
                    (rows.len() <= MOST_ROWS && constraint.allows(network, &|place| tuple[place]))
                        .then(|| tuple.to_vec()),
                )
            });
            rows
        }),
    };
    rows.filter(|rows| rows.len() <= MOST_ROWS).ok_or_else(|| {
        let label: String = constraint.label(network).chars().take(60).collect();
        WriteError::TooLarge(format!(
            "this format needs {label} as a table, and it is too wide: the limits are {} tuples tried and {} listed",
            grouped(MOST_TRIED),
            grouped(MOST_ROWS)
        ))
    })
}
