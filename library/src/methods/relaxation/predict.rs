use super::state::RelaxationStep;
use crate::base::text::counted;
use crate::engine::{Predict, RunState};
use crate::graph::k_tree;
use crate::view::Question;

impl Predict for RelaxationStep {
    fn question(&self, before: RunState) -> Option<Question> {
        match self {
            _ if before.step.phase_begun().is_some() => fewest_edges_to_go(before),
            Self::Reached => Question::either(
                "What can dropping those constraints do to the solutions?".into(),
                ["let new ones in", "lose some"],
                true,
                "Whatever satisfied all the constraints still satisfies those that are left.",
            ),
            Self::Dropped { .. } => None,
        }
    }
}

fn fewest_edges_to_go(before: RunState) -> Option<Question> {
    let (graph, k) = (&before.instance.graph, before.setup.target_width());
    if graph.len() <= k {
        return None;
    }
    let (edges, most) = (graph.edge_count(), k_tree::edge_count(graph.len(), k));

    Question::how_many(
        format!(
            "The graph has {} and {}. How many edges is that more than any {k}-tree of its size has?",
            counted(graph.len(), "variable"),
            counted(edges, "edge")
        ),
        edges.saturating_sub(most),
        &[],
        &format!(
            "A {k}-tree starts from a clique of {k}, and each further variable adds {k}: {most} in all."
        ),
    )
}
