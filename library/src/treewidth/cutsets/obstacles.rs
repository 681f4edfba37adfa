//! A least w-cutset for any w, as an implicit hitting set.
//!
//! An *obstacle* is a set of variables whose own graph has a treewidth above w, so every cutset
//! takes a variable from it. The fewest variables that meet all the obstacles known so far give a
//! lower bound. Either they are a cutset, or what they leave holds more obstacles.

use std::cmp::Reverse;

use fastrand::Rng;
use itertools::Itertools;

use super::least::LeastCutset;
use super::surplus::fewest_cuts;
use crate::base::{Budget, Set, Silent, Stop, VarId};
use crate::decomposition::SetCover;
use crate::graph::{Cutset, Graph, Heuristic, LowerBound, Profile};
use crate::treewidth::blocks;
use crate::treewidth::objective::Objective;

/// The obstacles are kept as bits of so many words. Beyond that, the largest are forgotten.
const WORDS: usize = 16;

/// The work for settling one treewidth exactly, where the quick bounds do not: for what a cutset
/// leaves, and for each of the many steps towards an obstacle.
const CUTSET_WORK: u64 = 10_000_000;
const OBSTACLE_WORK: u64 = 200_000;

/// The work for meeting all obstacles. It doubles whenever it is not enough.
const FIRST_HITTING_WORK: usize = 1 << 18;

/// The proof gets so many times the work that improving the cutset does.
const PROOF_SHARE: u64 = 2;

struct Search<'a> {
    graph: &'a Graph,
    width: usize,
    found: LeastCutset,
    obstacles: Vec<Vec<VarId>>,
    hitting_work: usize,
    rng: &'a mut Rng,
    budget: &'a Budget,
}

/// Whether the graph among some variables is within the width.
enum Verdict {
    /// With an ordering of them that shows it.
    Narrow(Vec<VarId>),
    Wide,
    Unknown,
}

pub fn search(
    graph: &Graph,
    width: usize,
    found: LeastCutset,
    rng: &mut Rng,
    budget: &Budget,
) -> LeastCutset {
    let mut search = Search {
        graph,
        width,
        found,
        obstacles: Vec::new(),
        hitting_work: FIRST_HITTING_WORK,
        rng,
        budget,
    };
    // A stop only ends the search.
    let _ = search.run();
    search.found
}

/// Cutting a variable lowers the treewidth by one at most. And what is left has at most `width`
/// edges for each variable, so the cutset must take the others with it.
pub fn quick_bound(graph: &Graph, width: usize, budget: &Budget) -> usize {
    let surplus = graph
        .edge_count()
        .saturating_sub(width.saturating_mul(graph.len()));
    let gains = graph
        .vertices()
        .map(|var| graph.degree(var).saturating_sub(width));
    let by_edges = fewest_cuts(surplus, gains);
    by_edges.max(LowerBound::quick(graph, budget).width.saturating_sub(width))
}

impl Search<'_> {
    fn run(&mut self) -> Result<(), Stop> {
        let (mut proving, mut improving) = (0, 0);
        while !self.found.is_least() {
            let before = self.budget.progress().work;
            if proving <= PROOF_SHARE * improving {
                self.prove()?;
                proving += self.budget.progress().work - before;
            } else {
                self.improve()?;
                improving += self.budget.progress().work - before;
            }
        }
        Ok(())
    }

    fn offer(&mut self, cut: &[VarId], others: &[VarId]) {
        if cut.len() <= self.found.cutset.size {
            self.found.cutset = Cutset::new(self.graph, cut, others);
        }
    }

    fn all_but(&self, cut: &[VarId]) -> Vec<VarId> {
        let mut is_cut = vec![false; self.graph.len()];
        cut.iter().for_each(|&var| is_cut[var] = true);
        self.graph.vertices().filter(|&var| !is_cut[var]).collect()
    }

    /// Gives back some of the cutset, and lets the greedy rules cut anew.
    fn improve(&mut self) -> Result<(), Stop> {
        self.budget
            .spend(200 * (self.graph.len() + self.graph.edge_count()))?;
        let mut cut = self.found.cutset.vars().to_vec();
        self.rng.shuffle(&mut cut);
        let freed = cut.split_off(cut.len().saturating_sub(self.rng.usize(1..=8)));
        // The rules would often only repeat themselves, so half the time a neighbour is cut first.
        let mut rest = self.all_but(&cut);
        let swapped = freed
            .first()
            .and_then(|&var| self.rng.choice(self.graph.neighbours(var)))
            .filter(|var| !cut.contains(var));
        if let Some(&var) = swapped.filter(|_| self.rng.bool()) {
            cut.push(var);
            rest.retain(|&other| other != var);
        }
        let part = self.graph.among(&rest);
        let guide = Heuristic::MinFill.order(&part, self.budget, &mut Silent)?;
        let more = Cutset::find(&part, &guide, self.width, self.budget, &mut Silent)?;
        cut.extend(more.vars().iter().map(|&vertex| rest[vertex]));
        self.offer(
            &cut,
            &more
                .ordering
                .vars()
                .iter()
                .map(|&vertex| rest[vertex])
                .collect_vec(),
        );
        Ok(())
    }

    /// Meets all obstacles with as few variables as can be, and looks for more in what is left.
    fn prove(&mut self) -> Result<(), Stop> {
        let Some(cut) = self.hit_all()? else {
            return Ok(());
        };
        let mut rest = self.all_but(&cut);
        let mut next = match self.judge(&rest, CUTSET_WORK)? {
            Verdict::Narrow(others) => {
                self.offer(&cut, &others);
                return Ok(());
            }
            // If no smaller obstacle is plain to see, all of it is one.
            Verdict::Wide => self.find_obstacle(&rest)?.or_else(|| Some(rest.clone())),
            Verdict::Unknown => None,
        };
        while let Some(obstacle) = next {
            rest.retain(|var| obstacle.binary_search(var).is_err());
            self.obstacles.push(obstacle);
            if self.obstacles.len() > 64 * WORDS {
                // The earliest that is largest, so that the same ones are not lost each time.
                let largest = self
                    .obstacles
                    .iter()
                    .position_min_by_key(|obstacle| Reverse(obstacle.len()));
                self.obstacles.remove(largest.unwrap_or(0));
                break;
            }
            next = self.find_obstacle(&rest)?;
        }
        Ok(())
    }

    /// At most as many variables as the lower bound, which rises until they are enough. `None` if
    /// the work runs out, or the bounds meet.
    fn hit_all(&mut self) -> Result<Option<Vec<VarId>>, Stop> {
        let count = self.obstacles.len();
        let members =
            (0..count).flat_map(|index| self.obstacles[index].iter().map(move |&var| (var, index)));
        let members = members.sorted_unstable().collect_vec();
        self.budget.spend(1000 + 10 * WORDS * members.len())?;
        let met = members
            .chunk_by(|a, b| a.0 == b.0)
            .map(|met| (met[0].0, met.iter().map(|&(_, index)| index).collect()));
        let (problem, all): (_, Set<WORDS>) = (SetCover::new(count, met), (0..count).collect());
        while !self.found.is_least() {
            let mut work_left = self.hitting_work;
            let outcome = problem.find(all, self.found.at_least, &mut work_left);
            self.budget.spend(self.hitting_work - work_left)?;
            match outcome {
                Ok(None) => self.found.at_least += 1,
                Ok(cut) => return Ok(cut),
                Err(_) => {
                    // The search cannot be interrupted, so it must stay short.
                    const MOST_HITTING_WORK: usize = 1 << 27;
                    self.hitting_work = MOST_HITTING_WORK.min(2 * self.hitting_work);
                    break;
                }
            }
        }
        Ok(None)
    }

    /// Grows a ball around a random variable until it is too wide, and then thins it out. `vars`
    /// and the result are sorted.
    fn find_obstacle(&mut self, vars: &[VarId]) -> Result<Option<Vec<VarId>>, Stop> {
        let part = self.graph.among(vars);
        self.budget.spend(30 * (part.len() + part.edge_count()))?;
        let Some(centre) = self.rng.choice(
            part.vertices()
                .filter(|&vertex| part.degree(vertex) > self.width)
                .collect_vec(),
        ) else {
            return Ok(None);
        };
        let distances = part.distances(centre);
        let nearest = part
            .vertices()
            .sorted_by_cached_key(|&vertex| (distances[vertex], self.rng.u32(..)));
        let nearest = nearest.map(|vertex| vars[vertex]).collect_vec();
        let mut size = self.width + 2;
        while !self.is_wide(&nearest[..size.min(vars.len())])? {
            if size >= vars.len() {
                return Ok(None);
            }
            size += size.div_ceil(2);
        }
        let mut obstacle = nearest[..size.min(vars.len())].to_vec();
        // Whole stretches go first, so that a large ball takes few tests.
        let mut stretch = obstacle.len();
        while stretch > 1 {
            stretch = (stretch / 4).max(1);
            for start in (0..obstacle.len()).step_by(stretch).rev() {
                let thinner = [
                    &obstacle[..start],
                    &obstacle[obstacle.len().min(start + stretch)..],
                ]
                .concat();
                if self.is_wide(&thinner)? {
                    obstacle = thinner;
                }
            }
        }
        obstacle.sort_unstable();
        Ok(Some(obstacle))
    }

    fn is_wide(&self, vars: &[VarId]) -> Result<bool, Stop> {
        let sorted = vars.iter().copied().sorted_unstable().collect_vec();
        Ok(matches!(self.judge(&sorted, OBSTACLE_WORK)?, Verdict::Wide))
    }

    /// `vars` must be sorted.
    fn judge(&self, vars: &[VarId], exact_work: u64) -> Result<Verdict, Stop> {
        let (part, budget) = (self.graph.among(vars), self.budget);
        budget.spend(1000 + 150 * (part.len() + part.edge_count()))?;
        let mut ordering = Heuristic::MinDegree.order(&part, budget, &mut Silent)?;
        if Profile::of_widths(&part, &ordering).induced_width > self.width {
            // Up to a width of 2, min-degree finds an ordering whenever there is one.
            if self.width <= 2 || LowerBound::quick(&part, budget).width > self.width {
                return Ok(Verdict::Wide);
            }
            let exact = |budget: &Budget| {
                blocks::narrow_ordering(&part, &Objective::Width, self.width, budget)
            };
            ordering = match (part.len() <= blocks::MOST_VERTICES)
                .then(|| budget.attempt(exact_work, exact))
                .transpose()?
                .flatten()
            {
                Some(Some(ordering)) => ordering,
                Some(None) => return Ok(Verdict::Wide),
                None => return Ok(Verdict::Unknown),
            };
        }
        Ok(Verdict::Narrow(
            ordering.vars().iter().map(|&vertex| vars[vertex]).collect(),
        ))
    }
}
