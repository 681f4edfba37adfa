use itertools::Itertools;

use super::state::NiceStep;
use crate::base::text::{capitalised, counted};
use crate::base::{ClusterId, ConstraintId, VarId};
use crate::decomposition::NodeKind;
use crate::engine::{Explain, Listing, Narrator, Phase, Plan, Structure, Task};
use crate::inference::nice::Tabulated;

impl Explain for NiceStep {
    fn sentence(&self, narrator: Narrator) -> String {
        let (
            Tabulated {
                node,
                kind,
                table,
                applied,
            },
            Some(structure),
        ) = (&self.0, &narrator.plan.structure)
        else {
            return String::new();
        };
        let rule = match *kind {
            NodeKind::Leaf => leaf(table.len, applied, narrator),
            NodeKind::Introduce(var) => introduce(var, applied, narrator),
            NodeKind::Forget(var) => forget(var, &scored(var, structure, narrator), narrator),
            NodeKind::Join => join(&structure.tree[*node].children, narrator),
        };
        let outcome = match table.len {
            0 => " No row is left, so there is no solution.".into(),
            _ if *kind == NodeKind::Leaf => String::new(),
            len => format!(" Its table has {}.", counted(len, "row")),
        };
        format!("{} {rule}{outcome}", capitalised(narrator.cluster(*node)))
    }

    fn pseudocode_line(&self, _: Phase) -> Option<usize> {
        Some(match self.0.kind {
            NodeKind::Leaf => 1,
            NodeKind::Introduce(_) => 2,
            NodeKind::Forget(_) => 3,
            NodeKind::Join => 4,
        })
    }

    fn listing<'a>(&'a self, plan: &'a Plan) -> Option<Listing<'a>> {
        let vars = plan.tree()?[self.0.node].vars();
        (!vars.is_empty()).then_some(Listing::Table(vars, &self.0.table))
    }
}

/// What the number in a row is, if it has one.
fn number_word(narrator: Narrator) -> Option<&'static str> {
    match narrator.setup.task {
        Task::Solve => narrator.network().cost_bound().map(|_| "cost"),
        _ => Some(narrator.weight_word()),
    }
}

/// The constraints whose scores count when `var` is forgotten.
pub fn scored(
    var: VarId,
    Structure { tree, placed, .. }: &Structure,
    narrator: Narrator,
) -> Vec<ConstraintId> {
    let has_scores = |id: &ConstraintId| narrator.network().constraints()[*id].scores().is_some();
    let are_used = number_word(narrator).is_some_and(|word| word != "count")
        || narrator.network().cost_bound().is_some();
    placed[tree.home(var)]
        .iter()
        .copied()
        .filter(|id| are_used && has_scores(id))
        .collect_vec()
}

fn leaf(rows: usize, applied: &[ConstraintId], narrator: Narrator) -> String {
    if rows > 0 {
        return "is a leaf. It has no variables, so its table has one row: the empty one.".into();
    }
    format!(
        "is a leaf, and even the empty row breaks {}.",
        narrator.constraints(applied)
    )
}

fn introduce(var: VarId, applied: &[ConstraintId], narrator: Narrator) -> String {
    let name = narrator.name(var);
    match applied {
        [] => format!(
            "introduces {name}. Each row of its child is copied for each value of {name}, since no \
             constraint here forbids any."
        ),
        _ => format!(
            "introduces {name}. Each row of its child is copied for each value of {name} that satisfies \
             {}.",
            narrator.constraints(applied)
        ),
    }
}

fn forget(var: VarId, scored: &[ConstraintId], narrator: Narrator) -> String {
    let (name, word) = (narrator.name(var), number_word(narrator));
    let scoring = match (scored, word) {
        ([], _) => String::new(),
        (_, Some("cost" | "count")) => format!(
            " First add {} to the cost of each row of its child.",
            narrator.constraints(scored)
        ),
        _ => format!(
            " First multiply each row of its child by {}.",
            narrator.constraints(scored)
        ),
    };
    let merging = match (word, narrator.setup.task) {
        (None, _) => String::new(),
        (Some(word), Task::Count | Task::Query) => format!(", and their {word}s add up"),
        (Some("weight"), _) => ", with the greatest weight".into(),
        (Some(_), _) => ", with the least cost".into(),
    };
    format!("forgets {name}.{scoring} Rows that differ only in {name} become one{merging}.")
}

fn join(children: &[ClusterId], narrator: Narrator) -> String {
    let combining = match number_word(narrator) {
        None => String::new(),
        Some("cost") => ", and its two costs add up".into(),
        Some("count") if let Some(bound) = narrator.network().cost_bound() => format!(
            ", and counts each pair of ways whose costs together stay under {}",
            narrator.network().cost(bound)
        ),
        Some(word) => format!(", and its two {word}s multiply"),
    };
    format!(
        "joins {}, which have forgotten different variables. A row stays if both have \
         it{combining}.",
        children
            .iter()
            .map(|&child| narrator.cluster(child))
            .join(" and ")
    )
}
