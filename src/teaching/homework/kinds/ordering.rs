//! An ordering of least induced width.

use itertools::Itertools;

use crate::engine::Instance;
use crate::graph::Ordering;
use crate::teaching::homework::answers;
use crate::teaching::homework::kind::{Credit, Kind};
use crate::teaching::homework::networks::{
    self, Recipe, induced_width, letter, sequence, treewidth,
};
use crate::view::Pane;

pub const KIND: &Kind = &Kind {
    name: "ordering",
    form: "List all the variables from first to last, as C, A, B. In the explorer, Tab copies the ordering.",
    beside_network: Some(Pane::Ordering),
    draw: |dice, variables| Recipe::graph(variables).draw(dice),
    difficulty,
    question: |_| {
        "Give an ordering of least induced width. The last variable is eliminated first.".into()
    },
    key: |instance| sequence(networks::narrowest_ordering(instance).vars()),
    mark,
};

/// Copying out the alphabet, either way round, must not be an answer.
fn difficulty(instance: &Instance) -> Option<usize> {
    let (least, vars) = (treewidth(instance), instance.graph.vertices());
    let idle = [vars.clone().collect(), vars.rev().collect()].map(Ordering::new);
    idle.iter()
        .all(|ordering| induced_width(instance, ordering) > least)
        .then_some(least)
}

fn mark(instance: &Instance, answer: &str) -> Result<Credit, String> {
    let vars = answers::variables(answer, instance)?;
    if let Some(&twice) = vars.iter().duplicates().next() {
        return Err(format!("{} is listed twice", letter(twice)));
    }
    let missing = instance
        .graph
        .vertices()
        .filter(|var| !vars.contains(var))
        .collect_vec();
    if !missing.is_empty() {
        return Err(format!("the ordering lacks {}", sequence(&missing)));
    }

    let (ordering, least) = (Ordering::new(vars), treewidth(instance));
    let induced = networks::induced_graph(instance, &ordering);
    let width = induced_width(instance, &ordering);
    let widest = ordering
        .vars()
        .iter()
        .copied()
        .rfind(|&var| induced.parents(var).len() == width);
    let mut reason = format!(
        "{} gets {width} parents, and the least induced width is {least}.",
        sequence(widest.as_slice())
    );
    if induced_width(
        instance,
        &Ordering::new(ordering.vars().iter().rev().copied().collect()),
    ) == least
    {
        reason += " The reverse would do: the last variable is eliminated first.";
    }
    Ok(Credit::for_excess(width - least, reason))
}
