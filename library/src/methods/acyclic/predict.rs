use super::state::AcyclicStep;
use crate::decomposition::dual::{self, DualStep};
use crate::engine::{Predict, RunState};
use crate::graph::{Finding, Witness};
use crate::view::Question;

impl Predict for AcyclicStep {
    fn question(&self, before: RunState) -> Option<Question> {
        let narrator = before.narrator().brief(4);
        match self {
            Self::Dual(DualStep::Examined { arc, detour }) => Question::either(
                format!(
                    "What becomes of the arc between {}?",
                    narrator.constraints(arc)
                ),
                ["it stays", "it is removed"],
                detour.is_none(),
                format!(
                    "It stays unless another way between them carries {} on every arc.",
                    narrator.names(&dual::label(narrator.network(), *arc))
                ),
            ),
            Self::Dual(DualStep::Connected { var, split }) => Question::yes_or_no(
                format!(
                    "Are the constraints on {} connected in the tree?",
                    narrator.name(*var)
                ),
                split.is_none(),
                "Every constraint on the way between two of them must have that variable too.",
            ),
            Self::Primal(Finding::Chordal) => is_chordal(true),
            Self::Primal(Finding::Failed(Witness::ChordlessCycle(_))) => is_chordal(false),
            Self::Dual(DualStep::Joined(_) | DualStep::Skipped)
            | Self::Primal(_)
            | Self::Passed => None,
        }
    }
}

fn is_chordal(answer: bool) -> Option<Question> {
    Question::yes_or_no(
        "Is the primal graph chordal?".into(),
        answer,
        "It is unless some cycle of four or more variables has no edge across it.",
    )
}
