use crate::engine::{Narrator, Phase, PhaseInfo, RunState, Setup};
use crate::formats::OrderChoice;
use crate::graph::Heuristic;
use crate::view::{Change, Pane, Presentation, Unplaced};

pub const ORDER: Phase = &PhaseInfo {
    name: "order",
    title: "Order",
    short_title: "Order",
    introduction,
    pseudocode,
    panes: [Pane::Ordering, Pane::Network],
    present,
    // A test that came before may have taken variables out of the graph.
    begin: |scene, _| scene.clear(|scene| &scene.vertices, Change::Vertex),
};

fn introduction(narrator: Narrator) -> String {
    match narrator.setup.order {
        OrderChoice::Searched(_) => {
            "Order the variables. This ordering was found by a search for the narrowest. The last \
             variable will be eliminated first."
        }
        OrderChoice::File => {
            "Order the variables as the file declares them. The last will be eliminated first."
        }
        OrderChoice::Listed(_) => {
            "Order the variables. This ordering was given, so there is nothing to choose. The last \
             variable will be eliminated first."
        }
        OrderChoice::Greedy(Heuristic::MaxCardinality) => {
            "Order by max-cardinality, from first to last: take next the variable with the most \
             neighbours already placed."
        }
        OrderChoice::Greedy(Heuristic::MinWidth) => {
            "Order by min-width, from last to first: take next the variable with the fewest \
             neighbours not yet placed."
        }
        OrderChoice::Greedy(Heuristic::MinDegree) => {
            "Order by min-degree, from last to first: take next the variable with the fewest \
             neighbours not yet placed, then connect those neighbours."
        }
        OrderChoice::Greedy(Heuristic::MinFill) => {
            "Order by min-fill, from last to first: take next the variable whose unplaced \
             neighbours lack the fewest edges between them, then add those edges."
        }
    }
    .into()
}

fn pseudocode(setup: &Setup) -> &'static [&'static str] {
    let OrderChoice::Greedy(heuristic) = setup.order else {
        return &["take the ordering as given"];
    };
    match heuristic {
        Heuristic::MaxCardinality => &[
            "for each place, first to last:",
            "  take the most placed neighbours",
        ],
        Heuristic::MinWidth => &[
            "for each place, last to first:",
            "  take the fewest neighbours left",
        ],
        Heuristic::MinDegree => &[
            "for each place, last to first:",
            "  take the fewest neighbours left, and connect them",
        ],
        Heuristic::MinFill => &[
            "for each place, last to first:",
            "  take what needs least fill, and add that fill",
        ],
    }
}

fn present<'a>(state: RunState<'a>, presentation: &mut Presentation<'a>) {
    let OrderChoice::Greedy(heuristic) = state.setup.order else {
        return;
    };
    let (count, placed) = (state.plan.ordering.len(), state.scene.reached.ordered);
    let places = if heuristic.builds_from_first() {
        placed..count
    } else {
        0..count - placed
    };
    if !heuristic.builds_from_first() && !places.is_empty() {
        let first_placed = places.end;
        presentation.network.is_eliminated = Some(Box::new(move |var| {
            state.plan.ordering.position(var) >= first_placed
        }));
    }
    presentation.ordering.is_undecided = !places.is_empty();
    presentation.ordering.unplaced = Unplaced::Places(places);
}
