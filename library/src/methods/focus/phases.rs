use super::plan::kept;
use crate::engine::{Narrator, Phase, PhaseInfo, Task};
use crate::methods::messages::fade_eliminated;
use crate::view::Pane;

pub const PUT_FIRST: Phase = &PhaseInfo {
    name: "put-first",
    title: "Order",
    short_title: "Order",
    introduction: |narrator| {
        let reason = match narrator.setup.task {
            Task::Optimize => "a sum and a maximum cannot change places",
            Task::Count => "a tuple counts once, however many ways it extends",
            Task::Query | Task::Solve => "they must all be in the last table",
        };
        format!(
            "The question is about {}. They go first in the ordering, so that all the others are \
             eliminated before them: {reason}.",
            kept_names(narrator)
        )
    },
    pseudocode: |_| &["put the variables asked about first; order the others"],
    panes: [Pane::Ordering, Pane::Network],
    present: |_, _| {},
    begin: |_, _| {},
};

pub const SUM_OUT: Phase = &PhaseInfo {
    name: "sum-out",
    title: "Sum out the rest",
    short_title: "Sum out",
    introduction: |narrator| {
        let message = match narrator.setup.task {
            Task::Count => "which tuples of its parents leave it some value",
            _ => "the sum over its values, for each tuple of its parents",
        };
        format!(
            "Eliminate all but {}, last first. Each variable's bucket records {message}.",
            kept_names(narrator)
        )
    },
    pseudocode: |_| {
        &[
            "for each other variable, last first:",
            "  join its bucket, sum it out, and send that up",
        ]
    },
    panes: [Pane::Constraints, Pane::Tree],
    present: fade_eliminated,
    begin: |_, _| {},
};

pub const FINISH: Phase = &PhaseInfo {
    name: "finish",
    title: "Answer",
    short_title: "Answer",
    introduction: |narrator| {
        let next = match narrator.setup.task {
            Task::Optimize => {
                "Eliminate them too, now keeping the greatest weight in place of the sum."
            }
            Task::Count => "Eliminate them too, now counting.",
            Task::Query | Task::Solve => "Multiply it all into one table.",
        };
        format!("What is left is on {} alone. {next}", kept_names(narrator))
    },
    pseudocode: |setup| match setup.task {
        Task::Optimize => &[
            "for each variable asked about, last first:",
            "  join its bucket, keep the greatest, and send that up",
        ],
        Task::Count => &[
            "for each variable asked about, last first:",
            "  join its bucket, count its values, and send that up",
        ],
        Task::Query | Task::Solve => &["join the buckets that are left"],
    },
    panes: [Pane::Constraints, Pane::Tree],
    present: fade_eliminated,
    begin: |_, _| {},
};

pub fn kept_names(narrator: Narrator) -> String {
    narrator
        .at_most(6)
        .names(&kept(narrator.instance, narrator.setup))
}
