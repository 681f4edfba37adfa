use super::state::NiceStep;
use crate::base::text::counted;
use crate::decomposition::NodeKind;
use crate::engine::{Predict, RunState};
use crate::view::Question;

/// Nobody counts the rows of a larger table in their head.
const MOST_ROWS: usize = 16;

impl Predict for NiceStep {
    fn question(&self, before: RunState) -> Option<Question> {
        let (narrator, right) = (before.narrator(), self.0.table.len);
        let node = &before.plan.tree()?[self.0.node];
        let below = before.scene.tables.get(node.children.first()?)?.len;
        if below.max(right) > MOST_ROWS || node.vars().is_empty() {
            return None;
        }

        let sizes = &before.instance.domain_sizes;
        let (action, rule, slips) = match self.0.kind {
            NodeKind::Introduce(var) => (
                format!("introduces {}", narrator.name(var)),
                "Each row gets every value, and then those that break a constraint go.",
                [
                    (
                        below,
                        "Some rows allow more than one value of the new variable, or none.",
                    ),
                    (
                        below * sizes[var],
                        "Some of those rows break a constraint, and go.",
                    ),
                ],
            ),
            NodeKind::Forget(var) => (
                format!("forgets {}", narrator.name(var)),
                "Hide that column, and count the different rows that remain.",
                [
                    (below, "Rows that differ only in that column become one."),
                    (
                        below / sizes[var],
                        "Not every row is there with each value of that column.",
                    ),
                ],
            ),
            NodeKind::Leaf | NodeKind::Join => return None,
        };

        let prompt = format!(
            "Next, {} {action}. Its child has {}. How many will it have?",
            narrator.cluster(self.0.node),
            counted(below, "row")
        );
        Question::how_many(prompt, right, &slips, rule)
    }
}
