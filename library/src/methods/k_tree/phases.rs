use super::state::KTree;
use crate::engine::{Phase, PhaseInfo};
use crate::methods::ordering;
use crate::view::{Column, Pane, Unplaced};

pub const RECOGNISE: Phase = &PhaseInfo {
    name: "recognise",
    title: "Recognise",
    short_title: "Recognise",
    introduction: |narrator| {
        let k = KTree::of(narrator.plan).k;
        format!(
            "Is this a {k}-tree? One grows from a clique of {k}, each new variable joined to a \
             clique of {k}. Algorithm W undoes that, removing variables from a queue."
        )
    },
    pseudocode: |_| {
        &[
            "check the number of edges",
            "queue the variables of degree k",
            "remove one, if its neighbours form a clique; queue those now ready",
            "if stuck: fail, and try degree ≤ k",
            "if the rest is a clique: succeed",
        ]
    },
    panes: [Pane::Network, Pane::Ordering],
    present: |state, presentation| {
        // Fill would only distract from what is being taken away.
        presentation.network.previews_fill = false;
        presentation.network.legend =
            Some(format!("╌╌ removed · {}", state.narrator().graph_size()));
        if KTree::of(state.plan).is_recognised {
            presentation.ordering.unplaced = Unplaced::NotRemoved;
        }
    },
    begin: |_, _| {},
};

/// The usual phase, unless the test has found the ordering already.
pub const ORDER: Phase = &PhaseInfo {
    introduction: |narrator| {
        if KTree::of(narrator.plan).is_recognised {
            "The test has found the ordering: the variable removed first comes last, and will be \
             eliminated first."
                .into()
        } else {
            (ordering::ORDER.introduction)(narrator)
        }
    },
    present: |state, presentation| {
        if !KTree::of(state.plan).is_recognised {
            (ordering::ORDER.present)(state, presentation);
        }
    },
    ..*ordering::ORDER
};

pub const EMBED: Phase = &PhaseInfo {
    name: "embed",
    title: "Embed",
    short_title: "Embed",
    introduction: |narrator| {
        let k = KTree::of(narrator.plan).k;
        format!(
            "Embed the graph in a {k}-tree. From the first variable to the last, bring each one's \
             parents up to {k}. So any network of induced width at most {k} is a partial {k}-tree."
        )
    },
    pseudocode: |_| {
        &[
            "for each variable, first to last:",
            "  fill its parents up to k, from those of its latest parent",
        ]
    },
    panes: [Pane::Network, Pane::Ordering],
    present: |_, presentation| {
        presentation.network.added_edge_word = Some("added");
        presentation.ordering.column = Column::None;
    },
    begin: |_, _| {},
};
