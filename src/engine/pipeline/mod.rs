//! Each method from its first phase to its answer. The explorer and the command line both run this.

mod k_trees;
mod local;
mod search;
mod solver;
mod trees;

use std::sync::Arc;

use super::step::AnyStep;
use super::{Answer, Failure, Method, Phase, Plan, Setup, Step, Study, Update, strategy};
use crate::base::{Budget, Observer, Stop};
use crate::inference::Problem;

pub fn run(
    study: &Study,
    setup: &Setup,
    budget: &Budget,
    observer: &mut impl Observer<Step>,
) -> Result<Answer, Failure> {
    run_live(study, setup, &mut std::iter::empty(), budget, observer)
}

/// A live query goes on past the setup's updates to take `more`, which may block until there is one.
pub(super) fn run_live(
    study: &Study,
    setup: &Setup,
    more: &mut dyn Iterator<Item = Update>,
    budget: &Budget,
    observer: &mut impl Observer<Step>,
) -> Result<Answer, Failure> {
    observer.note(|| Step::Begin(Phase::Start));
    let updates = &mut setup.updates().iter().cloned().chain(more);
    let mut run = Run { study, setup, budget, updates, observer: AnyStep(observer) };
    let outcome = match setup.method {
        method if !method.triangulates() && study.document.bare.is_some() => Err(Failure::NoValues),
        Method::Relaxation => run.relaxation().map_err(|stop| run.stopped(stop)),
        method if method.tasks().is_empty() && study.network().cost_bound().is_some() => Err(Failure::CostBound),
        Method::TreeClustering
        | Method::AdaptiveConsistency
        | Method::ClusterTree
        | Method::BucketTree
        | Method::Distributed => run.on_tree(),
        Method::KTree => run.k_tree(),
        Method::Acyclic => run.acyclic(),
        Method::Cutset => run.conditioning(),
        Method::Backtracking | Method::PlainBacktracking => run.backtracking().map_err(|stop| run.stopped(stop)),
        Method::Compare => run.comparison().map_err(|stop| run.stopped(stop)),
        Method::ArcConsistency => run.arc_consistency().map_err(|stop| run.stopped(stop)),
        Method::DirectionalArcs | Method::DirectionalPaths => run.on_pairs(Run::directional),
        Method::PathConsistency | Method::MinimalNetwork => run.on_pairs(Run::path_consistency),
        Method::TreeExtraction if study.document.rows.is_some() => run.relation().map_err(|stop| run.stopped(stop)),
        Method::TreeExtraction | Method::BruteForce => run.on_pairs(Run::extraction),
    };
    // A live query has announced each of its answers already.
    if !(setup.is_live() && matches!(outcome, Ok(Answer::Marginals(_)))) {
        observer.note(|| Step::Done(Arc::new(outcome.clone())));
    }
    outcome
}

struct Run<'a, O> {
    study: &'a Study,
    setup: &'a Setup,
    budget: &'a Budget,
    updates: &'a mut dyn Iterator<Item = Update>,
    observer: AnyStep<'a, O>,
}

impl<O: Observer<Step>> Run<'_, O> {
    fn comparison(&mut self) -> Result<Answer, Stop> {
        Plan::observed(self.study, &self.setup.order, self.budget, &mut self.observer)?;
        self.observer.begin(Phase::Compare);
        let rows = strategy::measure(self.study, self.setup, self.budget)
            .inspect(|row| row.iter().for_each(|&row| self.observer.note(|| row)));
        rows.collect::<Result<_, _>>().map(Answer::Comparison)
    }

    fn needs_values(&self) -> Result<(), Failure> {
        self.study.document.bare.map_or(Ok(()), |_| Err(Failure::NoValues))
    }

    fn stopped(&self, stop: Stop) -> Failure {
        Failure::new(stop, self.budget)
    }

    /// Blames the cluster that was being worked on.
    fn stopped_in(&self, stop: Stop, problem: Problem) -> Failure {
        let cluster = self.budget.progress().cluster.map(|id| (id, problem.tree[id].vars().to_vec()));
        Failure::Limit { stop, limits: self.budget.limits(), cluster }
    }
}
