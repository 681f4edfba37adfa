use super::state::{MiniBucketStep, i_bound_in};
use crate::base::text::counted;
use crate::engine::{Predict, RunState};
use crate::view::Question;

impl Predict for MiniBucketStep {
    fn question(&self, before: RunState) -> Option<Question> {
        let Self::Processed(processed) = self else {
            return None;
        };
        let name = before.narrator().name(processed.var);
        let i_bound = i_bound_in(before.instance, before.setup, before.plan);

        Question::either(
            format!("The i-bound is {i_bound}. What becomes of bucket {name}?"),
            ["it stays whole", "it splits"],
            processed.minis.len() <= 1,
            match (processed.scope.len(), processed.minis.len()) {
                (count, ..=1) if count > i_bound => {
                    "One table has all its variables, and a table is never split.".into()
                }
                (count, _) => format!(
                    "Its tables have {} between them.",
                    counted(count, "variable")
                ),
            },
        )
    }
}
