//! Acyclic solving (Dechter and Pearl 1989): test whether the network's own scopes form a join
//! tree, and if they do, solve it by semijoins.

mod explain;
mod phases;
mod predict;
mod state;
mod view;

pub use state::Cyclic;

use self::phases::{DUAL_TEST, JOIN_GRAPH, PRIMAL_TEST};
use self::state::AcyclicStep;
use super::clustering::{self, TREE_CLUSTERING};
use super::{controls, join_tree, messages};
use crate::base::{Budget, Stop};
use crate::decomposition::dual::{self, DualStep};
use crate::engine::{Answer, Halt, Instance, Method, OrderingUse, Plan, Run, Setup};
use crate::formats::OrderChoice;
use crate::graph::{Classes, Heuristic};

pub const ACYCLIC: &Method = &Method {
    name: "acyclic",
    title: "acyclic solving",
    summary: "test for a join tree; then semijoins",
    family: "Special structure",
    ordering: OrderingUse::ItsOwn,
    phases: |instance, setup| {
        [
            vec![JOIN_GRAPH, DUAL_TEST, PRIMAL_TEST],
            clustering::phases(instance, setup),
        ]
        .concat()
    },
    outline,
    run,
    present: view::present,
    controls: controls::NONE,
    ..*TREE_CLUSTERING
};

/// Max-cardinality needs no fill on a chordal graph.
fn outline(instance: &Instance, _: &Setup, budget: &Budget) -> Result<Plan, Stop> {
    Plan::outline(
        instance,
        &OrderChoice::Greedy(Heuristic::MaxCardinality),
        budget,
    )
}

fn run(run: &mut Run) -> Result<Answer, Halt> {
    let (instance, setup, budget) = (run.instance, run.setup, run.budget);
    if run.is_watched() {
        show_dual_tests(run);
    }

    run.begin(PRIMAL_TEST);
    let classes = Classes::of(
        &instance.graph,
        instance.network().scopes(),
        budget,
        &mut run.observer::<AcyclicStep>(),
    )?;
    if let Some(witness) = classes.witness {
        return Ok(Cyclic(witness).into());
    }
    let plan = outline(instance, setup, budget)?;
    let tree = join_tree::structure(instance, setup, &plan, budget)?.tree;
    run.report(|| AcyclicStep::Passed);

    // Each cluster is a scope, so solving it only filters that constraint's own table.
    messages::on_tree(run, &plan, &tree, clustering::answer)
}

/// They decide the same question as the primal test, and more slowly, so they run only to be seen.
fn show_dual_tests(run: &mut Run) {
    let network = run.instance.network();
    if network.constraints().len() > dual::MOST_CONSTRAINTS {
        for phase in [JOIN_GRAPH, DUAL_TEST] {
            run.begin(phase);
            run.report(|| AcyclicStep::Dual(DualStep::Skipped));
        }
        return;
    }
    run.begin(JOIN_GRAPH);
    dual::join_graph(network, &mut run.observer::<AcyclicStep>());
    run.begin(DUAL_TEST);
    dual::has_join_tree(network, &mut run.observer::<AcyclicStep>());
}
