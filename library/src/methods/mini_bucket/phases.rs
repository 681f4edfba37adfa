use super::state::i_bound_in;
use crate::base::text::counted;
use crate::engine::{Phase, PhaseInfo};
use crate::view::Pane;

pub const MINI_BUCKETS: Phase = &PhaseInfo {
    name: "mini-buckets",
    title: "Mini-buckets",
    short_title: "Bound",
    introduction: |narrator| {
        format!(
            "Eliminate from last to first, but split each bucket into mini-buckets of at most {}: \
             the i-bound. Each mini-bucket chooses its own value for the variable, so after a \
             split the result is only a bound.",
            counted(
                i_bound_in(narrator.instance, narrator.setup, narrator.plan),
                "variable"
            )
        )
    },
    pseudocode: |_| {
        &[
            "for each bucket, last to first:",
            "  if it is small: eliminate exactly",
            "  else: split it, shift costs, and",
            "    eliminate from each piece alone",
        ]
    },
    panes: [Pane::Tree, Pane::Ordering],
    present: super::view::present_bounds,
    begin: |_, _| {},
};
