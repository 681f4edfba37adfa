use super::state::{RelaxationStep, Relaxed};
use crate::base::text::counted;
use crate::base::{ConstraintId, Edge};
use crate::engine::{Explain, Listing, Narrator, Phase, Plan};

impl Explain for RelaxationStep {
    fn sentence(&self, narrator: Narrator) -> String {
        match self {
            Self::Dropped { constraint, edges } => dropped(*constraint, edges, narrator),
            Self::Reached => reached(narrator),
        }
    }

    fn pseudocode_line(&self, _: Phase) -> Option<usize> {
        match self {
            Self::Dropped { .. } => Some(1),
            Self::Reached => None,
        }
    }

    fn listing(&self, _: &Plan) -> Option<Listing<'_>> {
        None
    }
}

fn dropped(constraint: ConstraintId, edges: &[Edge], narrator: Narrator) -> String {
    let label = narrator.constraint(constraint);
    let arity = narrator.network().constraints()[constraint].scope().len();
    let most = narrator.setup.target_width() + 1;
    if arity > most {
        format!("Drop {label}. It has {arity} variables, and no cluster may have more than {most}.")
    } else {
        format!("Drop {label}. That takes out {}.", narrator.edges(edges))
    }
}

fn reached(
    Narrator {
        instance,
        setup,
        plan,
        ..
    }: Narrator,
) -> String {
    let (k, dropped) = (setup.target_width(), plan.left_out_constraints());
    if dropped.is_empty() {
        return format!("The network is a partial {k}-tree as it stands.");
    }
    let edges = instance.graph.edge_count() - plan.graph(instance).edge_count();
    format!(
        "Without {}, and so without {}, the rest is a partial {k}-tree.",
        counted(dropped.len(), "constraint"),
        counted(edges, "edge")
    )
}

pub fn relaxed(relaxed: &Relaxed, narrator: Narrator) -> String {
    if relaxed.dropped.is_empty() {
        "Nothing is dropped, so no solution is let in.".into()
    } else if let Some((before, extra)) = relaxed.before.as_ref().zip(relaxed.let_in()) {
        format!(
            "The network has {}. Dropping {} lets in {}.",
            narrator.solutions(before),
            counted(relaxed.dropped.len(), "constraint"),
            narrator.quantity(&extra.to_string(), "more solution")
        )
    } else if let Some(after) = &relaxed.after {
        format!(
            "The relaxed network has {}. The original has no more than that, and is too costly to \
             count.",
            narrator.solutions(after)
        )
    } else if narrator.instance.has_values() {
        "Even the relaxed network is too costly to count; try a smaller k.".into()
    } else {
        "The file gives no values, so there are no solutions to count.".into()
    }
}
