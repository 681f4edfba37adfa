use super::plan::picked;
use crate::engine::{Narrator, Phase, PhaseInfo};
use crate::view::{Column, Pane};

pub const FIND_CUTSET: Phase = &PhaseInfo {
    name: "cutset",
    title: "Cutset",
    short_title: "Cutset",
    introduction: introduce_cutset,
    pseudocode: |setup| {
        if picked(setup).is_some() {
            return &["for each variable picked:", "  take it out of the graph"];
        }
        &[
            "peeling, until no variable is left:",
            "  eliminate one with ≤ w neighbours",
            "  if none has: cut the one with most",
            "covering, while a cluster is too large:",
            "  cut the variable in most of those",
            "keep the smaller of the two cutsets",
            "give back each variable not needed",
            "search for a smaller cutset",
        ]
    },
    panes: [Pane::Network, Pane::Ordering],
    present: |_, _| {},
    begin: |_, _| {},
};

fn introduce_cutset(Narrator { setup, .. }: Narrator) -> String {
    const WHY: &str = "A variable that has a value no longer ties its neighbours together.";
    if picked(setup).is_some() {
        return format!("Take out the variables of the cutset, which was picked by hand. {WHY}");
    }
    let goal = match setup.target_width() {
        1 => "Find a cycle cutset: variables whose removal leaves no cycle.".into(),
        width => format!(
            "Find a {width}-cutset: variables whose removal leaves an induced width of at most \
             {width}."
        ),
    };
    format!(
        "{goal} {WHY} Two greedy rules are tried, peeling and then covering, and then a search."
    )
}

pub const CONDITION: Phase = &PhaseInfo {
    name: "condition",
    title: "Condition",
    short_title: "Condition",
    introduction: |_| {
        "Go through the assignments of the cutset that its own constraints allow. For each, solve \
         the rest by elimination. Only one set of tables is in memory at a time."
            .into()
    },
    pseudocode: |_| {
        &[
            "for each assignment of the cutset:",
            "  solve the rest by elimination",
        ]
    },
    panes: [Pane::Network, Pane::Tree],
    present: |_, presentation| presentation.ordering.column = Column::Value,
    begin: |_, _| {},
};
