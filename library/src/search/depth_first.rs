//! Depth-first search: backtracking, backjumping, domain splitting and restarts are one loop.
//!
//! With costs it is branch and bound: after each solution, only cheaper ones are wanted.

use std::ops::ControlFlow;

use itertools::Itertools;

use super::branches::Branches;
use super::conflicts::assignments_behind;
use super::costs::{Absorbs, Model, Units};
use super::propagators::Literal;
use super::searcher::{Restarts, Search, Searcher};
use super::steps::{Event, Moved, Offer};
use super::store::{Cause, DeadEnd, Mark};
use super::strategy::{Branching, Decision, HandPick, Pick, Test};
use crate::base::{Observer, Stop, ValueId, VarId};

/// Runs can stay short, since what they have searched is kept.
const RESTARTS: Restarts = Restarts {
    length: 30.0,
    growth: 1.1,
    start: 0,
};

/// A node on the path from the root.
struct Node {
    var: VarId,
    branches: Branches,
    /// The branch that is being tried.
    taken: Option<Test>,
    /// From before any of its branches.
    mark: Mark,
    /// Whether any of them was consistent.
    has_succeeded: bool,
    /// No node above it has a branch left, so all that is still to be searched lies below it.
    is_all_that_is_left: bool,
    /// The earlier variables that had a part in its branches' failures. `None` stands for all.
    culprits: Option<Vec<VarId>>,
}

impl Node {
    fn blame(&mut self, more: Option<Vec<VarId>>) {
        self.culprits = self.culprits.take().zip(more).map(|(own, more)| {
            own.into_iter()
                .chain(more)
                .filter(|&var| var != self.var)
                .sorted_unstable()
                .dedup()
                .collect()
        });
    }
}

struct DepthFirst<'a> {
    searcher: Searcher<'a>,
    path: Vec<Node>,
}

impl<'a> Search<'a> {
    /// Visits the solutions, whatever they cost, until `visit` breaks.
    pub fn for_each_solution(
        self,
        observer: &'a mut impl Observer<Moved>,
        mut visit: impl FnMut(&[ValueId]) -> ControlFlow<()>,
    ) -> Result<(), Stop> {
        DepthFirst::new(Searcher::new(self, None, observer)?, false).run(&mut visit)
    }

    /// Any solution, whatever it costs.
    pub fn first_solution(
        self,
        observer: &'a mut impl Observer<Moved>,
    ) -> Result<Option<Vec<ValueId>>, Stop> {
        let mut found = None;
        DepthFirst::new(Searcher::new(self, None, observer)?, self.strategy.restarts).run(
            &mut |solution| {
                found = Some(solution.to_vec());
                ControlFlow::Break(())
            },
        )?;
        Ok(found)
    }

    /// A solution of least cost.
    pub fn branch_and_bound(
        self,
        units: Units,
        observer: &'a mut impl Observer<Moved>,
    ) -> Result<Option<Vec<ValueId>>, Stop> {
        let absorbs = if self.strategy.restarts {
            Absorbs::HardToo
        } else {
            Absorbs::SoftOnly
        };
        let model = (!self.network.has_empty_domain())
            .then(|| Model::new(self.network, units, absorbs, self.budget));
        let mut best = None;
        DepthFirst::new(
            Searcher::new(self, model.transpose()?, observer)?,
            self.strategy.restarts,
        )
        .run(&mut |solution| {
            best = Some(solution.to_vec());
            ControlFlow::Continue(())
        })?;
        Ok(best)
    }
}

impl<'a> DepthFirst<'a> {
    fn new(mut searcher: Searcher<'a>, restarts: bool) -> Self {
        searcher.restarts = restarts.then_some(RESTARTS);
        Self {
            searcher,
            path: Vec::new(),
        }
    }

    fn run(mut self, visit: &mut dyn FnMut(&[ValueId]) -> ControlFlow<()>) -> Result<(), Stop> {
        let vars = &self.searcher.variables();
        self.searcher.reporter.offer = Offer::AnyVariable;
        let mut is_extensible = self.searcher.prepare(vars)?;
        if self.searcher.restarts.is_some() {
            self.searcher.start_learning();
        }
        loop {
            if is_extensible && self.searcher.is_time_to_restart() && !self.restart(vars)? {
                return Ok(());
            }
            if is_extensible && !self.extend(vars) && visit(&self.solution()).is_break() {
                return Ok(());
            }
            let Some(node) = self.path.last() else {
                return Ok(());
            };
            self.searcher.undo_to(node.mark);
            let is_surpassed = self.give_up_if_surpassed();
            is_extensible = match self.next_branch() {
                Some(decision) => self.try_branch(decision, vars)?,
                None => {
                    self.go_back(is_surpassed);
                    false
                }
            };
        }
    }

    fn hand_pick(&self) -> Option<HandPick> {
        let tried = self.searcher.reporter.statistics.tried;
        self.searcher
            .search
            .by_hand
            .iter()
            .copied()
            .find(|pick| pick.tried == tried)
    }

    /// Adds a node for the next variable. False if there is none.
    fn extend(&mut self, vars: &[VarId]) -> bool {
        let Some(var) = self.next_variable(vars) else {
            return false;
        };
        let Searcher {
            search,
            space,
            chooser,
            ..
        } = &mut self.searcher;
        let is_last = |node: &Node| node.is_all_that_is_left && node.branches.is_empty();
        self.path.push(Node {
            var,
            branches: chooser.branches(var, search.strategy.branching, space),
            taken: None,
            mark: space.store.mark(),
            has_succeeded: false,
            is_all_that_is_left: self.path.last().is_none_or(is_last),
            culprits: search.strategy.jumps.then(Vec::new),
        });
        true
    }

    fn next_variable(&mut self, vars: &[VarId]) -> Option<VarId> {
        let picked = self.hand_pick().map(|pick| pick.var);
        let Searcher {
            search,
            space,
            chooser,
            ..
        } = &mut self.searcher;
        let strategy = search.strategy;
        let by_value = strategy.branching == Branching::EachValue;
        if strategy.pick == Pick::Order && by_value && search.by_hand.is_empty() {
            return vars.get(self.path.len()).copied();
        }
        space.store.work += if strategy.pick == Pick::Degree {
            space.checker.constraints_on.item_count() * 4
        } else {
            2 * vars.len()
        };
        // By value, even a variable that has only one left gets its node, as it does in a textbook.
        let is_open = |&var: &VarId| {
            if by_value {
                space.store.assigned(var).is_none()
            } else {
                space.is_open(var)
            }
        };
        let degree = |var: VarId| match strategy.pick {
            Pick::Degree => {
                let scopes = space.checker.constraints_on[var]
                    .iter()
                    .map(|&id| space.network.constraints()[id].scope());
                scopes
                    .filter(|scope| scope.iter().any(|other| *other != var && is_open(other)))
                    .count()
            }
            _ => {
                1 + space.checker.constraints_on[var]
                    .len()
                    .max(space.costs.as_ref().map_or(0, |costs| costs.degree(var)))
            }
        };
        picked
            .filter(is_open)
            .or_else(|| chooser.variable(vars.iter().copied().filter(is_open), degree, space))
    }

    fn solution(&mut self) -> Vec<ValueId> {
        let space = &mut self.searcher.space;
        let mut solution = space
            .network
            .vars()
            .map(|var| space.store.first(var))
            .collect_vec();
        space.store.work += solution.len();
        if space.costs.is_some() {
            let cost = space.lower();
            space.set_cutoff(cost);
            self.searcher.improve(&mut solution, cost);
        }
        // There may be other solutions beside this one, so no node above it can be passed over.
        if let Some(node) = self.path.last_mut() {
            node.culprits = None;
        }
        self.searcher.reporter.statistics.solutions += 1;
        self.tell(self.path.len(), || Event::Found);
        solution
    }

    /// Drops the last node's branches, if their bound is no better than the best solution.
    fn give_up_if_surpassed(&mut self) -> bool {
        let Searcher { space, to_beat, .. } = &self.searcher;
        let is_surpassed = space.costs.is_some() && space.lower() >= *to_beat;
        let Some(node) = self
            .path
            .last_mut()
            .filter(|node| is_surpassed && !node.branches.is_empty())
        else {
            return false;
        };
        node.branches.clear();
        node.culprits = None;
        true
    }

    fn next_branch(&mut self) -> Option<Decision> {
        let picked = self.hand_pick();
        let node = self.path.last_mut()?;
        if let Some(HandPick {
            value: Some(wanted),
            ..
        }) = picked.filter(|pick| pick.var == node.var)
        {
            node.branches.sort_by(|value| value != wanted);
        }
        node.taken = node.branches.next(&self.searcher.space);
        Some(Decision {
            var: node.var,
            test: node.taken?,
        })
    }

    /// Returns whether the decision holds.
    fn try_branch(&mut self, decision: Decision, vars: &[VarId]) -> Result<bool, Stop> {
        let attempt = self.searcher.attempt(decision, vars)?;
        let Some(node) = self.path.last_mut() else {
            return Ok(false);
        };
        match attempt.dead_end {
            None => {
                node.has_succeeded = true;
                if node.is_all_that_is_left && node.branches.is_empty() {
                    self.searcher.prove(self.searcher.space.lower());
                }
                self.searcher.reporter.offer = Offer::AnyVariable;
            }
            Some(dead_end) => {
                if node.culprits.is_some() {
                    self.searcher.space.store.work += self.searcher.space.store.trail().len();
                    node.blame(assignments_behind(dead_end, &self.searcher.space));
                }
                self.offer_values();
            }
        }
        self.searcher
            .reporter
            .attempted(attempt, self.path.len(), &self.searcher.space);
        Ok(attempt.dead_end.is_none())
    }

    /// Leaves a node that has no branch left.
    fn go_back(&mut self, is_surpassed: bool) {
        let Some(mut node) = self.path.pop() else {
            return;
        };
        let (var, space) = (node.var, &self.searcher.space);
        if node.culprits.is_some() {
            // Whatever had narrowed its domain has a part too.
            node.blame(assignments_behind(
                DeadEnd {
                    cause: Cause::Decision,
                    emptied: Some(var),
                },
                space,
            ));
        }
        let is_dead_end = self.searcher.note_exhausted(node.has_succeeded);
        let (depth, mut skipped) = (self.path.len(), Vec::new());
        let is_culprit = |var: VarId| {
            node.culprits
                .as_ref()
                .is_none_or(|culprits| culprits.contains(&var))
        };
        while let Some(passed) = self.path.pop_if(|above| !is_culprit(above.var)) {
            self.searcher.undo_to(passed.mark);
            skipped.push(passed.var);
        }
        let event = match node.culprits {
            _ if is_surpassed => Event::Surpassed(var),
            Some(_) if self.searcher.reporter.is_watched() => {
                let culprits = self
                    .path
                    .iter()
                    .map(|above| above.var)
                    .filter(|&var| is_culprit(var))
                    .collect();
                Event::Jumped {
                    var,
                    is_dead_end,
                    culprits,
                    skipped,
                }
            }
            _ => Event::Exhausted { var, is_dead_end },
        };
        if let Some(target) = self.path.last_mut() {
            target.blame(node.culprits);
        }
        self.tell(depth, || event);
    }

    fn offer_values(&mut self) {
        if let Some(node) = self
            .path
            .last()
            .filter(|_| self.searcher.reporter.is_watched())
        {
            self.searcher.reporter.offer =
                Offer::Values(node.var, node.branches.values().collect());
        }
    }

    fn tell(&mut self, depth: usize, event: impl FnOnce() -> Event) {
        self.offer_values();
        self.searcher
            .reporter
            .tell(depth, &self.searcher.space, event);
    }

    /// Goes back to the root, and keeps what has been searched as nogoods (Lecoutre and others
    /// 2007). False if those leave no solution.
    fn restart(&mut self, vars: &[VarId]) -> Result<bool, Stop> {
        let Some(root) = self.path.first() else {
            return Ok(true);
        };
        self.searcher.undo_to(root.mark);
        let mut taken = Vec::new();
        for Node {
            var, taken: test, ..
        } in self.path.drain(..)
        {
            match (test, &mut self.searcher.space.propagators) {
                (Some(Test::Is(value)), _) => taken.push(Literal { var, value }),
                (Some(Test::IsNot(value)), Some(propagators)) => {
                    propagators
                        .nogoods
                        .add([&taken[..], &[Literal { var, value }]].concat(), None);
                }
                _ => break,
            }
        }
        self.searcher.restart(vars)
    }
}
