//! Quick lower bounds on the generalised hypertree width.
//!
//! Every decomposition has a cluster for each clique, and one with more variables than the
//! treewidth. Whatever it takes to cover those is a bound.

use crate::base::{Budget, Stop, VarId};
use crate::decomposition::{Hypergraph, THOROUGH_WORK};
use crate::graph::{Graph, LowerBound, Reason};

/// If the budget runs out, the bound is only weaker.
pub fn quick(graph: &Graph, hypergraph: &Hypergraph, budget: &Budget) -> LowerBound {
    let for_covers = |LowerBound { width, reason }| match reason {
        Reason::Trivial => LowerBound::default(),
        Reason::Clique(vars) => of_clique(vars, hypergraph, budget).unwrap_or_default(),
        _ => {
            let too_few = hypergraph
                .capacities()
                .take_while(|&held| held <= width)
                .count();
            LowerBound::new(too_few + 1, reason)
        }
    };
    let least = LowerBound::new(graph.len().min(1), Reason::Trivial);
    LowerBound::each_quick(graph, budget)
        .map(for_covers)
        .into_iter()
        .fold(least, LowerBound::max)
}

/// `vars` must be sorted.
pub(super) fn of_clique(
    vars: Vec<VarId>,
    hypergraph: &Hypergraph,
    budget: &Budget,
) -> Result<LowerBound, Stop> {
    let cover = hypergraph.cover(&vars, THOROUGH_WORK, budget)?;
    Ok(LowerBound::new(cover.at_least, Reason::Clique(vars)))
}
