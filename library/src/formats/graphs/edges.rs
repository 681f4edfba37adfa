//! What the readers of graphs share.

use fixedbitset::FixedBitSet;
use itertools::Itertools;

use crate::base::{Edge, VarId};
use crate::formats::builder::{Builder, MOST_CONSTRAINTS, MOST_VARIABLES, within};
use crate::formats::document::Notices;
use crate::formats::words::Words;
use crate::formats::{Bare, Diagnostic, Document, Read};
use crate::network::{Constraint, Domain};

pub(super) const WEIGHTS_IGNORED: &str = "the weights are ignored";
pub(super) const DIRECTIONS_IGNORED: &str = "the edges' directions are ignored";
pub(super) const REST_IGNORED: &str = "what follows the first graph is ignored";

/// A graph being read.
pub(super) struct Edges {
    pub builder: Builder,
    pub listed: Vec<[VarId; 2]>,
    pub notices: Notices,
}

impl Edges {
    pub fn new(builder: Builder) -> Self {
        Self {
            builder,
            listed: Vec::new(),
            notices: Notices::default(),
        }
    }

    pub fn add(&mut self, ends: [VarId; 2]) -> Read<()> {
        within(self.listed.len() + 1, MOST_CONSTRAINTS, "edges")?;
        self.builder.reserve(size_of_val(&ends))?;
        self.listed.push(ends);
        Ok(())
    }

    /// An edge that is listed again, in either direction, is kept once.
    pub fn finish(mut self) -> Read<Document> {
        // Sorting stays within the caches, where a set of millions of edges would not.
        let sorted = self
            .listed
            .iter()
            .zip(0u32..)
            .map(|(&[a, b], place)| (Edge::new(a, b), place))
            .sorted_unstable();
        let mut is_first = FixedBitSet::with_capacity(self.listed.len());
        sorted
            .dedup_by(|a, b| a.0 == b.0)
            .for_each(|(_, place)| is_first.insert(place as usize));
        self.builder.network.reserve(0, is_first.count_ones(..));
        for place in is_first.ones() {
            self.builder
                .constraint(Constraint::any(&self.listed[place]))?;
        }
        Ok(Document {
            bare: Some(Bare::Graph),
            notices: self.notices.into_vec(),
            ..self.builder.network.into()
        })
    }
}

/// Reads the count of vertices, and declares the vertices 1 to n.
pub(super) fn declare_vertices(header: &mut Words, builder: &mut Builder) -> Read<usize> {
    let count = header.amount("vertices", MOST_VARIABLES)?;
    builder
        .numbered("", 1, count, &Domain::first(0))
        .map_err(|error| header.place(error))?;
    Ok(count)
}

/// Refuses a document without variables. In a format that has no header, an empty file is more
/// likely a failed download than a graph.
pub(super) fn nonempty(document: Document) -> Read<Document> {
    if document.network.variable_count() > 0 {
        Ok(document)
    } else {
        Err(Diagnostic::new("this file lists no edges"))
    }
}
