use super::state::AutoStep;
use crate::engine::{Highlighter, Illustrate, Plan};
use crate::view::Subject;

impl Illustrate for AutoStep {
    fn highlight(&self, highlighter: &mut Highlighter) {
        match self {
            Self::Predicted(_) => show_largest_cluster(highlighter),
            Self::NotProbed
            | Self::ProbeFailed(_)
            | Self::Reordered(_)
            | Self::Racing
            | Self::Chose(..)
            | Self::OutOfMemory(..) => highlighter.overview(),
        }
    }

    fn topic(&self, _: &Plan) -> Option<Subject> {
        None
    }

    fn accounts_for(&self, _: Subject, _: &Plan) -> bool {
        false
    }
}

/// It makes up most of the prediction.
fn show_largest_cluster(highlighter: &mut Highlighter) {
    let plan = highlighter.state.plan;
    let largest = plan
        .ordering
        .vars()
        .iter()
        .find(|&&var| plan.profile.table_of(var) == plan.profile.largest_table);
    match plan.tree().zip(largest) {
        Some((tree, &var)) => highlighter.cluster(tree.home(var)),
        None => highlighter.overview(),
    }
}
