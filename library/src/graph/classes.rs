//! Recognises chordal graphs, k-trees and acyclic networks, all from one max-cardinality ordering.
//!
//! That ordering needs no fill exactly when the graph is chordal. Scopes have a join tree if and
//! only if their primal graph is chordal and each of its maximal cliques is a scope (Beeri, Fagin,
//! Maier and Yannakakis 1983).

use std::collections::VecDeque;

use itertools::Itertools;

use super::{Graph, Heuristic, Ordering, Profile};
use crate::base::{Budget, ConstraintId, Observer, Silent, Stop, VarId};

/// Why some scopes have no join tree.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Witness {
    ChordlessCycle(Vec<VarId>),
    UncoveredClique(Vec<VarId>),
}

/// A step of the test for acyclicity.
#[derive(Clone, Debug)]
pub enum Finding {
    Chordal,
    /// A maximal clique, and the constraint whose scope it is. A lone variable needs none.
    Covered(Vec<VarId>, Option<ConstraintId>),
    Failed(Witness),
}

/// Which of the tractable classes a network is in.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Classes {
    pub components: usize,
    pub chordal: bool,
    /// `None` if the network is acyclic.
    pub witness: Option<Witness>,
    /// The least k for which the graph is a k-tree. A graph without edges is a 0-tree.
    pub k_tree: Option<usize>,
}

impl Classes {
    /// `graph` is the primal graph of `scopes`.
    pub fn of<'a>(
        graph: &Graph,
        scopes: impl Iterator<Item = &'a [VarId]>,
        budget: &Budget,
        observer: &mut impl Observer<Finding>,
    ) -> Result<Self, Stop> {
        let ordering = Heuristic::MaxCardinality.order(graph, budget, &mut Silent)?;
        let profile = Profile::of_widths(graph, &ordering);
        let chordal = profile.fill == 0;
        let witness = if chordal {
            observer.note(|| Finding::Chordal);
            uncovered_clique(graph, &ordering, &profile, scopes, observer)
                .map(Witness::UncoveredClique)
        } else {
            Some(Witness::ChordlessCycle(
                chordless_cycle(graph, &ordering).expect("a graph that is not chordal has one"),
            ))
        };
        if let Some(witness) = &witness {
            observer.note(|| Finding::Failed(witness.clone()));
        }

        // Among chordal graphs of width k, the k-trees are those with the most edges possible.
        let k = profile.induced_width;
        let full = graph.edge_count() == super::k_tree::edge_count(graph.len(), k);
        Ok(Self {
            components: profile.components(),
            chordal,
            witness,
            k_tree: (chordal && full).then_some(k),
        })
    }
}

/// A maximal clique that is no constraint's scope. `ordering` must need no fill.
fn uncovered_clique<'a>(
    graph: &Graph,
    ordering: &Ordering,
    profile: &Profile,
    scopes: impl Iterator<Item = &'a [VarId]>,
    observer: &mut impl Observer<Finding>,
) -> Option<Vec<VarId>> {
    let mut covers = vec![None; graph.len()];
    for (index, scope) in scopes.enumerate() {
        if let Some(latest) = ordering
            .latest(scope)
            .filter(|&latest| scope.len() == profile.width_of(latest) + 1)
        {
            covers[latest].get_or_insert(ConstraintId::new(index));
        }
    }
    let mut is_maximal = vec![true; graph.len()];
    for var in graph.vertices() {
        if let Some(parent) = profile.latest_parent(var) {
            is_maximal[parent] &= profile.width_of(var) <= profile.width_of(parent);
        }
    }
    for &var in ordering.vars().iter().filter(|&&var| is_maximal[var]) {
        let clique = || graph.earlier(var, ordering).chain([var]).sorted().collect();
        if covers[var].is_none() && profile.width_of(var) > 0 {
            return Some(clique());
        }
        observer.note(|| Finding::Covered(clique(), covers[var]));
    }
    None
}

/// Finds a chordless cycle through the *pivot*: the first variable whose earlier neighbours are no
/// clique. Two of those that are not adjacent are joined by a shortest path through earlier
/// variables that are not next to the pivot.
fn chordless_cycle(graph: &Graph, ordering: &Ordering) -> Option<Vec<VarId>> {
    let non_adjacent_pair = |vars: &[VarId]| {
        let latest = ordering.latest(vars)?;
        Some((
            latest,
            *vars
                .iter()
                .find(|&&other| other != latest && !graph.adjacent(other, latest))?,
        ))
    };
    let pivot = *ordering
        .vars()
        .iter()
        .find(|&&var| non_adjacent_pair(&graph.earlier(var, ordering).collect_vec()).is_some())?;
    let is_far = |var: VarId| ordering.precedes(var, pivot) && !graph.adjacent(var, pivot);
    let flood =
        |start: VarId, came_from: &mut [Option<VarId>], may_enter: &dyn Fn(VarId) -> bool| {
            let (mut queue, mut reached) = (VecDeque::from([start]), Vec::new());
            came_from[start] = Some(start);
            while let Some(var) = queue.pop_front() {
                reached.push(var);
                for &next in graph.neighbours(var) {
                    if may_enter(next) && came_from[next].is_none() {
                        came_from[next] = Some(var);
                        queue.push_back(next);
                    }
                }
            }
            reached
        };
    let mut seen = vec![None; graph.len()];
    let (from, to) = graph
        .vertices()
        .filter(|&var| is_far(var))
        .find_map(|start| {
            if seen[start].is_some() {
                return None;
            }
            let component = flood(start, &mut seen, &is_far);
            let rim = component
                .iter()
                .flat_map(|&var| graph.neighbours(var))
                .copied()
                .filter(|&var| ordering.precedes(var, pivot) && !is_far(var));
            non_adjacent_pair(&rim.collect_vec())
        })?;
    let mut came_from = vec![None; graph.len()];
    flood(from, &mut came_from, &|var| is_far(var) || var == to);
    let mut cycle = vec![to];
    let mut var = to;
    while var != from
        && let Some(previous) = came_from[var]
    {
        cycle.push(previous);
        var = previous;
    }
    cycle.push(pivot);
    Some(cycle)
}
