use itertools::Itertools;

use super::phases::PATHS;
use super::state::ConsistencyStep;
use crate::base::text::{counted, grouped, listed};
use crate::base::{ValueId, VarId};
use crate::engine::{Apply, Explain, Listing, Narrator, Phase, Plan, StepKind};
use crate::inference::consistency::arc::Queue;
use crate::inference::consistency::directional::Picked;
use crate::inference::consistency::minimal::{Compared, Guarantee};
use crate::inference::consistency::{Against, Narrowing, Pruned, Tightened};

impl Explain for ConsistencyStep {
    fn sentence(&self, narrator: Narrator) -> String {
        match self {
            Self::Queued(queue) => queued(queue, narrator),
            Self::Pruned(step) => pruned(step, narrator),
            Self::Tightened(step) => tightened(step, narrator),
            Self::Picked(step) => picked(step, narrator),
            Self::Classified(Some(guarantee)) => format!(
                "The network is path consistent, and minimal too, because {}. Every pair that is \
                 left is part of a solution.",
                why_minimal(*guarantee)
            ),
            Self::Classified(None) => "The network is path consistent. It was not found to be \
                                       two-valued, row-convex or distributive, so it may still \
                                       allow pairs that are in no solution."
                .into(),
            Self::Compared(step) => compared(step, narrator),
        }
    }

    fn pseudocode_line(&self, phase: Phase) -> Option<usize> {
        // The line that removes something follows the one that checks it.
        let removes = usize::from(self.kind() != StepKind::Idle);
        match self {
            Self::Queued(_) => Some(0),
            Self::Pruned(_) if phase == PATHS => Some(1),
            Self::Tightened(_) if phase == PATHS => Some(2 + removes),
            Self::Pruned(_) | Self::Tightened(_) | Self::Compared(_) => Some(1 + removes),
            Self::Picked(_) => Some(1),
            Self::Classified(_) => None,
        }
    }

    fn listing(&self, _: &Plan) -> Option<Listing<'_>> {
        None
    }
}

fn removed_pairs([a, b]: [VarId; 2], change: &Narrowing, narrator: Narrator) -> String {
    let value = |var, index| narrator.network().value(var, ValueId::new(index));
    let pair = |(first, second)| format!("({}, {})", value(a, first), value(b, second));
    let mut pairs = change
        .removed
        .pairs()
        .take(narrator.limit)
        .map(pair)
        .collect_vec();
    // Those past the limit are only counted, so they need no text.
    pairs.resize(change.removed.count(), String::new());
    listed(pairs.iter(), narrator.limit.min(6))
}

fn queued(queue: &Queue, narrator: Narrator) -> String {
    let Some(&first) = queue.front.first() else {
        return "There are no arcs to revise.".into();
    };

    format!(
        "The queue starts with every arc, {} in all. The first is {}: each value of {} needs \
         support there.",
        grouped(queue.len),
        narrator.arc(first),
        narrator.name(first.var)
    )
}

fn pruned(
    Pruned {
        check,
        removed,
        left,
        queue,
    }: &Pruned,
    narrator: Narrator,
) -> String {
    let (arc, name) = (narrator.arc(*check), narrator.name(check.var));
    let support = match check.against {
        Against::Var(other) => format!("partner among the values of {}", narrator.name(other)),
        Against::Constraint(_) => "support in that constraint".into(),
    };
    if removed.is_empty() {
        let article = if matches!(check.against, Against::Var(_)) {
            "a "
        } else {
            ""
        };
        return format!(
            "Revise {arc}. Every value of {name} has {article}{support}, so nothing changes."
        );
    }
    let (them, have) = if removed.len() == 1 {
        ("it", "has")
    } else {
        ("them", "have")
    };
    let sequel = if left.is_clear() {
        format!(" That leaves {name} no value.")
    } else if let Some((_, put_back)) = queue
        && !put_back.is_empty()
    {
        format!(
            " Others may have leaned on {them}, which puts {} back in the queue.",
            counted(put_back.len(), "arc")
        )
    } else {
        String::new()
    };
    format!(
        "Revise {arc}. {name} = {} {have} no {support}: remove {them}.{sequel}",
        narrator.at_most(8).values(check.var, removed)
    )
}

fn tightened(Tightened { ends, via, change }: &Tightened, narrator: Narrator) -> String {
    let (relation, via) = (narrator.relation(ends[0], ends[1]), narrator.name(*via));
    match change {
        None => format!(
            "Revise {relation} through {via}. Every pair that it allows agrees with some value of \
             {via}, so nothing changes."
        ),
        Some(change) => format!(
            "Revise {relation} through {via}. No value of {via} agrees with {}: remove {}.",
            removed_pairs(*ends, change, narrator),
            counted(change.removed.count(), "pair")
        ),
    }
}

fn picked(
    Picked {
        var,
        parents,
        options,
    }: &Picked,
    narrator: Narrator,
) -> String {
    let name = narrator.name(*var);
    let premise = if parents.is_empty() {
        "With no parents to agree with".into()
    } else {
        format!("Given the choice for {}", narrator.names(parents))
    };
    let choice = narrator.assignment(&[*var], options);
    match options.len() {
        0 => format!("{premise}, no value is left for {name}: a dead end."),
        1 => format!("{premise}, one value is left: {choice}."),
        _ => format!("{premise}, {name} has a choice of values. Take the first: {choice}."),
    }
}

fn why_minimal(guarantee: Guarantee) -> &'static str {
    match guarantee {
        Guarantee::TwoValued => "no variable has more than two values left",
        Guarantee::RowConvex => "it is row-convex: each value's partners are consecutive",
        Guarantee::Distributive => "it is distributive: composition distributes over intersection",
        Guarantee::Computed => "it was computed from the solutions",
    }
}

fn compared(step: &Compared, narrator: Narrator) -> String {
    match step {
        Compared::Pair {
            ends: [a, b],
            change: None,
        } => format!(
            "Every pair in {} is part of some solution: path consistency had already made it \
             minimal.",
            narrator.relation(*a, *b)
        ),
        Compared::Pair {
            ends: [a, b],
            change: Some(change),
        } => format!(
            "Path consistency left {} in {}, but no solution has that: remove {}.",
            removed_pairs([*a, *b], change, narrator),
            narrator.relation(*a, *b),
            counted(change.removed.count(), "pair")
        ),
        Compared::Values { var, removed, .. } => format!(
            "No solution has {} = {}, so the minimal network leaves that out.",
            narrator.name(*var),
            narrator.at_most(8).values(*var, removed)
        ),
        Compared::Unnecessary(Some(guarantee)) => format!(
            "There is nothing to compute: the network is already minimal, because {}.",
            why_minimal(*guarantee)
        ),
        Compared::Unnecessary(None) => "There is nothing to compute: the next phases find an \
                                        exact tree, and a path-consistent network that has one is \
                                        minimal."
            .into(),
    }
}
