use itertools::Itertools;

use super::options::has_picked_edges;
use super::phases::SPAN;
use super::state::{ExtractionStep, Remaining, Ruling};
use crate::base::text::{counted, grouped};
use crate::base::{Edge, VarId};
use crate::engine::{Apply, Explain, Listing, Narrator, Phase, Plan, StepKind, edge_weight};
use crate::graph::spanning::Grown;
use crate::inference::Count;
use crate::inference::extraction::brute_force::Searched;
use crate::inference::extraction::labeling::{Layer, Triangle};
use crate::inference::extraction::relation::{Fed, Weighed};
use crate::inference::extraction::removal::Judged;
use crate::inference::extraction::support::Tested;
use crate::inference::extraction::{Reduction, Verdict};

impl Explain for ExtractionStep {
    fn sentence(&self, narrator: Narrator) -> String {
        match self {
            Self::Fed(step) => fed(step, narrator),
            Self::Triangle(step) => triangle(step, narrator),
            Self::Layer(step) => layer(step, narrator),
            Self::Weighed(Weighed(edge, weight)) => format!(
                "{} weighs {}. The more the values of {} go together in the rows, the higher the \
                 weight.",
                narrator.edge(*edge),
                edge_weight(*weight),
                narrator.names(&edge.ends())
            ),
            Self::Grown(link) => grown(*link, narrator),
            Self::Tested(step) => tested(step, narrator),
            Self::Ruled(Ruling { verdict, failures }) => format!(
                "The test fails on {}, so the tree is only an approximation. {}",
                counted(failures, "edge"),
                what_failure_proves(*verdict, narrator)
            ),
            Self::Judged(step) => judged(*step, narrator),
            Self::Searched(step) => searched(step, narrator),
            Self::Remaining(Remaining(link)) => format!(
                "Of the edges that remain, {} joins {} to the tree.",
                narrator.edge(link.edge()),
                narrator.name(link.new)
            ),
        }
    }

    fn pseudocode_line(&self, _: Phase) -> Option<usize> {
        // Each test is on line 1, and what follows if it comes out true is on line 2.
        let is_true = match self {
            Self::Triangle(_) => self.kind() != StepKind::Idle,
            Self::Tested(tested) => tested.witness.is_some(),
            Self::Judged(judged) => judged.implied_through.is_none(),
            Self::Searched(searched) => searched.path.is_some(),
            Self::Fed(_)
            | Self::Layer(_)
            | Self::Weighed(_)
            | Self::Grown(_)
            | Self::Remaining(_) => false,
            Self::Ruled(_) => return None,
        };
        Some(if is_true { 2 } else { 1 })
    }

    fn listing(&self, _: &Plan) -> Option<Listing<'_>> {
        None
    }
}

/// `18 solutions`.
fn solutions(count: &Count, narrator: Narrator) -> String {
    narrator.solutions(count).replace("exactly ", "")
}

/// The two edges that close a triangle with `edge`.
fn other_sides(edge: Edge, via: VarId, narrator: Narrator) -> String {
    narrator.edges(&edge.ends().map(|end| Edge::new(end, via)))
}

fn fed(fed: &Fed, narrator: Narrator) -> String {
    let vars = narrator.network().vars().collect_vec();
    let news = if fed.rows.len() == 1 {
        let row = &narrator.instance.table_cells()[fed.rows.start * vars.len()..];
        format!(
            "Row {}: {}.",
            grouped(fed.rows.end),
            narrator.assignment(&vars, row)
        )
    } else {
        format!(
            "Rows {} to {}.",
            grouped(fed.rows.start + 1),
            grouped(fed.rows.end)
        )
    };
    let tree = if fed.fresh.is_empty() {
        "The tree stays".into()
    } else {
        format!("The tree takes {}", narrator.edges(&fed.fresh))
    };
    let fit = if fed.tree_solutions == Count::Small(fed.rows.end as u128) {
        "just"
    } else {
        "more than"
    };
    format!(
        "{news} {tree}, and has {}: {fit} the rows so far.",
        solutions(&fed.tree_solutions, narrator)
    )
}

fn triangle(triangle: &Triangle, narrator: Narrator) -> String {
    let opening = format!(
        "In the triangle {{{}}}",
        narrator.sequence(&triangle.corners)
    );
    match triangle.redundant_sides().collect_vec()[..] {
        [] => format!(
            "{opening}, no edge is redundant: each forbids a pair that the other two allow."
        ),
        [(edge, via)] => format!(
            "{opening}, {} is redundant: it allows just what the path through {} does. It must \
             weigh less than {}.",
            narrator.edge(edge),
            narrator.name(via),
            other_sides(edge, via, narrator)
        ),
        ref sides => {
            let edges = narrator.edges(&sides.iter().map(|&(edge, _)| edge).collect_vec());
            format!(
                "{opening}, {edges} are each redundant, given the other two edges. They must \
                 weigh the same."
            )
        }
    }
}

fn layer(Layer { weight, labeling }: &Layer, narrator: Narrator) -> String {
    let components = &labeling.layers[weight - 1];
    let reason = match weight - 1 {
        0 => "No arc comes in from a lighter edge".into(),
        below => format!("The heaviest arcs that come in are from weight {below}"),
    };
    let ties = match components
        .iter()
        .filter(|component| component.len() > 1)
        .count()
    {
        0 => String::new(),
        cycles => format!(
            " Edges on a cycle of arcs must weigh the same; here that makes {}.",
            counted(cycles, "strong component")
        ),
    };
    format!(
        "Weight {weight} goes to {}. {reason}.{ties}",
        narrator.edges(&components.concat())
    )
}

fn grown(link: Grown, narrator: Narrator) -> String {
    let (edge, name) = (narrator.edge(link.edge()), narrator.name(link.new));
    if link.by_hand {
        format!("Join {name} by {edge}, which was picked by hand.")
    } else {
        format!(
            "Join {name} by {edge}, of weight {}: no edge that leaves the tree so far is heavier.",
            edge_weight(link.weight)
        )
    }
}

fn tested(tested: &Tested, narrator: Narrator) -> String {
    let (edge, path) = (narrator.edge(tested.edge()), narrator.path(&tested.path));
    match &tested.witness {
        None if tested.is_universal => {
            format!("{edge} forbids nothing, so it is redundant beside the path {path}.")
        }
        None => format!(
            "{edge} is redundant: it allows every pair that its path in the tree, {path}, allows."
        ),
        Some(values) => {
            let last = values.len() - 1;
            let ends = narrator.assignment(
                &[tested.path[0], tested.path[last]],
                &[values[0], values[last]],
            );
            format!(
                "{edge} is not redundant. The path {path} allows {}, but the edge forbids {ends}.",
                narrator.assignment(&tested.path, values)
            )
        }
    }
}

fn what_failure_proves(
    verdict: Verdict,
    Narrator {
        instance, setup, ..
    }: Narrator,
) -> &'static str {
    // Brute force grows no tree of its own, and so takes no edges from the user.
    let is_picked = has_picked_edges(setup) && setup.phases(instance).contains(&SPAN);
    match verdict {
        Verdict::None if instance.is_table() => "No tree is exact, since the best one is not.",
        Verdict::None => "The network is minimal and its best tree fails, so no tree is exact.",
        _ if is_picked => "This tree was picked by hand, so another may still be exact.",
        _ => "Whether any tree is exact is unknown: the network is not known to be minimal.",
    }
}

fn judged(
    Judged {
        edge,
        implied_through,
    }: Judged,
    narrator: Narrator,
) -> String {
    let label = narrator.edge(edge);
    match implied_through {
        Some(via) => format!(
            "{label} can go: it follows from {}, which the network so far implies.",
            other_sides(edge, via, narrator)
        ),
        None => format!("Add {label}: no triangle of the network so far implies it."),
    }
}

fn searched(
    Searched {
        edge,
        path,
        cycles_tried,
    }: &Searched,
    narrator: Narrator,
) -> String {
    let edge = narrator.edge(*edge);
    match path {
        Some(path) => format!(
            "Delete {edge}: it is redundant in the cycle that it closes with {}. That took {} to \
             find.",
            narrator.path(path),
            counted(cycles_tried, "cycle")
        ),
        None if *cycles_tried == 0 => {
            format!("Keep {edge}: it lies on no cycle of the edges that remain.")
        }
        None => format!(
            "Keep {edge}: it is redundant in no cycle, out of {} tried.",
            grouped(cycles_tried)
        ),
    }
}

pub fn reduction(reduction: &Reduction, narrator: Narrator) -> String {
    let Reduction {
        verdict,
        tree,
        kept,
        ..
    } = reduction;
    let whole = if narrator.instance.is_table() {
        "table"
    } else {
        "network"
    };
    let of_tree = solutions(&reduction.tree_solutions, narrator);
    match verdict {
        Verdict::Inconsistent => {
            format!("The {whole} is inconsistent: it has no solution, and so no tree to find.")
        }
        Verdict::Exact if tree.is_empty() => format!(
            "With fewer than two variables the {whole} is a tree already. It has {of_tree}."
        ),
        Verdict::Exact => format!(
            "The tree {} is exact: it has just the {whole}'s {of_tree}.",
            narrator.edges(tree)
        ),
        Verdict::None | Verdict::Unknown => {
            let mut text = format!(
                "{} The tree shown has {of_tree}",
                what_failure_proves(*verdict, narrator)
            );
            if let Some(count) = &reduction.solutions {
                let number = solutions(count, narrator)
                    .replace(" solutions", "")
                    .replace(" solution", "");
                text += &format!(", against the {whole}'s {number}");
            }
            text += ".";
            if let Some(kept) = kept {
                text += &format!(
                    " With {} added it is exact.",
                    counted(kept.len() - tree.len(), "edge")
                );
            }
            text
        }
    }
}
