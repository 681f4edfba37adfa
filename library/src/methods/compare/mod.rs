//! The complete methods, run on one network and ordering and measured side by side.

mod explain;
mod phases;
mod predict;
mod state;
mod variants;
mod view;

pub use state::{Comparison, Measured};

use self::phases::MEASURE;
use super::acyclic::Cyclic;
use super::{controls, join_tree, ordering};
use crate::engine::{self, Advice, Answer, Halt, Method, Nodes, OrderingUse, Reasoning, Run, Task};

/// The most work that each method is given.
const WORK_EACH: u64 = 200_000_000;

pub const COMPARE: &Method = &Method {
    name: "compare",
    title: "comparison",
    summary: "measure the methods side by side",
    family: "Choosing a method",
    tasks: &[Task::Solve, Task::Count],
    ordering: OrderingUse::AsAsked,
    nodes: Nodes::None,
    reasoning: Reasoning::Inference,
    works_on_its_tree: false,
    takes_width: false,
    advice: Advice::MORE_TIME,
    phases: |_, _| vec![ordering::ORDER, MEASURE],
    outline: ordering::as_asked,
    complete: join_tree::complete,
    run,
    present: view::present,
    controls: controls::NONE,
};

fn run(run: &mut Run) -> Result<Answer, Halt> {
    run.require_values()?;
    ordering::run(run)?;
    run.begin(MEASURE);
    let mut rows = Vec::new();
    for &variant in variants::ALL {
        let trial = run.budget.trial(WORK_EACH);
        let outcome = engine::run(run.instance, &variant.setup(run.setup), &trial);
        if outcome
            .as_ref()
            .is_ok_and(|answer| answer.conclusion::<Cyclic>().is_some())
        {
            continue;
        }
        run.budget.check()?;
        let row = Measured {
            variant,
            usage: trial.usage(),
            finished: outcome.is_ok(),
        };
        run.report(|| row);
        rows.push(row);
    }
    Ok(Comparison(rows).into())
}
