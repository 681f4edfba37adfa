//! The fill edges of a given ordering.

use std::collections::BTreeSet;

use crate::base::Edge;
use crate::base::text::counted;
use crate::engine::Instance;
use crate::teaching::homework::answers;
use crate::teaching::homework::kind::{Credit, Kind};
use crate::teaching::homework::networks::{self, Recipe, edge_list, sequence};
use crate::view::Pane;

pub const KIND: &Kind = &Kind {
    name: "fill-edges",
    form: "Write edges as A-B, C-D.",
    beside_network: Some(Pane::Ordering),
    draw: |dice, variables| {
        Recipe {
            has_ordering: true,
            ..Recipe::graph(variables)
        }
        .draw(dice)
    },
    difficulty: |instance| Some(fill(instance).len()).filter(|&edges| edges >= 2),
    question: |instance| {
        format!(
            "The ordering is {} from first to last, and the last is eliminated first. Which fill edges does it add?",
            sequence(networks::given_ordering(instance).vars())
        )
    },
    key: |instance| edge_list(fill(instance)),
    mark,
};

fn fill(instance: &Instance) -> BTreeSet<Edge> {
    let induced = networks::induced_graph(instance, &networks::given_ordering(instance));
    let mut edges = BTreeSet::new();
    for var in instance.graph.vertices() {
        let new = induced
            .parents(var)
            .iter()
            .filter(|&&parent| !instance.graph.adjacent(var, parent));
        edges.extend(new.map(|&parent| Edge::new(var, parent)));
    }
    edges
}

fn mark(instance: &Instance, answer: &str) -> Result<Credit, String> {
    let ends = answers::variables(answer, instance)?;
    let edge = |ends: &[_]| match *ends {
        [a, b] if a != b => Ok(Edge::new(a, b)),
        _ => Err("each edge needs two different variables".to_string()),
    };
    let (given, wanted) = (
        ends.chunks(2)
            .map(edge)
            .collect::<Result<BTreeSet<_>, _>>()?,
        fill(instance),
    );
    let right = given.intersection(&wanted).count();

    let mut reason = format!(
        "Found {right} of the {}.",
        counted(wanted.len(), "fill edge")
    );
    if let Some(&missed) = wanted.difference(&given).next() {
        let ordering = networks::given_ordering(instance);
        let cause = networks::induced_graph(instance, &ordering).cause(missed, &ordering);
        reason += &format!(
            " Eliminating {} adds {}.",
            sequence(cause.as_slice()),
            edge_list([missed])
        );
    }
    if let Some(&surplus) = given.difference(&wanted).next() {
        let [a, b] = surplus.ends();
        let why = if instance.graph.adjacent(a, b) {
            "is an edge already"
        } else {
            "joins no two parents of a variable"
        };
        reason += &format!(" {} {why}.", edge_list([surplus]));
    }
    Ok(Credit::for_set(&given, &wanted, reason))
}
