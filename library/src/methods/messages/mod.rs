//! The phases that answer a task by passing messages along a tree.

mod explain;
mod live;
mod phases;
mod predict;
mod state;
mod tightening;
mod view;

pub use phases::ASSIGN;
pub use predict::scope as ask_scope;
pub use state::MessageStep;
pub use tightening::{OPTIONS, takes_tightening};
pub use view::{fade_eliminated, sent as highlight_sent};

use self::phases::{COLLECT, COUNT, DISTRIBUTE, ELIMINATE, ROUNDS, UPDATES};
use super::solver::{self, Best, Solver};
use crate::base::{Stop, ValueId};
use crate::decomposition::Tree;
use crate::engine::{Answer, Failure, Halt, Instance, Phase, Plan, Run, Setup, Task};
use crate::inference::propagation::Propagation;
use crate::inference::{
    ByCost, Counting, Factors, Filters, Hard, Knowledge, Marginals, Prepared, Problem, Semiring,
    SumProduct, Tallies, elimination,
};
use crate::network::Scoring;

/// When the messages of a query are sent.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Schedule {
    /// Up to the root, and then back down.
    TwoPasses,
    /// All at once, again and again.
    Rounds,
}

/// The phases that [`answer`] begins.
pub fn phases(instance: &Instance, setup: &Setup, schedule: Schedule) -> Vec<Phase> {
    if !instance.has_values() {
        return Vec::new();
    }
    let mut phases = match (setup.task, schedule) {
        (Task::Solve | Task::Optimize, _) => vec![ELIMINATE, ASSIGN],
        (Task::Count, _) => vec![COUNT],
        (Task::Query, Schedule::TwoPasses) => vec![COLLECT, DISTRIBUTE],
        (Task::Query, Schedule::Rounds) => vec![ROUNDS],
    };
    if !setup.live_updates().is_empty() {
        phases.push(UPDATES);
    }
    phases
}

/// Lets `work` loose on the tree. If it meets a limit, the failure names the cluster at fault.
pub fn on_tree(
    run: &mut Run,
    plan: &Plan,
    tree: &Tree,
    work: impl FnOnce(&mut Run, Problem, &Filters) -> Result<Answer, Halt>,
) -> Result<Answer, Halt> {
    if !run.instance.has_values() {
        return Err(Failure::NoValues { has_tree: true }.into());
    }
    let (network, budget, method) = (run.instance.network(), run.budget, run.setup.method);
    let problem = run.instance.problem(&plan.ordering, tree, budget);
    let filters = Filters::new(network, &plan.ordering, budget)
        .and_then(|filters| match tightening::tightens(run.setup) {
            true => filters.with_projections(run.instance.tight_tables(), problem),
            false => Ok(filters.without_tightening(network, &plan.ordering)),
        })
        .map_err(Halt::from);
    filters
        .and_then(|filters| work(run, problem, &filters))
        .map_err(|halt| halt.blaming_cluster(problem, method))
}

/// Answers the run's task from the network's own constraints.
pub fn from_constraints(
    run: &mut Run,
    plan: &Plan,
    tree: &Tree,
    schedule: Schedule,
) -> Result<Answer, Halt> {
    on_tree(run, plan, tree, |run, problem, filters| {
        answer(run, problem, Hard::Constraints(filters), schedule)
    })
}

/// Answers the run's task. `hard` says what each cluster allows.
pub fn answer(
    run: &mut Run,
    problem: Problem,
    hard: Hard,
    schedule: Schedule,
) -> Result<Answer, Halt> {
    let passing = MessagePassing {
        problem,
        hard,
        schedule,
    };
    if run.setup.task != Task::Query {
        Ok(solver::answer(&passing, run)?)
    } else if problem.network.scoring() == Some(Scoring::Weights) {
        passing.query::<SumProduct>(run)
    } else if problem.network.cost_bound().is_some() {
        passing.query::<ByCost>(run)
    } else {
        passing.query::<Counting>(run)
    }
}

/// Chooses values from the root down.
pub fn assign<S: Semiring>(run: &mut Run, prepared: Prepared<S>) -> Result<Vec<ValueId>, Stop> {
    run.begin(ASSIGN);
    prepared.assign(&mut run.observer::<MessageStep>())
}

struct MessagePassing<'a> {
    problem: Problem<'a>,
    hard: Hard<'a>,
    schedule: Schedule,
}

impl MessagePassing<'_> {
    /// Sends every message, in both directions.
    fn propagate<'s, S: Semiring>(
        &'s self,
        factors: &'s Factors<S>,
        run: &mut Run,
    ) -> Result<Propagation<'s, S>, Stop> {
        let mut messages = Propagation::new(
            self.problem,
            Knowledge {
                hard: self.hard,
                soft: Some(factors),
            },
        );
        match self.schedule {
            Schedule::TwoPasses => {
                run.begin(COLLECT);
                messages.collect(&mut run.observer::<MessageStep>())?;
                run.begin(DISTRIBUTE);
                messages.distribute(&mut run.observer::<MessageStep>())?;
            }
            Schedule::Rounds => {
                run.begin(ROUNDS);
                messages.flood(&mut run.observer::<MessageStep>())?;
            }
        }
        Ok(messages)
    }

    fn query<S: Semiring>(&self, run: &mut Run) -> Result<Answer, Halt>
    where
        Marginals: From<Tallies<S>>,
    {
        let factors = Factors::<S>::new(self.problem)?;
        let messages = self.propagate(&factors, run)?;
        live::answer_after_each_update(run, self.problem, messages)
    }
}

impl Solver for MessagePassing<'_> {
    fn total<S: Semiring>(&self, run: &mut Run) -> Result<Option<S::Weight>, Stop> {
        run.begin(COUNT);
        let knowledge = Knowledge {
            hard: self.hard,
            soft: Some(&Factors::new(self.problem)?),
        };
        elimination::total::<S>(self.problem, knowledge, &mut tightening::Messages(run))
    }

    fn best<S: Semiring>(&self, run: &mut Run) -> Result<Best<S>, Stop> {
        let problem = self.problem;
        run.begin(ELIMINATE);
        let knowledge = Knowledge {
            hard: self.hard,
            soft: Some(&Factors::new(problem)?),
        };
        let Some(messages) =
            &elimination::messages::<S>(problem, knowledge, &mut tightening::Messages(run))?
        else {
            return Ok(None);
        };
        let solution = assign(
            run,
            Prepared {
                problem,
                knowledge,
                messages,
            },
        )?;
        Ok(messages[Tree::ROOT]
            .as_ref()
            .and_then(|root| Some((solution, root.total()?))))
    }

    fn tallies<S: Semiring>(&self, _: &mut Run) -> Result<Tallies<S>, Stop> {
        unreachable!("a query goes to `query`, which keeps the messages for updates")
    }
}
