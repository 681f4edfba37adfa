use crate::engine::{Phase, PhaseInfo};
use crate::view::Pane;

pub const RELAX: Phase = &PhaseInfo {
    name: "relax",
    title: "Relax",
    short_title: "Relax",
    introduction: |narrator| {
        format!(
            "Drop few constraints, loose ones first, until the induced width is at most {}. No \
             solution is lost, but others may get in.",
            narrator.setup.target_width()
        )
    },
    pseudocode: |_| {
        &[
            "while a bucket has over k parents:",
            "  drop what ties its loosest parent",
        ]
    },
    panes: [Pane::Network, Pane::Constraints],
    present: |state, presentation| {
        // Fill would only distract from what is being taken away.
        presentation.network.previews_fill = false;
        presentation.network.legend =
            Some(format!("╌╌ dropped · {}", state.narrator().graph_size()));
        presentation.network.matrix_legend = Some("✗ dropped");
    },
    begin: |_, _| {},
};
