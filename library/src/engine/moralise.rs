//! The phase that every run on a Bayesian network begins with: from its arrows to its graph.

use super::contract::{Narrator, Phase, PhaseInfo};
use crate::base::text::counted;
use crate::view::{Arrows, Pane};

pub const MORALISE: Phase = &PhaseInfo {
    name: "moralise",
    title: "Moralise",
    short_title: "Moralise",
    introduction,
    pseudocode: |_| &["join each variable's parents; drop the directions"],
    panes: [Pane::Network, Pane::Constraints],
    present: |_, presentation| presentation.network.arrows = Arrows::WithMoralEdges,
    begin: |_, _| {},
};

fn introduction(narrator: Narrator) -> String {
    const WHY: &str = "Moralise. A variable's table ties it and all its parents together";
    const THEN: &str = "From here on, the directions do not matter.";
    let added = narrator.network().moral_edges();
    if added.is_empty() {
        return format!("{WHY}. Here any two parents of one child are joined already. {THEN}");
    }
    format!(
        "{WHY}, so join every two parents of one child. That adds {}: {}. {THEN}",
        counted(added.len(), "edge"),
        narrator.edges(&added)
    )
}
