//! Depth-first search. The methods differ only in their strategies.

mod phases;

use std::ops::ControlFlow::{Break, Continue};

use super::searching::{self, Briefing, SearchStep};
use super::solver::{self, Best, Solver};
use super::{controls, join_tree, ordering};
use crate::base::{Stop, ValueId};
use crate::engine::{
    Advice, Answer, Controls, Halt, Method, Nodes, OrderingUse, Reasoning, Run, Setup, Task,
};
use crate::graph::Ordering;
use crate::inference::{Finding, Semiring, Tallies, accumulate, weight_of};
use crate::search::{Branching, Lookahead, Pick, Search, SearchOptions, Strategy, Units};
use crate::view::WorkView;

pub const BACKTRACKING: &Method = &Method {
    name: "backtracking",
    title: "backtracking",
    summary: "search, maintaining arc consistency",
    family: "Search",
    tasks: &Task::ALL,
    ordering: OrderingUse::AsAsked,
    nodes: Nodes::None,
    reasoning: Reasoning::Search,
    works_on_its_tree: false,
    takes_width: false,
    advice: Advice::MORE_TIME,
    phases: |_, setup| vec![ordering::ORDER, phases::of(strategy_of(setup))],
    outline: |instance, setup, budget| {
        Ok(ordering::as_asked(instance, setup, budget)?.with_details(strategy_of(setup)))
    },
    complete: join_tree::complete,
    run,
    present: |_, presentation| presentation.work = WorkView::Domains,
    controls: Controls {
        by_hand: searching::next_choice,
        options: Ok(searching::OPTIONS),
        ..controls::NONE
    },
};

pub const PLAIN_BACKTRACKING: &Method = &Method {
    name: "plain-backtracking",
    title: "plain backtracking",
    summary: "search along the ordering",
    ..*BACKTRACKING
};

pub const FORWARD_CHECKING: &Method = &Method {
    name: "forward-checking",
    title: "forward checking",
    summary: "each value prunes its neighbours",
    ..*BACKTRACKING
};

pub const BACKJUMPING: &Method = &Method {
    name: "backjumping",
    title: "backjumping",
    summary: "jump back to the cause of a dead end",
    ..*BACKTRACKING
};

pub const DOMAIN_SPLITTING: &Method = &Method {
    name: "domain-splitting",
    title: "domain splitting",
    summary: "halve domains, with arc consistency",
    ..*BACKTRACKING
};

pub const RESTARTS: &Method = &Method {
    name: "restarts",
    title: "search with restarts",
    summary: "learn from dead ends, and start again",
    ..*BACKTRACKING
};

const ALONG_THE_ORDERING: Strategy = Strategy {
    lookahead: Lookahead::None,
    pick: Pick::Order,
    ..Strategy::USUAL
};

/// Each method's strategy, unless the user says otherwise.
fn usual_strategy(method: &Method) -> Option<Strategy> {
    let usual = Strategy::USUAL;
    let all = [
        (BACKTRACKING, usual),
        (PLAIN_BACKTRACKING, ALONG_THE_ORDERING),
        (
            FORWARD_CHECKING,
            Strategy {
                lookahead: Lookahead::Forward,
                ..ALONG_THE_ORDERING
            },
        ),
        (
            BACKJUMPING,
            Strategy {
                jumps: true,
                ..ALONG_THE_ORDERING
            },
        ),
        (
            DOMAIN_SPLITTING,
            Strategy {
                branching: Branching::Halves,
                ..usual
            },
        ),
        (
            RESTARTS,
            Strategy {
                pick: Pick::Conflicts,
                branching: Branching::OneOrRest,
                restarts: true,
                ..usual
            },
        ),
    ];
    all.into_iter()
        .find(|(own, _)| *own == method)
        .map(|(_, strategy)| strategy)
}

/// Whether the method is of this module. Cutset conditioning and AND/OR search are not.
pub fn is_one(method: &Method) -> bool {
    usual_strategy(method).is_some()
}

pub fn strategy_of(setup: &Setup) -> Strategy {
    setup
        .options
        .get::<SearchOptions>()
        .applied_to(usual_strategy(setup.method).unwrap_or(Strategy::USUAL))
}

fn run(run: &mut Run) -> Result<Answer, Halt> {
    run.require_values()?;
    let plan = ordering::run(run)?;
    Ok(solver::answer(
        &DepthFirst {
            ordering: &plan.ordering,
            strategy: strategy_of(run.setup),
        },
        run,
    )?)
}

/// Sums by going through the solutions one by one.
struct DepthFirst<'a> {
    ordering: &'a Ordering,
    strategy: Strategy,
}

impl DepthFirst<'_> {
    fn search<T>(&self, run: &mut Run, search: impl FnOnce(Search, &mut Run) -> T) -> T {
        run.begin(phases::of(self.strategy));
        Briefing::of(run).search(self.ordering, self.strategy, |ready| search(ready, run))
    }

    fn for_each<S: Semiring>(
        &self,
        run: &mut Run,
        mut visit: impl FnMut(&[ValueId], S::Weight),
    ) -> Result<(), Stop> {
        self.search(run, |search, run| {
            search.for_each_solution(&mut run.observer::<SearchStep>(), |solution| {
                visit(solution, weight_of::<S>(search.network, solution));
                // Without weights, one solution is as good as all of them.
                if S::WEIGHTLESS {
                    Break(())
                } else {
                    Continue(())
                }
            })
        })
    }
}

impl Solver for DepthFirst<'_> {
    fn total<S: Semiring>(&self, run: &mut Run) -> Result<Option<S::Weight>, Stop> {
        let (mut total, post) = (None, run.post);
        self.for_each::<S>(run, |_, weight| {
            accumulate::<S>(&mut total, &weight);
            total
                .iter()
                .filter_map(S::size)
                .for_each(|so_far| post(Finding::AtLeast(so_far)));
        })?;
        Ok(total)
    }

    fn best<S: Semiring>(&self, run: &mut Run) -> Result<Best<S>, Stop> {
        let network = run.instance.network();
        let solution = match Units::of(network) {
            _ if S::WEIGHTLESS || network.scoring().is_none() => self
                .search(run, |search, run| {
                    search.first_solution(&mut run.observer::<SearchStep>())
                })?,
            Some(units) => self.search(run, |search, run| {
                search.branch_and_bound(units, &mut run.observer::<SearchStep>())
            })?,
            None => return self.best_of_all::<S>(run),
        };
        Ok(solver::weighed::<S>(solution, network))
    }

    fn tallies<S: Semiring>(&self, run: &mut Run) -> Result<Tallies<S>, Stop> {
        let network = run.instance.network();
        let mut tallies = Tallies::empty(network, run.budget)?;
        self.for_each::<S>(run, |solution, weight| {
            accumulate::<S>(&mut tallies.total, &weight);
            for var in network.vars() {
                tallies.add(var, solution[var], &weight);
            }
        })?;
        Ok(tallies)
    }
}

impl DepthFirst<'_> {
    /// For costs that are too large to bound.
    fn best_of_all<S: Semiring>(&self, run: &mut Run) -> Result<Best<S>, Stop> {
        let (mut best, post) = (None, run.post);
        self.for_each::<S>(run, |solution, weight| {
            if solver::improves::<S>(&weight, &best) {
                post(Finding::Solution(solution.to_vec()));
                best = Some((solution.to_vec(), weight));
            }
        })?;
        Ok(best)
    }
}
