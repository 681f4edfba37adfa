use itertools::Itertools;

use super::state::TreeStep;
use crate::base::{ClusterId, VarId};
use crate::decomposition::{CliqueStep, Link, Placed};
use crate::engine::{Predict, RunState};
use crate::view::{AnswerChoice, Question, Subject};

impl Predict for TreeStep {
    fn question(&self, before: RunState) -> Option<Question> {
        match *self {
            Self::Clique(CliqueStep::Maximal(var)) => is_kept(var, true, before),
            Self::Clique(CliqueStep::Contained(var)) => is_kept(var, false, before),
            Self::Linked(Link(child)) => parent(child, before),
            Self::Placed(placed) if before.setup.method.uses_buckets() => bucket(placed, before),
            Self::Placed(placed) => {
                Some(holder(placed, before)?.showing([Subject::Constraint(placed.constraint)]))
            }
            Self::Joined | Self::MadeNice => None,
        }
    }
}

fn is_kept(var: VarId, is_maximal: bool, before: RunState) -> Option<Question> {
    let narrator = before.narrator().brief(5);
    Question::yes_or_no(
        format!(
            "Does the clique of {} and its parents become a cluster?",
            narrator.name(var)
        ),
        is_maximal,
        &format!(
            "It is {{{}}}, and {} cluster so far holds all of that.",
            narrator.sequence(&[before.plan.parents(var), &[var]].concat()),
            if is_maximal { "no" } else { "a" }
        ),
    )
}

/// A cluster as a choice that is right if it holds all of `needed`.
fn holding(
    id: ClusterId,
    needed: &[VarId],
    reason: &str,
    before: RunState,
) -> Option<AnswerChoice> {
    let (tree, narrator) = (before.plan.tree()?, before.narrator().brief(5));
    let lacking = needed
        .iter()
        .copied()
        .filter(|var| !tree[id].vars().contains(var))
        .collect_vec();
    Some(AnswerChoice::new(
        narrator.cluster_with_vars(id, tree),
        lacking.is_empty(),
        format!("It lacks {}, {reason}.", narrator.names(&lacking)),
    ))
}

fn parent(child: ClusterId, before: RunState) -> Option<Question> {
    let (tree, narrator) = (before.plan.tree()?, before.narrator().brief(5));
    let reason = format!(
        "which {} shares with earlier clusters",
        narrator.cluster(child)
    );
    Question::pick_one(
        format!(
            "Which cluster may be the parent of {}?",
            narrator.cluster_with_vars(child, tree)
        ),
        ClusterId::all(child.index())
            .filter_map(|id| holding(id, tree[child].separator(), &reason, before)),
    )
}

fn holder(Placed { constraint, .. }: Placed, before: RunState) -> Option<Question> {
    let scope = before.instance.network().constraints()[constraint].scope();
    let clusters = before.plan.tree()?.ids();
    Question::pick_one(
        format!(
            "Which cluster may take {}?",
            before.narrator().brief(4).constraint(constraint)
        ),
        clusters.filter_map(|id| holding(id, scope, "which the constraint needs", before)),
    )
}

fn bucket(Placed { constraint, .. }: Placed, before: RunState) -> Option<Question> {
    let narrator = before.narrator().brief(4);
    let scope = narrator.network().constraints()[constraint].scope();
    let latest = before.plan.ordering.latest(scope)?;
    let choice = |&var: &VarId| {
        let why = format!(
            "{} is eliminated first, and that takes all its constraints.",
            narrator.name(latest)
        );
        AnswerChoice::new(format!("bucket {}", narrator.name(var)), var == latest, why)
    };
    Question::pick_one(
        format!("Where does {} go?", narrator.constraint(constraint)),
        scope.iter().map(choice),
    )
}
