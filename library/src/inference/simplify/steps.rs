//! What simplification reports.

use std::sync::Arc;

use crate::base::{ConstraintId, ValueId, VarId};
use crate::network::ValueSet;

#[derive(Clone, Debug)]
pub enum Event {
    /// A constraint has no tuple left with these values.
    Unsupported {
        var: VarId,
        values: Vec<ValueId>,
        source: Option<ConstraintId>,
    },
    /// A constraint no longer depends on these variables, and perhaps on none.
    Released {
        vars: Vec<VarId>,
        is_entailed: bool,
        source: Option<ConstraintId>,
    },
    Merged {
        var: VarId,
        into: VarId,
    },
    Defined(VarId),
    Irrelevant(VarId),
    /// Each value, with one that is at least as good.
    Dominated {
        var: VarId,
        pairs: Vec<[ValueId; 2]>,
    },
    /// Other clauses imply the clause on `scope`, or with `shorter` a part of it.
    Implied {
        scope: Vec<VarId>,
        shorter: Option<Vec<VarId>>,
    },
    /// No solution of the clauses has this value.
    Refuted(VarId, ValueId),
    NoSolution,
}

/// A step, with what it has done to the domains and the graph.
#[derive(Clone, Debug)]
pub struct Applied {
    pub event: Event,
    /// Those that have lost values, as they are now.
    pub domains: Vec<(VarId, Arc<ValueSet>)>,
    pub lost_values: Vec<ValueId>,
    /// The variables that have left the network.
    pub gone: Vec<VarId>,
    pub removed_scopes: Vec<Vec<VarId>>,
    pub added_scopes: Vec<Vec<VarId>>,
}

/// The steps that a watcher has yet to be told, and what the next has done so far.
#[derive(Default)]
pub(super) struct Journal {
    pub steps: Vec<Applied>,
    pub domains: Vec<(VarId, Arc<ValueSet>)>,
    pub lost_values: Vec<ValueId>,
    pub gone: Vec<VarId>,
    pub removed_scopes: Vec<Vec<VarId>>,
    pub added_scopes: Vec<Vec<VarId>>,
}

impl Journal {
    pub fn close(&mut self, event: Event) {
        let Self {
            mut steps,
            domains,
            lost_values,
            gone,
            removed_scopes,
            added_scopes,
        } = std::mem::take(self);
        steps.push(Applied {
            event,
            domains,
            lost_values,
            gone,
            removed_scopes,
            added_scopes,
        });
        self.steps = steps;
    }
}
