use crate::engine::{Phase, PhaseInfo};
use crate::view::{Change, Pane};

const PANES: [Pane; 2] = [Pane::Network, Pane::Constraints];

pub const JOIN_GRAPH: Phase = &PhaseInfo {
    name: "join-graph",
    title: "Join graph",
    short_title: "Graph",
    introduction: |_| {
        "In the dual graph each constraint is a node, and an arc joins two that share variables. \
         An arc is redundant if another way between its ends carries its whole label. Removing \
         those leaves a join graph."
            .into()
    },
    pseudocode: |_| {
        &[
            "for each arc of the dual graph:",
            "  seek another way with its label",
            "  if there is one: remove the arc",
        ]
    },
    panes: PANES,
    present: |_, presentation| presentation.network.dual_legend = Some("╌╌ removed"),
    begin: |_, _| {},
};

pub const DUAL_TEST: Phase = &PhaseInfo {
    name: "dual-test",
    title: "Dual test",
    short_title: "Dual",
    introduction: |_| {
        "Is there a join tree? Start again from the dual graph, and take a spanning tree whose \
         arcs share the most variables. If any tree connects the constraints on each variable, \
         this one does."
            .into()
    },
    pseudocode: |_| {
        &[
            "grow a spanning tree:",
            "  add the arc that shares most",
            "for each variable: its constraints must be connected",
        ]
    },
    panes: PANES,
    present: |_, presentation| presentation.network.dual_legend = Some("━━ spanning tree"),
    begin: |scene, _| scene.clear(|scene| &scene.arcs, Change::Arc),
};

pub const PRIMAL_TEST: Phase = &PhaseInfo {
    name: "primal-test",
    title: "Primal test",
    short_title: "Primal",
    introduction: |_| {
        "The same question, asked of the primal graph. There is a join tree just if the graph is \
         chordal, and conformal: each maximal clique is the scope of a constraint."
            .into()
    },
    pseudocode: |_| {
        &[
            "order by max-cardinality",
            "no fill may be needed",
            "each maximal clique must be a scope",
            "else: not acyclic",
        ]
    },
    panes: PANES,
    present: |_, _| {},
    begin: |_, _| {},
};
