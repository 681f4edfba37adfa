//! Cutset conditioning (Dechter and Pearl 1989): give a few variables values, so that the rest is
//! narrow enough to solve by elimination, and do that for each of their assignments.

mod controls;
mod explain;
mod phases;
mod plan;
mod predict;
mod state;
mod tradeoff;
mod view;

#[cfg(test)]
pub use plan::PickedCutset;
pub use plan::cutset_of;
pub use tradeoff::{Tradeoff, width_to_fit};

use std::ops::ControlFlow::{Break, Continue};

use self::phases::{CONDITION, FIND_CUTSET};
use self::state::{CutsetStep, Inside};
use super::solver::{self, Best, Solver};
use super::{join_tree, messages};
use crate::base::{Listener, Silent, Stop};
use crate::decomposition::Tree;
use crate::engine::{
    Advice, Answer, Halt, Method, Nodes, OrderingUse, Reasoning, Run, SteppedInto, Task,
};
use crate::inference::conditioning::{Conditioned, Part, for_each_case};
use crate::inference::elimination::Sent;
use crate::inference::propagation::Propagation;
use crate::inference::{
    Factors, Filters, Finding, Hard, Knowledge, Prepared, Problem, Semiring, Tallies, accumulate,
    elimination,
};

pub const CUTSET: &Method = &Method {
    name: "cutset",
    title: "cutset conditioning",
    summary: "trade time for memory",
    family: "Search",
    tasks: &Task::ALL,
    ordering: OrderingUse::OfTheRest,
    nodes: Nodes::Clusters,
    reasoning: Reasoning::Search,
    works_on_its_tree: false,
    takes_width: true,
    advice: Advice {
        at_time_limit: "Let the cutset leave more width, or raise --time",
        leaner_method: Some("a cutset"),
    },
    phases: |instance, _| {
        if instance.has_values() {
            vec![FIND_CUTSET, CONDITION]
        } else {
            vec![FIND_CUTSET]
        }
    },
    outline: |instance, setup, budget| plan::find(&mut Run::unwatched(instance, setup, budget)),
    complete: plan::complete,
    run,
    present: view::present,
    controls: controls::CONTROLS,
};

fn run(run: &mut Run) -> Result<Answer, Halt> {
    run.begin(FIND_CUTSET);
    let plan = plan::find(run)?;
    let tree = join_tree::structure(run.instance, run.setup, &plan, run.budget)?.tree;
    run.report(|| CutsetStep::Found);

    let (size, part) = (cutset_of(&plan).len(), run.setup.options.get());
    messages::on_tree(run, &plan, &tree, |run, problem, filters| {
        Ok(solver::answer(
            &Conditioning {
                problem,
                filters,
                size,
                part,
            },
            run,
        )?)
    })
}

struct Conditioning<'a> {
    problem: Problem<'a>,
    filters: &'a Filters,
    /// The cutset is so many variables from the start of the ordering.
    size: usize,
    part: Part,
}

impl Conditioning<'_> {
    /// `solve` gives the weight of one case's solutions. Returns the sum over the cases.
    fn cases<S: Semiring>(
        &self,
        run: &mut Run,
        mut solve: impl FnMut(Problem, Knowledge<S>) -> Result<Option<S::Weight>, Stop>,
    ) -> Result<Option<S::Weight>, Stop> {
        run.begin(CONDITION);
        let factors = Factors::<S>::new(self.problem)?;
        let knowledge = Knowledge {
            hard: Hard::Constraints(self.filters),
            soft: Some(&factors),
        };
        let show = |weight: &Option<S::Weight>| {
            weight
                .as_ref()
                .map(|weight| S::show(weight, self.problem.network).unwrap_or_default())
        };
        let (mut total, mut number, opened) = (None, 0, run.setup.options.get::<SteppedInto>());
        for_each_case(self.problem, self.filters, self.size, self.part, |case| {
            if run.is_watched() && opened.contains(number) {
                self.step_through(case, knowledge, run)?;
            }
            let weight = solve(case, knowledge)?;
            match &weight {
                Some(weight) => accumulate::<S>(&mut total, weight),
                None => case.budget.count_dead_end(),
            }
            run.report(|| {
                CutsetStep::Conditioned(Conditioned {
                    number,
                    values: case.given.to_vec(),
                    here: show(&weight),
                    so_far: show(&total),
                })
            });
            number += 1;
            if let Some(so_far) = total.as_ref().and_then(S::size) {
                (run.post)(Finding::AtLeast(so_far));
            }
            // Without weights, one solution is as good as all of them.
            Ok(if S::WEIGHTLESS && weight.is_some() {
                Break(())
            } else {
                Continue(())
            })
        })?;
        Ok(total)
    }

    /// Shows the messages of one case, apart from those of the cutset's own clusters.
    fn step_through<S: Semiring>(
        &self,
        case: Problem,
        knowledge: Knowledge<S>,
        run: &mut Run,
    ) -> Result<(), Stop> {
        let inside = |sent| {
            CutsetStep::Inside(Inside {
                values: case.given.to_vec(),
                sent,
            })
        };
        run.report(|| inside(None));
        let mut listen = Listener(|Sent { from, message, .. }| {
            if let Some(&var) = case.tree[from]
                .own()
                .last()
                .filter(|&&var| case.ordering.position(var) >= self.size)
            {
                run.report(|| inside(Some((var, message))));
            }
        });
        elimination::total(case, knowledge, &mut listen).map(drop)
    }
}

impl Solver for Conditioning<'_> {
    fn total<S: Semiring>(&self, run: &mut Run) -> Result<Option<S::Weight>, Stop> {
        self.cases::<S>(run, |case, knowledge| {
            elimination::total(case, knowledge, &mut Silent)
        })
    }

    fn best<S: Semiring>(&self, run: &mut Run) -> Result<Best<S>, Stop> {
        let (mut best, post): (Best<S>, _) = (None, run.post);
        self.cases::<S>(run, |problem, knowledge| {
            let Some(messages) = &elimination::messages(problem, knowledge, &mut Silent)? else {
                return Ok(None);
            };
            let Some(weight) = &messages[Tree::ROOT].as_ref().and_then(|root| root.total()) else {
                return Ok(None);
            };

            if solver::improves::<S>(weight, &best) {
                let solution = Prepared {
                    problem,
                    knowledge,
                    messages,
                }
                .assign(&mut Silent)?;
                post(Finding::Solution(solution.clone()));
                best = Some((solution, weight.clone()));
            }
            Ok(Some(weight.clone()))
        })?;
        Ok(best)
    }

    fn tallies<S: Semiring>(&self, run: &mut Run) -> Result<Tallies<S>, Stop> {
        let mut all = Tallies::empty(self.problem.network, self.problem.budget)?;
        self.cases::<S>(run, |case, knowledge| {
            let mut messages = Propagation::new(case, knowledge);
            messages.collect(&mut Silent)?;
            messages.distribute(&mut Silent)?;
            let tallies = messages.tallies()?;
            all.absorb(&tallies);
            Ok(tallies.total)
        })?;
        Ok(all)
    }
}
