//! A join tree whose clusters are as small as can be.

use itertools::Itertools;

use crate::base::{Budget, Edge, Silent, VarId};
use crate::decomposition::Tree;
use crate::decomposition::checker::{self, Flaw};
use crate::engine::Instance;
use crate::graph::{Heuristic, Profile, spanning};
use crate::teaching::homework::answers;
use crate::teaching::homework::kind::{Credit, Kind};
use crate::teaching::homework::networks::{
    self, NAMES, Recipe, SMALL, edge_list, sequence, treewidth,
};

pub const KIND: &Kind = &Kind {
    name: "join-tree",
    form: "Write each link between two clusters, as ABC-BCD, BCD-DE.",
    beside_network: None,
    draw: |dice, variables| Recipe::graph(variables).draw(dice),
    difficulty,
    question: |instance| {
        format!(
            "Give a join tree in which no cluster has more than {} variables.",
            treewidth(instance) + 1
        )
    },
    key,
    mark,
};

/// No answer by hand comes near this, and linking more would take long.
const MOST_CLUSTERS: usize = 100;

type Clusters = Vec<Vec<VarId>>;
type Links = Vec<(usize, usize)>;

/// The graph must need fill, or its cliques could be read off.
fn difficulty(instance: &Instance) -> Option<usize> {
    let ordering =
        Heuristic::MaxCardinality.order(&instance.graph, &Budget::default(), &mut Silent);
    let fill = Profile::of_widths(&instance.graph, &ordering.expect(SMALL)).fill;
    (fill > 0).then(|| treewidth(instance))
}

fn spelt(cluster: &[VarId]) -> String {
    cluster
        .iter()
        .sorted()
        .map(|var| NAMES[var.index()])
        .collect()
}

/// Links the clusters that share most. If any tree of them is a join tree, this one is.
fn best_links(clusters: &Clusters) -> Links {
    let shared = |edge: Edge| {
        let [a, b] = edge.ends().map(|end| &clusters[end.index()]);
        a.iter().filter(|var| b.contains(var)).count() as f64
    };
    let links = spanning::maximum(clusters.len(), shared, &[], |_| false, &mut Silent);
    links
        .into_iter()
        .map(|link| (link.old.index(), link.new.index()))
        .collect()
}

fn key(instance: &Instance) -> String {
    let ordering = networks::narrowest_ordering(instance);
    let buckets = Tree::of_buckets(&networks::induced_graph(instance, &ordering), &ordering);
    let cliques = buckets.clusters().iter().map(|bucket| bucket.vars());
    let is_maximal = |own: &&[VarId]| {
        !cliques
            .clone()
            .any(|other| other.len() > own.len() && ordering.includes(other, own))
    };
    let clusters = cliques
        .clone()
        .filter(is_maximal)
        .map(<[_]>::to_vec)
        .collect_vec();

    let link = |(a, b): (usize, usize)| format!("{}-{}", spelt(&clusters[a]), spelt(&clusters[b]));
    best_links(&clusters).into_iter().map(link).join(", ")
}

/// A comma inside brackets parts two variables, and any other two chains of clusters.
fn read(answer: &str, instance: &Instance) -> Result<(Clusters, Links), String> {
    let mut depth = 0;
    let ends_chain = |c: char| {
        depth += i32::from("{([".contains(c)) - i32::from("})]".contains(c));
        c == ';' || c == '\n' || c == ',' && depth <= 0
    };

    let (mut clusters, mut links) = (Clusters::new(), Links::new());
    for chain in answer.split(ends_chain) {
        let mut before = None;
        for text in chain.split(answers::is_dash) {
            let cluster = answers::variables(text, instance)?
                .into_iter()
                .sorted()
                .dedup()
                .collect_vec();
            if cluster.is_empty() {
                continue;
            }
            let index = clusters
                .iter()
                .position(|known| *known == cluster)
                .unwrap_or_else(|| {
                    clusters.push(cluster);
                    clusters.len() - 1
                });
            links.extend(
                before
                    .replace(index)
                    .map(|other: usize| (other.min(index), other.max(index))),
            );
        }
    }

    match clusters.len() {
        1..=MOST_CLUSTERS => Ok((
            clusters,
            links.into_iter().filter(|(a, b)| a != b).unique().collect(),
        )),
        _ => Err(format!(
            "a tree has from 1 to {MOST_CLUSTERS} clusters here"
        )),
    }
}

fn mark(instance: &Instance, answer: &str) -> Result<Credit, String> {
    let (clusters, links) = read(answer, instance)?;
    let most = treewidth(instance) + 1;
    let largest = clusters
        .iter()
        .max_by_key(|cluster| cluster.len())
        .map_or(&[][..], Vec::as_slice);
    let excess = largest.len().saturating_sub(most);

    let Err(flaw) = checker::check(&instance.graph, &clusters, &links) else {
        let reason = format!(
            "It is a join tree, but {} has more than {most} variables.",
            spelt(largest)
        );
        return Ok(Credit::for_excess(excess, reason));
    };
    let reason = match flaw {
        Flaw::NotATree => "The links do not make one tree.".into(),
        Flaw::VariableInNoBag(var) => format!("No cluster holds {}.", sequence(&[var])),
        Flaw::EdgeInNoBag(edge) => format!("No cluster holds both ends of {}.", edge_list([edge])),
        Flaw::Scattered(var) => format!(
            "The clusters that hold {} are not connected.",
            sequence(&[var])
        ),
    };

    let can_be_relinked =
        checker::check(&instance.graph, &clusters, &best_links(&clusters)).is_ok();
    Ok(match (excess, can_be_relinked) {
        (0, true) => Credit::new(0.5, reason + " With other links, these clusters would do."),
        // It has one mistake in a tree that is the right size.
        (0, false) if flaw != Flaw::NotATree && is_one_short(instance, &clusters, &links) => {
            Credit::new(0.25, reason)
        }
        _ => Credit::new(0.0, reason),
    })
}

/// Whether one more variable in one cluster would make it a join tree.
fn is_one_short(instance: &Instance, clusters: &Clusters, links: &Links) -> bool {
    (0..clusters.len())
        .cartesian_product(instance.graph.vertices())
        .any(|(index, var)| {
            let mut mended = clusters.clone();
            mended[index].push(var);
            checker::check(&instance.graph, &mended, links).is_ok()
        })
}
