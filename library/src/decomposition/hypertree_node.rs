//! A bag with the scopes that cover it.

use crate::base::{ConstraintId, VarId};

#[derive(Clone, Debug, Default)]
pub struct HypertreeNode {
    pub bag: Vec<VarId>,
    pub cover: Vec<ConstraintId>,
    /// An index among the nodes, and `None` at the root.
    pub parent: Option<usize>,
}
