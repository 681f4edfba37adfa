use crate::engine::{Narrator, Phase, PhaseInfo, Task};
use crate::view::Pane;

pub const TABULATE: Phase = &PhaseInfo {
    name: "tabulate",
    title: "Tables",
    short_title: "Tables",
    introduction,
    pseudocode: |_| {
        &[
            "for each node, leaves first:",
            "  leaf: one empty row",
            "  introduce v: add each value that fits",
            "  forget v: merge rows that differ only in v",
            "  join: combine the rows that both have",
        ]
    },
    panes: [Pane::Constraints, Pane::Tree],
    present: |state, presentation| {
        presentation.tree.hides_nothing = true;
        if let Some(tree) = state.plan.tree()
            && !state.step.is_ending()
        {
            presentation.network.is_eliminated = Some(Box::new(move |var| {
                let forgetting = tree[tree.home(var)].parent;
                forgetting.is_some_and(|node| state.scene.tables.contains_key(&node))
            }));
        }
    },
    begin: |_, _| {},
};

fn introduction(narrator: Narrator) -> String {
    let meaning = match (narrator.setup.task, narrator.weight_word()) {
        (Task::Solve, _) if narrator.network().cost_bound().is_none() => "",
        (Task::Solve | Task::Optimize, "weight") => ", with the greatest weight of doing so",
        (Task::Solve | Task::Optimize, _) => ", with the least cost of doing so",
        (_, "weight") => ", with the total weight of doing so",
        _ if narrator.network().cost_bound().is_some() => {
            ", with the number of ways to do so at each cost under the bound"
        }
        _ => ", with the number of ways to do so",
    };
    format!(
        "Fill in a table for each node, from the leaves up. A row gives values to the node's \
         variables that can be extended to all those forgotten below it{meaning}."
    )
}
