//! What the propagator of one constraint does.

use crate::base::VarId;
use crate::search::store::{Outcome, Store};

pub trait Propagator {
    /// Removes values that no tuple of the constraint has.
    fn propagate(&mut self, scope: &[VarId], store: &mut Store) -> Outcome;

    /// Whether a second run straight after the first would remove nothing.
    fn is_idempotent(&self) -> bool;
}

/// Costly propagators wait until the cheap ones have nothing left to do.
#[derive(Clone, Copy)]
pub enum Turn {
    Early,
    Late,
}
