//! Solving along a k-tree (Freuder 1990): recognise one by algorithm W, or embed the graph in one,
//! and then eliminate along its ordering.

mod explain;
mod phases;
mod predict;
mod state;
mod view;

use std::sync::Arc;

use self::phases::{EMBED, ORDER, RECOGNISE};
use self::state::{KTree, KTreeStep};
use super::elimination::ADAPTIVE_CONSISTENCY;
use super::messages::{self, Schedule};
use super::{controls, join_tree, ordering, triangulation};
use crate::base::Stop;
use crate::engine::{Answer, Controls, Failure, Halt, Method, Plan, Run};
use crate::formats::OrderChoice;
use crate::graph::{Heuristic, k_tree};

pub const K_TREE: &Method = &Method {
    name: "k-tree",
    title: "k-tree solving",
    summary: "algorithm W; embed; then eliminate",
    family: "Special structure",
    takes_width: true,
    phases: |instance, setup| {
        let structure = vec![
            RECOGNISE,
            ORDER,
            triangulation::TRIANGULATE,
            EMBED,
            join_tree::BUCKETS,
        ];
        [
            structure,
            messages::phases(instance, setup, Schedule::TwoPasses),
        ]
        .concat()
    },
    outline: |instance, setup, budget| {
        recognise_and_order(&mut Run::unwatched(instance, setup, budget))
    },
    run,
    present: view::present,
    controls: Controls {
        next_width: |switch| {
            let k = switch
                .plan
                .map_or(switch.setup.target_width(), |plan| KTree::of(plan).k);
            Ok(controls::with_width_after(k, switch))
        },
        ..controls::NONE
    },
    ..*ADAPTIVE_CONSISTENCY
};

fn run(run: &mut Run) -> Result<Answer, Halt> {
    let budget = run.budget;
    let plan = recognise_and_order(run)?;
    let (k, width) = (KTree::of(&plan).k, plan.profile.induced_width);
    if k < width {
        let message = format!(
            "This ordering has induced width {width}, so it embeds the network in no {k}-tree. \
             Try a narrower ordering, a larger k, or relaxation."
        );
        return Err(Failure::unsuitable(message).into());
    }

    let induced = triangulation::run(run, &plan)?;
    // The edges that it adds allow everything, so solving has no use for them.
    if run.is_watched() {
        run.begin(EMBED);
        k_tree::embed(
            &induced,
            &plan.ordering,
            k,
            budget,
            &mut run.observer::<KTreeStep>(),
        )?;
        run.report(|| KTreeStep::Embedded);
    }
    let tree = join_tree::from_induced(run, &plan, induced)?.tree;
    messages::from_constraints(run, &plan, &tree, Schedule::TwoPasses)
}

/// The ordering that shows the graph to be a k-tree or a weak one, or else the setup's.
fn recognise_and_order(run: &mut Run) -> Result<Plan, Stop> {
    let (graph, budget) = (&run.instance.graph, run.budget);
    let k = choose_k(run)?;
    run.begin(RECOGNISE);
    let found = match k_tree::recognise(graph, k, budget, &mut run.observer::<KTreeStep>())? {
        Ok(ordering) => Some(ordering),
        Err(_) => k_tree::recognise_weak(graph, k, budget, &mut run.observer::<KTreeStep>())?.ok(),
    };

    let is_recognised = found.is_some();
    let order = found.map_or(run.setup.order.clone(), |ordering| {
        Arc::new(ordering).into()
    });
    run.begin(ORDER);
    let mut plan = ordering::choose(run, &order)?;
    plan.is_ordering_fixed = is_recognised;
    Ok(plan.with_details(KTree { k, is_recognised }))
}

/// The user's, or else the least that the ordering at hand allows.
fn choose_k(
    &Run {
        instance,
        setup,
        budget,
        ..
    }: &Run,
) -> Result<usize, Stop> {
    let by_cardinality = Plan::outline(
        instance,
        &OrderChoice::Greedy(Heuristic::MaxCardinality),
        budget,
    )?
    .profile;
    Ok(match setup.width {
        Some(k) => k,
        // The graph is chordal, and no ordering is narrower.
        None if by_cardinality.fill == 0 => by_cardinality.induced_width,
        None => {
            Plan::outline(instance, &setup.order, budget)?
                .profile
                .induced_width
        }
    })
}
