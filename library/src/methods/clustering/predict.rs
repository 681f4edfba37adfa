use super::state::ClusterStep;
use crate::base::text::counted;
use crate::engine::{Predict, RunState};
use crate::inference::clustering::{Revised, Solved};
use crate::view::{AnswerChoice, Question, Subject};

/// Nobody goes through more tuples than this in their head.
const MOST_COUNTED: usize = 64;

/// The tuples of a larger table are counted, and not ticked.
const MOST_TICKED: usize = 6;

impl Predict for ClusterStep {
    fn question(&self, before: RunState) -> Option<Question> {
        match self {
            Self::Solved(step) => Some(
                solutions(step, before)?
                    .showing(step.applied.iter().copied().map(Subject::Constraint)),
            ),
            Self::Revised(step) => Some(
                deletions(step, before)?.showing([step.parent, step.child].map(Subject::Cluster)),
            ),
        }
    }
}

fn solutions(Solved { cluster, table, .. }: &Solved, before: RunState) -> Option<Question> {
    let (tree, narrator) = (before.plan.tree()?, before.narrator().brief(5));
    let all = narrator
        .network()
        .combinations(tree[*cluster].vars())
        .saturated();
    let all = usize::try_from(all)
        .ok()
        .filter(|&all| all <= MOST_COUNTED)?;

    Question::how_many(
        format!(
            "How many tuples will {} keep?",
            narrator.cluster_with_vars(*cluster, tree)
        ),
        table.len,
        &[(all, "That is every tuple, but the constraints forbid some.")],
        "Count the tuples that satisfy every constraint inside the cluster.",
    )
}

fn deletions(step: &Revised, before: RunState) -> Option<Question> {
    let (tree, narrator) = (before.plan.tree()?, before.narrator().brief(5));
    let (vars, shared) = (tree[step.parent].vars(), tree[step.child].separator());
    let [parent, child] = [step.parent, step.child].map(|id| narrator.cluster(id));
    if shared.is_empty() || step.before.len > MOST_COUNTED || !step.after.is_kept() {
        return None;
    }
    let shared = narrator.names(shared);

    if step.before.len > MOST_TICKED {
        return Question::how_many(
            format!(
                "Next, {parent} must match {child}. How many of its {} does it lose?",
                counted(step.before.len, "tuple")
            ),
            step.before.len - step.after.len,
            &[],
            &format!("A tuple goes if no tuple of {child} agrees with it on {shared}."),
        );
    }

    let choice = |row| {
        let tuple = step.before.row(row)?;
        let label = narrator.tuple(vars, &tuple);
        let is_lost = step.after.find(&tuple).is_none();
        let amount = if is_lost { "No" } else { "Some" };
        let why = format!("{amount} tuple of {child} agrees with {label} on {shared}.");
        Some(AnswerChoice::new(label, is_lost, why))
    };
    Question::tick_all(
        format!(
            "Next, {} must match {child}. Which tuples go, if any?",
            narrator.cluster_with_vars(step.parent, tree)
        ),
        (0..step.before.len).filter_map(choice),
    )
}
