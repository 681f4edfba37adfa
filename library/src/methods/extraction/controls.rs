//! Picking the tree's edges by hand, changing the weighting, and settling a verdict.

use super::options::{ExtractionOptions, PickedEdges, weighting};
use crate::base::Edge;
use crate::engine::{Controls, Instance, Menu, MenuItem, RunState, Setup, Switch};
use crate::formats::parse_forest;
use crate::graph::spanning::closes_cycle;
use crate::inference::extraction::all_edges;
use crate::inference::extraction::relation::Weighting;
use crate::methods::consistency::next_arc;
use crate::methods::controls::{MOST_MENU_ITEMS, NO_OPTIONS, NO_VERDICT, NO_WIDTH, toggled};

pub const WITHOUT_EDGES: Controls = Controls {
    options: Err(NO_OPTIONS),
    by_hand: next_arc,
    next_width: next_weighting,
    settle,
};

pub const WITH_EDGES: Controls = Controls {
    by_hand: |state| next_arc(state).or(Ok(&MENU)),
    ..WITHOUT_EDGES
};

const MENU: Menu = Menu {
    title: "Edges of the tree",
    advice: "Pick an edge that the tree must have, or type them all: A-B, A-C. The heaviest edges \
             fill any gaps, and the tree is tested.",
    items,
    parse: Some(parse),
    takes_step: false,
};

/// Each edge that can be added to those picked, or taken out of them.
fn items(state: RunState, setup: &Setup) -> Vec<MenuItem> {
    let (count, PickedEdges(picked)) = (state.instance.graph.len(), setup.by_hand.get());
    let item = |edge: Edge| {
        let is_chosen = picked.contains(&edge);
        let edges = toggled(&picked, edge);
        closes_cycle(count, &edges).is_none().then(|| MenuItem {
            label: state.narrator().edge(edge),
            detail: if is_chosen {
                "picked; Enter drops it"
            } else {
                ""
            }
            .into(),
            is_chosen,
            setup: setup.with_choice(PickedEdges(edges)),
        })
    };
    all_edges(count)
        .take(MOST_MENU_ITEMS)
        .filter_map(item)
        .collect()
}

fn parse(typed: &str, instance: &Instance, setup: &Setup) -> Result<Setup, String> {
    let edges = parse_forest(typed, instance.network()).map_err(|error| error.to_string())?;
    Ok(setup.with_choice(PickedEdges(edges)))
}

fn next_weighting(
    Switch {
        instance, setup, ..
    }: Switch,
) -> Result<Setup, &'static str> {
    if !instance.is_table() {
        return Err(NO_WIDTH);
    }
    let next = match weighting(instance, setup) {
        Weighting::Triangle => Weighting::Frequency,
        Weighting::Frequency => Weighting::Triangle,
    };
    Ok(setup.with_option(ExtractionOptions {
        weighting: Some(next),
        ..setup.options.get()
    }))
}

fn settle(
    Switch {
        instance, setup, ..
    }: Switch,
) -> Result<(Setup, &'static str), &'static str> {
    if instance.is_table() {
        return Err(NO_VERDICT);
    }
    let mut options: ExtractionOptions = setup.options.get();
    options.is_complete = !options.is_complete;
    let notice = if options.is_complete {
        "An unknown verdict is now settled through the minimal network."
    } else {
        "An unknown verdict is now left open."
    };
    Ok((setup.with_option(options), notice))
}
