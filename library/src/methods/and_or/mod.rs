//! AND/OR search: along the ordering's pseudo tree, or on parts that are found as it goes.

mod explain;
mod phases;
mod predict;
mod state;
mod view;

use self::phases::{AND_OR_SEARCH, PSEUDO_TREE};
use self::state::Hung;
use super::mini_bucket;
use super::searching::{self, Briefing, SearchStep};
use super::solver::{self, Best, Solver};
use super::{controls, join_tree, ordering};
use crate::base::{Silent, Stop};
use crate::engine::{
    Advice, Answer, Controls, Halt, Method, Nodes, OrderingUse, Plan, Reasoning, Run, Setup, Task,
};
use crate::graph::InducedGraph;
use crate::inference::{Semiring, Tallies};
use crate::search::mini_buckets::Size;
use crate::search::{IBound, Parts, Pick, PseudoTree, SearchOptions, Strategy, Units};

/// Unless the user gives an i-bound, the mini-buckets have about so many tuples in all.
const HEURISTIC_TUPLES: u64 = 1 << 23;

pub const AND_OR: &Method = &Method {
    name: "and-or",
    title: "AND/OR search",
    summary: "search independent parts, and cache",
    family: "Search",
    tasks: &[Task::Count, Task::Solve, Task::Optimize],
    ordering: OrderingUse::AsAsked,
    nodes: Nodes::None,
    reasoning: Reasoning::Search,
    works_on_its_tree: false,
    takes_width: false,
    advice: Advice {
        at_time_limit: "Try --pick conflicts, or raise --time",
        leaner_method: None,
    },
    phases: |_, setup| match follows_tree(setup) {
        true => vec![ordering::ORDER, PSEUDO_TREE, AND_OR_SEARCH],
        false => vec![ordering::ORDER, AND_OR_SEARCH],
    },
    outline: |instance, setup, budget| {
        Ok(ordering::as_asked(instance, setup, budget)?.with_details(strategy_of(setup)))
    },
    complete: join_tree::complete,
    run,
    present: view::present,
    controls: Controls {
        options: Ok(searching::OPTIONS),
        next_width: |switch| match switch.setup.task == Task::Optimize && follows_tree(switch.setup)
        {
            true => Ok(mini_bucket::with_next_i_bound(
                switch,
                switch.setup.options.get::<IBound>().0.unwrap_or(0),
            )),
            false => {
                Err("AND/OR search has an i-bound only when it optimises along its pseudo tree.")
            }
        },
        ..controls::NONE
    },
};

fn strategy_of(setup: &Setup) -> Strategy {
    setup.options.get::<SearchOptions>().applied_to(Strategy {
        pick: Pick::Order,
        ..Strategy::USUAL
    })
}

/// With any other choice of variable, there is no one tree.
fn follows_tree(setup: &Setup) -> bool {
    strategy_of(setup).pick == Pick::Order
}

fn run(run: &mut Run) -> Result<Answer, Halt> {
    run.require_values()?;
    let (instance, plan) = (run.instance, ordering::run(run)?);
    let needs_bounds = run.setup.task == Task::Optimize
        || run.setup.task == Task::Solve && instance.network().cost_bound().is_some();
    let units = (needs_bounds && instance.network().scoring().is_some())
        .then(|| searching::units(run))
        .transpose()?;
    if !follows_tree(run.setup) {
        let guide = Some(&plan.profile).filter(|_| run.setup.task == Task::Count);
        return Ok(solver::answer(
            &AndOr {
                plan: &plan,
                parts: Parts::OnTheFly(guide),
                units,
            },
            run,
        )?);
    }
    run.begin(PSEUDO_TREE);
    let induced = InducedGraph::new(
        &instance.graph,
        &plan.ordering,
        &plan.profile,
        run.budget,
        &mut Silent,
    )?;
    let tree = PseudoTree::new(&induced, &plan.ordering, &plan.profile);
    for &var in plan.ordering.vars() {
        run.report(|| Hung(var));
    }
    Ok(solver::answer(
        &AndOr {
            plan: &plan,
            parts: Parts::AlongTree(&tree),
            units,
        },
        run,
    )?)
}

struct AndOr<'a> {
    plan: &'a Plan,
    parts: Parts<'a>,
    /// Present if costs are to be bounded.
    units: Option<Units>,
}

impl Solver for AndOr<'_> {
    fn total<S: Semiring>(&self, run: &mut Run) -> Result<Option<S::Weight>, Stop> {
        run.begin(AND_OR_SEARCH);
        Briefing::of(run).search(&self.plan.ordering, strategy_of(run.setup), |search| {
            search.total::<S>(self.parts, &mut run.observer::<SearchStep>())
        })
    }

    fn best<S: Semiring>(&self, run: &mut Run) -> Result<Best<S>, Stop> {
        run.begin(AND_OR_SEARCH);
        let tuples =
            HEURISTIC_TUPLES.min(run.budget.room() / 64) / self.plan.ordering.len().max(32) as u64;
        let size = run
            .setup
            .options
            .get::<IBound>()
            .0
            .map_or(Size::Tuples(tuples), Size::Variables);
        let solution =
            Briefing::of(run).search(&self.plan.ordering, strategy_of(run.setup), |search| {
                search.best(
                    self.parts,
                    self.units,
                    size,
                    &mut run.observer::<SearchStep>(),
                )
            })?;
        Ok(solver::weighed::<S>(solution, run.instance.network()))
    }

    fn tallies<S: Semiring>(&self, _: &mut Run) -> Result<Tallies<S>, Stop> {
        unreachable!("a query is not among the method's tasks")
    }
}
