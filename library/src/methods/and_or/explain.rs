use super::state::Hung;
use crate::engine::{Explain, Listing, Narrator, Phase, Plan};

impl Explain for Hung {
    fn sentence(&self, narrator: Narrator) -> String {
        let (name, context) = (narrator.name(self.0), narrator.plan.parents(self.0));
        let Some(parent) = narrator.plan.profile.latest_parent(self.0) else {
            return format!("{name} has no parent in the induced graph, so it is a root.");
        };
        let caching = if context.len() <= narrator.plan.parents(parent).len() {
            "Other ancestors do not matter to it, so its result can be cached"
        } else {
            "That holds all of its parent's context, so a cache here would never be hit"
        };
        format!(
            "{name} hangs from {}, its latest parent in the induced graph. Its subtree borders \
             only on its context, {{{}}}. {caching}.",
            narrator.name(parent),
            narrator.sequence(context)
        )
    }

    fn pseudocode_line(&self, _: Phase) -> Option<usize> {
        Some(1)
    }

    fn listing(&self, _: &Plan) -> Option<Listing<'_>> {
        None
    }
}
