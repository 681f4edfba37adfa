//! Re-solving the part of a decomposition that lies around one of its costliest bags.

use std::collections::BinaryHeap;

use fastrand::Rng;
use itertools::Itertools;

use super::bags::{BagId, Bags};
use super::objective::{Cost, Objective};
use super::{blocks, restart, separators};
use crate::base::{Budget, Magnitude, Stop};
use crate::graph::{Elimination, LowerBound, Reason, pairs};

/// A connected set of bags that grows across its largest separators first.
struct Region {
    bags: Vec<BagId>,
    /// The number of variables in them.
    size: usize,
    /// The bags next to the region, each as (priority, bag, its neighbour in the region).
    frontier: BinaryHeap<(usize, BagId, BagId)>,
}

impl Region {
    fn new(bags: &Bags, seed: BagId, rng: &mut Rng) -> Self {
        let mut region = Self {
            bags: Vec::new(),
            size: bags[seed].vars.len(),
            frontier: BinaryHeap::new(),
        };
        region.take(bags, seed, seed, rng);
        region
    }

    fn take(&mut self, bags: &Bags, id: BagId, from: BagId, rng: &mut Rng) {
        self.bags.push(id);
        self.size += bags[id].vars.len() - bags.separator(from, id).count();
        for &next in bags[id].links.iter().filter(|&&next| next != from) {
            let shared = bags.separator(id, next).count();
            self.frontier
                .push((8 * shared + rng.usize(..=shared + 8), next, id));
        }
    }
}

/// Local search: triangulates anew the regions around random bags, mostly costly ones, for about so
/// much work.
pub fn reshuffle_costliest(
    bags: &mut Bags,
    work: u64,
    rng: &mut Rng,
    budget: &Budget,
) -> Result<(), Stop> {
    let enough = budget.progress().work + work;
    while budget.progress().work < enough {
        let chance = |id| (bags[id].cost.tuples.log10() - 0.3 * rng.f64().ln(), id);
        let seeds = bags
            .ids()
            .map(chance)
            .k_largest_by(8 + bags.graph.len() / 500, |a, b| a.0.total_cmp(&b.0));
        budget.spend(8 * bags.graph.len() + 100)?;
        for (_, seed) in seeds.collect_vec() {
            if budget.progress().work >= enough {
                break;
            }
            reshuffle(bags, seed, rng, budget)?;
        }
    }
    Ok(())
}

/// Triangulates a region anew, greedily, and keeps the result unless it is wider or, by chance,
/// too much worse. Taking some worse results lets the search leave a local optimum.
fn reshuffle(bags: &mut Bags, seed: BagId, rng: &mut Rng, budget: &Budget) -> Result<(), Stop> {
    let mut region = Region::new(bags, seed, rng);
    let wanted = region.size + (2.0 * (rng.f64() * rng.f64() * 8.0).exp2()) as usize;
    while region.size < wanted
        && let Some((_, id, from)) = region.frontier.pop()
    {
        region.take(bags, id, from, rng);
    }
    let before = Cost::sum(region.bags.iter().map(|&id| bags[id].cost));
    let widest = if matches!(bags.objective, Objective::Width) {
        before.width
    } else {
        usize::MAX
    };
    let torso = bags.torso(region.bags, budget)?;
    let graph = torso.graph();
    let left = Elimination::new(&graph, true, budget)?;
    let Some(ordering) = restart::greedy(left, &vec![0; graph.len()], widest, rng, budget)? else {
        return Ok(());
    };
    let patch = bags.patch(&torso, &graph, &ordering, budget)?;
    let slack =
        Magnitude::from_log2(-rng.f64().ln() * if bags.objective.is_width() { 0.3 } else { 0.02 });
    if patch.cost
        <= (Cost {
            tuples: before.tuples.times(slack),
            ..before
        })
    {
        let fresh = bags.apply(&torso, patch);
        bags.tidy(fresh, budget)?;
    }
    Ok(())
}

/// How far the regions of [`narrow`] may grow.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reach {
    SafeSeparators,
    /// In a small graph, looking for safe separators costs more than it saves.
    WholeGraph,
}

/// The outcome of [`narrow`].
pub enum Attempt {
    /// Some of the widest bags are gone.
    Narrowed,
    /// No ordering is narrower, by the objective.
    Optimal(LowerBound),
    /// The region grew beyond what can be solved exactly.
    TooLarge,
}

/// Whether the separator between two bags is known to be safe. For covers it must be a clique
/// already, since contracting the far side into it would bring along that side's scopes.
fn is_safe(
    bags: &Bags,
    [near, far]: [BagId; 2],
    rng: &mut Rng,
    budget: &Budget,
) -> Result<bool, Stop> {
    let separator = bags.separator(near, far).collect_vec();
    match bags.objective {
        Objective::Width => {
            separators::is_safe(bags.graph, &separator, &bags[far].vars, rng, budget)
        }
        _ => Ok(pairs(&separator).all(|(a, b)| bags.graph.adjacent(a, b))),
    }
}

/// Tries to get rid of one of the widest bags by solving ever larger regions around it exactly. A
/// region stops growing at safe separators. Once they enclose it, its torso is a minor of the
/// graph, so a failure there proves that the width is optimal.
pub fn narrow(
    bags: &mut Bags,
    reach: Reach,
    rng: &mut Rng,
    budget: &Budget,
) -> Result<Attempt, Stop> {
    let width = bags.width();
    let Some(seed) = rng.choice(
        bags.ids()
            .filter(|&id| bags[id].cost.width == width)
            .collect_vec(),
    ) else {
        return Ok(Attempt::Optimal(LowerBound::default()));
    };
    let mut region = Region::new(bags, seed, rng);
    let mut sizes = vec![region.size];
    while region.size <= blocks::MOST_VERTICES
        && let Some((_, id, from)) = region.frontier.pop()
    {
        if reach == Reach::WholeGraph || !is_safe(bags, [from, id], rng, budget)? {
            region.take(bags, id, from, rng);
            sizes.push(region.size);
        }
    }
    let is_enclosed = region.size <= blocks::MOST_VERTICES;
    let (smallest, mut extra) = (bags[seed].vars.len() - 1, 12);
    loop {
        // A region that is most of the whole costs nearly as much, and proves nothing.
        let is_whole = 4 * (smallest + extra) >= 3 * region.size;
        if is_whole && !is_enclosed {
            return Ok(Attempt::TooLarge);
        }
        let count = if is_whole {
            sizes.len()
        } else {
            sizes.partition_point(|&size| size <= smallest + extra)
        };
        let torso = bags.torso(region.bags[..count].to_vec(), budget)?;
        let graph = torso.graph();
        match blocks::narrow_ordering(
            &graph,
            &bags.objective.among(&torso.vars),
            width - 1,
            budget,
        )? {
            Some(ordering) => {
                let fresh = bags.apply(&torso, bags.patch(&torso, &graph, &ordering, budget)?);
                return bags.tidy(fresh, budget).map(|()| Attempt::Narrowed);
            }
            None if is_whole => {
                return Ok(Attempt::Optimal(LowerBound {
                    width,
                    reason: Reason::Region(torso.vars),
                }));
            }
            None => extra += extra / 2,
        }
    }
}
