//! Questions about some of the variables, with the others summed out first.

mod answers;
mod controls;
mod explain;
mod phases;
mod plan;
mod predict;
mod state;
mod view;

pub use answers::{Joint, Likeliest};
pub use plan::Focus;

use itertools::Itertools;

use self::phases::{FINISH, PUT_FIRST, SUM_OUT};
use self::state::FocusStep;
use super::elimination::ADAPTIVE_CONSISTENCY;
use super::triangulation::{self, TRIANGULATE};
use super::{join_tree, messages};
use crate::base::{Stop, VarId};
use crate::engine::{Answer, Failure, Halt, Instance, Method, Phase, Plan, Run, Setup, Task};
use crate::inference::projection::Projection;
use crate::inference::{
    Boolean, ByCost, Count, Counting, Filters, Marginals, MaxProduct, Problem, Scaled, Semiring,
    SumProduct, Tallies,
};
use crate::network::{Network, Scoring};

pub const JOINT: &Method = &Method {
    name: "joint",
    title: "joint query",
    summary: "their distribution together",
    family: "Some of the variables",
    tasks: &[Task::Query],
    works_on_its_tree: false,
    phases,
    outline: plan::outline,
    run: |run| ask(run, joint),
    controls: controls::CONTROLS,
    ..*ADAPTIVE_CONSISTENCY
};

pub const MARGINAL_MAP: &Method = &Method {
    name: "marginal-map",
    title: "marginal MAP",
    summary: "their likeliest values, the rest summed",
    tasks: &[Task::Optimize],
    run: |run| ask(run, likeliest),
    ..*JOINT
};

pub const PROJECTED_COUNT: &Method = &Method {
    name: "projected-count",
    title: "projected count",
    summary: "count their tuples that have a solution",
    tasks: &[Task::Count],
    run: |run| ask(run, projected_count),
    ..*JOINT
};

/// The method that does a task for some of the variables.
pub fn method_for(task: Task) -> Option<&'static Method> {
    [JOINT, MARGINAL_MAP, PROJECTED_COUNT]
        .into_iter()
        .find(|method| method.tasks == [task])
}

/// Whether the method is of this family.
pub fn is_one(method: &Method) -> bool {
    method.family == JOINT.family
}

/// Whether the network's scores play a part in the answer. An error if there is no answer.
pub fn minds_scores(network: &Network, task: Task, kept: &[VarId]) -> Result<bool, Failure> {
    let kept = kept.iter().copied().sorted_unstable().collect_vec();
    let mut soft = network
        .constraints()
        .iter()
        .filter(|constraint| constraint.scores().is_some());
    let are_all_kept = soft.all(|constraint| {
        constraint
            .scope()
            .iter()
            .all(|var| kept.binary_search(var).is_ok())
    });
    let has_bound = network.cost_bound().is_some();
    let has_costs = network.scoring() == Some(Scoring::Costs);
    match task {
        Task::Optimize if has_costs => Err(Failure::unsuitable(
            "Marginal MAP adds up weights or solutions, and this network has costs.",
        )),
        Task::Count if has_bound && !are_all_kept => Err(Failure::unsuitable(
            "A projected count does not work under a bound on costs that other variables have.",
        )),
        _ if has_costs => Ok(has_bound),
        Task::Count => Ok(are_all_kept),
        _ => Ok(true),
    }
}

fn phases(instance: &Instance, _: &Setup) -> Vec<Phase> {
    let mut phases = vec![PUT_FIRST, TRIANGULATE, join_tree::BUCKETS];
    if instance.has_values() {
        phases.extend([SUM_OUT, FINISH]);
    }
    phases
}

/// A bucket tree whose first variables are the `kept` ones.
#[derive(Clone, Copy)]
struct Question<'a> {
    problem: Problem<'a>,
    filters: &'a Filters,
    /// As the user listed them.
    kept: &'a [VarId],
    minds_scores: bool,
}

fn ask(
    run: &mut Run,
    answer: fn(&mut Run, Question) -> Result<Answer, Stop>,
) -> Result<Answer, Halt> {
    let (instance, setup) = (run.instance, run.setup);
    let kept = &plan::kept(instance, setup);
    if kept.is_empty() {
        return Err(Failure::unsuitable("There is no variable to ask about.").into());
    }
    let minds_scores = minds_scores(instance.network(), setup.task, kept)?;
    run.begin(PUT_FIRST);
    let plan = plan::outline(instance, setup, run.budget)?;
    if run.is_watched() {
        let free_width = Plan::outline(instance, &setup.order, run.budget)?
            .profile
            .induced_width;
        run.report(|| FocusStep::Ordered { free_width });
    }
    let induced = triangulation::run(run, &plan)?;
    let tree = join_tree::from_induced(run, &plan, induced)?.tree;
    messages::on_tree(run, &plan, &tree, |run, problem, filters| {
        Ok(answer(
            run,
            Question {
                problem,
                filters,
                kept,
                minds_scores,
            },
        )?)
    })
}

impl<'a> Question<'a> {
    fn sum_out<S: Semiring>(self, run: &mut Run) -> Result<Option<Projection<'a, S>>, Stop> {
        run.begin(SUM_OUT);
        let projection = Projection::new(
            self.problem,
            self.filters,
            self.kept.len(),
            &mut run.observer::<FocusStep>(),
        )?;
        run.begin(FINISH);
        Ok(projection)
    }

    fn has_weights(self) -> bool {
        self.minds_scores && self.problem.network.scoring() == Some(Scoring::Weights)
    }

    fn has_cost_bound(self) -> bool {
        self.problem.network.cost_bound().is_some()
    }

    fn joint<S: Semiring>(self, run: &mut Run) -> Result<Answer, Stop>
    where
        Marginals: From<Tallies<S>>,
    {
        let rows = self
            .sum_out::<S>(run)?
            .map(|projection| projection.rows())
            .transpose()?;
        let as_listed = |tuple: &[_]| {
            self.kept
                .iter()
                .map(|&var| tuple[self.problem.ordering.position(var)])
                .collect_vec()
        };
        let rows = rows
            .into_iter()
            .flatten()
            .map(|(tuple, weight)| (as_listed(&tuple), weight));
        Ok(Joint::new(self.kept, rows.sorted_by(|a, b| a.0.cmp(&b.0)).collect()).into())
    }
}

fn joint(run: &mut Run, question: Question) -> Result<Answer, Stop> {
    if question.has_weights() {
        question.joint::<SumProduct>(run)
    } else if question.has_cost_bound() {
        question.joint::<ByCost>(run)
    } else {
        question.joint::<Counting>(run)
    }
}

fn likeliest(run: &mut Run, question: Question) -> Result<Answer, Stop> {
    let Some(sums) = question.sum_out::<SumProduct>(run)? else {
        return Ok(Answer::Solution(None));
    };
    let mut maxima = sums.recast::<MaxProduct>(Scaled::clone)?;
    drop(sums);
    let Some(weight) = maxima.total(&mut run.observer::<FocusStep>())? else {
        return Ok(Answer::Solution(None));
    };
    let best = maxima.best()?;
    let values = question.kept.iter().map(|&var| best[var]).collect();
    Ok(Likeliest {
        vars: question.kept.to_vec(),
        values,
        weight,
    }
    .into())
}

fn projected_count(run: &mut Run, question: Question) -> Result<Answer, Stop> {
    fn total<S: Semiring>(
        tuples: &Projection<Boolean>,
        run: &mut Run,
    ) -> Result<Option<S::Weight>, Stop> {
        tuples
            .recast::<S>(|()| S::ones(1))?
            .total(&mut run.observer::<FocusStep>())
    }
    let Some(tuples) = &question.sum_out::<Boolean>(run)? else {
        return Ok(Answer::Count(Count::ZERO));
    };
    let count = if question.has_cost_bound() {
        total::<ByCost>(tuples, run)?.map(|ways| ways.count())
    } else {
        total::<Counting>(tuples, run)?
    };
    if question.has_weights()
        && let Some(weight) = total::<SumProduct>(tuples, &mut run.in_private())?
    {
        return Ok(Answer::Weighed(count, weight));
    }
    Ok(Answer::Count(count.unwrap_or(Count::ZERO)))
}
