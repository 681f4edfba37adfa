use super::endings::sweep_guarantee;
use super::view::arc_state;
use crate::engine::{Phase, PhaseInfo, RunState};
use crate::view::{Change, Column, Pane, Presentation, WorkView};

const PANES: [Pane; 2] = [Pane::Constraints, Pane::Tree];

/// Also within a method that goes on to work on something else.
fn show_domains(_: RunState, presentation: &mut Presentation) {
    presentation.work = WorkView::Domains;
    presentation.network.opens_on_board = true;
}

fn show_queued_arcs<'a>(state: RunState<'a>, presentation: &mut Presentation<'a>) {
    show_domains(state, presentation);
    presentation.network.arc_state = Some(Box::new(move |var, other| {
        Some(arc_state(var, other, state))
    }));
}

/// A sweep revises only the arcs from parents to their children.
fn show_swept_arcs<'a>(state: RunState<'a>, presentation: &mut Presentation<'a>) {
    show_domains(state, presentation);
    presentation.network.arc_state = Some(Box::new(move |var, other| {
        state
            .plan
            .ordering
            .precedes(var, other)
            .then(|| arc_state(var, other, state))
    }));
}

pub const ARCS: Phase = &PhaseInfo {
    name: "arc-consistency",
    title: "Arc consistency",
    short_title: "Arcs",
    introduction: |_| {
        "Arc consistency. Take an arc from the queue, and remove the values of its first variable \
         that have no support at its other end. A removal puts back the arcs that may have leaned \
         on it."
            .into()
    },
    pseudocode: |_| {
        &[
            "queue every arc",
            "take an arc X→Y; check each value of X",
            "  remove those without support, and queue the arcs into X",
        ]
    },
    panes: PANES,
    present: show_queued_arcs,
    begin: |_, _| {},
};

pub const PATHS: Phase = &PhaseInfo {
    name: "path-consistency",
    title: "Path consistency",
    short_title: "Paths",
    introduction: |_| {
        "Path consistency. For every two variables and every third, remove the pairs that agree \
         with no value of the third. Two variables with no constraint start out allowing every \
         pair."
            .into()
    },
    pseudocode: |_| {
        &[
            "queue every variable",
            "take k; remove the values that have no partner in k",
            "  for all i, j: compare R(i,j) with R(i,k) ∘ R(k,j)",
            "    remove the pairs that it lacks, and queue i and j",
        ]
    },
    panes: PANES,
    present: show_domains,
    begin: |scene, _| scene.change(Change::Queue(None)),
};

pub const ARC_SWEEP: Phase = &PhaseInfo {
    name: "sweep",
    title: "Sweep",
    short_title: "Sweep",
    introduction: |_| {
        "Sweep from the last variable to the first. Each removes from its parents the values that \
         it cannot support. No arc is revised twice."
            .into()
    },
    pseudocode: |_| {
        &[
            "for each variable, last to first:",
            "  check its parents against it",
            "  remove what it cannot support",
        ]
    },
    panes: PANES,
    present: show_swept_arcs,
    begin: |_, _| {},
};

pub const PATH_SWEEP: Phase = &PhaseInfo {
    introduction: |_| {
        "Sweep from the last variable to the first. Each removes from its parents the values, and \
         the pairs of values, that it cannot support. That connects the parents, as fill edges do."
            .into()
    },
    ..*ARC_SWEEP
};

pub const ASSIGN: Phase = &PhaseInfo {
    name: "assign",
    title: "Assign",
    short_title: "Assign",
    introduction: |narrator| {
        format!(
            "Assign values, first variable first, and never take one back. {}",
            sweep_guarantee(narrator.plan)
        )
    },
    pseudocode: |_| {
        &[
            "for each variable, first to last:",
            "  take a value that fits its parents",
        ]
    },
    panes: PANES,
    present: |_, presentation| {
        presentation.ordering.column = Column::Value;
        presentation.network.opens_on_board = true;
    },
    begin: |_, _| {},
};

pub const MINIMAL: Phase = &PhaseInfo {
    name: "minimal-network",
    title: "Minimal network",
    short_title: "Minimal",
    introduction: |_| {
        "The minimal network has only pairs that are part of a solution. Fix each value in turn, \
         pass messages on a join tree to see what stays possible, and compare with the \
         path-consistent network."
            .into()
    },
    pseudocode: |_| {
        &[
            "for each value, fixed in turn:",
            "  see which pairs are in a solution",
            "  remove the others",
        ]
    },
    panes: PANES,
    present: show_domains,
    begin: |_, _| {},
};
