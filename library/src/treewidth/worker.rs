//! One thread's share of a search: a portfolio of techniques, which take turns.
//!
//! The next turn goes to the technique that has done the least work for its share. A turn that
//! makes progress counts for only a quarter of its work, so what works gets more turns.

use std::sync::Arc;

use fastrand::Rng;
use itertools::Itertools;

use super::bags::Bags;
use super::contraction::{self, Contraction, Verdict};
use super::incumbent::{Incumbent, SharedBounds, StopIfSuperseded};
use super::objective::Objective;
use super::regions::{self, Attempt, Reach};
use super::{blocks, dissection, restart};
use crate::base::{Budget, Limits, Silent, Stop};
use crate::graph::{Elimination, Graph, Heuristic, Ordering, Profile};

/// Turns without a gain, after which the local search counts as stuck.
const MOST_IDLE_TURNS: u32 = 20;

/// A turn of contracting takes at least this much work.
const CONTRACTING_WORK: u64 = 1 << 20;

/// Bounds that differ by no more than this may well meet.
const NEAR: usize = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Technique {
    Greedy,
    Sweep,
    Dissection,
    LocalSearch,
    /// Solves regions exactly, which either narrows the ordering or proves it optimal.
    Narrow,
    /// Looks for a small minor that is too wide, for a lower bound.
    Contract,
}

/// A technique's claim on the worker's time.
struct Quota {
    technique: Technique,
    share: f64,
    /// The work that it has done, divided by its share and discounted for progress.
    weighted_work: f64,
    /// The most work in one turn. It doubles whenever it is not enough.
    work_limit: u64,
}

pub struct Worker<'a> {
    graph: &'a Graph,
    objective: &'a Objective,
    shared: &'a Arc<SharedBounds>,
    memory: u64,
    rng: Rng,
    quotas: Vec<Quota>,
    /// The graph before any elimination, kept so that greedy runs need not count its fills again.
    start: Option<Elimination>,
    /// The decomposition that the local search is at, which need not be the best.
    current: Option<Bags<'a>>,
    idle_turns: u32,
    /// The best fresh decomposition that was not a new incumbent. The local search may go on from
    /// it when stuck.
    next_start: Option<Bags<'a>>,
    contraction: Option<Contraction>,
    /// While the bounds are far apart, small minors will do. They have so many vertices beyond the
    /// lower bound.
    minor_margin: usize,
}

impl<'a> Worker<'a> {
    pub fn new(
        graph: &'a Graph,
        objective: &'a Objective,
        wants_proof: bool,
        shared: &'a Arc<SharedBounds>,
        memory: u64,
        seed: u64,
    ) -> Self {
        let (sweep, narrow, contract) = match objective {
            Objective::Width => (0.2, 2.0, if wants_proof { 24.0 } else { 1.0 }),
            Objective::Covers(_) => (1.5, 2.0, 3.0),
            Objective::Tables(_) => (2.0, 0.0, 0.0),
        };
        let shares = [
            (Technique::Greedy, 1.5, u64::MAX),
            (Technique::Sweep, sweep, u64::MAX),
            (Technique::LocalSearch, 3.0, u64::MAX),
            (Technique::Dissection, 1.0, u64::MAX),
            (Technique::Narrow, narrow, 1 << 20),
            (Technique::Contract, contract, u64::MAX),
        ];
        let quota = |(technique, share, work_limit)| Quota {
            technique,
            share,
            weighted_work: 0.0,
            work_limit,
        };
        let quotas = shares
            .into_iter()
            .map(quota)
            .filter(|quota| quota.share > 0.0)
            .collect();
        Self {
            graph,
            objective,
            shared,
            memory,
            rng: Rng::with_seed(seed),
            quotas,
            start: None,
            current: None,
            idle_turns: 0,
            next_start: None,
            contraction: None,
            minor_margin: 8,
        }
    }

    /// Starts from plain min-fill, so that a search does no worse.
    pub fn start_with_min_fill(&mut self, budget: &Budget) -> Result<(), Stop> {
        let portion = self.portion(Technique::Greedy, u64::MAX, budget);
        // If it does not fit in memory, a sweep still may.
        let _ = Heuristic::MinFill
            .order(self.graph, &portion, &mut Silent)
            .and_then(|ordering| self.consider(&ordering, &portion));
        budget.spend(portion.progress().work as usize)
    }

    /// Gives the next technique a turn. Only a stop of the whole search is an error.
    pub fn take_turn(&mut self, budget: &Budget) -> Result<(), Stop> {
        let Some(index) = self
            .quotas
            .iter()
            .position_min_by(|a, b| a.weighted_work.total_cmp(&b.weighted_work))
        else {
            return Err(Stop::Time);
        };
        let Quota {
            technique,
            work_limit,
            ..
        } = self.quotas[index];
        let portion = self.portion(technique, work_limit, budget);
        let outcome = self.apply(technique, &portion);
        let (work, quota) = (portion.progress().work + 1000, &mut self.quotas[index]);
        quota.weighted_work +=
            work as f64 / quota.share * if outcome == Ok(true) { 0.25 } else { 1.0 };
        match outcome {
            Err(Stop::Time) => quota.work_limit = work_limit.saturating_mul(2),
            Err(Stop::Memory { .. }) => drop(self.quotas.remove(index)),
            _ => {}
        }
        budget.spend(work as usize)?;
        budget.check()
    }

    /// Narrows until the width is proved optimal, however long it takes, or a region is too large.
    pub fn prove(&mut self, budget: &Budget) -> Result<(), Stop> {
        while !self.shared.lock().have_met() {
            let outcome = self.apply(
                Technique::Narrow,
                &self.portion(Technique::Narrow, u64::MAX, budget),
            );
            budget.check()?;
            if let Err(Stop::Memory { .. }) = outcome {
                break;
            }
        }
        Ok(())
    }

    /// The budget for one turn.
    fn portion(&self, technique: Technique, work: u64, budget: &Budget) -> Budget {
        let width = if technique == Technique::Narrow {
            self.shared.lock().upper()
        } else {
            0
        };
        let monitor = Arc::new(StopIfSuperseded {
            shared: Arc::clone(self.shared),
            width,
        });
        budget.portion(
            work,
            Limits {
                memory: self.memory,
                time: None,
            },
            self.objective.is_width().then_some(monitor as _),
        )
    }

    /// Returns whether it made progress.
    fn apply(&mut self, technique: Technique, budget: &Budget) -> Result<bool, Stop> {
        let (graph, width) = (self.graph, self.shared.lock().induced_width());
        match technique {
            Technique::Greedy => self.run_greedy(&vec![0; graph.len()], budget),
            Technique::Sweep => {
                let is_wayward = matches!(self.objective, Objective::Covers(_));
                let ordering = restart::sweep(graph, is_wayward, &mut self.rng, budget)?;
                self.consider(&ordering, budget)
            }
            Technique::Dissection => {
                let stages =
                    dissection::stages(graph, width.min(graph.len()), &mut self.rng, budget)?;
                self.run_greedy(&stages, budget)
            }
            Technique::LocalSearch => self.local_search(budget),
            Technique::Narrow => self.narrow(budget),
            Technique::Contract => self.contract(budget),
        }
    }

    /// The widest that a fresh ordering may be, and still be worth tidying.
    fn widest_accepted(&self) -> usize {
        let width = self.shared.lock().induced_width();
        width.saturating_add(if matches!(self.objective, Objective::Width) {
            width / 10
        } else {
            2 + width / 2
        })
    }

    fn run_greedy(&mut self, stages: &[u8], budget: &Budget) -> Result<bool, Stop> {
        let start = match &self.start {
            Some(start) => start.clone(),
            None => self
                .start
                .insert(Elimination::new(self.graph, true, budget)?)
                .clone(),
        };
        restart::greedy(start, stages, self.widest_accepted(), &mut self.rng, budget)?
            .map_or(Ok(false), |ordering| self.consider(&ordering, budget))
    }

    /// Removes needless fill from a fresh ordering, and returns whether it is the new incumbent.
    fn consider(&mut self, ordering: &Ordering, budget: &Budget) -> Result<bool, Stop> {
        if Profile::of_widths(self.graph, ordering).induced_width > self.widest_accepted() {
            return Ok(false);
        }
        let mut bags = Bags::new(self.graph, self.objective, ordering, budget)?;
        let was_best = self.publish(&bags);
        bags.tidy(bags.ids().collect(), budget)?;
        let is_best = self.publish(&bags) || was_best;
        if is_best {
            (self.current, self.idle_turns) = (Some(bags), 0);
        } else if self
            .next_start
            .as_ref()
            .is_none_or(|next_start| bags.cost() < next_start.cost())
        {
            self.next_start = Some(bags);
        }
        Ok(is_best)
    }

    /// Offers a decomposition as the incumbent, and returns whether it was taken.
    fn publish(&self, bags: &Bags) -> bool {
        let cost = bags.cost();
        let is_promising = self
            .shared
            .lock()
            .incumbent
            .as_ref()
            .is_none_or(|incumbent| cost < incumbent.cost);
        is_promising
            && self.shared.offer(Incumbent {
                ordering: Arc::new(bags.ordering()),
                induced_width: bags.induced_width(),
                cost,
            })
    }

    fn best_bags(&self, budget: &Budget) -> Result<Option<Bags<'a>>, Stop> {
        let incumbent = self.shared.lock().incumbent.clone();
        incumbent
            .map(|incumbent| Bags::new(self.graph, self.objective, &incumbent.ordering, budget))
            .transpose()
    }

    fn local_search(&mut self, budget: &Budget) -> Result<bool, Stop> {
        if self.idle_turns >= MOST_IDLE_TURNS {
            // Start afresh two times in three, and otherwise go back to the incumbent.
            let starts_afresh = self.next_start.is_some() && self.rng.u8(..3) > 0;
            self.current = if starts_afresh {
                self.next_start.take()
            } else {
                None
            };
            self.idle_turns = 0;
        }
        if self.current.is_none() {
            self.current = self.best_bags(budget)?;
        }
        let Some(mut bags) = self.current.take() else {
            return Ok(false);
        };
        let before = bags.cost();
        let work = 300 * (self.graph.len() + self.graph.edge_count()) as u64;
        let outcome =
            regions::reshuffle_costliest(&mut bags, work.min(100_000_000), &mut self.rng, budget);
        let has_gained = bags.cost().tuples.over(before.tuples).log10() < -0.05;
        self.idle_turns = if has_gained { 0 } else { self.idle_turns + 1 };
        let is_best = self.publish(&bags);
        self.current = Some(bags);
        outcome.map(|()| is_best && has_gained)
    }

    /// Solves regions exactly until the width drops or is proved. What was gained is kept, even if
    /// the work is cut short.
    fn narrow(&mut self, budget: &Budget) -> Result<bool, Stop> {
        let Some(mut bags) = self.best_bags(budget)? else {
            return Ok(false);
        };
        let (width, mut attempt) = (bags.width(), Ok(Attempt::Narrowed));
        while bags.width() == width && matches!(attempt, Ok(Attempt::Narrowed)) {
            attempt = regions::narrow(&mut bags, Reach::SafeSeparators, &mut self.rng, budget);
        }
        self.publish(&bags);
        match attempt? {
            Attempt::Narrowed => self.current = Some(bags),
            Attempt::Optimal(bound) => _ = self.shared.raise_lower(bound),
            // As when memory runs out, the technique gets no more turns.
            Attempt::TooLarge => return Err(Stop::Memory { needed: u64::MAX }),
        }
        Ok(true)
    }

    /// Works on whether the least width is above the lower bound.
    fn contract(&mut self, budget: &Budget) -> Result<bool, Stop> {
        let (width, upper) = {
            let bounds = self.shared.lock();
            (bounds.lower.width, bounds.upper())
        };
        let size = if upper <= width + NEAR {
            contraction::MOST_VERTICES
        } else {
            blocks::MOST_VERTICES.min(width + self.minor_margin)
        };
        let mut contraction = match self.contraction.take() {
            Some(contraction) if contraction.width == width => contraction,
            _ => Contraction::new(
                self.graph,
                self.objective,
                width,
                size,
                &mut self.rng,
                budget,
            )?,
        };
        let enough = budget.progress().work + CONTRACTING_WORK;
        while budget.progress().work < enough {
            match contraction.step(&mut self.rng, budget)? {
                None => {}
                Some(Verdict::Wider(bound)) => return Ok(self.shared.raise_lower(bound)),
                Some(Verdict::Reached(ordering)) => return self.consider(&ordering, budget),
                Some(Verdict::BadStart) => {
                    self.minor_margin = contraction::MOST_VERTICES
                        .min(self.minor_margin + 1 + self.minor_margin / 4);
                    return Ok(false);
                }
            }
        }
        self.contraction = Some(contraction);
        Ok(false)
    }
}
