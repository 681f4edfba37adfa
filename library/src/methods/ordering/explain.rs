use itertools::Itertools;

use super::state::OrderStep;
use crate::base::text::counted;
use crate::engine::{Explain, Listing, Narrator, Phase, Plan};
use crate::graph::{Choice, Heuristic};

impl Explain for OrderStep {
    fn sentence(&self, narrator: Narrator) -> String {
        match self {
            Self::Chose(choice) => chose(choice, narrator),
            Self::Ordered => ordered(narrator),
        }
    }

    fn pseudocode_line(&self, _: Phase) -> Option<usize> {
        match self {
            Self::Chose(_) => Some(1),
            Self::Ordered => None,
        }
    }

    fn listing(&self, _: &Plan) -> Option<Listing<'_>> {
        None
    }
}

fn chose(choice: &Choice, narrator: Narrator) -> String {
    let ordering = &narrator.plan.ordering;
    let opening = format!(
        "{} takes place {}",
        narrator.name(choice.var),
        ordering.position(choice.var) + 1
    );
    if choice.placed == ordering.len() {
        return format!("{opening}: it is the only variable left.");
    }
    let reason = match (choice.heuristic, choice.score) {
        (Heuristic::MaxCardinality, score) => {
            format!("it has {} placed, the most", counted(score, "neighbour"))
        }
        (Heuristic::MinFill, 0) => "it needs no fill edge".into(),
        (Heuristic::MinFill, score) => {
            format!("it needs {}, the fewest", counted(score, "fill edge"))
        }
        (Heuristic::MinWidth | Heuristic::MinDegree, score) => {
            format!("it has {} left, the fewest", counted(score, "neighbour"))
        }
    };
    let tied = choice
        .rivals
        .iter()
        .filter(|&&(_, score)| score == choice.score)
        .map(|&(var, _)| var)
        .collect_vec();
    if tied.is_empty() {
        return format!("{opening}: {reason}.");
    }
    format!(
        "{opening}: {reason}. It ties with {}, but comes first in the file.",
        narrator.at_most(6).names(&tied)
    )
}

fn ordered(narrator: Narrator) -> String {
    let (vars, width) = (narrator.plan.ordering.vars(), narrator.plan.profile.width);
    if vars.is_empty() {
        return "There are no variables to order.".into();
    }
    format!(
        "First to last, the ordering is {}. Its width is {width}: no variable has more earlier \
         neighbours than that.",
        narrator.sequence(vars)
    )
}
