//! Triangulation: from the last variable to the first, connect each variable's parents.
//!
//! It is enough to hand a variable's other parents to its latest one, which passes them on when
//! its own turn comes. That takes time linear in the induced graph (Tarjan and Yannakakis 1984).

use rustc_hash::FxHashSet;

use super::{Graph, Ordering, Profile, pairs};
use crate::base::{Budget, Edge, Observer, Stop, VarId};

/// A step of triangulation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FillStep {
    /// The variable's parents are already pairwise adjacent.
    NoneNeeded(VarId),
    Added {
        child: VarId,
        edge: Edge,
    },
}

/// An ordered graph with its fill edges, as each variable's parents.
#[derive(Clone, Debug)]
pub struct InducedGraph {
    /// Earliest first.
    parents: Vec<Vec<VarId>>,
}

impl InducedGraph {
    pub fn new<O: Observer<FillStep>>(
        graph: &Graph,
        ordering: &Ordering,
        profile: &Profile,
        budget: &Budget,
        observer: &mut O,
    ) -> Result<Self, Stop> {
        // Room for the clusters too, which repeat the parents.
        budget.admit_structure(profile.induced_edges * 4 * size_of::<VarId>() as u64)?;
        let mut parents: Vec<Vec<VarId>> = vec![Vec::new(); graph.len()];
        let mut reported = FxHashSet::default();
        for &var in ordering.vars().iter().rev() {
            let mut own = std::mem::take(&mut parents[var]);
            own.extend(graph.earlier(var, ordering));
            budget.spend(own.len() + 1)?;
            ordering.sort(&mut own);
            own.dedup();
            own.shrink_to_fit();
            if let Some((&latest, others)) = own.split_last() {
                parents[latest].extend(others);
            }
            if observer.is_watching() {
                budget.spend(own.len() * own.len() / 2)?;
                report_fill(graph, var, &own, &mut reported, observer);
            }
            parents[var] = own;
        }
        Ok(Self { parents })
    }

    /// Earliest first.
    pub fn parents(&self, var: VarId) -> &[VarId] {
        &self.parents[var]
    }

    pub fn adjacent(&self, edge: Edge, ordering: &Ordering) -> bool {
        let [a, b] = edge.ends();
        ordering.includes(&self.parents[a], &[b]) || ordering.includes(&self.parents[b], &[a])
    }

    /// The variable whose turn added a fill edge: the latest with both its ends as parents.
    pub fn cause(&self, edge: Edge, ordering: &Ordering) -> Option<VarId> {
        let has_both = |var: &VarId| ordering.includes(&self.parents[*var], &edge.ends());
        ordering.vars().iter().rev().copied().find(has_both)
    }
}

fn report_fill(
    graph: &Graph,
    child: VarId,
    parents: &[VarId],
    reported: &mut FxHashSet<Edge>,
    observer: &mut impl Observer<FillStep>,
) {
    let before = reported.len();
    for (a, b) in pairs(parents) {
        if !graph.adjacent(a, b) && reported.insert(Edge::new(a, b)) {
            observer.note(|| FillStep::Added {
                child,
                edge: Edge::new(a, b),
            });
        }
    }
    if reported.len() == before {
        observer.note(|| FillStep::NoneNeeded(child));
    }
}
