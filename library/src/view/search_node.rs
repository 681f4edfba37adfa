//! A node of a search tree.

use std::sync::Arc;

use crate::base::VarId;
use crate::search::{DeadEnd, Decision, Worth};

#[derive(Clone, Debug)]
pub struct SearchNode {
    pub label: Label,
    /// The number of the step that made it.
    pub step: usize,
    pub fate: Fate,
    /// What the part below it came to, in an AND/OR search.
    pub worth: Option<Worth>,
    /// Those that are finished. The earliest may have been left out, or all of them.
    pub children: Vec<Arc<SearchNode>>,
    /// The finished nodes below it, and the solutions among those, whether or not they are kept.
    pub below: u64,
    pub solutions: u64,
    /// How many of them are kept.
    pub(super) kept: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Label {
    Root,
    Decision(Decision),
    /// An independent part, by its first variable.
    Part(VarId),
    /// The same, found in the cache.
    Recalled(VarId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    /// Search went on below it.
    Open,
    Failed(DeadEnd),
    /// Its bounds were no better than a known solution.
    Outdone,
    Solution,
    /// Search jumped from below it back to this variable, or with `None` out of the tree.
    JumpedFrom(Option<VarId>),
}

impl SearchNode {
    pub fn new(label: Label, step: usize) -> Self {
        Self {
            label,
            step,
            fate: Fate::Open,
            worth: None,
            children: Vec::new(),
            below: 0,
            solutions: 0,
            kept: 0,
        }
    }

    /// The solutions below it, and itself if it is one.
    pub fn all_solutions(&self) -> u64 {
        self.solutions + u64::from(self.fate == Fate::Solution)
    }
}
