//! A join tree that is built once, and then answers many questions as evidence comes and goes.
//!
//! Each semiring has its own messages, which are first sent when a task needs them. They catch up
//! with the evidence only when they are next asked, and only those that lead away from a change
//! are sent again.

use std::any::{Any, TypeId};
use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};

use super::join_tree;
use super::solver::{self, Best, Solver};
use crate::base::{Budget, Silent, Stop, VarId};
use crate::decomposition::Tree;
use crate::engine::{Answer, Failure, Halt, Instance, Plan, Run, Setup, Task};
use crate::graph::Ordering;
use crate::inference::propagation::{Messages, Propagation, Restriction};
use crate::inference::{Factors, Filters, Hard, Knowledge, Problem, Semiring, Tallies};
use crate::network::Constraint;

pub struct Compiled {
    pub instance: Instance,
    setup: Setup,
    ordering: Arc<Ordering>,
    pub tree: Tree,
    filters: Filters,
    /// Constraints on one variable each.
    pub evidence: Vec<Arc<Constraint>>,
    /// A `Kept<S>` for each semiring `S` that has been needed.
    kept: Mutex<BTreeMap<TypeId, Box<dyn Any + Send>>>,
}

/// What one semiring keeps between questions.
struct Kept<S: Semiring> {
    factors: Factors<S>,
    messages: Messages<S>,
    applied: Applied,
}

/// The evidence that some messages allow for, and the means to take each piece back.
type Applied = Vec<(Arc<Constraint>, Restriction)>;

impl Compiled {
    pub fn new(instance: Instance, setup: Setup, budget: &Budget) -> Result<Self, Stop> {
        let plan = Plan::outline(&instance, &setup.order, budget)?;
        let tree = join_tree::structure(&instance, &setup, &plan, budget)?.tree;
        let (network, ordering) = (instance.network(), plan.ordering);
        let problem = instance.problem(&ordering, &tree, budget);
        let filters = Filters::new(network, &ordering, budget)?
            .with_projections(instance.tight_tables(), problem)?;
        Ok(Self {
            instance,
            setup,
            ordering,
            tree,
            filters,
            evidence: Vec::new(),
            kept: Mutex::default(),
        })
    }

    /// A query about `only` one variable tells the truth about that one alone.
    pub fn answer(
        &self,
        task: Task,
        only: Option<VarId>,
        budget: &Budget,
    ) -> Result<Answer, Failure> {
        let setup = Setup {
            task,
            ..self.setup.clone()
        };
        let problem = self.instance.problem(&self.ordering, &self.tree, budget);
        let question = Question {
            compiled: self,
            problem,
            only,
        };
        solver::answer(
            &question,
            &mut Run::unwatched(&self.instance, &setup, budget),
        )
        .map_err(|stop| {
            Halt::from(stop)
                .blaming_cluster(problem, setup.method)
                .failure(budget, setup.method)
        })
    }
}

struct Question<'a> {
    compiled: &'a Compiled,
    problem: Problem<'a>,
    only: Option<VarId>,
}

impl Question<'_> {
    /// Brings the messages towards the root up to date, and lets `read` go on from there. Those
    /// that were sent before a limit was met are kept too.
    fn after_collecting<S: Semiring, T>(
        &self,
        read: impl FnOnce(&mut Propagation<S>) -> Result<T, Stop>,
    ) -> Result<T, Stop> {
        let Compiled {
            tree,
            filters,
            evidence,
            kept,
            ..
        } = self.compiled;
        let mut kept = kept.lock().unwrap_or_else(PoisonError::into_inner);
        let earlier = kept
            .remove(&TypeId::of::<S>())
            .and_then(|any| any.downcast().ok());
        let Kept::<S> {
            factors,
            messages,
            mut applied,
        } = match earlier {
            Some(earlier) => *earlier,
            None => Kept {
                factors: Factors::new(self.problem)?,
                messages: Messages::none(tree),
                applied: Vec::new(),
            },
        };

        let knowledge = Knowledge {
            hard: Hard::Constraints(filters),
            soft: Some(&factors),
        };
        let mut propagation = Propagation::resume(self.problem, knowledge, messages);
        let outcome = catch_up(&mut propagation, &mut applied, evidence)
            .and_then(|()| propagation.collect(&mut Silent))
            .and_then(|()| read(&mut propagation));

        let messages = propagation.messages;
        kept.insert(
            TypeId::of::<S>(),
            Box::new(Kept {
                factors,
                messages,
                applied,
            }),
        );
        outcome
    }
}

/// Retracts the evidence that has gone, and applies what is new.
fn catch_up<S: Semiring>(
    propagation: &mut Propagation<S>,
    applied: &mut Applied,
    evidence: &[Arc<Constraint>],
) -> Result<(), Stop> {
    let mut new: BTreeMap<_, _> = evidence
        .iter()
        .map(|piece| (Arc::as_ptr(piece), piece))
        .collect();
    applied.retain(|(piece, restriction)| {
        let stays = new.remove(&Arc::as_ptr(piece)).is_some();
        if !stays {
            propagation.retract(*restriction);
        }
        stays
    });
    // In the order given, so that weights are multiplied in the same order on every run.
    for piece in evidence
        .iter()
        .filter(|piece| new.contains_key(&Arc::as_ptr(piece)))
    {
        applied.push((Arc::clone(piece), propagation.restrict(piece)?));
    }
    Ok(())
}

impl Solver for Question<'_> {
    fn total<S: Semiring>(&self, _: &mut Run) -> Result<Option<S::Weight>, Stop> {
        self.after_collecting::<S, _>(|propagation| propagation.total())
    }

    fn best<S: Semiring>(&self, _: &mut Run) -> Result<Best<S>, Stop> {
        self.after_collecting::<S, _>(|propagation| match propagation.total()? {
            Some(weight) => Ok(Some((propagation.assign()?, weight))),
            None => Ok(None),
        })
    }

    fn tallies<S: Semiring>(&self, _: &mut Run) -> Result<Tallies<S>, Stop> {
        self.after_collecting::<S, _>(|propagation| match self.only {
            Some(var) => {
                let home = self.problem.tree.holder(&[var]);
                propagation.distribute_to(home)?;
                propagation.tallies_in([home])
            }
            None => {
                propagation.distribute(&mut Silent)?;
                propagation.tallies()
            }
        })
    }
}
