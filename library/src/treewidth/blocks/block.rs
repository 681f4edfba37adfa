//! The unit of the dynamic programme.

use crate::base::Set;

/// A connected set of vertices, with its neighbours outside it.
#[derive(Clone, Copy)]
pub struct Block<const W: usize> {
    pub inside: Set<W>,
    pub border: Set<W>,
}
