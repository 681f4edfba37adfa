use super::options::{has_picked_edges, weighting};
use crate::engine::{Narrator, Phase, PhaseInfo, Plan};
use crate::inference::extraction::relation::Weighting;
use crate::view::{Change, Pane, SceneEditor};

/// Reading the rows leaves a tree behind, and the phases after it start afresh.
fn clear_tree(scene: &mut SceneEditor, _: &Plan) {
    scene.clear(|scene| &scene.spanning_tree, Change::SpanningTree);
}

pub const ROWS: Phase = &PhaseInfo {
    name: "rows",
    title: "Read rows",
    short_title: "Rows",
    introduction: |_| {
        "Read the distinct rows one by one. After each, project them on every pair of columns, and \
         find the best tree for the rows so far."
            .into()
    },
    pseudocode: |_| {
        &[
            "for each distinct row:",
            "  add its pairs; find the best tree",
        ]
    },
    panes: [Pane::Tree, Pane::Constraints],
    present: |_, _| {},
    begin: |_, _| {},
};

pub const TRIANGLES: Phase = &PhaseInfo {
    name: "triangles",
    title: "Triangles",
    short_title: "Triangles",
    introduction: |_| {
        "Look at every triangle of the complete graph. An edge is redundant there if it allows \
         just what the other two do. That draws an arc from it to each of them: it must not \
         outweigh them."
            .into()
    },
    pseudocode: |_| {
        &[
            "for each triangle:",
            "  test each side against the other two",
            "  if implied: draw arcs to those two",
        ]
    },
    panes: [Pane::Constraints, Pane::Ordering],
    present: |_, _| {},
    begin: clear_tree,
};

pub const WEIGHTS: Phase = &PhaseInfo {
    name: "weights",
    title: "Weights",
    short_title: "Weights",
    introduction: introduce_weights,
    pseudocode: |_| {
        &[
            "from the most redundant edges up:",
            "  weigh each above those that point to it",
        ]
    },
    panes: [Pane::Ordering, Pane::Network],
    present: |_, presentation| presentation.edges.opens_on_layers = true,
    begin: clear_tree,
};

fn introduce_weights(
    Narrator {
        instance, setup, ..
    }: Narrator,
) -> String {
    if instance.is_table() && weighting(instance, setup) == Weighting::Frequency {
        "Weigh each edge by frequencies: the sum, over the pairs of values (x, y) in the rows, of \
         n(x,y) · log( n(x,y) / (n(x) · n(y)) )."
    } else {
        "Weigh the edges in layers, from the most redundant up. An edge weighs more than any that \
         has an arc to it, unless the two lie on a cycle of arcs."
    }
    .into()
}

pub const SPAN: Phase = &PhaseInfo {
    name: "spanning-tree",
    title: "Spanning tree",
    short_title: "Tree",
    introduction: introduce_spanning_tree,
    pseudocode: |_| {
        &[
            "until the tree spans:",
            "  add the heaviest edge that leaves it",
        ]
    },
    panes: [Pane::Tree, Pane::Ordering],
    present: |_, presentation| presentation.edges.opens_on_layers = true,
    begin: |_, _| {},
};

fn introduce_spanning_tree(narrator: Narrator) -> String {
    if has_picked_edges(narrator.setup) {
        "Grow a spanning tree from the first variable, with the edges picked by hand, and then the \
         heaviest of the rest."
    } else {
        "Grow a maximum spanning tree from the first variable, always by the heaviest edge that \
         leaves it. In a minimal network, if any tree is exact then this one is."
    }
    .into()
}

pub const TEST: Phase = &PhaseInfo {
    name: "test",
    title: "Test",
    short_title: "Test",
    introduction: |_| {
        "Test the tree. It is exact if each other edge is redundant: if that edge allows all that \
         its supporting path, the one through the tree, allows."
            .into()
    },
    pseudocode: |_| {
        &[
            "for each edge outside the tree:",
            "  compare it with its path in the tree",
            "  if it forbids more: the tree fails",
        ]
    },
    panes: [Pane::Constraints, Pane::Tree],
    present: |_, _| {},
    begin: |_, _| {},
};

pub const KEEP: Phase = &PhaseInfo {
    name: "keep",
    title: "Add edges",
    short_title: "Add",
    introduction: |_| {
        "Add edges until the network is exact. Of the input's edges that failed the test, heaviest \
         first, keep each one that does not follow from the edges so far."
            .into()
    },
    pseudocode: |_| {
        &[
            "for each failed edge, heaviest first:",
            "  skip it if those so far imply it",
            "  else keep it",
        ]
    },
    panes: [Pane::Ordering, Pane::Network],
    present: |_, _| {},
    begin: |_, _| {},
};

pub const CYCLES: Phase = &PhaseInfo {
    name: "cycles",
    title: "Cycles",
    short_title: "Cycles",
    introduction: |_| {
        "Take each edge of the complete graph, and try every cycle through it, shortest first. \
         Delete the edge if it is redundant in one. The network hides a tree if only a tree \
         remains."
            .into()
    },
    pseudocode: |_| {
        &[
            "for each edge:",
            "  try each cycle through it",
            "  if it is implied in one: delete it",
        ]
    },
    panes: [Pane::Network, Pane::Constraints],
    present: |_, _| {},
    begin: |_, _| {},
};
