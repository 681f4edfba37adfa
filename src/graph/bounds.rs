//! A lower bound on treewidth, and so on the induced width of every ordering.
//!
//! A graph's treewidth is at least its least degree, and contracting an edge never raises
//! treewidth. So the least degree of any minor is a bound (Gogate and Dechter 2004).

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

use super::Graph;
use crate::base::{Budget, Stop, VarId};

/// Minor-min-width: merges a vertex of least degree into the neighbour it has least in common with.
pub fn lower_bound(graph: &Graph, budget: &Budget) -> Result<usize, Stop> {
    let mut neighbours: Vec<FxHashSet<VarId>> =
        graph.vertices().map(|var| graph.neighbours(var).iter().copied().collect()).collect();
    let mut queue: BinaryHeap<_> = graph.vertices().map(|var| Reverse((graph.degree(var), var))).collect();
    let mut left = graph.len();
    let mut bound = 0;
    while let Some(Reverse((degree, var))) = queue.pop() {
        if degree == 0 || degree != neighbours[var].len() {
            continue;
        }
        bound = bound.max(degree);
        if bound + 1 >= left {
            break;
        }
        left -= 1;
        budget.spend(degree * degree)?;
        let around = std::mem::take(&mut neighbours[var]);
        let in_common =
            |&other: &VarId| (around.intersection(&neighbours[other]).count(), neighbours[other].len(), other);
        let Some(host) = around.iter().copied().min_by_key(in_common) else { continue };
        for &other in &around {
            neighbours[other].remove(&var);
            if other != host {
                neighbours[other].insert(host);
                neighbours[host].insert(other);
            }
        }
        queue.extend(around.iter().map(|&other| Reverse((neighbours[other].len(), other))));
    }
    Ok(bound)
}
