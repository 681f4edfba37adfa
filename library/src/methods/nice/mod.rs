//! Dynamic programming on a nice tree decomposition, as courses on algorithms teach it: one rule
//! each for leaf, introduce, forget and join nodes.

mod explain;
mod phases;
mod predict;
mod state;
mod view;

use self::phases::TABULATE;
use self::state::NiceStep;
use super::clustering::TREE_CLUSTERING;
use super::messages::{self, ASSIGN, MessageStep, Schedule};
use super::solver::{self, Best, Solver};
use super::{controls, join_tree};
use crate::base::{Listener, Stop};
use crate::engine::{Instance, Method, Nodes, Phase, Run, Setup, Task};
use crate::inference::elimination::Keep;
use crate::inference::nice::{self, Tables};
use crate::inference::{Assigned, Factors, Hard, Knowledge, Prepared, Problem, Semiring, Tallies};

pub const NICE: &Method = &Method {
    name: "nice",
    title: "nice decomposition",
    summary: "leaf, introduce, forget and join",
    nodes: Nodes::Nice,
    phases: |instance, setup| [join_tree::phases(setup), phases(instance, setup)].concat(),
    run: |run| {
        let (plan, tree) = join_tree::from_scratch(run)?;
        messages::on_tree(run, &plan, &tree, |run, problem, filters| {
            let hard = Hard::Constraints(filters);
            match run.setup.task {
                // Marginals need a pass down as well, which is plain message passing.
                Task::Query => messages::answer(run, problem, hard, Schedule::TwoPasses),
                _ => Ok(solver::answer(&Programme { problem, hard }, run)?),
            }
        })
    },
    controls: controls::NONE,
    ..*TREE_CLUSTERING
};

fn phases(instance: &Instance, setup: &Setup) -> Vec<Phase> {
    match setup.task {
        _ if !instance.has_values() => Vec::new(),
        Task::Solve | Task::Optimize => vec![TABULATE, ASSIGN],
        Task::Count => vec![TABULATE],
        Task::Query => messages::phases(instance, setup, Schedule::TwoPasses),
    }
}

struct Programme<'a> {
    problem: Problem<'a>,
    hard: Hard<'a>,
}

impl Programme<'_> {
    fn tabulate<S: Semiring>(
        &self,
        factors: &Factors<S>,
        keep: Keep,
        run: &mut Run,
    ) -> Result<Option<Tables<S>>, Stop> {
        run.begin(TABULATE);
        let knowledge = Knowledge {
            hard: self.hard,
            soft: Some(factors),
        };
        nice::tabulate(
            self.problem,
            knowledge,
            keep,
            &mut run.observer::<NiceStep>(),
        )
    }
}

impl Solver for Programme<'_> {
    fn total<S: Semiring>(&self, run: &mut Run) -> Result<Option<S::Weight>, Stop> {
        let tables = self.tabulate::<S>(&Factors::new(self.problem)?, Keep::UntilUsed, run)?;
        Ok(tables.map(|tables| tables.total))
    }

    fn best<S: Semiring>(&self, run: &mut Run) -> Result<Best<S>, Stop> {
        let (problem, factors) = (self.problem, &Factors::<S>::new(self.problem)?);
        let Some(Tables { total, messages }) = self.tabulate(factors, Keep::All, run)? else {
            return Ok(None);
        };
        run.begin(ASSIGN);
        let prepared = Prepared {
            problem,
            knowledge: Knowledge {
                hard: self.hard,
                soft: Some(factors),
            },
            messages: &messages,
        };
        // A value is chosen only below the node that forgets its variable.
        let mut choices = Listener(|assigned: Assigned| {
            if !problem.tree[assigned.cluster].own().is_empty() {
                run.report(|| MessageStep::from(assigned));
            }
        });
        Ok(Some((prepared.assign(&mut choices)?, total)))
    }

    fn tallies<S: Semiring>(&self, _: &mut Run) -> Result<Tallies<S>, Stop> {
        unreachable!("the method leaves a query to plain message passing")
    }
}
