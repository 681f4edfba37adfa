//! Each method from its first phase to its answer. The explorer and the command line both run this.

use std::sync::Arc;

use super::step::AnyStep;
use super::{Method, Phase, Plan, Setup, Step, Structure, Study, Task};
use crate::base::{Budget, ClusterId, Limits, Observer, Stop, ValueId, VarId};
use crate::inference::{self, Count, Counting, Filters, Knowledge, Possible, Problem, clustering, elimination};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Answer {
    /// A value for each variable, or `None` if it is proved that there is no solution.
    Solution(Option<Vec<ValueId>>),
    Count(Count),
}

/// A run that met a limit.
#[derive(Clone, Debug)]
pub struct Failure {
    pub stop: Stop,
    pub limits: Limits,
    /// The cluster that was being worked on, with its variables.
    pub cluster: Option<(ClusterId, Vec<VarId>)>,
}

impl Failure {
    pub fn new(stop: Stop, budget: &Budget) -> Self {
        Self { stop, limits: budget.limits(), cluster: None }
    }
}

pub fn run(
    study: &Study,
    setup: &Setup,
    budget: &Budget,
    observer: &mut impl Observer<Step>,
) -> Result<Answer, Failure> {
    observer.note(|| Step::Begin(Phase::Start));
    let outcome = build_and_answer(study, setup, budget, &mut AnyStep(observer));
    observer.note(|| Step::Done(Arc::new(outcome.clone())));
    outcome
}

fn build_and_answer<O: Observer<Step>>(
    study: &Study,
    setup: &Setup,
    budget: &Budget,
    observer: &mut AnyStep<O>,
) -> Result<Answer, Failure> {
    let failure = |stop| Failure::new(stop, budget);
    let plan = Plan::observed(study, &setup.order, budget, observer).map_err(failure)?;
    let tree = Structure::observed(study, &plan, setup.method, budget, observer).map_err(failure)?.tree;
    let problem = Problem { network: study.network(), ordering: &plan.ordering, tree: &tree, budget };
    let answer = match setup.method {
        Method::TreeClustering => tree_clustering(problem, setup.task, observer),
        Method::AdaptiveConsistency => adaptive_consistency(problem, setup.task, observer),
    };
    answer.map_err(|stop| Failure {
        cluster: budget.progress().cluster.map(|id| (id, tree[id].vars().to_vec())),
        ..failure(stop)
    })
}

fn no_solution(task: Task) -> Answer {
    match task {
        Task::Solve => Answer::Solution(None),
        Task::Count => Answer::Count(Count::ZERO),
    }
}

fn tree_clustering<O: Observer<Step>>(problem: Problem, task: Task, observer: &mut AnyStep<O>) -> Result<Answer, Stop> {
    observer.begin(Phase::SolveClusters);
    let filters = Filters::new(problem.network, problem.ordering, problem.budget)?;
    let Some(mut tables) = clustering::solve_clusters(problem, &filters, observer)? else {
        return Ok(no_solution(task));
    };
    if task == Task::Count {
        return count(problem, Knowledge::Solutions(&tables), observer);
    }
    observer.begin(Phase::Propagate);
    if !clustering::propagate(problem, &mut tables, observer)? {
        return Ok(no_solution(task));
    }
    observer.begin(Phase::Assign);
    Ok(Answer::Solution(Some(inference::assign(problem, Knowledge::Solutions(&tables), &[], observer)?)))
}

fn adaptive_consistency<O: Observer<Step>>(
    problem: Problem,
    task: Task,
    observer: &mut AnyStep<O>,
) -> Result<Answer, Stop> {
    let filters = Filters::new(problem.network, problem.ordering, problem.budget)?;
    let knowledge = Knowledge::Constraints(&filters);
    if task == Task::Count {
        return count(problem, knowledge, observer);
    }
    observer.begin(Phase::Eliminate);
    let Some(recorded) = elimination::messages::<Possible>(problem, knowledge, observer)? else {
        return Ok(no_solution(task));
    };
    observer.begin(Phase::Assign);
    Ok(Answer::Solution(Some(inference::assign(problem, knowledge, &recorded, observer)?)))
}

fn count<O: Observer<Step>>(problem: Problem, knowledge: Knowledge, observer: &mut AnyStep<O>) -> Result<Answer, Stop> {
    observer.begin(Phase::Count);
    Ok(Answer::Count(elimination::total::<Counting>(problem, knowledge, observer)?.unwrap_or(Count::ZERO)))
}
