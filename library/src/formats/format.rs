//! Which format a text is in.
//!
//! A format is taken only on positive evidence. What the text says of itself counts most, then an
//! extension that belongs to one format, and then the shape of its lines. An edge list has no
//! signature, so it is tried before the extensions that a user may well have given to one.

use itertools::Itertools;

use super::graphs::{dot, edge_list, gml, graph6};
use super::toulbar2::cfn;
use super::{bayesian, table, words, xml};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Format {
    Toml,
    Table,
    /// XCSP3, XMLBIF or GraphML, as its root element says.
    Xml,
    Wcsp,
    Cfn,
    Wcnf,
    Uai,
    /// UAI with the logarithms of the weights.
    UaiLogarithms,
    Bif,
    Hugin,
    Cnf,
    /// A graph after a `p` line, of PACE or of DIMACS.
    Dimacs,
    EdgeList,
    /// Lines of whole numbers: METIS or hMETIS if they add up as such, and else an edge list.
    Numbers,
    Metis,
    Gml,
    Dot,
    Graph6,
    MatrixMarket,
    HyperBench,
    /// PACE's, or that of hMETIS.
    NumberedHypergraph,
    Decomposition,
    /// One that we know by this name, and do not read.
    Foreign(&'static str),
    Unknown,
}

impl Format {
    /// `start` is the first part of the text, in whole lines.
    pub fn recognise(extension: &str, start: &str) -> Self {
        let named = Self::named(extension);
        let lines = start
            .lines()
            .map(str::trim)
            .filter(|line| !line.is_empty())
            .collect_vec();
        let signed = || match named {
            Some(Self::Toml | Self::Table) => None,
            _ if edge_list::has_attributes(&lines) => Some(Self::EdgeList),
            _ => Self::by_signature(start).or_else(|| foreign(start, &lines).map(Self::Foreign)),
        };
        match (
            Self::by_header(&lines, named).or_else(signed).or(named),
            Self::suggested(extension),
        ) {
            (Some(Self::Uai), Some(Self::UaiLogarithms)) => Self::UaiLogarithms,
            (Some(format), _) => format,
            (None, suggested) => match (Self::by_shape(start, &lines), suggested) {
                (Self::Numbers, Some(Self::Metis)) if !edge_list::is_all_pairs(&lines) => {
                    Self::Metis
                }
                (
                    Self::EdgeList | Self::Numbers,
                    Some(format @ (Self::Foreign(_) | Self::Wcnf)),
                ) if !edge_list::is_all_pairs(&lines) => format,
                (format @ (Self::EdgeList | Self::Numbers | Self::Wcsp | Self::HyperBench), _)
                | (format, None) => format,
                (Self::Table, _) if extension != "cfn" => Self::Table,
                (Self::Toml, _) if start.to_lowercase().contains("variables") => Self::Toml,
                (_, Some(format)) => format,
            },
        }
    }

    /// By a first line that names the format.
    fn by_header(lines: &[&str], named: Option<Self>) -> Option<Self> {
        let mut lines = lines
            .iter()
            .filter(|line| !words::is_comment(line) && !line.starts_with('#'));
        let line = lines.next()?.split('#').next()?.to_lowercase();
        let words = line.split_whitespace().collect_vec();
        if named == Some(Self::EdgeList) && words.len() == 2 {
            return None;
        }
        Some(match words[..] {
            ["p", "tw" | "edge" | "edges" | "col" | "sp", ..] => Self::Dimacs,
            ["p", "cnf" | "pcnf", ..] => Self::Cnf,
            ["p", "wcnf", ..] if lines.any(|line| line.starts_with("w ")) => Self::Cnf,
            ["p", "wcnf", ..] => Self::Wcnf,
            ["p", "htd", ..] => Self::NumberedHypergraph,
            ["s", "td" | "htd" | "ghtd", ..] => Self::Decomposition,
            // A wcsp file starts with its own name, which may be one of these.
            ["bayes" | "markov", _, _, _, _] if named != Some(Self::Uai) => return None,
            ["bayes" | "markov", ref rest @ ..]
                if rest.iter().all(is_number) && named != Some(Self::Wcsp) =>
            {
                Self::Uai
            }
            _ => return None,
        })
    }

    /// By the first few tokens.
    fn by_signature(start: &str) -> Option<Self> {
        type Test = fn(&str) -> bool;
        let tests: [(Test, Self); 8] = [
            (xml::has_signature, Self::Xml),
            (
                |start| {
                    start
                        .trim_start()
                        .to_lowercase()
                        .starts_with("%%matrixmarket")
                },
                Self::MatrixMarket,
            ),
            (cfn::has_signature, Self::Cfn),
            (bayesian::bif::has_signature, Self::Bif),
            (bayesian::hugin::has_signature, Self::Hugin),
            (gml::has_signature, Self::Gml),
            (dot::has_signature, Self::Dot),
            (graph6::has_signature, Self::Graph6),
        ];
        tests
            .into_iter()
            .find(|(test, _)| test(start))
            .map(|(_, format)| format)
    }

    /// By an extension that settles it.
    pub fn named(extension: &str) -> Option<Self> {
        Some(match extension {
            "toml" => Self::Toml,
            "csv" | "tsv" => Self::Table,
            "xml" | "xcsp" | "xcsp3" => Self::Xml,
            "wcsp" => Self::Wcsp,
            "uai" => Self::Uai,
            "cnf" => Self::Cnf,
            "gr" | "col" => Self::Dimacs,
            "edges" | "edgelist" | "el" => Self::EdgeList,
            "hg" => Self::HyperBench,
            "hgr" => Self::NumberedHypergraph,
            "td" | "htd" | "ghtd" => Self::Decomposition,
            _ => return None,
        })
    }

    /// By an extension that only says whose error to give, for a text that is nothing else.
    fn suggested(extension: &str) -> Option<Self> {
        Some(match extension {
            "bifxml" | "xmlbif" | "xbif" | "graphml" => Self::Xml,
            "cfn" => Self::Cfn,
            "wcnf" => Self::Wcnf,
            "lg" => Self::UaiLogarithms,
            "bif" => Self::Bif,
            "net" => Self::Hugin,
            "graph" | "metis" => Self::Metis,
            "gml" => Self::Gml,
            "dot" | "gv" => Self::Dot,
            "g6" | "s6" => Self::Graph6,
            "mtx" => Self::MatrixMarket,
            "fzn" => Self::Foreign("FlatZinc"),
            "mzn" => Self::Foreign("MiniZinc"),
            "lgl" => Self::Foreign("LGL"),
            "adjlist" => Self::Foreign("an adjacency list"),
            _ => return None,
        })
    }

    fn by_shape(start: &str, lines: &[&str]) -> Self {
        let lines = lines
            .iter()
            .copied()
            .filter(|line| !line.starts_with(['#', '%']))
            .collect_vec();
        let Some(first) = lines.first().filter(|line| !line.starts_with('[')) else {
            return Self::Toml;
        };
        let words = first
            .split(|c: char| c.is_whitespace() || c == ',')
            .filter(|word| !word.is_empty())
            .collect_vec();
        let is_whole_numbers = |line: &&str| {
            line.bytes()
                .all(|byte| byte.is_ascii_digit() || byte.is_ascii_whitespace())
        };
        let starts_with_hyperedge = first.split_once('(').is_some_and(|(name, _)| {
            name.split_whitespace().count() == 1 && !name.contains([',', ';'])
        });
        let is_hard_clause = |line: &&str| {
            line.starts_with("h ")
                && line.ends_with(" 0")
                && line.split_whitespace().skip(1).all(|word| is_number(&word))
        };
        let is_clause = |line: &&str| words::is_comment(line) || line.ends_with(" 0");

        if lines.iter().any(is_hard_clause) && lines.iter().all(is_clause) {
            Self::Wcnf
        } else if words.len() == 5
            && !first.contains([',', '\t'])
            && words[1..].iter().all(is_number)
        {
            Self::Wcsp
        } else if first.contains('=') && !first.starts_with("sep=") {
            Self::Toml
        } else if starts_with_hyperedge {
            Self::HyperBench
        } else if words.len() <= 4 && lines.iter().all(is_whole_numbers) {
            Self::Numbers
        } else if first.starts_with('(') && edge_list::has_shape(&lines) {
            Self::EdgeList
        } else if table::looks_like(start.as_bytes())
            && !(words.len() <= 3 && words.iter().all(is_number))
        {
            Self::Table
        } else if edge_list::has_shape(&lines) {
            Self::EdgeList
        } else if start.to_lowercase().contains("variables]") {
            Self::Toml
        } else {
            Self::Unknown
        }
    }
}

fn is_number(word: &&str) -> bool {
    word.parse::<f64>().is_ok()
}

/// The name of a format that has a signature, and that we do not read.
fn foreign(start: &str, lines: &[&str]) -> Option<&'static str> {
    const OPENINGS: [(&str, &str); 8] = [
        ("*vertices", "Pajek"),
        ("*network", "Pajek"),
        ("* #variable=", "OPB"),
        ("(set-", "SMT-LIB"),
        ("leda.graph", "LEDA"),
        ("dl n", "UCINET DL"),
        ("// ~->[dnet", "Netica"),
        ("belief network \"", "DSC"),
    ];
    let first = lines
        .iter()
        .find(|line| !line.starts_with('%'))?
        .to_lowercase();
    let is_zinc = |line: &&str| {
        let keywords = ["var ", "array ", "constraint ", "predicate ", "solve "];
        line.ends_with(';')
            && keywords.iter().any(|keyword| line.starts_with(keyword))
            && (line.contains([':', '(']) || line.ends_with("satisfy;"))
    };
    match OPENINGS
        .iter()
        .find(|(opening, _)| first.starts_with(opening))
    {
        Some((opening, name)) if *opening != "dl n" || first.contains('=') => Some(name),
        _ if lines.iter().any(is_zinc) && !start.contains("[variables]") => {
            Some("FlatZinc or MiniZinc")
        }
        _ if lines.get(1).is_some_and(|line| line.starts_with("# GMT "))
            && !edge_list::is_all_pairs(lines) =>
        {
            Some("an adjacency list")
        }
        _ if edge_list::is_lgl(lines) => Some("LGL"),
        _ => None,
    }
}
