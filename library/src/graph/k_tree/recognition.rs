//! Algorithm W (Freuder 1990, theorem 1), and its variant for weak k-trees.
//!
//! It undoes the growth of a k-tree. Removing a variable whose neighbours are a clique of k leaves
//! a k-tree just if the graph was one, so it does not matter which such variable goes first.
//!
//! One check is added to the paper's: a queued variable whose degree has since dropped is a
//! failure. As printed, the algorithm takes it, and so accepts two disjoint edges as a 1-tree.

use itertools::Itertools;

use super::peeling::Peeling;
use super::steps::{Kind, Obstacle, Recognition};
use crate::base::{Budget, Edge, Observer, Stop};
use crate::graph::{Elimination, Graph, Ordering, pairs};

/// The number of edges of a k-tree on so many variables, which must be at least k.
pub fn edge_count(variables: usize, k: usize) -> usize {
    k * variables - k * (k + 1) / 2
}

/// Algorithm W: an ordering of induced width k if the graph is a k-tree, or else why it is not.
/// Takes time linear in the graph for a fixed k.
pub fn recognise(
    graph: &Graph,
    k: usize,
    budget: &Budget,
    observer: &mut impl Observer<Recognition>,
) -> Result<Result<Ordering, Obstacle>, Stop> {
    let kind = Kind::Strict;
    let n = graph.len();

    // Step 1. Fail if there are more edges than a k-tree has, and queue the variables of degree k.
    if n < k {
        return fail(kind, Obstacle::TooFewVariables, observer);
    }
    let most = edge_count(n, k);
    if graph.edge_count() > most {
        return fail(kind, Obstacle::TooManyEdges { most }, observer);
    }
    let has_degree_k = |left: &Elimination, var| left.degree(var) == k;
    let whole = Elimination::new(graph, false, budget)?;
    let mut peeling = Peeling::new(kind, graph, whole, has_degree_k, observer);

    // Step 2. n − k times, take a variable from the queue, check that its neighbours are a clique
    // of k, and remove it. It takes the last free place in the ordering.
    for left in (k + 1..=n).rev() {
        let Some(var) = peeling.queue.pop_front() else {
            return fail(kind, Obstacle::EmptyQueue { left }, observer);
        };
        let neighbours = peeling.left.neighbours(var).collect_vec();
        if neighbours.len() < k {
            let obstacle = Obstacle::TooFewNeighbours(var, neighbours.len());
            return fail(kind, obstacle, observer);
        }
        if let Some((a, b)) = pairs(&neighbours).find(|&(a, b)| !graph.adjacent(a, b)) {
            return fail(kind, Obstacle::NoClique(var, Edge::new(a, b)), observer);
        }
        peeling.remove(var, budget, observer)?;
    }

    // Step 3. The k variables left must be a clique, and come first in any order. If step 2 removed
    // any variable, they are the last one's neighbours and have been checked.
    if n == k && graph.edge_count() < most {
        return fail(kind, Obstacle::EmptyQueue { left: k }, observer);
    }
    Ok(Ok(peeling.into_ordering(observer)))
}

/// The variant for weak k-trees, which removes any variable whose neighbours are a clique of at
/// most k. Succeeds just if the graph is chordal, with no clique of more than k + 1 variables.
pub fn recognise_weak(
    graph: &Graph,
    k: usize,
    budget: &Budget,
    observer: &mut impl Observer<Recognition>,
) -> Result<Result<Ordering, Obstacle>, Stop> {
    let kind = Kind::Weak;
    let is_removable = |left: &Elimination, var| left.degree(var) <= k && left.fill(var) == 0;
    let whole = Elimination::new(graph, true, budget)?;
    let mut peeling = Peeling::new(kind, graph, whole, is_removable, observer);
    for left in (1..=graph.len()).rev() {
        let Some(var) = peeling.queue.pop_front() else {
            return fail(kind, Obstacle::EmptyQueue { left }, observer);
        };
        peeling.remove(var, budget, observer)?;
    }
    Ok(Ok(peeling.into_ordering(observer)))
}

fn fail(
    kind: Kind,
    obstacle: Obstacle,
    observer: &mut impl Observer<Recognition>,
) -> Result<Result<Ordering, Obstacle>, Stop> {
    observer.note(|| Recognition::Failed(kind, obstacle));
    Ok(Err(obstacle))
}
