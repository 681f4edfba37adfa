//! A smallest cycle cutset.

use itertools::Itertools;

use crate::base::{Budget, Edge, VarId};
use crate::engine::Instance;
use crate::graph::{Cutset, spanning};
use crate::teaching::homework::answers;
use crate::teaching::homework::kind::{Credit, Kind};
use crate::teaching::homework::networks::{Recipe, SMALL, edge_list, sequence};
use crate::treewidth::cutsets;

pub const KIND: &Kind = &Kind {
    name: "cutset",
    form: "List its variables, as A, D.",
    beside_network: None,
    draw: |dice, variables| Recipe::graph(variables).draw(dice),
    difficulty: |instance| Some(least(instance).len()).filter(|&size| size >= 2),
    question: |_| {
        "Give a smallest cycle cutset: as few variables as can be, without which no cycle is left."
            .into()
    },
    key: |instance| sequence(&least(instance)),
    mark,
};

fn least(instance: &Instance) -> Vec<VarId> {
    let (graph, budget) = (&instance.graph, &Budget::default());
    let all = Cutset::of(graph, &graph.vertices().collect_vec(), budget).expect(SMALL);
    let found = cutsets::search(graph, 1, all, (u64::MAX, 0), budget).expect(SMALL);
    found.cutset.vars().iter().copied().sorted().collect()
}

/// An edge on a cycle that is left without these variables.
fn cycle_without(cut: &[VarId], instance: &Instance) -> Option<Edge> {
    let left = instance
        .graph
        .edges()
        .filter(|edge| !cut.iter().any(|&var| edge.touches(var)));
    spanning::closes_cycle(instance.graph.len(), &left.collect_vec())
}

fn mark(instance: &Instance, answer: &str) -> Result<Credit, String> {
    let cut = answers::variables(answer, instance)?
        .into_iter()
        .unique()
        .collect_vec();
    let least = least(instance).len();

    let Some(edge) = cycle_without(&cut, instance) else {
        let reason = format!(
            "It is a cutset, of {} variables, but {least} are enough.",
            cut.len()
        );
        return Ok(Credit::for_excess(cut.len().saturating_sub(least), reason));
    };
    let completes = |var| cycle_without(&[&cut[..], &[var]].concat(), instance).is_none();
    let is_close = cut.len() <= least && instance.graph.vertices().any(completes);
    Ok(Credit::new(
        if is_close { 0.25 } else { 0.0 },
        format!("A cycle is left, through {}.", edge_list([edge])),
    ))
}
