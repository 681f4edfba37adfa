use crate::engine::{Narrator, Phase, PhaseInfo, Task};
use crate::methods::searching::{self, strategy_in};
use crate::search::Pick;
use crate::view::Pane;

pub const PSEUDO_TREE: Phase = &PhaseInfo {
    name: "pseudo-tree",
    title: "Pseudo tree",
    short_title: "Tree",
    introduction: |_| {
        "Build the pseudo tree. Every constraint joins a variable to its own ancestors, so once \
         those have values, the subtrees below them are independent."
            .into()
    },
    pseudocode: |_| {
        &[
            "for each variable, first to last:",
            "  hang it from its latest parent",
        ]
    },
    panes: [Pane::Tree, Pane::Ordering],
    present: |_, _| {},
    begin: |_, _| {},
};

pub const AND_OR_SEARCH: Phase = &PhaseInfo {
    name: "search",
    title: "Search",
    short_title: "Search",
    introduction,
    pseudocode: |_| {
        &[
            "to solve a part: choose a variable",
            "  try each value, and propagate",
            "  if that fails: try the next",
            "  split what is left into parts",
            "  recall each, or else solve it",
            "cache the result by its context",
        ]
    },
    panes: [Pane::Tree, Pane::Ordering],
    present: searching::present,
    begin: searching::begin,
};

fn introduction(narrator: Narrator) -> String {
    let parts = match strategy_in(narrator.plan).pick {
        Pick::Order => "Search down the pseudo tree, and solve each subtree on its own.",
        _ => "Search, and after each choice look for parts that share no constraint.",
    };
    let combining = match narrator.setup.task {
        Task::Solve => "One value must work (OR), for all the parts below it (AND).",
        Task::Optimize => {
            "Take the best value (OR), for all the parts below it (AND), and cut what bounds rule \
             out."
        }
        Task::Count | Task::Query => {
            "A variable's values add up (OR), and the parts below a value multiply (AND)."
        }
    };
    format!("{parts} {combining} A part that comes up again is recalled.")
}
