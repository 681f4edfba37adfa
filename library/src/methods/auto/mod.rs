//! The method of the solving commands: simplify, predict what the tables would cost, and hand over
//! to whichever method is cheapest.
//!
//! Small tables are simply made. Otherwise a short search may [`probe`] for one solution, and then
//! the methods [`race`], since a wide network may be so tight that its tables stay small, or that
//! search walks straight to the answer. If the tables pass the memory limit, conditioning trades
//! time for the memory that is missing.

mod explain;
mod phases;
mod predict;
mod probe;
mod race;
mod setups;
mod state;
mod view;

pub use setups::{KeepsOrdering, SkipsSimplifying, simplifies};
pub use state::SURELY_QUICK;

use self::phases::{CHOOSE, PROBE};
use self::race::Finish;
use self::setups::{is_search_better, likeliest_search, may_reorder, narrower, setup_for};
use self::state::{AutoStep, Reason};
use super::controls;
use super::cutset::CUTSET;
use super::elimination::CLUSTER_TREE;
use super::estimate::Estimate;
use super::focus::{self, Focus};
use super::simplify::{self, Outcome, SIMPLIFY, Smaller};
use super::solver::{SkipsCount, post_total};
use crate::engine::{Answer, Halt, Method, Phase, Run, Setup, Task};
use crate::inference::Count;

pub const AUTO: &Method = &Method {
    name: "auto",
    title: "automatic choice",
    summary: "simplify, predict, and take the cheapest",
    family: "Choosing a method",
    tasks: &Task::ALL,
    works_on_its_tree: false,
    phases: |_, setup| phases(setup),
    run,
    controls: controls::NONE,
    ..*CLUSTER_TREE
};

fn phases(setup: &Setup) -> Vec<Phase> {
    match simplifies(setup) {
        true if probe::applies(setup) => vec![PROBE, SIMPLIFY, CHOOSE],
        true => vec![SIMPLIFY, CHOOSE],
        false => vec![CHOOSE],
    }
}

/// The method for a question about some of the variables, if that is what is asked.
fn focused_method(setup: &Setup) -> Option<&'static Method> {
    focus::method_for(setup.task).filter(|_| setup.by_hand.get::<Focus>() != Focus::default())
}

fn run(run: &mut Run) -> Result<Answer, Halt> {
    run.require_values()?;
    match simplify_and_solve(run)? {
        Answer::Weighed(None, weight)
            if run.setup.options.get::<SkipsCount>() != SkipsCount(true) =>
        {
            post_total(weight, run);
            Ok(Answer::Weighed(count_without_weights(run)?, weight))
        }
        answer => Ok(answer),
    }
}

/// Without its weights a network simplifies quite differently, and often to nothing.
fn count_without_weights(run: &Run) -> Result<Option<Count>, Halt> {
    let instance = run.instance.without_scores();
    let setup = run.setup.with_option(KeepsOrdering(!may_reorder(run)));
    Ok(Run::unwatched(&instance, &setup, run.budget)
        .answer()?
        .count())
}

fn simplify_and_solve(run: &mut Run) -> Result<Answer, Halt> {
    if !simplifies(run.setup) {
        return choose(run, None);
    }
    let given = Estimate::if_quick(run.instance, run.setup.task, run.budget)?;
    if probe::applies(run.setup)
        && let Some(answer) = probe::run(run, given.as_ref())?
    {
        return Ok(answer);
    }
    let smaller = match simplify::run(run, given)? {
        Outcome::AsGiven(estimate) => return choose(run, estimate.map(|estimate| *estimate)),
        Outcome::Smaller(smaller) => smaller,
    };
    let mut setup = smaller.translate(run.setup);
    setup.task = Smaller::task_for(setup.task, run.instance.network().cost_bound().is_some());
    setup.options.set(SkipsSimplifying(true));
    setup.options.set(SkipsCount(true));
    setup.options.set(KeepsOrdering(!may_reorder(run)));
    let answer = run.hand_over_to(&smaller.instance, &setup, |finding| {
        smaller.restore_finding(finding)
    });
    smaller.restore(answer, run)
}

/// `known` is the estimate along the default ordering.
fn choose(run: &mut Run, known: Option<Estimate>) -> Result<Answer, Halt> {
    let (instance, setup) = (run.instance, run.setup);
    run.begin(CHOOSE);
    if let Some(method) = focused_method(setup) {
        run.report(|| AutoStep::Chose(method, Reason::OnlyOne));
        return Ok(run.hand_over(&Setup {
            method,
            ..setup.clone()
        })?);
    }
    let mut estimate = match known.filter(|_| setup.order == Setup::DEFAULT_ORDER) {
        Some(estimate) => estimate,
        None => Estimate::new(instance, &setup.order, setup.task, run.budget)?,
    };
    run.report(|| AutoStep::Predicted(estimate.prediction()));
    match race::run(run, &mut estimate)? {
        Finish::Settled(reason) => eliminate(run, &estimate, reason),
        Finish::Won { answer, .. } if !run.is_watched() => Ok(answer),
        // Nobody wants to step through methods that take turns, so the winner is run again.
        Finish::Won { setup, .. } => {
            run.report(|| AutoStep::Chose(setup.method, Reason::Won));
            Ok(run.hand_over(&setup)?)
        }
    }
}

/// Passes messages, and conditions on ever more variables for as long as they do not fit.
fn eliminate(run: &mut Run, estimate: &Estimate, reason: Reason) -> Result<Answer, Halt> {
    let mut setup = setup_for(CLUSTER_TREE, run, estimate);
    run.report(|| AutoStep::Chose(CLUSTER_TREE, reason));
    loop {
        let failure = match run.hand_over(&setup) {
            Err(failure) if failure.is_out_of_memory() => failure,
            outcome => return Ok(outcome?),
        };
        let Some(fitting) = narrower(run, estimate, &setup)? else {
            return Err(failure.into());
        };
        run.take_back(&[])?;
        run.begin(CHOOSE);
        run.report(|| AutoStep::OutOfMemory(setup.method, failure));
        let prefers_search = setup.method == CLUSTER_TREE && is_search_better(&setup, fitting);
        let reason = if prefers_search {
            setup = likeliest_search(&setup, run.instance.network());
            Reason::TooManyCases(fitting)
        } else {
            setup.method = CUTSET;
            Reason::CutsetFits(fitting)
        };
        setup.width = Some(fitting.width);
        run.report(|| AutoStep::Chose(setup.method, reason));
    }
}
