use crate::engine::{Phase, PhaseInfo};
use crate::view::Pane;

pub const CHOOSE: Phase = &PhaseInfo {
    name: "choose",
    title: "Choose",
    short_title: "Choose",
    introduction: |_| {
        "Choose a method. Passing messages costs what its tables hold, which the ordering \
         predicts. Search cannot be predicted, so it has to be tried."
            .into()
    },
    pseudocode: |_| {
        &[
            "predict the size of the tables",
            "if they are large, take turns:",
            "  look for a better ordering",
            "  pass messages, and search",
            "take the first to finish",
            "if memory runs out: use a cutset",
        ]
    },
    panes: [Pane::Ordering, Pane::Tree],
    present: |_, _| {},
    begin: |_, _| {},
};

pub const PROBE: Phase = &PhaseInfo {
    name: "probe",
    title: "Probe",
    short_title: "Probe",
    introduction: |_| {
        "Probe. Where solutions are many or bounds are tight, a search ends almost at once. So try \
         one first, for a part of what the tables would cost."
            .into()
    },
    pseudocode: |_| {
        &[
            "if the tables may be large:",
            "  search for a short while",
            "  if that finishes: take it",
        ]
    },
    ..*CHOOSE
};
