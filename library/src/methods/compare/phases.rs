use crate::engine::{Phase, PhaseInfo};
use crate::view::Pane;

pub const MEASURE: Phase = &PhaseInfo {
    name: "compare",
    title: "Compare",
    short_title: "Compare",
    introduction: |_| {
        "Run each method on this network and ordering, and measure the tuples that it generates, \
         the most memory that its tables take, and the dead ends that it meets."
            .into()
    },
    pseudocode: |_| &["for each method:", "  run it, and measure"],
    panes: [Pane::Tree, Pane::Ordering],
    present: |_, _| {},
    begin: |_, _| {},
};
