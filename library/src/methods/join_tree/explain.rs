use itertools::Itertools;

use super::state::TreeStep;
use crate::base::ClusterId;
use crate::base::text::{capitalised, counted, grouped};
use crate::decomposition::{CliqueStep, Link, Placed, Tree};
use crate::engine::{Explain, Listing, Narrator, Phase, Plan};

impl Explain for TreeStep {
    fn sentence(&self, narrator: Narrator) -> String {
        let Some(tree) = narrator.plan.tree() else {
            return String::new();
        };
        match *self {
            Self::Clique(step) => clique(step, tree, narrator),
            Self::Linked(Link(child)) => linked(child, tree, narrator),
            Self::Joined => joined(tree, narrator),
            Self::MadeNice => made_nice(tree),
            Self::Placed(step) => placed(step, tree, narrator),
        }
    }

    fn pseudocode_line(&self, _: Phase) -> Option<usize> {
        match self {
            Self::Clique(CliqueStep::Contained(_)) | Self::Linked(_) | Self::Placed(_) => Some(1),
            Self::Clique(CliqueStep::Maximal(_)) => Some(2),
            Self::Joined | Self::MadeNice => None,
        }
    }

    fn listing(&self, _: &Plan) -> Option<Listing<'_>> {
        None
    }
}

fn clique(step: CliqueStep, tree: &Tree, narrator: Narrator) -> String {
    let (CliqueStep::Maximal(var) | CliqueStep::Contained(var)) = step;
    let (name, home) = (narrator.name(var), tree.home(var));
    let clique = match narrator.plan.parents(var) {
        [] => format!("{name} has no parents, so its clique is {{{name}}}"),
        parents => format!(
            "{name} forms the clique {{{}}} with its parents",
            narrator.sequence(&[parents, &[var]].concat())
        ),
    };
    match step {
        CliqueStep::Maximal(_) => format!(
            "{clique}. No clique found so far contains it, so it is maximal: {}.",
            narrator.cluster(home)
        ),
        CliqueStep::Contained(_) => format!(
            "{clique}. That lies inside {}, so it is not kept.",
            narrator.cluster_with_vars(home, tree)
        ),
    }
}

fn linked(child: ClusterId, tree: &Tree, narrator: Narrator) -> String {
    let subject = capitalised(narrator.cluster_with_vars(child, tree));
    let parent = narrator.cluster(tree[child].parent.unwrap_or_default());
    let shared = tree[child].separator();
    let them = match shared.len() {
        0 => {
            return format!(
                "{subject} shares nothing with earlier clusters: it starts another component. \
                 Join it to {parent} by an empty separator."
            );
        }
        1 => "it",
        2 => "both",
        _ => "them all",
    };
    format!(
        "{subject} shares {} with earlier clusters, and {parent} holds {them}: join the two.",
        narrator.names(shared)
    )
}

fn made_nice(tree: &Tree) -> String {
    let kinds = tree.ids().map(|id| tree.kind(id).name()).counts();
    let count = |kind: &str| format!("{} {kind}", grouped(kinds.get(kind).unwrap_or(&0)));
    format!(
        "The nice tree has {}: {}. Its width is still {}, and each variable is forgotten just \
         once, so the root is empty.",
        counted(tree.len(), "node"),
        ["leaf", "introduce", "forget", "join"]
            .map(count)
            .join(", "),
        tree.width()
    )
}

fn joined(tree: &Tree, narrator: Narrator) -> String {
    if tree.len() == 1 {
        return "There is only one cluster, so the join tree is a single node, and nothing is \
                gained over plain search."
            .into();
    }
    let clusters = counted(tree.len(), "cluster");
    if !narrator.setup.method.solves_clusters() && narrator.instance.has_values() {
        let [time, space] = narrator.instance.time_and_space(tree);
        return format!(
            "The join tree has {clusters}. Passing messages goes through at most {time} tuples of \
             clusters, and stores at most {space} tuples of separators in each direction."
        );
    }
    format!(
        "The join tree has {clusters}, and its largest separator has {}. The clusters that hold \
         any one variable are connected, so agreeing with neighbours is enough.",
        counted(tree.largest_separator(), "variable")
    )
}

fn placed(
    Placed {
        constraint,
        cluster,
    }: Placed,
    tree: &Tree,
    narrator: Narrator,
) -> String {
    let label = narrator.constraint(constraint);
    let scope = narrator.network().constraints()[constraint].scope();
    let Some(latest) = narrator.plan.ordering.latest(scope) else {
        return format!(
            "{label} has no variables, so it goes into {}, the root.",
            narrator.cluster(cluster)
        );
    };
    if narrator.setup.method.uses_buckets() {
        let which = if scope.len() == 1 { "only" } else { "latest" };
        format!(
            "{label} goes into {}, because {} is its {which} variable.",
            narrator.cluster(cluster),
            narrator.name(latest)
        )
    } else {
        format!(
            "{label} goes into {}, the first that holds {}.",
            narrator.cluster_with_vars(cluster, tree),
            narrator.names(scope)
        )
    }
}
