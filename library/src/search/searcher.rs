//! What depth-first and AND/OR search have in common: trying a decision, with all the keeping of
//! accounts that goes with it, and announcing what has been proved.

use super::chooser::Chooser;
use super::conflicts::Learner;
use super::costs::{Absorbs, Model, Reduction, Units};
use super::reporter::{Attempt, Reporter};
use super::space::Space;
use super::steps::{Event, Moved};
use super::store::{DeadEnd, Mark};
use super::strategy::{Decision, HandPick, Lookahead, Pick, Strategy};
use crate::base::{Budget, Observer, Stop, ValueId, VarId};
use crate::graph::Ordering;
use crate::inference::Finding;
use crate::network::Network;

/// What every search is given.
#[derive(Clone, Copy)]
pub struct Search<'a> {
    pub network: &'a Network,
    pub ordering: &'a Ordering,
    pub strategy: Strategy,
    pub budget: &'a Budget,
    pub by_hand: &'a [HandPick],
    /// Whether to report each pruning that follows the decision with this number.
    pub is_opened: &'a dyn Fn(u64) -> bool,
    /// Is told of each better solution and each tighter bound.
    pub post: &'a dyn Fn(Finding),
}

/// When to start again: after ever more dead ends.
#[derive(Clone, Copy)]
pub struct Restarts {
    pub length: f64,
    pub growth: f64,
    /// The count of dead ends at which the present run began.
    pub start: u64,
}

pub struct Searcher<'a> {
    pub restarts: Option<Restarts>,
    reduction: Reduction,
    pub search: Search<'a>,
    pub space: Space<'a>,
    pub chooser: Chooser,
    pub reporter: Reporter<'a>,
    pub learner: Option<Learner>,
    /// The cost that a solution has to be below.
    pub to_beat: i64,
    /// The best lower bound on the cost that has been announced.
    proved: i64,
}

impl<'a> Searcher<'a> {
    pub fn new(
        search: Search<'a>,
        mut model: Option<Model>,
        observer: &'a mut impl Observer<Moved>,
    ) -> Result<Self, Stop> {
        let Search {
            network,
            ordering,
            strategy,
            budget,
            ..
        } = search;
        // A variable that is eliminated could not keep its place in a fixed order, or be chosen by
        // hand.
        let reduction = match &mut model {
            Some(model)
                if model.absorbs == Absorbs::HardToo
                    && strategy.pick != Pick::Order
                    && search.by_hand.is_empty() =>
            {
                Reduction::of(model, network, budget)?
            }
            _ => Reduction::default(),
        };
        // Costs are best moved towards the variables that are decided first: those with few values.
        let mut flow = ordering.vars().to_vec();
        if strategy.pick != Pick::Order {
            flow.sort_by_key(|&var| network.domain(var).len().checked_ilog2());
        }
        let mut space = Space::new(
            network,
            &Ordering::new(flow),
            strategy.lookahead,
            model,
            budget,
        )?;
        let to_beat = network.cost_bound().unwrap_or(i64::MAX).min(Units::CEILING);
        space.set_cutoff(to_beat);
        Ok(Self {
            search,
            chooser: Chooser::new(strategy, &space),
            reporter: Reporter::new(observer, search.is_opened),
            space,
            learner: None,
            restarts: None,
            reduction,
            to_beat,
            proved: i64::MIN,
        })
    }

    /// The variables that are left to search, along the ordering. Reports those eliminated.
    pub fn variables(&mut self) -> Vec<VarId> {
        let mut stays = vec![true; self.search.network.variable_count()];
        self.reduction.vars().for_each(|var| stays[var] = false);
        if self.reduction.vars().len() > 0 {
            self.reporter.tell(0, &self.space, || {
                Event::Reduced(self.reduction.vars().collect())
            });
        }
        self.search
            .ordering
            .vars()
            .iter()
            .copied()
            .filter(|&var| stays[var])
            .collect()
    }

    pub fn is_time_to_restart(&self) -> bool {
        let dead_ends = self.reporter.statistics.dead_ends;
        self.restarts
            .is_some_and(|run| (dead_ends - run.start) as f64 >= run.length)
    }

    /// To be called back at the root. False if there proves to be no solution left.
    pub fn restart(&mut self, vars: &[VarId]) -> Result<bool, Stop> {
        let dead_ends = self.reporter.statistics.dead_ends;
        if let Some(Restarts {
            length,
            growth,
            start,
        }) = self.restarts
        {
            self.restarts = Some(Restarts {
                length: length * growth,
                growth,
                start: dead_ends,
            });
            self.reporter
                .tell(0, &self.space, || Event::Restarted(dead_ends - start));
        }
        self.chooser.is_odd_run = !self.chooser.is_odd_run;
        self.space.set_cutoff(self.to_beat);
        self.prepare(vars)
    }

    /// Propagates before any decision. False if that shows that there is no solution.
    pub fn prepare(&mut self, vars: &[VarId]) -> Result<bool, Stop> {
        let mark = self.space.store.mark();
        let dead_end = self.space.prepare(vars)?.err();
        if dead_end.is_none() {
            self.prove(self.space.lower());
        }
        self.reporter.attempted(
            Attempt {
                decision: None,
                mark,
                dead_end,
                learned: 0,
            },
            0,
            &self.space,
        );
        Ok(dead_end.is_none())
    }

    /// From now on it learns clauses, if the network and the strategy suit that.
    pub fn start_learning(&mut self) {
        self.learner = Learner::if_suited(&self.space)
            .filter(|_| self.search.strategy.pick == Pick::Conflicts);
    }

    /// Where one of several parts has no solution, learned clauses may have taken solutions from
    /// the others, so what was cached for those cannot be kept.
    pub fn failure_taints_siblings(&self, parts: usize) -> bool {
        parts > 1 && self.learner.is_some()
    }

    /// Makes a decision, which can only affect `vars`. The attempt has yet to be reported.
    pub fn attempt(&mut self, decision: Decision, vars: &[VarId]) -> Result<Attempt, Stop> {
        let mark = self.space.store.mark();
        self.reporter.statistics.tried += 1;
        self.search.budget.count_tuples(1);
        let dead_end = self.space.decide(decision, vars)?.err();
        self.chooser
            .note(decision.var, decision.test, dead_end, &self.space);
        if dead_end.is_none() {
            self.chooser.save_phases(mark.removals, &self.space);
        } else if self.space.lookahead != Lookahead::None {
            self.count_dead_end();
        }
        let learned = dead_end.map_or(0, |dead_end| self.learn(dead_end, mark));
        Ok(Attempt {
            decision: Some(decision),
            mark,
            dead_end,
            learned,
        })
    }

    fn learn(&mut self, dead_end: DeadEnd, mark: Mark) -> usize {
        let Some(learner) = &mut self.learner else {
            return 0;
        };
        let vars = learner.learn(dead_end, mark.removals, &mut self.space);
        self.chooser.blame(vars.iter().copied());
        vars.len()
    }

    /// Without lookahead, a dead end is a variable none of whose values is consistent. Returns
    /// whether this is one.
    pub fn note_exhausted(&mut self, has_succeeded: bool) -> bool {
        let is_dead_end = !has_succeeded && self.space.lookahead == Lookahead::None;
        if is_dead_end {
            self.count_dead_end();
        }
        is_dead_end
    }

    pub fn count_dead_end(&mut self) {
        self.reporter.statistics.dead_ends += 1;
        self.search.budget.count_dead_end();
    }

    pub fn undo_to(&mut self, mark: Mark) {
        self.reporter.touch_since(mark, &self.space);
        self.space.undo_to(mark);
        if let Some(learner) = &mut self.learner {
            learner.forget_from(mark.removals);
        }
    }

    /// Announces that no solution, apart from those found, costs less than `lower`.
    pub fn prove(&mut self, lower: i64) {
        let lower = lower.min(self.to_beat);
        if let Some(costs) = self.space.costs.as_ref().filter(|_| lower > self.proved) {
            self.proved = lower;
            self.reporter.statistics.bound = Some(costs.units.bound(lower));
            (self.search.post)(Finding::Bound(costs.units.bound(lower)));
        }
    }

    /// Announces a solution that is better than all before it, and gives the eliminated variables
    /// their values in it.
    pub fn improve(&mut self, solution: &mut [ValueId], cost: i64) {
        self.reduction.complete(solution, self.search.network);
        self.chooser.guide = self.restarts.map(|_| solution.to_vec());
        self.to_beat = cost;
        if let Some(costs) = &self.space.costs {
            self.reporter.statistics.best = Some(costs.units.merit(cost));
            self.space.store.work += 20 * self.search.network.constraints().len();
            (self.search.post)(Finding::Solution(solution.to_vec()));
        }
    }
}
