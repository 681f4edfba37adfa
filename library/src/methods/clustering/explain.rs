use super::state::ClusterStep;
use crate::base::text::{capitalised, counted, grouped};
use crate::decomposition::Tree;
use crate::engine::{Explain, Listing, Narrator, Phase, Plan};
use crate::inference::clustering::{Revised, Solved};

impl Explain for ClusterStep {
    fn sentence(&self, narrator: Narrator) -> String {
        let Some(tree) = narrator.plan.tree() else {
            return String::new();
        };
        match self {
            Self::Solved(step) => solved(step, tree, narrator),
            Self::Revised(step) => revised(step, tree, narrator),
        }
    }

    fn pseudocode_line(&self, _: Phase) -> Option<usize> {
        Some(1)
    }

    fn listing<'a>(&'a self, plan: &'a Plan) -> Option<Listing<'a>> {
        let tree = plan.tree()?;
        match self {
            Self::Solved(solved) => {
                Some(Listing::Table(tree[solved.cluster].vars(), &solved.table))
            }
            Self::Revised(revised) if revised.before.len == revised.after.len => None,
            Self::Revised(revised) => {
                Some(Listing::Table(tree[revised.parent].vars(), &revised.after))
            }
        }
    }
}

fn solved(solved: &Solved, tree: &Tree, narrator: Narrator) -> String {
    let subject = capitalised(narrator.cluster_with_vars(solved.cluster, tree));
    let share = narrator.share(solved.table.len, tree[solved.cluster].vars());
    match solved.applied.as_slice() {
        [] => format!(
            "{subject} has no constraint inside it that forbids anything, so it lists {share}."
        ),
        applied => format!(
            "{subject} must satisfy {}. That leaves {share}.",
            narrator.constraints(applied)
        ),
    }
}

fn revised(revised: &Revised, tree: &Tree, narrator: Narrator) -> String {
    let Revised {
        child,
        parent,
        message,
        before,
        after,
    } = revised;
    let subject = capitalised(narrator.cluster(*child));
    let target = narrator.cluster(*parent);
    let shared = tree[*child].separator();
    if shared.is_empty() {
        return format!(
            "{subject} shares no variable with {target}. It has a solution of its own, so \
             {target} loses nothing."
        );
    }
    let support = format!(
        "{subject} supports {} of {}.",
        narrator.share(message.len, shared),
        narrator.names(shared)
    );
    match before.len - after.len {
        0 => format!(
            "{support} Every tuple of {target} has a match among them, so nothing is deleted."
        ),
        _ if after.len == 0 => format!(
            "{support} No tuple of {target} has a match among them, so its table is left empty."
        ),
        lost => format!(
            "{support} That deletes {} from {target}, for want of a match, and leaves {}.",
            counted(lost, "tuple"),
            grouped(after.len)
        ),
    }
}
