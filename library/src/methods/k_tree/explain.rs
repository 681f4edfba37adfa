use super::state::{KTree, KTreeStep};
use crate::base::text::{counted, grouped};
use crate::engine::{Explain, Listing, Narrator, Phase, Plan};
use crate::graph::k_tree::{Kind, Obstacle, Padded, Recognition, edge_count};

impl Explain for KTreeStep {
    fn sentence(&self, narrator: Narrator) -> String {
        let k = KTree::of(narrator.plan).k;
        match self {
            Self::Recognition(step) => recognition(step, k, narrator),
            Self::Padded(step) => padded(step, k, narrator),
            Self::Embedded => embedded(k, narrator),
        }
    }

    fn pseudocode_line(&self, _: Phase) -> Option<usize> {
        match self {
            Self::Recognition(Recognition::Queued(Kind::Strict, _)) | Self::Padded(_) => Some(1),
            Self::Recognition(Recognition::Took { .. }) => Some(2),
            Self::Recognition(Recognition::Failed(..) | Recognition::Queued(Kind::Weak, _)) => {
                Some(3)
            }
            Self::Recognition(Recognition::Passed(..)) => Some(4),
            Self::Embedded => None,
        }
    }

    fn listing(&self, _: &Plan) -> Option<Listing<'_>> {
        None
    }
}

fn recognition(step: &Recognition, k: usize, narrator: Narrator) -> String {
    let k_neighbours = counted(k, "neighbour");
    match step {
        Recognition::Queued(Kind::Strict, vars) => format!(
            "Queue the variables with exactly {k_neighbours}: {}.",
            narrator.names(vars)
        ),
        Recognition::Queued(Kind::Weak, vars) => format!(
            "Is it a weak {k}-tree? Start again, and queue the variables with at most \
             {k_neighbours}, all adjacent to each other: {}.",
            narrator.names(vars)
        ),
        Recognition::Took {
            var,
            place,
            neighbours,
            queued,
        } => {
            let reason = match neighbours[..] {
                [] => "has no neighbours left".into(),
                [only] => format!("has one neighbour left, {}", narrator.name(only)),
                _ => format!(
                    "has the neighbours {}, which form a clique",
                    narrator.names(neighbours)
                ),
            };
            let next = if queued.is_empty() {
                String::new()
            } else {
                format!(" That queues {}.", narrator.names(queued))
            };
            format!(
                "{} {reason}. Remove it; it takes place {}.{next}",
                narrator.name(*var),
                place + 1
            )
        }
        Recognition::Passed(Kind::Strict, rest) if rest.len() > 1 => format!(
            "What is left, {}, is a clique of {k}, and comes first. The graph is a {k}-tree.",
            narrator.names(rest)
        ),
        Recognition::Passed(Kind::Strict, rest) => format!(
            "Left over: {}. The graph is a {k}-tree.",
            narrator.names(rest)
        ),
        Recognition::Passed(Kind::Weak, _) => {
            format!("Every variable is removed, so the graph is a weak {k}-tree.")
        }
        Recognition::Failed(kind, reason) => {
            let weak = if *kind == Kind::Weak { "weak " } else { "" };
            format!(
                "{}. The graph is not a {weak}{k}-tree.",
                obstacle(*reason, k, narrator)
            )
        }
    }
}

fn obstacle(obstacle: Obstacle, k: usize, narrator: Narrator) -> String {
    let graph = &narrator.instance.graph;
    match obstacle {
        Obstacle::TooFewVariables => format!("A {k}-tree has at least {}", counted(k, "variable")),
        Obstacle::TooManyEdges { most } => format!(
            "A {k}-tree of {} has {}, and this graph has {}",
            counted(graph.len(), "variable"),
            counted(most, "edge"),
            grouped(graph.edge_count())
        ),
        Obstacle::EmptyQueue { left } => format!(
            "The queue is empty, with {} left",
            counted(left, "variable")
        ),
        Obstacle::TooFewNeighbours(var, left) => format!(
            "{} is next in the queue, but now has only {}",
            narrator.name(var),
            counted(left, "neighbour")
        ),
        Obstacle::NoClique(var, edge) => format!(
            "{} is next in the queue, but its neighbours {} are not adjacent",
            narrator.name(var),
            narrator.names(&edge.ends())
        ),
    }
}

fn padded(
    Padded {
        var,
        added,
        donor,
        parents,
    }: &Padded,
    k: usize,
    narrator: Narrator,
) -> String {
    let (name, is_among_first) = (narrator.name(*var), parents.len() < k);
    match (added.is_empty(), is_among_first) {
        (true, true) => {
            format!("{name} is one of the first {k}, and is adjacent to all before it.")
        }
        (true, false) => format!("{name} has {} already.", counted(k, "parent")),
        (false, true) => format!(
            "The first {k} must form a clique, so join {name} to {}.",
            narrator.names(added)
        ),
        (false, false) => {
            let source = match donor {
                Some(donor) => format!(
                    "the parents of its latest parent, {}",
                    narrator.name(*donor)
                ),
                None => format!("the first {k}"),
            };
            format!(
                "{name} has {} of its {}. Join it to {}, from {source}, so that they stay a \
                 clique.",
                k - added.len(),
                counted(k, "parent"),
                narrator.names(added)
            )
        }
    }
}

fn embedded(k: usize, narrator: Narrator) -> String {
    let graph = &narrator.instance.graph;
    if graph.len() < k {
        return format!("The graph is now complete, and more variables would make it a {k}-tree.");
    }
    let added = counted(edge_count(graph.len(), k) - graph.edge_count(), "edge");
    format!(
        "With {added} added, the graph is a {k}-tree, so the network is a partial {k}-tree. Added \
         edges allow everything; solving needs only the fill."
    )
}
