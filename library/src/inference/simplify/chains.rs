//! Splitting long constraints into chains that follow the rest of the network.

use itertools::Itertools;

use crate::base::{Budget, Silent, Stop};
use crate::graph::{Graph, Heuristic, Profile};
use crate::network::{Constraint, Network, Relation};

/// A constraint is long if it has more variables and more tuples than these.
const MOST_VARIABLES: usize = 3;
const MOST_TUPLES: u64 = 1024;

fn is_long(constraint: &Constraint, network: &Network) -> bool {
    constraint.scope().len() > MOST_VARIABLES
        && !matches!(constraint.relation(), Relation::AllDifferent)
        && network.combinations(constraint.scope()).saturated() > MOST_TUPLES
}

/// The network with helper variables after its own, and as many solutions, each with the same
/// score. `None` if it has no long constraint that can be split.
///
/// A chain reads its variables in a depth-first order of the rest's elimination tree. It then
/// crosses each edge of that tree at most twice, and adds few helpers to any cluster.
pub fn split_long_constraints(network: &Network, budget: &Budget) -> Result<Option<Network>, Stop> {
    let long = network
        .constraint_ids()
        .filter(|&id| is_long(&network.constraints()[id], network))
        .collect_vec();
    if long.is_empty() {
        return Ok(None);
    }
    let mut split = network.without_unbounded(&long);
    let graph = Graph::primal(&split);
    let ordering = Heuristic::MinFill.order(&graph, budget, &mut Silent)?;
    let mut ranks = vec![0; graph.len()];
    for (rank, var) in Profile::of_widths(&graph, &ordering)
        .postorder(&ordering)
        .into_iter()
        .enumerate()
    {
        ranks[var] = rank;
    }
    let mut has_split = false;
    for constraint in long.iter().map(|&id| &network.constraints()[id]) {
        if constraint.split_into(&mut split, network, &|var| ranks[var], budget) {
            has_split = true;
        } else {
            split.add_constraint(constraint.clone());
        }
        budget.spend(1 << 15)?;
    }
    split.set_scoring(network.scoring());
    if let Some(bound) = network.cost_bound() {
        split.bound_cost(bound);
    }
    Ok(has_split.then_some(split))
}
