use crate::engine::{Phase, PhaseInfo};
use crate::view::{Change, Pane};

pub const CLIQUES: Phase = &PhaseInfo {
    name: "cliques",
    title: "Cliques",
    short_title: "Cliques",
    introduction: |_| {
        "Find the clusters. Each variable now forms a clique with its parents. From the last \
         variable to the first, keep each clique that does not lie inside one already kept."
            .into()
    },
    pseudocode: |_| {
        &[
            "for each variable with its parents:",
            "  if inside a kept clique: skip",
            "  else keep it as a cluster",
        ]
    },
    panes: [Pane::Tree, Pane::Ordering],
    present: |_, _| {},
    begin: |_, _| {},
};

pub const JOIN_TREE: Phase = &PhaseInfo {
    name: "join-tree",
    title: "Join tree",
    short_title: "Tree",
    introduction: |_| {
        "Build the join tree. Join each cluster to an earlier one that holds all the variables it \
         shares with earlier clusters. Those shared variables are its separator."
            .into()
    },
    pseudocode: |_| {
        &[
            "for each cluster but the first:",
            "  join it to an earlier one that has all it shares with those",
        ]
    },
    panes: [Pane::Tree, Pane::Ordering],
    present: |_, _| {},
    begin: |_, _| {},
};

pub const PLACE: Phase = &PhaseInfo {
    name: "place",
    title: "Place",
    short_title: "Place",
    introduction: |_| {
        "Place the constraints. Each goes into one cluster that holds all its variables; there \
         always is one, because those variables form a clique."
            .into()
    },
    pseudocode: |_| {
        &[
            "for each constraint:",
            "  put it in a cluster with its scope",
        ]
    },
    panes: [Pane::Tree, Pane::Constraints],
    present: |_, _| {},
    begin: |_, _| {},
};

pub const BUCKETS: Phase = &PhaseInfo {
    name: "buckets",
    title: "Buckets",
    short_title: "Buckets",
    introduction: |_| {
        "Fill the buckets. Each variable has one, and each constraint goes into the bucket of its \
         latest variable."
            .into()
    },
    pseudocode: |_| {
        &[
            "for each constraint:",
            "  put it in its latest variable's bucket",
        ]
    },
    panes: [Pane::Tree, Pane::Constraints],
    present: |_, _| {},
    begin: |scene, plan| {
        // Buckets go by the induced graph, whatever was added to it for show.
        scene.clear(|scene| &scene.parents, Change::Parents);
        scene.reach(|reached| reached.examined = plan.ordering.len());
    },
};

pub const NICE_TREE: Phase = &PhaseInfo {
    name: "nice-tree",
    title: "Nice tree",
    short_title: "Tree",
    introduction: |_| {
        "Make the tree nice. Each variable with its parents is a bag. Add nodes between those, so \
         that on the way up from an empty leaf each node only introduces one variable, forgets \
         one, or joins two equal bags."
            .into()
    },
    pseudocode: |_| {
        &[
            "between a bag and its parent:",
            "  forget its own variable, and introduce the parent's others",
            "where bags share a parent: join them two at a time",
        ]
    },
    panes: [Pane::Tree, Pane::Network],
    present: |_, presentation| presentation.tree.hides_nothing = true,
    begin: |scene, plan| scene.reach(|reached| reached.examined = plan.ordering.len()),
};
