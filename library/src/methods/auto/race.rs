//! Passing messages, searching, bounding, and looking for a better ordering, all in turns.
//!
//! Each gets a fixed share of the work and goes on where it stopped, so the answer comes within a
//! constant factor of the time that the best of them would take alone.

use std::thread::Scope;

use super::setups::{is_search_better, may_reorder, narrower, rivals, setup_for};
use super::state::{AutoStep, Reason, SURELY_QUICK};
use crate::base::{Budget, Contender, Stop};
use crate::engine::{Answer, Failure, Halt, Instance, Post, Run, Setup, Task};
use crate::methods::cutset::CUTSET;
use crate::methods::elimination::CLUSTER_TREE;
use crate::methods::estimate::{Estimate, HOPELESS, least_search};
use crate::methods::mini_bucket::tighten;

/// The work of the first turn, and of the longest: a few milliseconds, and a tenth of a second.
const FIRST_TURN: u64 = 1_000_000;
const LONGEST_TURN: u64 = 16_000_000;
/// The method that is less likely to win gets one part in so many of a turn.
const PARTS: u64 = 8;
/// While a better ordering could pay, the search for one gets so many times a turn.
const ORDERING_TURNS: u64 = 8;
/// The first search for an ordering gets so many times the least that it needs.
const FIRST_SEARCH: u64 = 4;
const LEAST_FIRST_SEARCH: u64 = 10_000_000;
/// Tables that promise no more work than this get so many times that before search is set up.
const MODEST: f64 = 2e7;
const HEAD_START: f64 = 3.0;

/// Tables that promise more work than this take seconds. Search is then as likely to optimise
/// first, and bounds are worth having in case time runs out.
const SLOW: f64 = 2e9;
/// Bounds wait until the race has gone on for so many rounds.
const ROUNDS_BEFORE_BOUNDS: usize = 8;
/// Messages start over along a new ordering if it promises so many times less work.
const WORTH_STARTING_OVER: f64 = 2.0;

pub enum Finish {
    /// Passing messages needs no rival.
    Settled(Reason),
    Won {
        setup: Setup,
        answer: Answer,
    },
}

struct Entrant<'scope> {
    setup: Setup,
    contender: Contender<'scope, Result<Answer, Failure>>,
}

struct Race<'scope, 'env> {
    scope: &'scope Scope<'scope, 'env>,
    instance: &'env Instance,
    tables: Option<Entrant<'scope>>,
    /// Empty until the first round. One that has ended is `None`.
    searches: Vec<Option<Entrant<'scope>>>,
    /// Mini-buckets, which only post what they prove.
    bounds: Option<Contender<'scope, ()>>,
    post: Post<'env>,
    rounds: usize,
    /// The work that the tables' ordering promised.
    promised: Option<f64>,
}

/// The work on orderings. Each search starts afresh, so it waits until it can be four times the
/// last.
struct Reordering {
    /// The shares of the turns since the last search.
    saved: u64,
    /// What the next search gets, once that much is saved.
    next: u64,
    /// By all the searches so far.
    spent: u64,
}

impl Reordering {
    fn is_worth_it(&self, run: &Run, estimate: &Estimate) -> bool {
        may_reorder(run) && estimate.is_worth(2 * self.spent + least_search(run.instance))
    }

    fn take_turn(&mut self, work: u64, run: &mut Run, estimate: &mut Estimate) -> Result<(), Stop> {
        self.saved = self.saved.saturating_add(work);
        if self.saved >= self.next && self.is_worth_it(run, estimate) {
            let before = run.budget.progress().work;
            let is_better = estimate.improve(run.instance, self.next, run.budget)?;
            run.report(|| AutoStep::Reordered(is_better.then(|| estimate.prediction())));
            // Even a search that gives up at once must bring the next one nearer to not paying.
            self.spent += (run.budget.progress().work - before).max(self.next / 16);
            (self.saved, self.next) = (0, self.next.saturating_mul(4));
        }
        Ok(())
    }
}

pub fn run(run: &mut Run, estimate: &mut Estimate) -> Result<Finish, Halt> {
    let mut reordering = Reordering {
        saved: 0,
        next: (FIRST_SEARCH * least_search(run.instance)).max(LEAST_FIRST_SEARCH),
        spent: 0,
    };
    let task = run.setup.task;
    let too_slow = if task == Task::Optimize {
        SLOW
    } else {
        HOPELESS
    };
    let has_no_rival = |estimate: &Estimate| estimate.is_dense && estimate.work() < too_slow;
    // Without a race, no other work is at stake, and the ordering can have its share at once.
    while (has_no_rival(estimate) || estimate.bound() <= SURELY_QUICK)
        && reordering.is_worth_it(run, estimate)
    {
        reordering.take_turn(u64::MAX, run, estimate)?;
    }
    // The estimate knows how tight binary constraints are, so with no others it is seldom far out.
    if run.instance.network().wide_constraint().is_none() && estimate.work() < HOPELESS {
        reordering.take_turn(u64::MAX, run, estimate)?;
    }
    if estimate.bound() <= SURELY_QUICK {
        return Ok(Finish::Settled(Reason::SmallTables));
    } else if has_no_rival(estimate) {
        if estimate.work() > SLOW {
            bound_briefly(run, estimate)?;
        }
        return Ok(Finish::Settled(Reason::NothingForbidden));
    }
    run.report(|| AutoStep::Racing);
    let (instance, post) = (run.instance, run.post);
    std::thread::scope(|scope| {
        let mut race = Race {
            scope,
            instance,
            tables: None,
            searches: Vec::new(),
            bounds: None,
            post,
            rounds: 0,
            promised: None,
        };
        let mut turn = FIRST_TURN;
        loop {
            if let Some(finish) = race.round(turn, run, estimate)? {
                return Ok(finish);
            }
            let share = match (estimate.work() > HOPELESS, task) {
                (true, Task::Solve | Task::Optimize) => turn / PARTS,
                (true, _) => turn / 2,
                (false, Task::Solve | Task::Optimize) => 2 * turn,
                (false, _) => ORDERING_TURNS * turn,
            };
            reordering.take_turn(share, run, estimate)?;
            turn = (turn + turn / 2).min(LONGEST_TURN);
        }
    })
}

/// Posts what mini-buckets prove for a small share of the tables' work.
fn bound_briefly(run: &Run, estimate: &Estimate) -> Result<(), Stop> {
    let portion = run.budget.portion(
        (estimate.work() as u64 / 32).min(SLOW as u64 / 8),
        run.budget.limits(),
        None,
    );
    tighten(
        &Run::contending(run.instance, run.setup, &portion, run.post),
        &estimate.plan.ordering,
    );
    run.budget.check()
}

impl<'scope> Race<'scope, '_> {
    fn enter(&self, setup: Setup, memory: u64, run: &Run) -> Entrant<'scope> {
        let (instance, own, post) = (self.instance, setup.clone(), self.post);
        let compute = move |budget: &Budget| Run::contending(instance, &own, budget, post).answer();
        Entrant {
            setup,
            contender: Contender::enter(self.scope, run.budget, memory, compute),
        }
    }

    /// A turn for the tables, one for each search, and one for the bounds.
    fn round(
        &mut self,
        turn: u64,
        run: &mut Run,
        estimate: &Estimate,
    ) -> Result<Option<Finish>, Halt> {
        let (is_first, room) = (self.promised.is_none(), run.budget.room());
        if self
            .promised
            .is_none_or(|promised| estimate.work() * WORTH_STARTING_OVER < promised)
        {
            // The old tables give their memory back before the new ones start.
            self.tables = None;
            self.tables = Some(self.enter(setup_for(CLUSTER_TREE, run, estimate), room, run));
            self.promised = Some(estimate.work());
        }
        let (is_hopeless, task) = (estimate.work() > HOPELESS, run.setup.task);
        let share = match estimate.work() {
            work if is_first && work <= MODEST => turn + (HEAD_START * work) as u64,
            _ if is_hopeless && matches!(task, Task::Solve | Task::Optimize) => turn / PARTS,
            _ => turn,
        };
        match take_turn(&mut self.tables, share) {
            Some((setup, Ok(answer))) => return Ok(Some(Finish::Won { setup, answer })),
            Some((setup, Err(failure))) => self.condition(setup, failure, run, estimate)?,
            None => {}
        }
        if is_first {
            let rivals = rivals(
                &setup_for(CLUSTER_TREE, run, estimate),
                self.instance.network(),
            );
            self.searches = rivals
                .into_iter()
                .map(|setup| Some(self.enter(setup, room / 4, run)))
                .collect();
        }
        let is_favoured =
            is_hopeless || task == Task::Solve || task == Task::Optimize && estimate.work() > SLOW;
        for index in 0..self.searches.len() {
            match take_turn(
                &mut self.searches[index],
                if is_favoured { turn } else { turn / PARTS },
            ) {
                Some((setup, Ok(answer))) => return Ok(Some(Finish::Won { setup, answer })),
                Some((setup, Err(failure))) => self.withdraw(&setup, failure, run)?,
                None => {}
            }
        }
        self.bound(
            if is_hopeless {
                turn / 4
            } else {
                turn / (2 * PARTS)
            },
            room / 8,
            run,
            estimate,
        );
        Ok(None)
    }

    fn bound(&mut self, work: u64, memory: u64, run: &Run, estimate: &Estimate) {
        self.rounds += 1;
        if self.rounds == ROUNDS_BEFORE_BOUNDS {
            let instance = self.instance;
            let post = self.post;
            let setup = run.setup.clone();
            let ordering = estimate.plan.ordering.clone();
            let compute = move |budget: &Budget| {
                tighten(&Run::contending(instance, &setup, budget, post), &ordering)
            };
            self.bounds = Some(Contender::enter(self.scope, run.budget, memory, compute));
        }
        self.bounds
            .take_if(|bounds| bounds.take_turn(work).is_some());
    }

    /// Whether any search has yet to enter or to end.
    fn has_search(&self) -> bool {
        self.searches.is_empty() || self.searches.iter().any(Option::is_some)
    }

    /// Ends the race if the failure is not one of memory, or if nobody is left.
    fn withdraw(&self, setup: &Setup, failure: Failure, run: &mut Run) -> Result<(), Halt> {
        run.budget.check()?;
        if !failure.is_out_of_memory() || self.tables.is_none() && !self.has_search() {
            return Err(failure.into());
        }
        run.report(|| AutoStep::OutOfMemory(setup.method, failure));
        Ok(())
    }

    /// Tables that do not fit give their place to a cutset.
    fn condition(
        &mut self,
        failed: Setup,
        failure: Failure,
        run: &mut Run,
        estimate: &Estimate,
    ) -> Result<(), Halt> {
        if failure.is_out_of_memory()
            && let Some(fitting) = narrower(run, estimate, &failed)?
            && !(is_search_better(&failed, fitting) && self.has_search())
        {
            let setup = Setup {
                width: Some(fitting.width),
                ..setup_for(CUTSET, run, estimate)
            };
            self.tables = Some(self.enter(setup, run.budget.room(), run));
        }
        self.withdraw(&failed, failure, run)
    }
}

/// If the entrant comes to an end, it leaves its place.
fn take_turn(place: &mut Option<Entrant>, work: u64) -> Option<(Setup, Result<Answer, Failure>)> {
    let outcome = place.as_mut()?.contender.take_turn(work)?;
    Some((place.take()?.setup, outcome))
}
