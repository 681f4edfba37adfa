//! A short search before anything else.
//!
//! Where bounds are tight or solutions many, search ends in less time than it would take to
//! simplify the network and find it a good ordering.

use super::phases::PROBE;
use super::setups::likeliest_search;
use super::state::{AutoStep, Reason};
use crate::engine::{Answer, Halt, Run, Setup, Task};
use crate::formats::OrderChoice;
use crate::methods::estimate::{Estimate, HOPELESS, work_of_a_pass};
use crate::methods::focus::Focus;

/// The search gets one part in so many of the work that the tables promise.
const PARTS: f64 = 2.0;
/// Besides a pass over the constraints it gets about a fifth of a second at most, or a second if
/// the tables are hopeless.
const MOST_WORK: u64 = 80_000_000;
const MOST_WORK_IF_HOPELESS: u64 = 500_000_000;
/// With less than this, and a pass, it is not worth starting.
const LEAST_WORK: u64 = 500_000;

/// Counting has to visit every solution, or every part, and is seldom so quick.
pub fn applies(setup: &Setup) -> bool {
    matches!(setup.task, Task::Solve | Task::Optimize)
        && setup.by_hand.get::<Focus>() == Focus::default()
}

/// `estimate` is along the default ordering, if that was quick to find.
pub fn run(run: &mut Run, estimate: Option<&Estimate>) -> Result<Option<Answer>, Halt> {
    run.begin(PROBE);
    let pass = work_of_a_pass(run.instance.network());
    let promised = estimate.map_or(f64::INFINITY, Estimate::work);
    let most = if promised > HOPELESS {
        MOST_WORK_IF_HOPELESS
    } else {
        MOST_WORK
    };
    let allowed = ((promised / PARTS) as u64).min(most + pass);
    if allowed < LEAST_WORK + pass / 4 {
        run.report(|| AutoStep::NotProbed);
        return Ok(None);
    }
    let order = if estimate.is_none() && run.setup.order == Setup::DEFAULT_ORDER {
        OrderChoice::File
    } else {
        run.setup.order.clone()
    };
    let asked = Setup {
        order,
        ..run.setup.clone()
    };
    let setup = likeliest_search(&asked, run.instance.network());
    let portion = run.budget.portion(allowed, run.budget.limits(), None);
    let outcome = Run::contending(run.instance, &setup, &portion, run.post).answer();
    run.budget.spend(portion.progress().work as usize)?;
    match outcome {
        Ok(answer) if !run.is_watched() => Ok(Some(answer)),
        Ok(_) => {
            run.report(|| AutoStep::Chose(setup.method, Reason::Probed));
            Ok(Some(run.hand_over(&setup)?))
        }
        Err(_) => {
            run.budget.check()?;
            run.report(|| AutoStep::ProbeFailed(setup.method));
            Ok(None)
        }
    }
}
