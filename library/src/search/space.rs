//! The core that every search works in: decide, propagate, and go back.

use itertools::Itertools;

use super::checks::Checker;
use super::costs::{Model, SoftConsistency};
use super::propagators::Propagators;
use super::store::{Cause, DeadEnd, Mark, Outcome, Store};
use super::strategy::{Decision, Lookahead, Test};
use crate::base::{Budget, ConstraintId, Lease, Stop, VarId};
use crate::graph::Ordering;
use crate::network::Network;

pub struct Space<'a> {
    pub network: &'a Network,
    pub budget: &'a Budget,
    pub lookahead: Lookahead,
    pub store: Store,
    pub checker: Checker<'a>,
    /// The constraints that no table of costs speaks for.
    pub hard: Vec<ConstraintId>,
    /// Present with arc consistency.
    pub propagators: Option<Propagators<'a>>,
    /// Present if the search minds costs.
    pub costs: Option<SoftConsistency<'a>>,
    _lease: Lease,
}

impl<'a> Space<'a> {
    /// Costs move towards the start of `ordering`.
    pub fn new(
        network: &'a Network,
        ordering: &Ordering,
        lookahead: Lookahead,
        model: Option<Model>,
        budget: &'a Budget,
    ) -> Result<Self, Stop> {
        let sizes = network.domain_sizes();
        let lease = budget.lease(sizes.iter().map(|&size| size as u64 / 8).sum())?;
        let mut store = Store::new(&sizes);
        let hard = match &model {
            Some(model) if lookahead == Lookahead::Arc => model.hard.clone(),
            _ => network
                .constraint_ids()
                .filter(|&id| network.constraints()[id].may_forbid())
                .collect(),
        };
        let propagators = (lookahead == Lookahead::Arc)
            .then(|| Propagators::new(network, &hard, &mut store, budget));
        let propagators = propagators.transpose()?;
        let costs = model.map(|model| {
            SoftConsistency::new(model, network, ordering, lookahead, &mut store, budget)
        });
        let costs = costs.transpose()?;
        Ok(Self {
            network,
            budget,
            lookahead,
            store,
            checker: Checker::new(network),
            hard,
            propagators,
            costs,
            _lease: lease,
        })
    }

    /// Whether there is anything left to decide about the variable.
    #[inline]
    pub fn is_open(&self, var: VarId) -> bool {
        if self.lookahead == Lookahead::Arc {
            !self.store.is_fixed(var)
        } else {
            self.store.assigned(var).is_none()
        }
    }

    /// No solution that is left costs less.
    pub fn lower(&self) -> i64 {
        self.costs
            .as_ref()
            .map_or(0, |costs| costs.lower(&self.store))
    }

    /// From now on only totals below `cutoff` are wanted.
    pub fn set_cutoff(&mut self, cutoff: i64) {
        if let Some(costs) = &mut self.costs {
            costs.cutoff = cutoff;
        }
    }

    /// Works out what follows before any decision.
    pub fn prepare(&mut self, vars: &[VarId]) -> Result<Outcome, Stop> {
        if let Some(var) = self.network.vars().find(|&var| self.store.size(var) == 0) {
            return Ok(Err(DeadEnd {
                cause: Cause::Decision,
                emptied: Some(var),
            }));
        }
        let outcome = match self.lookahead {
            Lookahead::None => self.checker.prepare(0, &mut self.store),
            Lookahead::Forward => self.checker.prepare(1, &mut self.store),
            Lookahead::Arc => match &mut self.costs {
                Some(costs) => costs.diffuse(vars, &mut self.store, self.budget)?,
                None => Ok(()),
            },
        };
        self.follow_up(outcome, vars)
    }

    /// `vars` are those that the decision can have any effect on.
    pub fn decide(
        &mut self,
        Decision { var, test }: Decision,
        vars: &[VarId],
    ) -> Result<Outcome, Stop> {
        let store = &mut self.store;
        store.cause = Cause::Decision;
        store.work += 16 + store.words(var).len();
        let outcome = match test {
            Test::Is(value) => store.assign(var, value),
            Test::IsNot(value) => store.remove(var, value),
            Test::UpTo(value) => store.keep_between(var, 0, value.index()),
            Test::Above(value) => store.keep_between(var, value.index() + 1, usize::MAX),
        };
        let outcome = outcome.and_then(|()| match self.lookahead {
            Lookahead::None => self.check_back(var),
            Lookahead::Forward => self.checker.check_forward(var, &mut self.store),
            Lookahead::Arc => Ok(()),
        });
        self.follow_up(outcome, vars)
    }

    /// Of the constraints that are broken, it blames the one that was settled earliest. That is
    /// what lets backjumping go furthest.
    fn check_back(&mut self, var: VarId) -> Outcome {
        self.store.work += 8 * self.checker.constraints_on[var].len();
        let violations = self.checker.violations(var, &self.store).collect_vec();
        let settled_at = |&cause: &Cause| {
            let vars = self.vars_behind(cause);
            self.store
                .trail()
                .iter()
                .rposition(|removal| removal.var != var && vars.contains(&removal.var))
        };
        let cause = match violations[..] {
            [only] => Some(only),
            _ => violations.into_iter().min_by_key(settled_at),
        };
        cause.map_or(Ok(()), |cause| {
            Err(DeadEnd {
                cause,
                emptied: None,
            })
        })
    }

    /// The hard constraints and the costs take turns, until neither removes a value.
    fn follow_up(&mut self, mut outcome: Outcome, vars: &[VarId]) -> Result<Outcome, Stop> {
        while outcome.is_ok() {
            if let Some(propagators) = &mut self.propagators {
                outcome = propagators.propagate(&mut self.store, self.budget)?;
            }
            let before = self.store.trail().len();
            if let (Some(costs), Ok(())) = (&mut self.costs, outcome) {
                outcome = costs.propagate(vars, &mut self.store, self.budget)?;
            }
            if self.store.trail().len() == before {
                break;
            }
        }
        self.budget.spend(std::mem::take(&mut self.store.work))?;
        self.budget.admit_structure(self.store.trail_bytes())?;
        Ok(outcome)
    }

    pub fn undo_to(&mut self, mark: Mark) {
        self.store.undo_to(mark);
        if let Some(propagators) = &mut self.propagators {
            propagators.forget(&self.store);
        }
        if let Some(costs) = &mut self.costs {
            costs.forget(&self.store);
        }
    }

    /// The variables whose domains led to a removal or a dead end. For costs they are only those
    /// most to blame.
    pub fn vars_behind(&self, cause: Cause) -> smallvec::SmallVec<[VarId; 8]> {
        match cause {
            Cause::Decision => Default::default(),
            Cause::Constraint(id) => self.network.constraints()[id].scope().into(),
            Cause::Pair(_, var) => [var].into_iter().collect(),
            Cause::Learned(number) => {
                let literals = self
                    .propagators
                    .iter()
                    .flat_map(|propagators| propagators.nogoods.literals(number));
                literals.map(|literal| literal.var).collect()
            }
            Cause::Costs => self
                .costs
                .iter()
                .flat_map(SoftConsistency::culprits)
                .collect(),
        }
    }
}
