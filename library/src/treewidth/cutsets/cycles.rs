//! A least cycle cutset, or feedback vertex set, by branching and reducing.
//!
//! Each component of the reduced graph has its own bounds. Annealing lowers the upper one, and the
//! lower one rises each time that an exhaustive search finds no cutset of that size.

use fastrand::Rng;
use itertools::Itertools;

use super::annealing::anneal;
use super::least::LeastCutset;
use super::multigraph::Multigraph;
use crate::base::threads::deeper;
use crate::base::{Budget, Stop, VarId};
use crate::graph::{Cutset, Graph};

/// What annealing gets in the first round, for each pass over the graph. Each round doubles it.
const FIRST_PASSES: u64 = 8;

/// The proof gets so many times that.
const PROOF_SHARE: u64 = 3;

struct Component {
    graph: Multigraph,
    best: Vec<VarId>,
    at_least: usize,
}

pub fn search(
    graph: &Graph,
    start: Cutset,
    rng: &mut Rng,
    budget: &Budget,
) -> Result<LeastCutset, Stop> {
    let mut reduced = Multigraph::of(graph);
    let Ok(forced) = reduced.reduce(budget) else {
        return Ok(LeastCutset {
            cutset: start,
            at_least: 0,
        });
    };
    let as_component = |graph: Multigraph| Component {
        best: graph.0.iter().map(|vertex| vertex.var).collect(),
        at_least: graph.lower_bound(),
        graph,
    };
    let mut components = reduced
        .components()
        .into_iter()
        .map(as_component)
        .collect_vec();
    // A stop only ends the search.
    let _ = close_gaps(
        &mut components,
        start.size.saturating_sub(forced.len()),
        rng,
        budget,
    );

    let at_least = forced.len()
        + components
            .iter()
            .map(|component| component.at_least)
            .sum::<usize>();
    let best = components
        .into_iter()
        .flat_map(|component| component.best)
        .chain(forced)
        .sorted_unstable()
        .collect_vec();
    let cutset = match best.len() < start.size {
        true => Cutset::of(graph, &best, &Budget::default())?,
        false => start,
    };
    Ok(LeastCutset { cutset, at_least })
}

/// Goes on until each component's bounds meet, or the lower ones add up to `known`.
fn close_gaps(
    components: &mut [Component],
    known: usize,
    rng: &mut Rng,
    budget: &Budget,
) -> Result<(), Stop> {
    let mut passes = FIRST_PASSES;
    loop {
        let at_least: usize = components.iter().map(|component| component.at_least).sum();
        let mut open = components
            .iter_mut()
            .filter(|component| component.at_least < component.best.len())
            .peekable();
        if at_least >= known || open.peek().is_none() {
            return Ok(());
        }
        for component in open {
            let work = passes.saturating_mul(component.graph.work() as u64);
            anneal(&component.graph, &mut component.best, work, rng, budget)?;
            budget.attempt(work.saturating_mul(PROOF_SHARE), |budget| {
                component.prove(budget)
            })?;
        }
        passes = passes.saturating_mul(2);
    }
}

impl Component {
    fn prove(&mut self, budget: &Budget) -> Result<(), Stop> {
        while self.at_least < self.best.len() {
            match branch(&self.graph, self.at_least, self.at_least, budget)? {
                Some(least) => self.best = least,
                None => self.at_least += 1,
            }
        }
        Ok(())
    }
}

/// A least cutset, if it has at most `most` vertices.
fn least(mut graph: Multigraph, most: usize, budget: &Budget) -> Result<Option<Vec<VarId>>, Stop> {
    budget.spend(graph.work())?;
    let mut cut = graph.reduce(budget)?;
    let components = graph.components();
    let bounds = components.iter().map(Multigraph::lower_bound).collect_vec();
    let Some(mut spare) = most.checked_sub(cut.len() + bounds.iter().sum::<usize>()) else {
        return Ok(None);
    };
    for (component, bound) in components.iter().zip(bounds) {
        let Some(own) = deeper(|| branch(component, bound, bound + spare, budget))? else {
            return Ok(None);
        };
        spare -= own.len() - bound;
        cut.extend(own);
    }
    Ok(Some(cut))
}

/// The same for a connected, reduced graph that needs `at_least` so many: its busiest vertex is
/// either cut or kept.
fn branch(
    graph: &Multigraph,
    at_least: usize,
    most: usize,
    budget: &Budget,
) -> Result<Option<Vec<VarId>>, Stop> {
    let Some(vertex) = graph.busiest().filter(|_| most > 0) else {
        return Ok(None);
    };
    // Each level of the search holds a copy.
    let _lease = budget.lease(graph.work() as u64)?;
    let mut without = graph.clone();
    without.remove(vertex);
    let mut best = least(without, most - 1, budget)?;
    best.iter_mut()
        .for_each(|cut| cut.push(graph.0[vertex].var));
    let most = match &best {
        Some(cut) if cut.len() <= at_least => return Ok(best),
        Some(cut) => cut.len() - 1,
        None => most,
    };
    let mut with = graph.clone();
    with.keep(vertex);
    Ok(least(with, most, budget)?.or(best))
}
