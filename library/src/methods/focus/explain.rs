use super::phases::kept_names;
use super::plan::kept;
use super::state::FocusStep;
use crate::base::text::capitalised;
use crate::engine::{Explain, Listing, Narrator, Phase, Plan, Task};
use crate::inference::elimination::Sent;

impl Explain for FocusStep {
    fn sentence(&self, narrator: Narrator) -> String {
        match self {
            &Self::Ordered { free_width } => ordered(free_width, narrator),
            Self::Sent(step) => sent(step, narrator),
        }
    }

    fn pseudocode_line(&self, _: Phase) -> Option<usize> {
        Some(matches!(self, Self::Sent(_)).into())
    }

    fn listing<'a>(&'a self, plan: &'a Plan) -> Option<Listing<'a>> {
        let Self::Sent(sent) = self else { return None };
        Some(Listing::Table(
            plan.tree()?[sent.from].separator(),
            &sent.message,
        ))
    }
}

fn ordered(free_width: usize, narrator: Narrator) -> String {
    let (names, width) = (kept_names(narrator), narrator.plan.profile.induced_width);
    if width > free_width {
        format!(
            "With {names} first, the induced width is {width}. If any variable could come first, \
             it would be {free_width}: that is the price of the question."
        )
    } else {
        format!("With {names} first, the induced width is {width}, so here that costs nothing.")
    }
}

fn sent(Sent { from, message, .. }: &Sent, narrator: Narrator) -> String {
    let bucket = capitalised(narrator.cluster(*from));
    let var = narrator.plan.ordering.vars()[from.index()];
    let name = narrator.name(var);
    let is_kept = from.index() < kept(narrator.instance, narrator.setup).len();
    let deed = match (narrator.setup.task, is_kept) {
        (Task::Count, false) => format!("keeps the tuples that leave {name} some value"),
        (Task::Count, true) => format!("adds up over the values of {name}"),
        (_, true) => format!("keeps the greatest weight over the values of {name}"),
        (_, false) => format!("sums {name} out"),
    };
    match narrator.plan.tree() {
        _ if message.len == 0 => format!("{bucket} {deed}, and no tuple is left."),
        Some(tree) if !tree[*from].separator().is_empty() => format!(
            "{bucket} {deed}. That gives {}, with {}.",
            narrator.message(*from, tree),
            narrator.share(message.len, tree[*from].separator())
        ),
        _ => match message.weight(0, narrator.network()) {
            Some(weight) => {
                format!("{bucket} {deed}. No variable is left, and the result is {weight}.")
            }
            None => format!("{bucket} finds that {name} has some value."),
        },
    }
}
