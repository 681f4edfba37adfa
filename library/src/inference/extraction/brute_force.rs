//! Algorithm BFD: delete any edge that is redundant in some cycle, until none is.
//!
//! Deleting edges makes no new cycles, so an edge that survives its turn survives for good.

use super::all_edges;
use crate::base::{Budget, Edge, Observer, Stop, VarId};
use crate::inference::consistency::Complete;
use crate::network::BitMatrix;

/// With one more variable, an edge can lie on 100,000 cycles.
pub const MOST_VARIABLES: usize = 9;

/// An edge has been tested against the cycles through it.
#[derive(Clone, Debug)]
pub struct Searched {
    pub edge: Edge,
    /// A shortest path that implies the edge, if any does. The edge is then deleted.
    pub path: Option<Vec<VarId>>,
    pub cycles_tried: usize,
}

/// A depth-first search for a path that implies the edge between its ends.
struct PathSearch<'a> {
    network: &'a Complete,
    edges: &'a [Edge],
    goal: VarId,
    /// The relation of the edge itself.
    direct: BitMatrix,
    path: Vec<VarId>,
    cycles_tried: usize,
    budget: &'a Budget,
}

/// The edges that remain. Later ones are tried first, which leaves the file's early edges standing.
pub fn remaining_edges(
    network: &Complete,
    budget: &Budget,
    observer: &mut impl Observer<Searched>,
) -> Result<Vec<Edge>, Stop> {
    let count = network.vars().len();
    let mut edges: Vec<Edge> = all_edges(count).collect();
    for edge in all_edges(count).rev() {
        let [start, goal] = edge.ends();
        let mut search = PathSearch {
            network,
            edges: &edges,
            goal,
            direct: network.relation(start, goal),
            path: vec![start],
            cycles_tried: 0,
            budget,
        };
        let mut found = false;
        for length in 2..count {
            found = found || search.extend(&network.relation(start, start), length)?;
        }
        let PathSearch {
            path, cycles_tried, ..
        } = search;
        observer.note(|| Searched {
            edge,
            path: found.then_some(path),
            cycles_tried,
        });
        if found {
            edges.retain(|&other| other != edge);
        }
    }
    Ok(edges)
}

impl PathSearch<'_> {
    /// Looks for a path to the goal, of exactly `steps` more edges, whose composition is the edge's
    /// relation. `so_far` is the composition along `path`.
    fn extend(&mut self, so_far: &BitMatrix, steps: usize) -> Result<bool, Stop> {
        let here = self.path[self.path.len() - 1];
        if steps == 0 {
            self.cycles_tried += 1;
            return Ok(*so_far == self.direct);
        }
        for next in self.network.vars() {
            if (next == self.goal) == (steps == 1)
                && !self.path.contains(&next)
                && self.edges.contains(&Edge::new(here, next))
            {
                self.budget.spend(so_far.count() + 32)?;
                self.path.push(next);
                if self.extend(
                    &so_far.compose(&self.network.relation(here, next)),
                    steps - 1,
                )? {
                    return Ok(true);
                }
                self.path.pop();
            }
        }
        Ok(false)
    }
}
