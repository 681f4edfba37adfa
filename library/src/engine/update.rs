//! A change to the network during a live query.

use std::sync::Arc;

use crate::network::Constraint;

#[derive(Clone, Debug)]
pub enum Update {
    Add(Arc<Constraint>),
    /// Takes back the update at this index.
    Retract(usize),
}

/// Two additions are equal only if they are the very same one.
impl PartialEq for Update {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Add(a), Self::Add(b)) => Arc::ptr_eq(a, b),
            (Self::Retract(a), Self::Retract(b)) => a == b,
            _ => false,
        }
    }
}

impl Eq for Update {}
