//! Each method from its first phase to its answer. The explorer and the command line both run this.

mod local;
mod trees;

use std::sync::Arc;

use super::step::AnyStep;
use super::{Answer, Failure, Method, Phase, Setup, Step, Study};
use crate::base::{Budget, Observer, Stop};
use crate::inference::Problem;

pub fn run(
    study: &Study,
    setup: &Setup,
    budget: &Budget,
    observer: &mut impl Observer<Step>,
) -> Result<Answer, Failure> {
    observer.note(|| Step::Begin(Phase::Start));
    let mut run = Run { study, setup, budget, observer: AnyStep(observer) };
    let outcome = match setup.method {
        Method::TreeClustering => run.on_tree(Run::tree_clustering),
        Method::AdaptiveConsistency => run.on_tree(Run::adaptive_consistency),
        Method::ArcConsistency => run.arc_consistency().map_err(|stop| run.stopped(stop)),
        Method::DirectionalArcs | Method::DirectionalPaths => run.on_pairs(Run::directional),
        Method::PathConsistency | Method::MinimalNetwork => run.on_pairs(Run::path_consistency),
        Method::TreeExtraction if study.document.rows.is_some() => run.relation().map_err(|stop| run.stopped(stop)),
        Method::TreeExtraction | Method::BruteForce => run.on_pairs(Run::extraction),
    };
    observer.note(|| Step::Done(Arc::new(outcome.clone())));
    outcome
}

struct Run<'a, O> {
    study: &'a Study,
    setup: &'a Setup,
    budget: &'a Budget,
    observer: AnyStep<'a, O>,
}

impl<O> Run<'_, O> {
    fn stopped(&self, stop: Stop) -> Failure {
        Failure::new(stop, self.budget)
    }

    /// Blames the cluster that was being worked on.
    fn stopped_in(&self, stop: Stop, problem: Problem) -> Failure {
        let cluster = self.budget.progress().cluster.map(|id| (id, problem.tree[id].vars().to_vec()));
        Failure::Limit { stop, limits: self.budget.limits(), cluster }
    }
}
