//! A tree decomposition that can be rebuilt one region at a time.
//!
//! A region is a connected set of bags. Its *torso* is the graph on their variables, with each
//! separator that leads out of the region made a clique. Any decomposition of the torso has a bag
//! for each of those cliques, so it can take the region's place, and the whole stays valid.

use fixedbitset::FixedBitSet;
use itertools::Itertools;

use super::objective::{Cost, Objective};
use crate::base::{Budget, Silent, Stop, VarId};
use crate::decomposition::{Cliques, Tree};
use crate::graph::{Graph, Heuristic, InducedGraph, Ordering, Profile};

pub use crate::base::ClusterId as BagId;

#[derive(Clone)]
pub struct Bag {
    /// Sorted. Empty in a slot that is free.
    pub vars: Vec<VarId>,
    pub links: Vec<BagId>,
    pub cost: Cost,
}

/// An unrooted tree decomposition of `graph`.
#[derive(Clone)]
pub struct Bags<'a> {
    pub graph: &'a Graph,
    pub objective: &'a Objective,
    bags: Vec<Bag>,
    free: Vec<BagId>,
}

/// A region's graph, with its separators made cliques.
pub struct Torso {
    pub region: Vec<BagId>,
    /// Each vertex's variable. Sorted.
    pub vars: Vec<VarId>,
    /// The adjacency matrix.
    rows: Vec<FixedBitSet>,
    /// Each bag next to the region, with their separator as vertices of the torso.
    exits: Vec<(BagId, Vec<VarId>)>,
}

/// New bags for a region.
pub struct Patch {
    tree: Tree,
    /// Each with its cost.
    bags: Vec<(Vec<VarId>, Cost)>,
    /// For each of them, a bag outside the region that already holds it.
    hosts: Vec<Option<BagId>>,
    pub cost: Cost,
}

fn join_tree(graph: &Graph, ordering: &Ordering, budget: &Budget) -> Result<Tree, Stop> {
    let profile = Profile::of_widths(graph, ordering);
    budget.spend(8 * (graph.edge_count() + profile.induced_edges as usize) + 100 * graph.len())?;
    let induced = InducedGraph::new(graph, ordering, &profile, budget, &mut Silent)?;
    Ok(Cliques::find(&induced, ordering, &mut Silent).into_tree(
        &induced,
        ordering,
        &[],
        &mut Silent,
    ))
}

impl Torso {
    pub fn is_complete(&self) -> bool {
        self.rows
            .iter()
            .all(|row| row.count_ones(..) + 1 == self.vars.len())
    }

    pub fn graph(&self) -> Graph {
        Graph::from_lists(self.rows.iter().map(|row| row.ones().map(VarId::new)))
    }
}

impl<'a> Bags<'a> {
    pub fn new(
        graph: &'a Graph,
        objective: &'a Objective,
        ordering: &Ordering,
        budget: &Budget,
    ) -> Result<Self, Stop> {
        let tree = join_tree(graph, ordering, budget)?;
        let bag = |id: BagId| {
            let vars = tree[id]
                .vars()
                .iter()
                .copied()
                .sorted_unstable()
                .collect_vec();
            Ok(Bag {
                cost: objective.cost_of(&vars, budget)?,
                vars,
                links: tree[id]
                    .children
                    .iter()
                    .copied()
                    .chain(tree[id].parent)
                    .collect(),
            })
        };
        Ok(Self {
            graph,
            objective,
            bags: tree.ids().map(bag).try_collect()?,
            free: Vec::new(),
        })
    }

    pub fn ids(&self) -> impl Iterator<Item = BagId> + Clone {
        BagId::all(self.bags.len()).filter(|&id| !self.bags[id].vars.is_empty())
    }

    pub fn cost(&self) -> Cost {
        Cost::sum(self.ids().map(|id| self[id].cost))
    }

    /// By the objective.
    pub fn width(&self) -> usize {
        self.ids().map(|id| self[id].cost.width).max().unwrap_or(0)
    }

    pub fn induced_width(&self) -> usize {
        self.bags
            .iter()
            .map(|bag| bag.vars.len().saturating_sub(1))
            .max()
            .unwrap_or(0)
    }

    pub fn separator(&self, a: BagId, b: BagId) -> impl Iterator<Item = VarId> {
        self[b]
            .vars
            .iter()
            .copied()
            .filter(move |var| self[a].vars.binary_search(var).is_ok())
    }

    /// The bags in preorder, each with its parent.
    fn walk(&self, root: Option<BagId>) -> Vec<(BagId, BagId)> {
        let mut pending = root.map(|root| (root, root)).into_iter().collect_vec();
        let mut walked = Vec::new();
        while let Some((id, parent)) = pending.pop() {
            walked.push((id, parent));
            pending.extend(
                self[id]
                    .links
                    .iter()
                    .filter(|&&next| next != parent)
                    .map(|&next| (next, id)),
            );
        }
        walked
    }

    /// The bag that leaves no side with more than half the cost. As the root it lets two threads
    /// share the work, and keeps counts short, since none then covers much over half the variables.
    fn centre(&self) -> Option<BagId> {
        let (total, mut shares) = (self.cost().tuples, vec![0.0; self.bags.len()]);
        let mut is_past_half = |&(id, parent): &(BagId, BagId)| {
            shares[id] += 10f64.powf(self[id].cost.tuples.over(total).log10());
            shares[parent] += shares[id];
            shares[id] > 0.5
        };
        self.walk(self.ids().next())
            .iter()
            .rev()
            .find(|step| is_past_half(step))
            .map(|&(id, _)| id)
    }

    /// An ordering each of whose clusters lies in one of these bags.
    pub fn ordering(&self) -> Ordering {
        let mut is_listed = vec![false; self.graph.len()];
        let vars = self
            .walk(self.centre())
            .into_iter()
            .flat_map(|(id, _)| &self[id].vars);
        Ordering::new(
            vars.copied()
                .filter(|&var| !std::mem::replace(&mut is_listed[var], true))
                .collect(),
        )
    }

    pub fn torso(&self, mut region: Vec<BagId>, budget: &Budget) -> Result<Torso, Stop> {
        region.sort_unstable();
        let mut vars = region
            .iter()
            .flat_map(|&id| &self[id].vars)
            .copied()
            .collect_vec();
        let mut work = 8 * vars.len();
        vars.sort();
        vars.dedup();
        let mut rows = vec![FixedBitSet::with_capacity(vars.len()); vars.len()];
        for (row, &var) in rows.iter_mut().zip(&vars) {
            row.extend(self.graph.neighbours_among(var, &vars).map(VarId::index));
            work += 40 + 8 * self.graph.degree(var).min(vars.len());
        }
        let vertices = |id: BagId| {
            self[id]
                .vars
                .iter()
                .filter_map(|var| vars.binary_search(var).ok())
                .map(VarId::new)
                .collect_vec()
        };
        let outside = region
            .iter()
            .flat_map(|&id| &self[id].links)
            .filter(|id| region.binary_search(id).is_err());
        let exits = outside.map(|&id| (id, vertices(id))).collect_vec();
        let mut clique = FixedBitSet::with_capacity(vars.len());
        for (_, separator) in &exits {
            clique.clear();
            clique.extend(separator.iter().map(|vertex| vertex.index()));
            separator
                .iter()
                .for_each(|&vertex| rows[vertex].union_with(&clique));
            work += separator.len() * (12 + vars.len() / 128);
        }
        rows.iter_mut()
            .enumerate()
            .for_each(|(vertex, row)| row.remove(vertex));
        budget.spend(work)?;
        Ok(Torso {
            region,
            vars,
            rows,
            exits,
        })
    }

    /// The bags that `ordering` gives the torso, whose graph is `graph`. Nothing is changed yet.
    pub fn patch(
        &self,
        torso: &Torso,
        graph: &Graph,
        ordering: &Ordering,
        budget: &Budget,
    ) -> Result<Patch, Stop> {
        let tree = join_tree(graph, ordering, budget)?;
        let named = |id: BagId| {
            tree[id]
                .vars()
                .iter()
                .map(|&vertex| torso.vars[vertex])
                .sorted_unstable()
                .collect_vec()
        };
        let (bags, mut hosts) = (tree.ids().map(named).collect_vec(), vec![None; tree.len()]);
        for (outside, separator) in &torso.exits {
            let holder = tree.holder(separator);
            if bags[holder].len() == separator.len() {
                hosts[holder].get_or_insert(*outside);
            }
        }
        let with_cost = |vars: Vec<VarId>| {
            self.objective
                .cost_of(&vars, budget)
                .map(|cost| (vars, cost))
        };
        let bags: Vec<_> = bags.into_iter().map(with_cost).try_collect()?;
        let costs = tree
            .ids()
            .filter(|&id| hosts[id].is_none())
            .map(|id| bags[id].1);
        Ok(Patch {
            cost: Cost::sum(costs),
            tree,
            bags,
            hosts,
        })
    }

    /// Replaces the torso's region by the patch. Returns the bags that are new, or that absorbed a
    /// new one.
    pub fn apply(
        &mut self,
        torso: &Torso,
        Patch {
            tree, bags, hosts, ..
        }: Patch,
    ) -> Vec<BagId> {
        for &id in &torso.region {
            (self.bags[id].vars, self.bags[id].links) = (Vec::new(), Vec::new());
            self.free.push(id);
        }
        for (outside, _) in &torso.exits {
            self.bags[*outside]
                .links
                .retain(|id| torso.region.binary_search(id).is_err());
        }
        let ids = bags
            .into_iter()
            .zip(hosts)
            .map(|((vars, cost), host)| host.unwrap_or_else(|| self.add(vars, cost)))
            .collect_vec();
        let inner_links = tree.edges().map(|(a, b)| (ids[a], ids[b]));
        let outer_links = torso
            .exits
            .iter()
            .map(|(outside, separator)| (ids[tree.holder(separator)], *outside));
        for (a, b) in inner_links.chain(outer_links).filter(|(a, b)| a != b) {
            self.bags[a].links.push(b);
            self.bags[b].links.push(a);
        }
        ids
    }

    fn add(&mut self, vars: Vec<VarId>, cost: Cost) -> BagId {
        let bag = Bag {
            cost,
            vars,
            links: Vec::new(),
        };
        let id = self.free.pop().unwrap_or(BagId::new(self.bags.len()));
        if id.index() < self.bags.len() {
            self.bags[id] = bag
        } else {
            self.bags.push(bag)
        }
        id
    }

    /// Removes needless fill, starting from these bags. A fill edge is needless just if it lies in
    /// one maximal clique only (Rose, Tarjan and Lueker 1976): if that bag's torso lacks it.
    pub fn tidy(&mut self, mut pending: Vec<BagId>, budget: &Budget) -> Result<(), Stop> {
        while let Some(id) = pending.pop() {
            let torso = self.torso(vec![id], budget)?;
            if !torso.is_complete() {
                let graph = torso.graph();
                let patch = self.patch(
                    &torso,
                    &graph,
                    &Heuristic::MinFill.order(&graph, budget, &mut Silent)?,
                    budget,
                )?;
                pending.extend(self.apply(&torso, patch));
            }
        }
        Ok(())
    }
}

impl std::ops::Index<BagId> for Bags<'_> {
    type Output = Bag;

    fn index(&self, id: BagId) -> &Bag {
        &self.bags[id]
    }
}
