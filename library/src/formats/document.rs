//! What every reader produces.

use std::path::PathBuf;
use std::sync::Arc;

use super::{OrderChoice, Places};
use crate::base::{ValueId, VarId};
use crate::network::Network;

/// A file that gives only structure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bare {
    Graph,
    Hypergraph,
}

/// A network, with what its file says about how to present it.
#[derive(Clone, Debug, Default)]
pub struct Document {
    /// The file's name without folder or extension.
    pub name: String,
    pub title: Option<String>,
    pub notes: Option<String>,
    pub ordering: Option<OrderChoice>,
    /// The name of the method to start with.
    pub method: Option<String>,
    pub network: Network,
    pub places: Option<Places>,
    /// The TOML text that reads as just this document, if it came from one.
    pub source: Option<Arc<str>>,
    /// Present if the file was a table. The network then has those rows as its solutions.
    pub rows: Option<Arc<TableRows>>,
    /// Present if the variables have no values. Their domains are then empty.
    pub bare: Option<Bare>,
    /// The variables that the file asks for solutions to be projected onto.
    pub projection: Option<Vec<VarId>>,
    /// The file beside this one whose evidence was applied.
    pub evidence_file: Option<PathBuf>,
    /// What the user should know about how the file was read.
    pub notices: Vec<String>,
}

impl From<Network> for Document {
    fn from(network: Network) -> Self {
        Self {
            network,
            ..Self::default()
        }
    }
}

/// The notices of a document being read. Each is given once.
#[derive(Default)]
pub(super) struct Notices(Vec<String>);

impl Notices {
    pub fn add(&mut self, notice: &str) {
        if !self.0.iter().any(|given| given == notice) {
            self.0.push(notice.into());
        }
    }

    pub fn into_vec(self) -> Vec<String> {
        self.0
    }
}

/// The distinct rows of a table, end to end, in the order in which they first appear.
#[derive(Debug)]
pub struct TableRows {
    pub cells: Vec<ValueId>,
    /// Repeats included.
    pub rows_read: usize,
}
