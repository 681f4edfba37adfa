use crate::engine::{Phase, PhaseInfo};
use crate::methods::messages::fade_eliminated;
use crate::view::Pane;

pub const SOLVE_CLUSTERS: Phase = &PhaseInfo {
    name: "solve-clusters",
    title: "Solve clusters",
    short_title: "Solve",
    introduction: |_| {
        "Solve the clusters. Each, on its own, lists the tuples that satisfy the constraints \
         inside it. This is the costly phase: it is exponential in the cluster's size."
            .into()
    },
    pseudocode: |_| {
        &[
            "for each cluster:",
            "  list the tuples that its constraints allow",
        ]
    },
    panes: [Pane::Constraints, Pane::Tree],
    present: |_, presentation| presentation.tree.hides_nothing = true,
    begin: |_, _| {},
};

pub const PROPAGATE: Phase = &PhaseInfo {
    name: "propagate",
    title: "Propagate",
    short_title: "Propagate",
    introduction: |_| {
        "Propagate, by directional arc consistency. From the leaves to the root, each cluster \
         deletes from its parent the tuples that it cannot match on their separator."
            .into()
    },
    pseudocode: |_| {
        &[
            "for each cluster, leaves first:",
            "  delete its parent's unmatched tuples",
        ]
    },
    panes: [Pane::Constraints, Pane::Tree],
    present: |state, presentation| {
        presentation.tree.hides_nothing = true;
        fade_eliminated(state, presentation);
    },
    begin: |_, _| {},
};
