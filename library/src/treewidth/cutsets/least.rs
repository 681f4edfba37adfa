//! The outcome of a search for a least cutset.

use crate::graph::Cutset;

/// The smallest cutset found, and the best lower bound proved.
#[derive(Clone, Debug)]
pub struct LeastCutset {
    pub cutset: Cutset,
    pub at_least: usize,
}

impl LeastCutset {
    pub fn is_least(&self) -> bool {
        self.at_least == self.cutset.size
    }
}
