//! Decides whether a graph has treewidth at most k, by positive-instance-driven dynamic programming
//! (Tamaki, ESA 2017) over the blocks and potential maximal cliques of Bouchitté and Todinca.
//!
//! A block is a connected set of vertices, and its border is their neighbours. Of the full
//! components of a minimal separator, the one with the earliest vertex is *outer*, and the others
//! are *inner*. An inner block is *feasible* if it has a decomposition of width k with its border
//! in one bag. Only feasible blocks are ever generated, each from smaller ones:
//!
//! - The borders of feasible blocks are united, one at a time, into borders of outer blocks.
//! - Such a union, or a border with one of its vertices' neighbours, may be a potential maximal
//!   clique: a bag of some minimal triangulation.
//! - Once the inner blocks around such a bag are feasible, so is the block that they form with it.
//!
//! Every set on the way to a bag is part of that bag. So the same programme decides the generalised
//! hypertree width, where a bag may be whatever k scopes cover.

mod block;
mod limit;
mod sieve;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::objective::Objective;
use crate::base::{Budget, Set, Silent, Stop, VarId};
use crate::graph::{Graph, Heuristic, Ordering};
use block::Block;
use limit::{Limit, Scopes, Vertices};
use sieve::Sieve;

pub const MOST_VERTICES: usize = 2048;

/// An ordering whose width by the objective is at most `width`, or `None` if it is proved that
/// there is none. The graph may have at most [`MOST_VERTICES`].
pub fn narrow_ordering(
    graph: &Graph,
    objective: &Objective,
    width: usize,
    budget: &Budget,
) -> Result<Option<Ordering>, Stop> {
    let mut order = Vec::new();
    for component in graph.components() {
        let (part, objective) = (graph.among(&component), &objective.among(&component));
        let found = match part.len() {
            len if len <= objective.surely_fitting(width) => Some(part.vertices().collect()),
            0..=64 => solve::<1>(&part, objective, width, budget)?,
            65..=128 => solve::<2>(&part, objective, width, budget)?,
            129..=256 => solve::<4>(&part, objective, width, budget)?,
            257..=512 => solve::<8>(&part, objective, width, budget)?,
            _ => solve::<{ MOST_VERTICES / 64 }>(&part, objective, width, budget)?,
        };
        let Some(found) = found else { return Ok(None) };
        order.extend(found.into_iter().map(|var| component[var]));
    }
    Ok(Some(Ordering::new(order)))
}

/// The graph must be connected.
fn solve<const W: usize>(
    graph: &Graph,
    objective: &Objective,
    width: usize,
    budget: &Budget,
) -> Result<Option<Vec<VarId>>, Stop> {
    // No inner block holds the earliest vertices, so the densest part goes first.
    let numbering = Heuristic::MinFill.order(graph, budget, &mut Silent)?;
    let renumbered = |&var: &VarId| {
        graph
            .neighbours(var)
            .iter()
            .map(|&other| numbering.position(other))
            .collect()
    };
    let neighbours: Vec<Set<W>> = numbering.vars().iter().map(renumbered).collect();
    let found = match objective {
        Objective::Covers(hypergraph) => {
            let scopes = Scopes {
                scopes: hypergraph.set_cover(numbering.vars()),
                count: width,
            };
            BlockSearch::solve(neighbours, scopes, budget)?
        }
        Objective::Width | Objective::Tables(_) => {
            BlockSearch::solve(neighbours, Vertices(width + 1), budget)?
        }
    };
    Ok(found.map(|order| {
        order
            .into_iter()
            .map(|vertex| numbering.vars()[vertex])
            .collect()
    }))
}

/// The dynamic programme for one connected graph of at most `64 * W` vertices.
struct BlockSearch<'a, const W: usize, L> {
    neighbours: Vec<Set<W>>,
    all: Set<W>,
    limit: L,
    /// The most vertices in a bag.
    room: usize,
    budget: &'a Budget,
    work: usize,
    /// Each feasible inner block, with the bag at the top of its decomposition.
    feasible: FxHashMap<Set<W>, Set<W>>,
    inner: Vec<Block<W>>,
    /// Inner blocks yet to be combined, the largest first, since those are nearest to an answer.
    queue: BinaryHeap<(usize, Reverse<usize>)>,
    outer: Sieve<W>,
    outer_borders: FxHashSet<Set<W>>,
    cliques: FxHashSet<Set<W>>,
    /// Potential maximal cliques, by a block that they wait for.
    waiting: FxHashMap<Set<W>, Vec<Set<W>>>,
    /// Cliques to try again, since the block that they waited for has become feasible.
    unblocked: Vec<Set<W>>,
    /// The components around the set last looked at, in the order of their earliest vertices.
    around: Vec<Block<W>>,
    /// The top bag of a decomposition of the whole graph, once one is found.
    root: Option<Set<W>>,
}

impl<'a, const W: usize, L: Limit<W>> BlockSearch<'a, W, L> {
    fn solve(
        neighbours: Vec<Set<W>>,
        limit: L,
        budget: &'a Budget,
    ) -> Result<Option<Vec<usize>>, Stop> {
        let room = limit.room();
        let mut this = Self {
            all: (0..neighbours.len()).collect(),
            neighbours,
            limit,
            room,
            budget,
            work: 0,
            feasible: FxHashMap::default(),
            inner: Vec::new(),
            queue: BinaryHeap::new(),
            outer: Sieve::new(room),
            outer_borders: FxHashSet::default(),
            cliques: FxHashSet::default(),
            waiting: FxHashMap::default(),
            unblocked: Vec::new(),
            around: Vec::new(),
            root: None,
        };
        this.run()?;
        Ok(this.root.map(|root| this.ordering_from(root)))
    }

    fn run(&mut self) -> Result<(), Stop> {
        for vertex in 0..self.neighbours.len() {
            self.try_clique(self.neighbours[vertex].with(vertex));
            self.charge_budget()?;
        }
        let mut unions = Vec::new();
        while self.root.is_none() {
            if let Some(clique) = self.unblocked.pop() {
                self.find_components(clique, 0);
                self.try_top_bag(clique);
                continue;
            }
            let Some((_, Reverse(index))) = self.queue.pop() else {
                break;
            };
            let inner = self.inner[index];
            self.work += self.outer.combine(inner, &self.limit, &mut unions);
            for union in unions.drain(..) {
                self.try_union(union);
                self.charge_budget()?;
            }
            if !self.outer_borders.contains(&inner.border) {
                self.find_components(inner.border, usize::MAX);
                let full = self
                    .around
                    .iter()
                    .copied()
                    .find(|block| block.border == inner.border);
                if let Some(outer) = full {
                    self.add_outer(outer);
                }
            }
            self.charge_budget()?;
        }
        Ok(())
    }

    /// Reports work and memory to the budget, in batches.
    fn charge_budget(&mut self) -> Result<(), Stop> {
        if self.work < 1 << 12 {
            return Ok(());
        }
        // Tables and lists double as they grow, and hold both copies for a moment.
        let sets = 4 * self.inner.len()
            + 3 * self.outer_borders.len()
            + 2 * self.cliques.len()
            + 2 * self.waiting.len();
        self.budget
            .admit_structure((3 * sets * (8 * W + 4)) as u64)?;
        self.budget.spend(std::mem::take(&mut self.work))
    }

    /// Finds the components around `set`, unless more than `most_full` of them are full: next to
    /// every vertex of it. Returns whether it found them.
    fn find_components(&mut self, set: Set<W>, mut most_full: usize) -> bool {
        self.around.clear();
        let mut left = self.all - set;
        while let Some(start) = left.first() {
            let (mut inside, mut reach) = (Set::EMPTY.with(start), self.neighbours[start]);
            loop {
                let fresh = (reach & left) - inside;
                if most_full == 0 && set.is_within(reach) {
                    return false;
                }
                if fresh.is_empty() {
                    break;
                }
                inside = inside | fresh;
                fresh.iter().for_each(|vertex| {
                    reach = reach | self.neighbours[vertex];
                    self.work += 1 + W / 2;
                });
            }
            most_full -= usize::from(set.is_within(reach));
            self.around.push(Block {
                inside,
                border: reach & set,
            });
            left = left - inside;
        }
        true
    }

    /// Considers a union of borders, as the border of an outer block or as a bag.
    fn try_union(&mut self, union: Set<W>) {
        if union.len() == self.room {
            return self.try_clique(union);
        }
        // With two full components it is a minimal separator, which comes up anyway as the border
        // of an inner block.
        if !self.outer_borders.contains(&union)
            && self.limit.admits(union, &mut self.work)
            && self.find_components(union, 1)
        {
            match self.around.iter().find(|block| block.border == union) {
                Some(&outer) => self.add_outer(outer),
                None => self.accept_if_cliquish(union),
            }
        }
    }

    fn add_outer(&mut self, outer: Block<W>) {
        self.outer_borders.insert(outer.border);
        self.outer.insert(outer);
        self.work += 200;
        for vertex in outer.border.iter() {
            self.try_clique(outer.border | (self.neighbours[vertex] & outer.inside));
        }
    }

    /// A set is a potential maximal clique just if it has no full component, and any two of its
    /// vertices are adjacent or share a component's border.
    fn try_clique(&mut self, set: Set<W>) {
        self.work += 8;
        if set.len() <= self.room
            && self.limit.admits(set, &mut self.work)
            && self.find_components(set, 0)
        {
            self.accept_if_cliquish(set);
        }
    }

    /// Accepts a set without full components if it passes the second half of that test.
    fn accept_if_cliquish(&mut self, set: Set<W>) {
        let reaches_all = |vertex: usize| {
            let borders = self
                .around
                .iter()
                .map(|block| block.border)
                .filter(|border| border.has(vertex));
            set.is_within(borders.fold(self.neighbours[vertex].with(vertex), |a, b| a | b))
        };
        if set.iter().all(reaches_all) && self.cliques.insert(set) {
            self.work += 100;
            self.try_top_bag(set);
        }
    }

    /// The largest border of an outer block around the clique: its separator towards the root.
    fn outlet(&self, clique: Set<W>) -> Set<W> {
        let (mut outlet, mut earlier_borders) = (Set::EMPTY, Set::EMPTY);
        for block in &self.around {
            let comes_first = (clique - block.border).first() > block.inside.first();
            if comes_first && earlier_borders.is_within(block.border) {
                outlet = block.border;
            }
            earlier_borders = earlier_borders | block.border;
        }
        outlet
    }

    /// Records as feasible the block that has the clique as its top bag. If a block below is not
    /// known to be feasible yet, the clique waits for it.
    fn try_top_bag(&mut self, clique: Set<W>) {
        let outlet = self.outlet(clique);
        let support = self
            .around
            .iter()
            .filter(|block| !block.border.is_within(outlet))
            .map(|block| block.inside);
        let inside = support.clone().fold(clique - outlet, |a, b| a | b);
        if self.feasible.contains_key(&inside) {
            return;
        }
        if let Some(missing) = support
            .clone()
            .find(|block| !self.feasible.contains_key(block))
        {
            return self.waiting.entry(missing).or_default().push(clique);
        }
        if outlet.is_empty() {
            self.root.get_or_insert(clique);
            return;
        }
        self.feasible.insert(inside, clique);
        self.queue.push((inside.len(), Reverse(self.inner.len())));
        self.inner.push(Block {
            inside,
            border: outlet,
        });
        self.unblocked
            .extend(self.waiting.remove(&inside).into_iter().flatten());
    }

    /// The vertices from first to last: each bag's own, and then those of the blocks below it.
    fn ordering_from(&mut self, root: Set<W>) -> Vec<usize> {
        let (mut order, mut pending) = (Vec::new(), vec![(self.all, root)]);
        while let Some((inside, clique)) = pending.pop() {
            order.extend((clique & inside).iter());
            self.find_components(clique, 0);
            let below = self
                .around
                .iter()
                .map(|block| block.inside)
                .filter(|block| block.is_within(inside));
            pending.extend(
                below
                    .map(|block| (block, self.feasible[&block]))
                    .collect_vec(),
            );
        }
        order
    }
}
