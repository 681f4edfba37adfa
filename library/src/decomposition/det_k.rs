//! A hypertree decomposition of a given width, from the root down: det-k-decomp (Gottlob and Samer
//! 2008).
//!
//! A *part* is a connected set of variables that is yet to be decomposed. Its top node must cover
//! its border, and reach inside. That node's bag takes all that its cover holds of the part, so the
//! special condition is met, and what is left falls into smaller parts. Each part is settled once.

use std::cmp::Reverse;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::hypergraph::Hypergraph;
use super::hypertree_node::HypertreeNode;
use crate::base::threads::deeper;
use crate::base::{Budget, ConstraintId, Stop, VarId};
use crate::graph::{Graph, Ordering};
use crate::network::Network;

/// Both lists are sorted by the guide.
struct Part {
    inside: Vec<VarId>,
    border: Vec<VarId>,
}

/// A part is known by its border and its first variable.
type Key = (VarId, Vec<VarId>);

/// The top node of a part's decomposition.
struct Top {
    bag: Vec<VarId>,
    cover: Vec<ConstraintId>,
    below: Vec<Key>,
}

struct Search<'a> {
    network: &'a Network,
    graph: &'a Graph,
    hypergraph: &'a Hypergraph,
    guide: &'a Ordering,
    width: usize,
    budget: &'a Budget,
    settled: FxHashMap<Key, Option<Top>>,
    bytes: usize,
}

/// The nodes, parents first, or `None` if no hypertree decomposition is that narrow. What comes
/// early in `guide` is tried first.
pub fn decompose(
    network: &Network,
    graph: &Graph,
    hypergraph: &Hypergraph,
    guide: &Ordering,
    width: usize,
    budget: &Budget,
) -> Result<Option<Vec<HypertreeNode>>, Stop> {
    let mut search = Search {
        network,
        graph,
        hypergraph,
        guide,
        width,
        budget,
        settled: FxHashMap::default(),
        bytes: 0,
    };
    let constrained = guide
        .vars()
        .iter()
        .copied()
        .filter(|&var| !hypergraph.constraints_on(var).is_empty());
    let parts = search.parts_of(&constrained.collect_vec())?;
    Ok(search
        .settle_all(&parts)?
        .then(|| search.into_nodes(&parts)))
}

impl Part {
    fn key(&self) -> Key {
        (self.inside[0], self.border.clone())
    }
}

impl Search<'_> {
    fn scope(&self, id: ConstraintId) -> &[VarId] {
        self.network.constraints()[id].scope()
    }

    /// How many of `vars`, which are sorted by the guide, the scope holds.
    fn overlap(&self, id: ConstraintId, vars: &[VarId]) -> usize {
        self.scope(id)
            .iter()
            .filter(|&&var| self.guide.includes(vars, &[var]))
            .count()
    }

    /// The components of `vars`, which are sorted by the guide, the smallest first.
    fn parts_of(&self, vars: &[VarId]) -> Result<Vec<Part>, Stop> {
        self.budget.spend(
            self.graph.len() / 8
                + vars
                    .iter()
                    .map(|&var| 20 + 4 * self.graph.degree(var))
                    .sum::<usize>(),
        )?;
        let mut is_taken = vec![true; self.graph.len()];
        vars.iter().for_each(|&var| is_taken[var] = false);
        let as_part = |mut inside: Vec<VarId>| {
            let around = inside.iter().flat_map(|&var| self.graph.neighbours(var));
            let mut border = around.copied().filter(|&var| is_taken[var]).collect_vec();
            self.guide.sort(&mut inside);
            self.guide.sort(&mut border);
            border.dedup();
            Part { inside, border }
        };
        let parts = self
            .graph
            .components_without(is_taken.clone())
            .into_iter()
            .map(as_part);
        Ok(parts.sorted_by_key(|part| part.inside.len()).collect())
    }

    /// Whether every part has a decomposition.
    fn settle_all(&mut self, parts: &[Part]) -> Result<bool, Stop> {
        if parts
            .iter()
            .any(|part| matches!(self.settled.get(&part.key()), Some(None)))
        {
            return Ok(false);
        }
        for part in parts {
            if self.settled.contains_key(&part.key()) {
                continue;
            }
            // The part's own list is held for as long as the search is below it.
            let inside_bytes = size_of_val(part.inside.as_slice());
            self.bytes += inside_bytes + 200 + 2 * size_of_val(part.border.as_slice());
            self.budget.admit_structure(self.bytes as u64)?;
            let top = self.cover_border(part, &part.border, &mut Vec::new(), Vec::new())?;
            self.bytes -= inside_bytes;
            let has_failed = top.is_none();
            self.settled.insert(part.key(), top);
            if has_failed {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Tries each way to add to `cover` so that it holds the `open` variables of the border. Those
    /// with a constraint in `tried` have been tried already.
    fn cover_border(
        &mut self,
        part: &Part,
        open: &[VarId],
        cover: &mut Vec<ConstraintId>,
        mut tried: Vec<ConstraintId>,
    ) -> Result<Option<Top>, Stop> {
        let Some(&var) = open.first() else {
            return self.reach_inside(part, cover);
        };
        self.budget
            .spend(100 * (open.len() + self.hypergraph.constraints_on(var).len()))?;
        let most_held = |&var: &VarId| {
            self.hypergraph
                .constraints_on(var)
                .iter()
                .map(|&id| self.overlap(id, open))
                .max()
                .unwrap_or(1)
        };
        let needed: f64 = open.iter().map(|var| 1.0 / most_held(var) as f64).sum();
        if needed > (self.width - cover.len()) as f64 + 1e-6 {
            return Ok(None);
        }
        let choices = self
            .hypergraph
            .constraints_on(var)
            .iter()
            .copied()
            .filter(|id| !tried.contains(id));
        for id in choices.sorted_by_cached_key(|&id| {
            Reverse((self.overlap(id, open), self.overlap(id, &part.inside) > 0))
        }) {
            let rest = open
                .iter()
                .copied()
                .filter(|var| !self.scope(id).contains(var))
                .collect_vec();
            cover.push(id);
            let top = deeper(|| self.cover_border(part, &rest, cover, tried.clone()))?;
            cover.pop();
            if top.is_some() {
                return Ok(top);
            }
            tried.push(id);
        }
        Ok(None)
    }

    /// `cover` holds the border. One more scope is added only if it holds nothing inside.
    fn reach_inside(&mut self, part: &Part, cover: &[ConstraintId]) -> Result<Option<Top>, Stop> {
        if cover.iter().any(|&id| self.overlap(id, &part.inside) > 0) {
            return self.try_top(part, cover.to_vec());
        }
        if cover.len() < self.width {
            let hypergraph = self.hypergraph;
            for &id in part
                .inside
                .iter()
                .flat_map(|&var| hypergraph.constraints_on(var))
                .unique()
            {
                if let Some(top) = self.try_top(part, [cover, &[id]].concat())? {
                    return Ok(Some(top));
                }
            }
        }
        Ok(None)
    }

    fn try_top(&mut self, part: &Part, cover: Vec<ConstraintId>) -> Result<Option<Top>, Stop> {
        let mut covered = cover
            .iter()
            .flat_map(|&id| self.scope(id))
            .copied()
            .collect_vec();
        self.guide.sort(&mut covered);
        let (taken, rest): (Vec<VarId>, Vec<VarId>) = part
            .inside
            .iter()
            .partition(|&&var| self.guide.includes(&covered, &[var]));
        let parts = self.parts_of(&rest)?;
        Ok(self.settle_all(&parts)?.then(|| Top {
            bag: [&part.border[..], &taken].concat(),
            cover,
            below: parts.iter().map(Part::key).collect(),
        }))
    }

    /// The other components hang from the first one's top.
    fn into_nodes(mut self, components: &[Part]) -> Vec<HypertreeNode> {
        let mut pending = components.iter().map(|part| (part.key(), 0)).collect_vec();
        let mut nodes = Vec::new();
        while let Some((key, parent)) = pending.pop()
            && let Some(Some(Top { bag, cover, below })) = self.settled.remove(&key)
        {
            pending.extend(below.into_iter().map(|key| (key, nodes.len())));
            nodes.push(HypertreeNode {
                bag,
                cover,
                parent: (!nodes.is_empty()).then_some(parent),
            });
        }
        nodes
    }
}
