//! Finding the tree hidden in a binary network or a relation (Meiri, Dechter and Pearl 1994).
//!
//! Everything here works on the complete graph of an arc- and path-consistent network, universal
//! relations included, since an exact tree may use an edge that the input lacks.

pub mod brute_force;
pub mod labeling;
pub mod relation;
pub mod removal;
pub mod support;

use itertools::Itertools;

use super::consistency::Complete;
use super::consistency::minimal::Guarantee;
use super::{Count, elimination};
use crate::base::{Budget, Edge, Stop, ValueId, VarId};
use crate::network::bit_matrix::members;
use crate::network::{Constraint, Domain, Network, Tuples, ValueSet};

/// Work spent on counting a network's solutions only to set them beside a tree's.
const COMPARISON_WORK: u64 = 100_000_000;

/// Whether a tree can stand for the network.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// The tree has exactly the network's solutions.
    Exact,
    /// It is proved that no tree has.
    None,
    /// This tree is not exact, and nothing is proved about others.
    Unknown,
    Inconsistent,
}

impl Verdict {
    /// A failure rules out every tree only if the best tree failed, on a minimal network.
    pub fn of(is_exact: bool, is_best_tree: bool, minimal: Option<Guarantee>) -> Self {
        match (is_exact, is_best_tree && minimal.is_some()) {
            (true, _) => Self::Exact,
            (false, true) => Self::None,
            (false, false) => Self::Unknown,
        }
    }
}

/// The result of looking for a tree in a network.
#[derive(Clone, Debug)]
pub struct Reduction {
    pub verdict: Verdict,
    /// Why the network that was searched is known to be minimal, if it is.
    pub minimal: Option<Guarantee>,
    pub tree: Vec<Edge>,
    pub tree_solutions: Count,
    /// The network's own, if they were cheap to count.
    pub solutions: Option<Count>,
    /// The edges of an exact binary network. A relation may have none.
    pub kept: Option<Vec<Edge>>,
    /// The network on `kept`, or else on the tree.
    pub network: Network,
}

impl Reduction {
    pub fn inconsistent(original: &Network) -> Self {
        let mut network = subnetwork(original, |_| ValueSet::new(), &[], |_, _| Vec::new());
        if original.variable_count() == 0 {
            network.add_constraint(Constraint::allowed(&[], Vec::new()));
        }
        let (tree, kept) = (Vec::new(), Some(Vec::new()));
        Self {
            verdict: Verdict::Inconsistent,
            minimal: None,
            tree,
            tree_solutions: Count::ZERO,
            solutions: Some(Count::ZERO),
            kept,
            network,
        }
    }

    /// `kept` must hold the tree, and have the solutions of `complete`.
    pub fn new(
        original: &Network,
        complete: &Complete,
        verdict: Verdict,
        minimal: Option<Guarantee>,
        [tree, kept]: [Vec<Edge>; 2],
        budget: &Budget,
    ) -> Result<Self, Stop> {
        let network = restricted(original, complete, &kept);
        let (tree_solutions, solutions) = if verdict == Verdict::Exact {
            let count = elimination::count(&network, budget)?;
            (count.clone(), Some(count))
        } else {
            (
                elimination::count(&restricted(original, complete, &tree), budget)?,
                count_if_cheap(&network, budget)?,
            )
        };
        if solutions == Some(Count::ZERO) {
            return Ok(Self::inconsistent(original));
        }
        Ok(Self {
            verdict,
            minimal,
            tree,
            tree_solutions,
            solutions,
            kept: Some(kept),
            network,
        })
    }
}

fn count_if_cheap(network: &Network, budget: &Budget) -> Result<Option<Count>, Stop> {
    match elimination::count(network, &budget.trial(COMPARISON_WORK)) {
        Err(Stop::Cancelled) => Err(Stop::Cancelled),
        count => Ok(count.ok()),
    }
}

/// The network with only some edges of `complete`. A universal edge stands for no constraint.
fn restricted(original: &Network, complete: &Complete, edges: &[Edge]) -> Network {
    let binding = edges
        .iter()
        .copied()
        .filter(|edge| !complete.is_universal(edge.ends()[0], edge.ends()[1]))
        .collect_vec();
    let pairs = |a, b| {
        complete
            .relation(a, b)
            .pairs()
            .map(|(first, second)| [first, second].map(ValueId::new))
            .collect()
    };
    subnetwork(original, |var| complete.domain(var), &binding, pairs)
}

/// The original's variables with smaller domains, under one constraint for each edge. Values are
/// given by their places in the original domains.
fn subnetwork(
    original: &Network,
    domain: impl Fn(VarId) -> ValueSet,
    edges: &[Edge],
    pairs: impl Fn(VarId, VarId) -> Vec<[ValueId; 2]>,
) -> Network {
    let mut network = Network::default();
    let alive = original
        .vars()
        .map(|var| members(&domain(var)).collect_vec())
        .collect_vec();
    for var in original.vars() {
        let values = alive[var]
            .iter()
            .map(|&value| original.value(var, value))
            .collect();
        network.add_variable(
            original.name(var),
            Domain::listed(values).expect("a subset has no repeats"),
        );
    }
    for [a, b] in edges.iter().map(|edge| edge.ends()) {
        let renumbered =
            |var: VarId, value| ValueId::new(alive[var].partition_point(|&other| other < value));
        let cells = pairs(a, b)
            .into_iter()
            .flat_map(|[first, second]| [renumbered(a, first), renumbered(b, second)])
            .collect_vec();
        network.add_constraint(Constraint::listing(&[a, b], Tuples::from_cells(2, &cells)));
    }
    network
}

/// Every pair of `count` variables.
pub fn all_edges(count: usize) -> impl DoubleEndedIterator<Item = Edge> + Clone {
    edges_from(VarId(0), count)
}

/// The same, from the pairs of `first` on.
pub fn edges_from(first: VarId, count: usize) -> impl DoubleEndedIterator<Item = Edge> + Clone {
    (first.index()..count)
        .map(VarId::new)
        .flat_map(move |a| (a.index() + 1..count).map(move |b| Edge::new(a, VarId::new(b))))
}

/// The index of an edge of a complete graph on n variables, below n (n − 1) / 2.
fn slot(edge: Edge) -> usize {
    let [low, high] = edge.ends().map(VarId::index);
    high * (high - 1) / 2 + low
}
