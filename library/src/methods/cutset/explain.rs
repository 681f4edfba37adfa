use super::plan::cutset_of;
use super::state::{CutsetStep, Inside};
use crate::base::VarId;
use crate::base::text::{counted, grouped, shortened};
use crate::engine::{Explain, Listing, Narrator, Phase, Plan, Task};
use crate::graph::Decision;
use crate::inference::conditioning::Conditioned;

impl Explain for CutsetStep {
    fn sentence(&self, narrator: Narrator) -> String {
        match self {
            Self::Decided(decision) => decided(decision, narrator),
            Self::Picked(var) => picked(*var, narrator),
            Self::Searched {
                vars,
                before,
                at_least,
            } => searched(vars, *before, *at_least, narrator),
            Self::Found => found(narrator),
            Self::Inside(step) => inside(step, narrator),
            Self::Conditioned(case) => conditioned(case, narrator),
        }
    }

    fn pseudocode_line(&self, _: Phase) -> Option<usize> {
        match self {
            Self::Decided(Decision::Peeled { .. })
            | Self::Picked(_)
            | Self::Inside(_)
            | Self::Conditioned(_) => Some(1),
            Self::Decided(Decision::CutBusiest { .. }) => Some(2),
            Self::Decided(Decision::CutCommonest { .. }) => Some(4),
            Self::Decided(Decision::Compared { .. }) => Some(5),
            Self::Decided(Decision::Reconsidered { .. }) => Some(6),
            Self::Searched { .. } => Some(7),
            Self::Found => None,
        }
    }

    fn listing(&self, _: &Plan) -> Option<Listing<'_>> {
        None
    }
}

fn decided(decision: &Decision, narrator: Narrator) -> String {
    let most = narrator.setup.target_width();
    match decision {
        Decision::Peeled { var, neighbours } => {
            let name = narrator.name(*var);
            match neighbours[..] {
                [] => format!("Peel off {name}: it has no neighbours left."),
                [only] => format!(
                    "Peel off {name}: it has one neighbour left, {}, so it lies on no cycle that \
                     is left.",
                    narrator.name(only)
                ),
                _ => format!(
                    "Peel off {name}: its neighbours, {}, are no more than {most}. Connect them, \
                     as eliminating it would.",
                    narrator.names(neighbours)
                ),
            }
        }
        Decision::CutBusiest { var, neighbours } => format!(
            "Every variable that is left has more than {}, so none can be peeled off. Cut {}: it \
             has {}, and no other has more.",
            counted(most, "neighbour"),
            narrator.name(*var),
            grouped(neighbours.len()),
        ),
        Decision::CutCommonest {
            var,
            is_first,
            clusters,
            too_large,
        } => {
            let opening = if *is_first {
                format!(
                    "Covering starts afresh, on the ordering's clusters: none may keep over {}. ",
                    counted(most + 1, "variable")
                )
            } else {
                String::new()
            };
            let reason = match too_large {
                1 => "it is in the one cluster that is too large".into(),
                _ => format!(
                    "it is in {} of the {} clusters that are too large, the most",
                    grouped(clusters),
                    grouped(too_large)
                ),
            };
            format!("{opening}Cut {}: {reason}.", narrator.name(*var))
        }
        Decision::Compared {
            by_peeling,
            by_covering,
        } => compared(by_peeling, by_covering.as_deref(), narrator),
        Decision::Reconsidered {
            var,
            width,
            is_given_back,
        } => {
            let name = narrator.name(*var);
            if *is_given_back {
                format!(
                    "Give {name} back: with it in the graph, min-fill still finds an induced \
                     width of only {width}."
                )
            } else {
                format!(
                    "{name} stays in the cutset: with it back in the graph, min-fill finds an \
                     induced width of {width}, which is more than {most}."
                )
            }
        }
    }
}

fn compared(by_peeling: &[VarId], by_covering: Option<&[VarId]>, narrator: Narrator) -> String {
    let set = |vars: &[VarId]| match vars {
        [] => "nothing".into(),
        _ => format!(
            "{} {{{}}}",
            counted(vars.len(), "variable"),
            narrator.at_most(6).sequence(vars)
        ),
    };
    let Some(by_covering) = by_covering else {
        return format!(
            "Peeling cut {}. Covering needs more memory than there is, so keep that.",
            set(by_peeling)
        );
    };
    let choice = match by_covering.len().cmp(&by_peeling.len()) {
        std::cmp::Ordering::Less => "Keep covering's, which is smaller.",
        std::cmp::Ordering::Equal => "Neither is smaller; keep covering's.",
        std::cmp::Ordering::Greater => "Keep peeling's, which is smaller.",
    };
    format!(
        "Peeling cut {}, and covering cut {}. {choice}",
        set(by_peeling),
        set(by_covering)
    )
}

fn searched(vars: &[VarId], before: usize, at_least: usize, narrator: Narrator) -> String {
    let (size, is_least) = (counted(vars.len(), "variable"), at_least == vars.len());
    let smaller = format!(
        "A short search finds a cutset of only {size}, {{{}}}",
        narrator.at_most(6).sequence(vars)
    );
    match (vars.len() < before, is_least) {
        (true, true) => format!("{smaller}, and proves that it is the least."),
        (false, true) => {
            format!("A short search proves that no cutset is smaller than this one, of {size}.")
        }
        (true, false) => {
            format!("{smaller}. It may not be the least, which has at least {at_least}.")
        }
        (false, false) => format!(
            "A short search finds no cutset smaller than this one, of {size}. It may not be the \
             least, which has at least {at_least}."
        ),
    }
}

fn picked(var: VarId, narrator: Narrator) -> String {
    // Edges to variables earlier in the cutset have gone already.
    let neighbours = narrator.instance.graph.neighbours(var).iter();
    let edges = neighbours
        .filter(|&&other| narrator.plan.ordering.precedes(var, other))
        .count();
    format!(
        "{} joins the cutset. Once it has a value it ties nothing together, which takes {} out of \
         the graph.",
        narrator.name(var),
        counted(edges, "more edge")
    )
}

fn found(narrator: Narrator) -> String {
    let rest = match narrator.plan.profile.induced_width {
        0 | 1 => "is a forest".into(),
        width => format!("has induced width {width}"),
    };
    match cutset_of(narrator.plan) {
        [] => format!("The cutset is empty: the graph as it stands {rest}."),
        cutset => format!(
            "Without {{{}}} the graph {rest}. It has to be solved once for each of up to {} \
             assignments of the cutset.",
            narrator.sequence(cutset),
            narrator.network().combinations(cutset)
        ),
    }
}

fn inside(Inside { values, sent }: &Inside, narrator: Narrator) -> String {
    let (Some((var, message)), Some(tree)) = (sent, narrator.plan.tree()) else {
        let fixed = match &values[..] {
            [] => "Nothing is cut.".into(),
            _ => format!(
                "Fix {}.",
                narrator.assignment(cutset_of(narrator.plan), values)
            ),
        };
        return format!(
            "{fixed} The rest is solved by elimination, from the leaves of its tree to the root."
        );
    };
    let cluster = tree.home(*var);
    let outcome = match (message.len, tree[cluster].separator()) {
        (0, _) => "No tuple is left, so this assignment has no solution".into(),
        (_, []) => "That finishes this piece of the graph".into(),
        (len, separator) => format!(
            "Its message {} keeps {}",
            narrator.message(cluster, tree),
            narrator.share(len, separator)
        ),
    };
    format!(
        "With the cutset fixed, {} joins what it holds, and eliminates {}. {outcome}.",
        narrator.cluster_with_vars(cluster, tree),
        narrator.names(tree[cluster].own())
    )
}

fn conditioned(
    Conditioned {
        values,
        here,
        so_far,
        ..
    }: &Conditioned,
    narrator: Narrator,
) -> String {
    let premise = if values.is_empty() {
        "With nothing to condition on".into()
    } else {
        format!(
            "Given {}",
            narrator.assignment(cutset_of(narrator.plan), values)
        )
    };
    let (Some(here), Some(so_far)) = (here, so_far) else {
        return format!("{premise}, the rest has no solution.");
    };
    let here = shortened(here, 24);
    let so_far = shortened(so_far, 24);
    let word = narrator.weight_word();
    match narrator.setup.task {
        Task::Solve => format!("{premise}, the rest has a solution, so the search ends."),
        Task::Optimize => {
            format!("{premise}, the best {word} is {here}. The best so far is {so_far}.")
        }
        Task::Count | Task::Query => {
            format!("{premise}, elimination gives a {word} of {here}. That makes {so_far} so far.")
        }
    }
}
