//! What a run has established so far.
//!
//! A step alters the scene only by swapping values into it, and what it swaps out is kept. Swapping
//! those back restores the scene exactly, so no step needs code of its own to be undone.

use rustc_hash::FxHashMap;

use super::{Phase, Plan, Step};
use crate::base::{ClusterId, ConstraintId, Edge, ValueId, VarId};
use crate::decomposition::{CliqueStep, Link};
use crate::graph::FillStep;
use crate::inference::Snapshot;

/// How far each sweep has come. The plan holds what the sweeps will find.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Marks {
    /// Variables that a heuristic has placed.
    pub ordered: usize,
    /// Variables, from the last, whose clique has been looked at.
    pub examined: usize,
    /// Clusters, from the root, that are joined to their parent.
    pub linked: usize,
    pub placed: usize,
}

#[derive(Clone, Debug, Default)]
pub struct Scene {
    pub marks: Marks,
    /// The fill edges added so far, each with the variable that caused it.
    pub fill: FxHashMap<Edge, VarId>,
    pub tables: FxHashMap<ClusterId, Snapshot>,
    /// By sender.
    pub messages: FxHashMap<ClusterId, Snapshot>,
    pub values: FxHashMap<VarId, ValueId>,
}

#[derive(Debug)]
pub(super) enum Change {
    Marks(Marks),
    Fill(Edge, Option<VarId>),
    Table(ClusterId, Option<Snapshot>),
    Message(ClusterId, Option<Snapshot>),
    Value(VarId, Option<ValueId>),
}

impl Scene {
    pub fn is_placed(&self, constraint: ConstraintId) -> bool {
        constraint.index() < self.marks.placed
    }

    /// Makes the change, and returns the one that undoes it.
    pub(super) fn swap(&mut self, change: Change) -> Change {
        fn put<K: std::hash::Hash + Eq, V>(map: &mut FxHashMap<K, V>, key: K, value: Option<V>) -> Option<V> {
            match value {
                Some(value) => map.insert(key, value),
                None => map.remove(&key),
            }
        }
        match change {
            Change::Marks(marks) => Change::Marks(std::mem::replace(&mut self.marks, marks)),
            Change::Fill(edge, cause) => Change::Fill(edge, put(&mut self.fill, edge, cause)),
            Change::Table(id, table) => Change::Table(id, put(&mut self.tables, id, table)),
            Change::Message(id, table) => Change::Message(id, put(&mut self.messages, id, table)),
            Change::Value(var, value) => Change::Value(var, put(&mut self.values, var, value)),
        }
    }

    /// Takes a step, and hands `keep` what is needed to undo it.
    pub(super) fn take(&mut self, step: &Step, plan: &Plan, mut keep: impl FnMut(Change)) {
        let marks = self.marks;
        let mut change = |change| keep(self.swap(change));
        let count = plan.ordering.len();
        match step {
            Step::Chose(choice) => change(Change::Marks(Marks { ordered: choice.placed, ..marks })),
            Step::Summary(Phase::Order) => change(Change::Marks(Marks { ordered: count, ..marks })),
            Step::Fill(FillStep::Added { child, edge }) => change(Change::Fill(*edge, Some(*child))),
            Step::Clique(CliqueStep::Maximal(var) | CliqueStep::Contained(var)) => {
                change(Change::Marks(Marks { examined: count - plan.ordering.position(*var), ..marks }));
            }
            Step::Begin(Phase::Buckets) => change(Change::Marks(Marks { examined: count, ..marks })),
            Step::Linked(Link(child)) => change(Change::Marks(Marks { linked: child.index() + 1, ..marks })),
            Step::Placed(placed) => change(Change::Marks(Marks { placed: placed.constraint.index() + 1, ..marks })),
            Step::Solved(solved) => change(Change::Table(solved.cluster, Some(solved.table.clone()))),
            Step::Revised(revised) => {
                change(Change::Message(revised.child, Some(revised.message.clone())));
                change(Change::Table(revised.parent, Some(revised.after.clone())));
            }
            Step::Sent(sent) => change(Change::Message(sent.from, Some(sent.message.clone()))),
            Step::Assigned(assigned) => {
                let vars = plan.tree().map_or(&[][..], |tree| tree[assigned.cluster].own());
                for (&var, &value) in vars.iter().rev().zip(assigned.options[0].iter().rev()) {
                    change(Change::Value(var, Some(value)));
                }
            }
            Step::Begin(_) | Step::Summary(_) | Step::Done(_) | Step::Fill(FillStep::NoneNeeded(_)) => {}
        }
    }
}
