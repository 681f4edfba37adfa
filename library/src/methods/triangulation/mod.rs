//! The phase that adds fill edges, and so makes the induced graph.

mod explain;
mod phases;
mod predict;
mod state;
mod view;

pub use phases::TRIANGULATE;

use self::state::TriangulationStep;
use crate::base::Stop;
use crate::engine::{Plan, Run};
use crate::graph::InducedGraph;

pub fn run(run: &mut Run, plan: &Plan) -> Result<InducedGraph, Stop> {
    let (graph, budget) = (plan.graph(run.instance), run.budget);
    run.begin(TRIANGULATE);
    let induced = InducedGraph::new(
        graph,
        &plan.ordering,
        &plan.profile,
        budget,
        &mut run.observer::<TriangulationStep>(),
    )?;
    run.report(|| TriangulationStep::Triangulated);
    Ok(induced)
}
