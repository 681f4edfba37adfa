//! Choosing among the methods: by prediction for the command line, by measurement for comparison.

use std::ops::ControlFlow;

use super::thrift::Prospect;
use super::{Answer, Failure, Method, Plan, Setup, Structure, Study, Task, run};
use crate::base::{Budget, Magnitude, Silent, Stop, Usage, ValueId};
use crate::graph::{Cutset, Ordering, Profile};
use crate::inference::search::Search;
use crate::inference::{Filters, Hard, LeastCost, Possible, Prepared, Problem, elimination, weight_of};

/// With fewer predicted tuples than this, passing messages is surely quick.
const SURELY_QUICK: u64 = 20_000_000;
/// The most work that search is given to beat a bad prediction: under a second.
const SEARCH_TRIAL: u64 = 100_000_000;
/// A guess at a message's bytes for each tuple of its separator.
const BYTES_A_TUPLE: u64 = 48;
/// The most work that each method is given in a comparison.
const COMPARISON_WORK: u64 = 200_000_000;

/// What conditioning down to some width would cost. Both sizes are upper bounds, in tuples.
#[derive(Clone, Copy, Debug)]
pub struct Tradeoff {
    pub width: usize,
    pub cutset: usize,
    pub assignments: Magnitude,
    pub time: Magnitude,
    pub memory: Magnitude,
}

impl Tradeoff {
    pub fn of(study: &Study, cutset: &Cutset, width: usize) -> Self {
        let profile = Profile::new(&cutset.rest, &cutset.ordering, &study.domain_sizes);
        let (assignments, rest) = (study.network().combinations(cutset.vars()), &cutset.ordering.vars()[cutset.size..]);
        let tables = rest.iter().map(|&var| profile.table_of(var));
        let memory = Magnitude::sum(
            tables.clone().zip(rest).map(|(table, &var)| table.over(Magnitude::product([study.domain_sizes[var]]))),
        );
        Self { width, cutset: cutset.size, assignments, time: assignments.times(Magnitude::sum(tables)), memory }
    }

    fn at(study: &Study, guide: &Ordering, width: usize, budget: &Budget) -> Result<Self, Stop> {
        Ok(Self::of(study, &Cutset::find(&study.graph, guide, width, budget)?, width))
    }

    /// From width 1 to the guide's own, with gaps if that is far.
    pub fn chart(study: &Study, guide: &Plan, budget: &Budget) -> Result<Vec<Self>, Stop> {
        let most = guide.profile.induced_width.max(1);
        let widths = (1..most).filter(|width| *width <= 8 || width % most.div_ceil(24) == 0).chain([most]);
        widths.map(|width| Self::at(study, &guide.ordering, width, budget)).collect()
    }
}

/// The greatest width, up to `most`, whose predicted messages fit in memory and whose cutset has at
/// least so many assignments. It depends on nothing but its arguments, so separate processes agree.
pub fn width_to_fit(
    study: &Study,
    guide: &Plan,
    most: usize,
    assignments: u64,
    budget: &Budget,
) -> Result<Tradeoff, Stop> {
    let (mut fitting, mut too_wide) = (Tradeoff::at(study, &guide.ordering, 0, budget)?, most + 1);
    while fitting.width + 1 < too_wide {
        let middle = Tradeoff::at(study, &guide.ordering, fitting.width.midpoint(too_wide), budget)?;
        if middle.memory.saturated().saturating_mul(BYTES_A_TUPLE) <= budget.limits().memory
            && middle.assignments.saturated() >= assignments
        {
            fitting = middle;
        } else {
            too_wide = middle.width;
        }
    }
    Ok(fitting)
}

fn is_out_of_memory<T>(outcome: &Result<T, Failure>) -> bool {
    matches!(outcome, Err(Failure::Limit { stop: Stop::Memory { .. }, .. }))
}

/// Answers the setup's task by whichever method promises to be cheapest, and returns the one used.
///
/// A wide network may be so tight that search walks straight to the answer, so while the tables
/// promise to be large, ever longer trials of search alternate with work on the ordering, if that
/// `is_open`. If the tables then pass the memory limit, conditioning trades time for what is missing.
pub fn run_cheapest(study: &Study, setup: &Setup, is_open: bool, budget: &Budget) -> (Method, Result<Answer, Failure>) {
    if study.document.bare.is_some() {
        return (Method::ClusterTree, Err(Failure::NoValues));
    }
    cheapest(study, setup, is_open, budget)
        .unwrap_or_else(|stop| (Method::ClusterTree, Err(Failure::new(stop, budget))))
}

fn cheapest(
    study: &Study,
    setup: &Setup,
    is_open: bool,
    budget: &Budget,
) -> Result<(Method, Result<Answer, Failure>), Stop> {
    let along = |plan: &Plan, method, width, budget: &Budget| {
        let setup = Setup { method, width, order: plan.ordering.clone().into(), ..setup.clone() };
        (method, run(study, &setup, budget, &mut Silent))
    };
    let mut prospect = Prospect::new(study, &setup.order, budget)?;
    for work in [SEARCH_TRIAL / 20, SEARCH_TRIAL] {
        if is_open {
            prospect.improve(study, 2 * work, budget)?;
        }
        let (bound, mut expected) = (prospect.plan.profile.total_tables.saturated(), prospect.tuples.saturated());
        if bound <= SURELY_QUICK {
            break;
        }
        if expected <= SURELY_QUICK {
            // The estimate is put to the test. If it is far out, only the bound is left.
            let trial = budget.portion(SURELY_QUICK + 100 * expected, budget.limits(), None);
            match along(&prospect.plan, Method::ClusterTree, 0, &trial) {
                found @ (_, Ok(_)) => return Ok(found),
                _ => (expected, prospect.tuples) = (bound, prospect.plan.profile.total_tables),
            }
        }
        if let found @ (_, Ok(_)) =
            along(&prospect.plan, Method::Backtracking, 0, &budget.trial(work.min(expected / 10)))
        {
            return Ok(found);
        }
    }
    let guide = prospect.plan;
    let attempt = |method, width, budget: &Budget| along(&guide, method, width, budget);
    let (mut latest, mut width) = (attempt(Method::ClusterTree, 0, budget), guide.profile.induced_width);
    while is_out_of_memory(&latest.1) && width > 0 {
        budget.leave();
        let fitting = width_to_fit(study, &guide, width - 1, 1, budget)?;
        width = fitting.width;
        // With a huge cutset, looking ahead finds one solution sooner than going through its cases.
        if setup.task == Task::Solve && fitting.assignments.saturated() > 1_000_000 && latest.0 == Method::ClusterTree {
            latest = attempt(Method::Backtracking, 0, budget);
        } else {
            latest = attempt(Method::Cutset, width, budget);
        }
    }
    Ok(latest)
}

/// Visits every solution. After elimination there are no dead ends; search takes over if it is
/// asked for, or if it is left to choose and the tables do not fit.
pub fn for_each_solution(
    study: &Study,
    setup: &Setup,
    method: Option<Method>,
    budget: &Budget,
    mut visit: impl FnMut(&[ValueId]) -> ControlFlow<()>,
) -> Result<(), Stop> {
    let (network, plan) = (study.network(), Plan::outline(study, &setup.order, budget)?);
    let mut visit = |solution: &[ValueId]| match network.cost_bound() {
        Some(bound) if weight_of::<LeastCost>(network, solution) >= bound => ControlFlow::Continue(()),
        _ => visit(solution),
    };
    let is_search = matches!(method, Some(Method::Backtracking | Method::PlainBacktracking));
    let search = |budget: &Budget, visit: &mut dyn FnMut(&[ValueId]) -> ControlFlow<()>| {
        Search::new(network, &plan.ordering, method != Some(Method::PlainBacktracking), budget)?
            .for_each_solution(&mut Silent, visit)
    };
    let is_wide = plan.profile.total_tables.saturated() > SURELY_QUICK;
    if is_search
        || method.is_none()
            && is_wide
            && search(&budget.trial(SEARCH_TRIAL), &mut |_| ControlFlow::Continue(())).is_ok()
    {
        return search(budget, &mut visit);
    }
    let mut has_started = false;
    let mut eliminate = || {
        let tree =
            &Structure::new(study, &plan, &Setup { method: Method::AdaptiveConsistency, ..setup.clone() }, budget)?
                .tree;
        let (problem, filters) = (
            Problem { network, ordering: &plan.ordering, tree, budget, given: &[] },
            Filters::new(network, &plan.ordering, budget)?,
        );
        let knowledge = Hard::Constraints(&filters).into();
        let Some(messages) = &elimination::messages::<Possible>(problem, knowledge, &mut Silent)? else {
            return Ok(());
        };
        has_started = true;
        Prepared { problem, knowledge, messages }.for_each_solution(&mut visit)
    };
    match eliminate() {
        Err(Stop::Memory { .. }) if method.is_none() && !has_started => search(budget, &mut visit),
        outcome => outcome,
    }
}

/// What one method cost on this network and ordering.
#[derive(Clone, Copy, Debug)]
pub struct Measured {
    pub method: Method,
    pub usage: Usage,
    /// If not, the usage is only a lower bound.
    pub finished: bool,
}

/// Measures each complete method in turn, as the iterator is advanced.
pub(super) fn measure<'a>(
    study: &'a Study,
    setup: &'a Setup,
    budget: &'a Budget,
) -> impl Iterator<Item = Result<Measured, Stop>> + 'a {
    let methods = [
        Method::TreeClustering,
        Method::AdaptiveConsistency,
        Method::ClusterTree,
        Method::Acyclic,
        Method::Cutset,
        Method::Backtracking,
        Method::PlainBacktracking,
    ];
    methods.into_iter().filter_map(move |method| {
        let trial = budget.trial(COMPARISON_WORK);
        match run(study, &Setup { method, ..setup.clone() }, &trial, &mut Silent) {
            Ok(Answer::Cyclic(_)) => None,
            outcome => {
                Some(budget.check().map(|()| Measured { method, usage: trial.usage(), finished: outcome.is_ok() }))
            }
        }
    })
}
