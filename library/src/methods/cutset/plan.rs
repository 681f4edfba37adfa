//! The cutset, and the ordering and the tree of what it leaves.

use super::state::CutsetStep;
use super::tradeoff::{Tradeoff, search_briefly};
use crate::base::{Budget, Silent, Stop, VarId};
use crate::engine::{Instance, Plan, Run, Setup};
use crate::graph::Cutset;
use crate::methods::join_tree;

/// The chart is only there to be shown, so it gets a few tenths of a second.
const CHART_WORK: u64 = 50_000_000;
/// Gathering a cutset into one cluster is quadratic.
const MOST_GATHERED: usize = 1000;

/// The user's own cutset, if they have picked one.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct PickedCutset(pub Option<Vec<VarId>>);

pub fn picked(setup: &Setup) -> Option<Vec<VarId>> {
    setup.by_hand.get::<PickedCutset>().0
}

/// What the plan knows besides its ordering, which starts with the cutset.
struct Details {
    size: usize,
    chart: Vec<Tradeoff>,
}

pub fn cutset_of(plan: &Plan) -> &[VarId] {
    &plan.ordering.vars()[..plan.details().map_or(0, |details: &Details| details.size)]
}

/// What each width would cost. Empty if that was too costly to find out.
pub fn chart_of(plan: &Plan) -> &[Tradeoff] {
    plan.details()
        .map_or(&[], |details: &Details| &details.chart)
}

pub fn find(run: &mut Run) -> Result<Plan, Stop> {
    let (instance, setup, budget) = (run.instance, run.setup, run.budget);
    let cutset = match picked(setup) {
        Some(vars) => {
            for &var in &vars {
                run.report(|| CutsetStep::Picked(var));
            }
            Cutset::of(&instance.graph, &vars, budget)?
        }
        None => {
            let guide = instance.ordering(&setup.order, budget, &mut Silent)?;
            let width = setup.target_width();
            let greedy = Cutset::find(
                &instance.graph,
                &guide,
                width,
                budget,
                &mut run.observer::<CutsetStep>(),
            )?;
            let before = greedy.size;
            let found = search_briefly(instance, width, greedy, budget)?;
            if before > 0 {
                let (vars, at_least) = (found.cutset.vars(), found.at_least);
                run.report(|| CutsetStep::Searched {
                    vars: vars.to_vec(),
                    before,
                    at_least,
                });
            }
            found.cutset
        }
    };
    let details = Details {
        size: cutset.size,
        chart: Vec::new(),
    };
    Ok(Plan::of_rest(cutset.ordering, cutset.rest, instance).with_details(details))
}

pub fn complete(
    plan: Plan,
    instance: &Instance,
    setup: &Setup,
    budget: &Budget,
) -> Result<Plan, Stop> {
    let guide = Plan::outline(instance, &setup.order, budget)?;
    let chart = Tradeoff::chart(instance, &guide, &budget.trial(CHART_WORK)).unwrap_or_default();
    let cutset = cutset_of(&plan).to_vec();
    let mut plan = join_tree::complete(plan, instance, setup, budget)?;

    // On show, the cutset is one cluster at the root, and not a crowd of single variables.
    if let Some(structure) = &mut plan.structure
        && let [_, later @ ..] = &cutset[..]
        && later.len() <= MOST_GATHERED
    {
        structure.tree = structure.tree.merged(later, &plan.ordering);
        structure.placed = structure.tree.place(instance.network(), &mut Silent);
        join_tree::cover(structure, instance, budget);
    }
    Ok(plan.with_details(Details {
        size: cutset.len(),
        chart,
    }))
}
