use super::view;
use crate::engine::{Phase, PhaseInfo};
use crate::view::Pane;

pub const TRIANGULATE: Phase = &PhaseInfo {
    name: "triangulate",
    title: "Triangulate",
    short_title: "Triangulate",
    introduction: |_| {
        "Triangulate. A variable's parents are its earlier neighbours. From the last variable to \
         the first, connect each one's parents; an edge that has to be added is a fill edge."
            .into()
    },
    pseudocode: |_| {
        &[
            "for each variable, last to first:",
            "  look at each two of its parents",
            "  if not adjacent: add a fill edge",
        ]
    },
    panes: [Pane::Ordering, Pane::Network],
    present: view::present,
    begin: |_, _| {},
};
