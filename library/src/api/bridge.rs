//! The ways between the public types and those beneath them, for the program's own use.

use std::sync::Arc;

pub use super::work::Work;
use super::{Network, Order};
use crate::formats::{Diagnostic, Document, OrderChoice};

/// What a network was read as.
pub fn document(network: &Network) -> &Arc<Document> {
    &network.document
}

/// A network that was not read from any text.
pub fn network(document: Document) -> Network {
    Network::of(document)
}

/// Works out the graph now, so that this is no part of a later call.
pub fn prepare(network: &Network) {
    network.instance();
}

/// An ordering as the command line writes it.
pub fn parse_order(text: &str, network: &Network) -> Result<Order, Diagnostic> {
    let choice = OrderChoice::parse(text, network.inner())?;
    Ok(Order::of(&choice, network.inner()))
}
