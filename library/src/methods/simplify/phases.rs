use super::state::WidthLeft;
use crate::engine::{Phase, PhaseInfo, RunState, Task};
use crate::view::{Pane, Presentation, WorkView};

pub const SIMPLIFY: Phase = &PhaseInfo {
    name: "simplify",
    title: "Simplify",
    short_title: "Simplify",
    introduction: |_| {
        "Simplify. The width that matters is that of what is left once all that is forced, tied or \
         beside the point has been taken out. Only rules that keep this task's answer are used."
            .into()
    },
    pseudocode: |_| {
        &[
            "while it pays:",
            "  remove values without support",
            "  drop fixed variables and entailed constraints",
            "  merge variables that are tied one to one",
            "  remove defined and irrelevant variables",
            "  when optimising: remove dominated values",
            "split long constraints into chains",
        ]
    },
    panes: [Pane::Network, Pane::Tree],
    present,
    begin: |_, _| {},
};

fn present<'a>(state: RunState<'a>, presentation: &mut Presentation<'a>) {
    presentation.work = WorkView::Domains;
    presentation.width_left = state.scene.state().map(|&WidthLeft(width)| width);
    let network = &mut presentation.network;
    (network.previews_fill, network.counts_fill) = (false, false);
    network.added_edge_word = Some("new");
    let left = state.instance.graph.len() - state.scene.vertices.len();
    network.legend = Some(format!(
        "── edge  ╌╌ new · {left} of {} variables left",
        state.instance.graph.len()
    ));
}

pub const RESTORE: Phase = &PhaseInfo {
    name: "restore",
    title: "Restore",
    short_title: "Restore",
    introduction: |narrator| {
        let how = match narrator.setup.task {
            Task::Solve | Task::Optimize => {
                "Each variable that was taken out gets the best value that its constraints allow, \
                 the last to go first."
            }
            Task::Count => {
                "Multiply by what the variables and constraints that were taken out contribute to \
                 every solution."
            }
            Task::Query => {
                "A fixed variable has its one value, and a merged one the shares of its partner."
            }
        };
        format!("Go back to the network as given. {how}")
    },
    pseudocode: |_| &["undo the simplification, last step first"],
    panes: [Pane::Network, Pane::Constraints],
    present: |_, presentation| presentation.network.previews_fill = false,
    begin: |_, _| {},
};
