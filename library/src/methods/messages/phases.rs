use super::view::fade_eliminated;
use crate::engine::{Narrator, Phase, PhaseInfo, Task};
use crate::view::{Column, Pane};

const PANES: [Pane; 2] = [Pane::Constraints, Pane::Tree];

pub const ELIMINATE: Phase = &PhaseInfo {
    name: "eliminate",
    title: "Eliminate",
    short_title: "Eliminate",
    introduction: introduce_elimination,
    pseudocode: |setup| {
        if setup.task == Task::Optimize {
            &[
                "for each node, leaves first:",
                "  combine what it holds, keep the best for each separator tuple, and send that up",
            ]
        } else {
            &[
                "for each node, leaves first:",
                "  join what it holds, project its own variables out, and send that up",
            ]
        }
    },
    panes: PANES,
    present: fade_eliminated,
    begin: |_, _| {},
};

fn introduce_elimination(Narrator { setup, .. }: Narrator) -> String {
    if setup.task == Task::Optimize {
        "Work from the leaves to the root. For each tuple of its separator, a node tells its \
         parent how good the variables below can be at best."
    } else if setup.method.uses_buckets() {
        "Eliminate the variables, last first. Each bucket records a new constraint on the \
         variable's parents: the tuples that leave the variable some value. It goes into the \
         latest parent's bucket."
    } else {
        "Work from the leaves to the root. Each cluster tells its parent which tuples of their \
         separator the variables below can extend. Its own table is never stored."
    }
    .into()
}

pub const COUNT: Phase = &PhaseInfo {
    name: "count",
    title: "Count",
    short_title: "Count",
    introduction: introduce_counting,
    pseudocode: |_| {
        &[
            "for each node, leaves first:",
            "  multiply what it holds, sum its own variables out, and send that up",
        ]
    },
    panes: PANES,
    present: fade_eliminated,
    begin: |_, _| {},
};

fn introduce_counting(narrator: Narrator) -> String {
    if narrator.weight_word() == "weight" {
        "Sum, from the leaves to the root. For each tuple of its separator, a node tells its \
         parent the total weight of the ways in which the variables below can extend it."
    } else if narrator.setup.method.uses_buckets() {
        "Count, eliminating the last variable first. For each tuple of its parents, a bucket \
         records in how many ways the variables eliminated so far can extend it."
    } else {
        "Count, from the leaves to the root. For each tuple of its separator, a cluster tells its \
         parent in how many ways the variables below can extend it."
    }
    .into()
}

pub const ASSIGN: Phase = &PhaseInfo {
    name: "assign",
    title: "Assign",
    short_title: "Assign",
    introduction: introduce_assignment,
    pseudocode: |_| {
        &[
            "for each node, root first:",
            "  take a tuple that fits the choices above",
        ]
    },
    panes: PANES,
    present: |_, presentation| {
        presentation.ordering.column = Column::Value;
        presentation.tree.hides_nothing = true;
        presentation.shows_messages = true;
        presentation.network.opens_on_board = true;
    },
    begin: |_, _| {},
};

fn introduce_assignment(Narrator { setup, .. }: Narrator) -> String {
    if setup.task == Task::Optimize {
        "Assign values, from the root down. The messages say how good the rest can be, so the best \
         choice at each node leads to the best solution."
    } else if setup.method.uses_buckets() {
        "Assign values, first variable first. The recorded constraints see to it that every choice \
         can be extended, so there is no backtracking."
    } else if setup.method.solves_clusters() {
        "Assign values, from the root down. Every tuple left in a cluster has a match in each of \
         its children, so there is no backtracking."
    } else {
        "Assign values, from the root down. The messages see to it that every choice can be \
         extended, so there is no backtracking."
    }
    .into()
}

pub const COLLECT: Phase = &PhaseInfo {
    name: "collect",
    title: "Collect",
    short_title: "Collect",
    introduction: |_| {
        "Pass messages from the leaves to the root. Each sums up its sender's whole side of the \
         tree, for each tuple of the separator. Only messages are stored, never a cluster's table."
            .into()
    },
    pseudocode: |_| {
        &[
            "for each link, leaves first:",
            "  send up all that the child knows from below",
        ]
    },
    panes: PANES,
    present: fade_eliminated,
    begin: |_, _| {},
};

pub const DISTRIBUTE: Phase = &PhaseInfo {
    name: "distribute",
    title: "Distribute",
    short_title: "Distribute",
    introduction: |_| {
        "Pass messages back, from the root to the leaves. Afterwards every node has heard from all \
         sides, and knows what each of its tuples is worth in the whole network."
            .into()
    },
    pseudocode: |_| {
        &[
            "for each link, root first:",
            "  send down all that the parent knows from elsewhere",
        ]
    },
    panes: PANES,
    present: |_, _| {},
    begin: |_, _| {},
};

pub const ROUNDS: Phase = &PhaseInfo {
    name: "rounds",
    title: "Rounds",
    short_title: "Rounds",
    introduction: |_| {
        "Nobody waits. In each round every cluster sends to all its neighbours at once, using what \
         it heard in the round before. The messages settle within the tree's diameter."
            .into()
    },
    pseudocode: |_| {
        &[
            "until nothing changes:",
            "  all send to all their neighbours",
        ]
    },
    panes: PANES,
    present: |_, _| {},
    begin: |_, _| {},
};

pub const UPDATES: Phase = &PhaseInfo {
    name: "updates",
    title: "Updates",
    short_title: "Updates",
    introduction: |_| {
        "The tree is compiled. A change inside one cluster now needs only the messages that lead \
         away from it; all the others still hold."
            .into()
    },
    pseudocode: |_| {
        &[
            "for each change:",
            "  make it in a cluster with its scope",
            "  resend the messages that lead away",
        ]
    },
    panes: PANES,
    present: |_, _| {},
    begin: |_, _| {},
};
