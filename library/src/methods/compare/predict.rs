use super::state::{Comparison, Measured};
use crate::base::text::{counted, grouped};
use crate::engine::{Predict, RunState};
use crate::view::Question;

impl Predict for Measured {
    /// Tuples and values are no like measures, so a method is set beside the one before it only if
    /// both have a tree, or neither.
    fn question(&self, before: RunState) -> Option<Question> {
        let Comparison(rows) = before.scene.state()?;
        let (last, has_tree) = (rows.last()?, self.variant.method.has_tree());
        if !self.finished || !last.finished || last.variant.method.has_tree() != has_tree {
            return None;
        }

        let noun = if has_tree { "tuple" } else { "value" };
        Question::yes_or_no(
            format!(
                "Will {} go through fewer than the {} of {}?",
                self.variant.name(),
                counted(last.usage.tuples, noun),
                last.variant.name()
            ),
            self.usage.tuples < last.usage.tuples,
            &format!("It goes through {}.", grouped(self.usage.tuples)),
        )
    }
}
