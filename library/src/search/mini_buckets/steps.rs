//! What mini-bucket elimination reports.

use crate::base::VarId;
use crate::inference::{Merit, Snapshot};

/// A bucket has sent its messages.
#[derive(Clone, Debug)]
pub struct Processed {
    pub var: VarId,
    /// The variables of the whole bucket.
    pub scope: Vec<VarId>,
    pub minis: Vec<MiniBucket>,
    /// What is proved so far, by taking each table that is left at its best. `None` if it is proved
    /// that there is no solution.
    pub bound: Option<Merit>,
}

#[derive(Clone, Debug)]
pub struct MiniBucket {
    /// Earliest first, without the bucket's own variable.
    pub sends: Vec<VarId>,
    /// The message, with its columns, if it is small.
    pub message: Option<(Vec<VarId>, Snapshot)>,
}
