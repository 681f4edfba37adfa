//! What the Constraints pane can be asked to draw.

use std::sync::Arc;

use crate::base::{ConstraintId, Edge, ValueId, VarId};
use crate::inference::{Marginals, Snapshot};
use crate::network::BitMatrix;

/// One relation, or the like, for the Constraints pane to draw.
#[derive(Clone, Debug)]
pub enum Card {
    Constraint(ConstraintId),
    Fill(Edge),
    Domain(VarId),
    /// Each value's share of the solutions.
    Shares(VarId, Arc<Marginals>),
    Table(TableCard),
    Matrix(MatrixCard),
    /// The values chosen so far.
    Assignment,
    Number {
        title: &'static str,
        digits: String,
    },
}

#[derive(Clone, Debug)]
pub struct TableCard {
    pub title: String,
    pub origin: String,
    pub vars: Vec<VarId>,
    pub table: Snapshot,
    /// If given, the rows that are not also here have just been deleted.
    pub survivors: Option<Snapshot>,
    /// Tuples that could be taken. The first was.
    pub options: Vec<Vec<ValueId>>,
}

#[derive(Clone, Debug)]
pub struct MatrixCard {
    pub title: String,
    pub vars: [VarId; 2],
    pub matrix: BitMatrix,
    /// Pairs that have just been removed.
    pub removed: Option<BitMatrix>,
    /// A witness's pair.
    pub marked: Option<[ValueId; 2]>,
    /// It is the network's own relation on the pair, and no composition.
    pub is_relation: bool,
}

impl TableCard {
    pub fn new(title: String, vars: &[VarId], table: &Snapshot) -> Self {
        Self {
            title,
            origin: String::new(),
            vars: vars.to_vec(),
            table: table.clone(),
            survivors: None,
            options: Vec::new(),
        }
    }
}
