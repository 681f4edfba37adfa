//! The phases that turn an induced graph into a join tree or a bucket tree, and place the
//! constraints in it.

mod explain;
mod merging;
mod phases;
mod predict;
mod state;
mod view;

pub use merging::CONTROLS;
#[cfg(test)]
pub use merging::with_merged;
pub use phases::BUCKETS;

use self::phases::{CLIQUES, JOIN_TREE, NICE_TREE, PLACE};
use self::state::TreeStep;
use super::ordering::{self, ORDER};
use super::triangulation::{self, TRIANGULATE};
use crate::base::{Budget, Silent, Stop};
use crate::decomposition::{Cliques, Covers, Tree};
use crate::engine::{Instance, Nodes, Phase, Plan, Run, Setup, Structure};
use crate::graph::InducedGraph;

/// Covers are only there to be shown, so they are worked out only while that is cheap. They matter
/// more where constraints are wide.
const MOST_CLUSTERS_COVERED: usize = 250;
const MOST_WIDE_CLUSTERS_COVERED: usize = 5000;
const COVERING_WORK: u64 = 30_000_000;

/// The phases that [`from_scratch`] begins.
pub fn phases(setup: &Setup) -> Vec<Phase> {
    match setup.method.nodes {
        Nodes::Buckets => vec![ORDER, TRIANGULATE, BUCKETS],
        Nodes::Nice => vec![ORDER, TRIANGULATE, NICE_TREE],
        _ => vec![ORDER, TRIANGULATE, CLIQUES, JOIN_TREE, PLACE],
    }
}

/// Orders the variables as asked, triangulates, and builds the tree.
pub fn from_scratch(run: &mut Run) -> Result<(Plan, Tree), Stop> {
    let plan = ordering::run(run)?;
    let induced = triangulation::run(run, &plan)?;
    let tree = from_induced(run, &plan, induced)?.tree;
    Ok((plan, tree))
}

/// Builds the kind of tree that the run's method works on.
pub fn from_induced(run: &mut Run, plan: &Plan, induced: InducedGraph) -> Result<Structure, Stop> {
    let (network, ordering) = (run.instance.network(), &plan.ordering);
    let is_nice = run.setup.method.nodes == Nodes::Nice;
    let tree = if is_nice {
        run.begin(NICE_TREE);
        let tree = Tree::nice(
            &Tree::of_buckets(&induced, ordering),
            ordering.len(),
            run.budget,
        )?;
        run.report(|| TreeStep::MadeNice);
        tree
    } else if run.setup.method.uses_buckets() {
        run.begin(BUCKETS);
        Tree::of_buckets(&induced, ordering)
    } else {
        run.begin(CLIQUES);
        let cliques = Cliques::find(&induced, ordering, &mut run.observer::<TreeStep>());
        run.begin(JOIN_TREE);
        let merged = merging::chosen(run.setup);
        let tree = cliques.into_tree(&induced, ordering, &merged, &mut run.observer::<TreeStep>());
        run.report(|| TreeStep::Joined);
        run.begin(PLACE);
        tree
    };
    let mut placed = match is_nice {
        true => tree.place(network, &mut Silent),
        false => tree.place(network, &mut run.observer::<TreeStep>()),
    };
    for constraints in &mut placed {
        constraints.retain(|&id| !plan.is_left_out(id));
    }
    Ok(Structure {
        induced,
        tree,
        placed,
        covers: None,
    })
}

/// The induced graph and the tree along the plan's ordering, with nobody watching.
pub fn structure(
    instance: &Instance,
    setup: &Setup,
    plan: &Plan,
    budget: &Budget,
) -> Result<Structure, Stop> {
    let run = &mut Run::unwatched(instance, setup, budget);
    let induced = triangulation::run(run, plan)?;
    from_induced(run, plan, induced)
}

/// Adds the structure to an outline. One that does not fit in memory is left out: the run will
/// meet the same limit, and say so in its place.
pub fn complete(
    mut plan: Plan,
    instance: &Instance,
    setup: &Setup,
    budget: &Budget,
) -> Result<Plan, Stop> {
    match structure(instance, setup, &plan, budget) {
        Ok(mut structure) => {
            cover(&mut structure, instance, budget);
            plan.structure = Some(structure);
        }
        Err(Stop::Memory { .. }) => {}
        Err(stop) => return Err(stop),
    }
    Ok(plan)
}

/// Works out the clusters' covers, if that is cheap.
pub fn cover(structure: &mut Structure, instance: &Instance, budget: &Budget) {
    let most = if instance.has_wide_constraints {
        MOST_WIDE_CLUSTERS_COVERED
    } else {
        MOST_CLUSTERS_COVERED
    };
    let is_wanted = structure.tree.len() <= most;
    let covers = || {
        Covers::new(
            &structure.tree,
            instance.hypergraph(),
            &budget.trial(COVERING_WORK),
        )
        .ok()
    };
    structure.covers = is_wanted.then(covers).flatten();
}
