//! A graph as the problem of colouring it.

use crate::formats::{Bare, Diagnostic, Document, Read};
use crate::network::{Constraint, Domain};

impl Document {
    pub fn colour(&mut self, colours: u32) -> Read<()> {
        if self.bare != Some(Bare::Graph) {
            return Err(Diagnostic::new(
                "it is for a graph, and this file is not one",
            ));
        }
        let domain = Domain::range(1, colours.into())
            .ok_or_else(|| Diagnostic::new("that is too many").too_large())?;
        let graph = std::mem::take(&mut self.network);
        for var in graph.vars() {
            self.network.add_variable(graph.name(var), domain.clone());
        }
        for ends in graph.scopes() {
            // A loop has one vertex at both ends.
            self.network
                .add_constraint(Constraint::all_different(&[ends[0], ends[ends.len() - 1]]));
        }
        self.bare = None;
        Ok(())
    }
}
