//! Checks a tree decomposition against its definition. It shares no code with the builders, and
//! sees only what a file would hold: bags, edges between them, and the bags' covers.

use rustc_hash::FxHashSet;

use crate::base::{ConstraintId, Edge, VarId};
use crate::graph::Graph;
use crate::network::Network;

/// The first way in which some bags fail to be a tree decomposition.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flaw {
    NotATree,
    VariableInNoBag(VarId),
    EdgeInNoBag(Edge),
    /// The bags that hold the variable are not connected.
    Scattered(VarId),
}

/// Every index in `edges` must be that of a bag, and every variable one of `graph`.
pub fn check(graph: &Graph, bags: &[Vec<VarId>], edges: &[(usize, usize)]) -> Result<(), Flaw> {
    if !is_tree(bags.len(), edges) {
        return Err(Flaw::NotATree);
    }
    let bags: Vec<FxHashSet<VarId>> = bags
        .iter()
        .map(|bag| bag.iter().copied().collect())
        .collect();
    let mut holders: Vec<Vec<usize>> = vec![Vec::new(); graph.len()];
    for (index, bag) in bags.iter().enumerate() {
        bag.iter().for_each(|&var| holders[var].push(index));
    }
    if let Some(var) = graph.vertices().find(|&var| holders[var].is_empty()) {
        return Err(Flaw::VariableInNoBag(var));
    }
    for edge in graph.edges() {
        let mut ends = edge.ends();
        ends.sort_by_key(|&end| holders[end].len());
        if !holders[ends[0]]
            .iter()
            .any(|&bag| bags[bag].contains(&ends[1]))
        {
            return Err(Flaw::EdgeInNoBag(edge));
        }
    }
    // Part of a tree is connected exactly when it has one edge fewer than it has nodes.
    let mut links = vec![0; graph.len()];
    for &(a, b) in edges {
        bags[a]
            .intersection(&bags[b])
            .for_each(|&var| links[var] += 1);
    }
    match graph
        .vertices()
        .find(|&var| links[var] + 1 != holders[var].len())
    {
        Some(var) => Err(Flaw::Scattered(var)),
        None => Ok(()),
    }
}

/// A bag, and the variable on which its cover fails.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CoverFlaw {
    pub bag: usize,
    pub var: VarId,
}

fn held_by(cover: &[ConstraintId], network: &Network) -> impl Iterator<Item = VarId> {
    cover
        .iter()
        .flat_map(|&id| network.constraints()[id].scope())
        .copied()
}

/// Each variable of a bag must be in a scope of its cover, unless it is in no scope at all.
pub fn check_covers(
    network: &Network,
    bags: &[Vec<VarId>],
    covers: &[Vec<ConstraintId>],
) -> Result<(), CoverFlaw> {
    let constrained: FxHashSet<VarId> = network.scopes().flatten().copied().collect();
    for (bag, (vars, cover)) in bags.iter().zip(covers).enumerate() {
        let held: FxHashSet<VarId> = held_by(cover, network).collect();
        if let Some(&var) = vars
            .iter()
            .find(|var| constrained.contains(var) && !held.contains(var))
        {
            return Err(CoverFlaw { bag, var });
        }
    }
    Ok(())
}

/// The special condition: a variable in a bag's cover and in a bag below it must be in the bag
/// itself. The bags must have passed [`check`].
pub fn check_special(
    network: &Network,
    bags: &[Vec<VarId>],
    covers: &[Vec<ConstraintId>],
    edges: &[(usize, usize)],
    root: usize,
) -> Result<(), CoverFlaw> {
    enum Visit {
        Enter {
            bag: usize,
            from: usize,
        },
        /// With the variables of its cover that had not been met on entering it.
        Leave {
            bag: usize,
            unmet: Vec<VarId>,
        },
    }
    let around = neighbours(bags.len(), edges);
    let mut is_met = vec![false; network.variable_count()];
    let mut pending = vec![Visit::Enter {
        bag: root,
        from: root,
    }];
    // A variable's bags are connected. So if one is below a bag that lacks it, all are.
    while let Some(visit) = pending.pop() {
        match visit {
            Visit::Enter { bag, from } => {
                bags[bag].iter().for_each(|&var| is_met[var] = true);
                let unmet = held_by(&covers[bag], network)
                    .filter(|&var| !is_met[var])
                    .collect();
                pending.push(Visit::Leave { bag, unmet });
                let children = around[bag].iter().filter(|&&next| next != from);
                pending.extend(children.map(|&child| Visit::Enter {
                    bag: child,
                    from: bag,
                }));
            }
            Visit::Leave { bag, unmet } => {
                if let Some(var) = unmet.into_iter().find(|&var| is_met[var]) {
                    return Err(CoverFlaw { bag, var });
                }
            }
        }
    }
    Ok(())
}

fn neighbours(nodes: usize, edges: &[(usize, usize)]) -> Vec<Vec<usize>> {
    let mut around = vec![Vec::new(); nodes];
    for &(a, b) in edges {
        around[a].push(b);
        around[b].push(a);
    }
    around
}

fn is_tree(nodes: usize, edges: &[(usize, usize)]) -> bool {
    let around = neighbours(nodes, edges);
    let mut seen = vec![false; nodes];
    let mut pending: Vec<usize> = (0..nodes.min(1)).collect();
    while let Some(node) = pending.pop() {
        if !std::mem::replace(&mut seen[node], true) {
            pending.extend(&around[node]);
        }
    }
    edges.len() == nodes.saturating_sub(1) && !seen.contains(&false)
}
