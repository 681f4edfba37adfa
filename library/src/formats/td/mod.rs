//! PACE's formats for decompositions: `.td` of 2016, and `.htd` of 2019, which adds covers.
//!
//! Vertex i is the network's ith variable, and edge i its ith constraint, both from 1.

mod kind;
mod read;
#[cfg(test)]
mod tests;
mod write;

use std::path::{Path, PathBuf};

use super::InputError;
use super::source::{self, Source};
use crate::base::text::{line_number, printable};
use crate::graph::Graph;
use crate::network::Network;
pub use kind::Kind;
pub use read::Decomposition;
pub(super) use read::read;
pub use write::{write, write_hypertree};

/// Whether the file's extension is that of a decomposition.
pub fn has_its_extension(place: &Path) -> bool {
    Kind::of_file(place).is_some()
}

/// The network that lies beside a decomposition, under the same name.
pub fn network_beside(place: &Path) -> Option<PathBuf> {
    let mut extensions = [
        "gr", "toml", "col", "hg", "hgr", "xml", "wcsp", "uai", "cnf",
    ];
    if Kind::of_file(place) != Some(Kind::Tree) {
        // Covers name hyperedges, so a hypergraph comes before its primal graph.
        extensions.sort_by_key(|extension| !extension.starts_with("hg"));
    }
    source::beside(place, &extensions)
}

/// The outer error is for a file that cannot be read, and the inner one says why it is no
/// decomposition of the network.
pub fn open(
    place: &Path,
    network: &Network,
    graph: &Graph,
) -> Result<Result<Decomposition, String>, InputError> {
    Source::open(place)?.parse(|text| match read(text, network, graph) {
        Err(fault) if fault.too_large => Err(fault),
        outcome => Ok(outcome.map_err(|fault| match &fault.span {
            Some(span) => format!(
                "line {}: {}",
                line_number(text, span.start),
                printable(&fault.message)
            ),
            None => fault.message,
        })),
    })
}
