//! The nodes of a search tree in words, for panes and figures alike.

use super::contract::Narrator;
use crate::base::text::shortened;
use crate::search::{Cause, DeadEnd, Worth};
use crate::view::{Fate, Label, SearchNode};

impl Narrator<'_> {
    pub fn node(&self, node: &SearchNode) -> String {
        match node.label {
            Label::Root => "start".into(),
            Label::Decision(decision) => self.decision(decision),
            Label::Part(var) | Label::Recalled(var) => format!("({})", self.name(var)),
        }
    }

    /// What all below a node came to, in a word or a number, if that is more than a bound.
    pub fn worth(&self, node: &SearchNode) -> Option<String> {
        Some(match node.worth.as_ref()? {
            Worth::NoSolution => "none".into(),
            Worth::Solvable => "solved".into(),
            Worth::Total(total) => shortened(total, 12),
            Worth::Best(best) => self.merit(*best),
            Worth::NoBetterThan(_) => return None,
        })
    }

    /// Why the search went no further at a node, if it did not.
    pub fn fate(&self, node: &SearchNode) -> Option<String> {
        Some(match node.fate {
            Fate::Open if matches!(node.label, Label::Recalled(_)) => "cache hit".into(),
            Fate::Open => return None,
            Fate::Solution => "solution".into(),
            Fate::Outdone
            | Fate::Failed(DeadEnd {
                cause: Cause::Costs,
                ..
            }) => "cut by the bound".into(),
            Fate::Failed(DeadEnd {
                emptied: Some(var), ..
            }) => format!("empties {}", self.name(var)),
            Fate::Failed(DeadEnd { cause, .. }) => format!("breaks {}", self.brief(1).cause(cause)),
            Fate::JumpedFrom(Some(var)) => format!("jump to {}", self.name(var)),
            Fate::JumpedFrom(None) => "jump to the end".into(),
        })
    }
}
