//! A w-cutset: variables whose removal leaves an induced width of at most w. With w = 1 it is a
//! cycle cutset, and with w = 2 Freuder's K4-cutset.
//!
//! Finding the smallest is NP-hard. This runs two greedy rules, peeling and covering, takes the
//! smaller answer, and then gives back every variable that turns out not to be needed. The search
//! for a least one starts from there; see `treewidth/cutsets/`.

use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap};

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::{Graph, Heuristic, InducedGraph, Ordering, Profile, pairs};
use crate::base::{Budget, Observer, Silent, Stop, VarId};

/// Giving variables back reorders the graph once for each, so it is done only while the cutset's
/// size times the graph's is below this.
const MOST_REORDERING: usize = 100_000;

#[derive(Clone, Debug)]
pub struct Cutset {
    /// The cutset, and then the rest.
    pub ordering: Ordering,
    pub size: usize,
    /// The graph without the cutset's edges.
    pub rest: Graph,
}

/// One choice on the way to a cutset.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Decision {
    /// Peeling eliminated a variable, which had at most w neighbours left.
    Peeled { var: VarId, neighbours: Vec<VarId> },
    /// Peeling was stuck, and cut the variable with the most neighbours left.
    CutBusiest { var: VarId, neighbours: Vec<VarId> },
    /// Covering cut the variable that was in the most of the clusters that were still too large.
    CutCommonest {
        var: VarId,
        is_first: bool,
        clusters: usize,
        too_large: usize,
    },
    /// Both rules have ended, and at least one has cut something. `by_covering` is `None` if that
    /// rule ran out of memory. It wins a tie.
    Compared {
        by_peeling: Vec<VarId>,
        by_covering: Option<Vec<VarId>>,
    },
    /// With the variable back in the graph, min-fill finds this induced width.
    Reconsidered {
        var: VarId,
        width: usize,
        is_given_back: bool,
    },
}

impl Cutset {
    /// `others` orders the rest, and may hold the cutset too.
    pub fn new(graph: &Graph, vars: &[VarId], others: &[VarId]) -> Self {
        let ordering = Ordering::new(vars.iter().chain(others).copied().unique().collect());
        let is_kept =
            |ends: &[VarId; 2]| ends.iter().all(|&end| ordering.position(end) >= vars.len());
        let edges = graph.edges().map(|edge| edge.ends()).filter(is_kept);
        Self {
            rest: Graph::from_edges(graph.len(), edges.map(Into::into)),
            ordering,
            size: vars.len(),
        }
    }

    /// The given variables, with the rest ordered by min-fill.
    pub fn of(graph: &Graph, vars: &[VarId], budget: &Budget) -> Result<Self, Stop> {
        let rest = Self::new(graph, vars, &graph.vertices().collect_vec()).rest;
        let ordering = Heuristic::MinFill.order(&rest, budget, &mut Silent)?;
        Ok(Self::new(graph, vars, ordering.vars()))
    }

    pub fn vars(&self) -> &[VarId] {
        &self.ordering.vars()[..self.size]
    }

    pub fn induced_width(&self) -> usize {
        Profile::of_widths(&self.rest, &self.ordering).induced_width
    }

    /// `guide` is a good ordering of the whole graph.
    pub fn find(
        graph: &Graph,
        guide: &Ordering,
        width: usize,
        budget: &Budget,
        observer: &mut impl Observer<Decision>,
    ) -> Result<Self, Stop> {
        let peeled = by_peeling(graph, width, budget, observer)?;
        let covered = match by_covering(graph, guide, width, budget, observer) {
            Err(Stop::Memory { .. }) => None,
            covered => Some(covered?),
        };
        if peeled.size > 0 || covered.as_ref().is_some_and(|covered| covered.size > 0) {
            observer.note(|| Decision::Compared {
                by_peeling: peeled.vars().to_vec(),
                by_covering: covered.as_ref().map(|covered| covered.vars().to_vec()),
            });
        }
        let smaller = covered
            .filter(|covered| covered.size <= peeled.size)
            .unwrap_or(peeled);
        smaller.without_needless(graph, width, budget, observer)
    }

    /// Gives back, latest first, each variable that the later choices have made needless.
    fn without_needless(
        mut self,
        graph: &Graph,
        most_width: usize,
        budget: &Budget,
        observer: &mut impl Observer<Decision>,
    ) -> Result<Self, Stop> {
        if self.size * (graph.len() + graph.edge_count()) > MOST_REORDERING {
            return Ok(self);
        }
        for var in self.vars().iter().copied().rev().collect_vec() {
            let others = self
                .vars()
                .iter()
                .copied()
                .filter(|&other| other != var)
                .collect_vec();
            let smaller = Self::of(graph, &others, budget)?;
            let width = smaller.induced_width();
            let is_given_back = width <= most_width;
            observer.note(|| Decision::Reconsidered {
                var,
                width,
                is_given_back,
            });
            if is_given_back {
                self = smaller;
            }
        }
        Ok(self)
    }
}

/// Eliminates whatever has at most `width` neighbours, and when nothing has, cuts what has most.
fn by_peeling(
    graph: &Graph,
    width: usize,
    budget: &Budget,
    observer: &mut impl Observer<Decision>,
) -> Result<Cutset, Stop> {
    let mut adjacent: Vec<FxHashSet<VarId>> = graph
        .vertices()
        .map(|var| graph.neighbours(var).iter().copied().collect())
        .collect();
    let mut by_degree: BTreeSet<_> = graph
        .vertices()
        .map(|var| (graph.degree(var), Reverse(var)))
        .collect();
    let (mut cut, mut eliminated) = (Vec::new(), Vec::new());
    while let Some((&least, &most)) = by_degree.first().zip(by_degree.last()) {
        let can_peel = least.0 <= width;
        let chosen @ (_, Reverse(var)) = if can_peel { least } else { most };
        by_degree.remove(&chosen);
        let neighbours = std::mem::take(&mut adjacent[var]).into_iter().collect_vec();
        budget.spend(neighbours.len() * least.0.min(width).max(8))?;

        for &other in &neighbours {
            by_degree.remove(&(adjacent[other].len(), Reverse(other)));
            adjacent[other].remove(&var);
        }
        let sorted = || neighbours.iter().copied().sorted().collect();
        if can_peel {
            for (a, b) in pairs(&neighbours) {
                adjacent[a].insert(b);
                adjacent[b].insert(a);
            }
            eliminated.push(var);
            observer.note(|| Decision::Peeled {
                var,
                neighbours: sorted(),
            });
        } else {
            cut.push(var);
            observer.note(|| Decision::CutBusiest {
                var,
                neighbours: sorted(),
            });
        }
        by_degree.extend(
            neighbours
                .iter()
                .map(|&other| (adjacent[other].len(), Reverse(other))),
        );
    }
    eliminated.reverse();
    Ok(Cutset::new(graph, &cut, &eliminated))
}

/// Cuts the variable that is in the most clusters that are still too large (Bidyuk and Dechter
/// 2004). A cluster here is a variable, its owner, with its parents along the guide.
fn by_covering(
    graph: &Graph,
    guide: &Ordering,
    width: usize,
    budget: &Budget,
    observer: &mut impl Observer<Decision>,
) -> Result<Cutset, Stop> {
    let profile = Profile::of_widths(graph, guide);
    let induced = InducedGraph::new(graph, guide, &profile, budget, &mut Silent)?;
    // By owner, how many members each cluster has yet to lose.
    let mut excess = graph
        .vertices()
        .map(|var| profile.width_of(var).saturating_sub(width))
        .collect_vec();
    let mut too_large = 0;
    let mut clusters_of: Vec<Vec<VarId>> = vec![Vec::new(); graph.len()];
    for owner in graph.vertices().filter(|&owner| excess[owner] > 0) {
        too_large += 1;
        for &member in induced.parents(owner).iter().chain([&owner]) {
            clusters_of[member].push(owner);
        }
    }

    // The counts in the queue may be out of date, but only too high, so each is checked at the top.
    let mut queue: BinaryHeap<_> = graph
        .vertices()
        .map(|var| (clusters_of[var].len(), Reverse(var)))
        .collect();
    let mut cut = Vec::new();
    while let Some((queued_count @ 1.., Reverse(var))) = queue.pop() {
        budget.spend(queued_count)?;
        clusters_of[var].retain(|&owner| excess[owner] > 0);
        let clusters = clusters_of[var].len();
        if clusters < queued_count {
            queue.push((clusters, Reverse(var)));
            continue;
        }
        observer.note(|| Decision::CutCommonest {
            var,
            is_first: cut.is_empty(),
            clusters,
            too_large,
        });
        cut.push(var);
        for &owner in &clusters_of[var] {
            excess[owner] -= 1;
            too_large -= usize::from(excess[owner] == 0);
        }
    }
    Ok(Cutset::new(graph, &cut, guide.vars()))
}
