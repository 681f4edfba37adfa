//! Edges as a user types them: `A-B, A-C`.

use super::Diagnostic;
use crate::base::{Edge, VarId};
use crate::graph::spanning::closes_cycle;
use crate::network::Network;

/// Pairs of variables, each the way round that it is written.
pub fn parse_arcs(text: &str, network: &Network) -> Result<Vec<[VarId; 2]>, Diagnostic> {
    // As textbooks write them: (A, B), (B, A).
    if let Some(inner) = text
        .trim()
        .strip_prefix('(')
        .and_then(|rest| rest.strip_suffix(')'))
    {
        let groups = inner.split(')').map(|group| {
            group
                .trim_start_matches([',', ' ', '('])
                .replacen(',', "-", 1)
        });
        if let Ok(arcs) = groups.map(|group| pair(&group, network)).collect() {
            return Ok(arcs);
        }
    }

    let is_separator = |c: char| {
        if text.contains(',') {
            c == ','
        } else {
            c.is_whitespace()
        }
    };
    let words = text
        .split(is_separator)
        .map(str::trim)
        .filter(|word| !word.is_empty());
    words.map(|word| pair(word, network)).collect()
}

pub fn parse_forest(text: &str, network: &Network) -> Result<Vec<Edge>, Diagnostic> {
    forest(&parse_arcs(text, network)?, network)
}

/// The edges between these pairs, which may not form a cycle.
pub fn forest(pairs: &[[VarId; 2]], network: &Network) -> Result<Vec<Edge>, Diagnostic> {
    let edges: Vec<Edge> = pairs.iter().map(|&[a, b]| Edge::new(a, b)).collect();
    match closes_cycle(network.variable_count(), &edges) {
        Some(edge) => Err(Diagnostic::new(format!(
            "{} closes a cycle, which a tree cannot have",
            edge.ends().map(|end| network.name(end)).join("–")
        ))),
        None => Ok(edges),
    }
}

/// Names may hold dashes themselves, so every place to split is tried.
fn pair(word: &str, network: &Network) -> Result<[VarId; 2], Diagnostic> {
    let ends = |(at, _)| {
        let (left, right) = word.split_at(at);
        let after_dash = ["->", "-", "–", "→"]
            .iter()
            .find_map(|dash| right.strip_prefix(dash));
        Some((
            network.find(left.trim())?,
            network.find(after_dash.unwrap_or(right).trim())?,
        ))
    };
    match word.char_indices().find_map(ends) {
        Some((a, b)) if a != b => Ok([a, b]),
        None if let Some((left, right)) = word.split_once('-')
            && let Some(name) = [left, right]
                .into_iter()
                .find(|name| network.find(name.trim()).is_none()) =>
        {
            Err(Diagnostic::unknown_variable(name.trim(), network))
        }
        _ => Err(
            Diagnostic::new(format!("`{word}` is not two different variables"))
                .hint("write edges as A-B, A-C"),
        ),
    }
}
