//! A join tree whose clusters are as small as can be.

use itertools::Itertools;

use crate::base::{Budget, Edge, Silent, VarId};
use crate::decomposition::Tree;
use crate::decomposition::checker::{self, Flaw};
use crate::engine::Instance;
use crate::graph::{Heuristic, Profile, spanning};
use crate::teaching::homework::answers;
use crate::teaching::homework::kind::{Credit, Kind};
use crate::teaching::homework::networks::{self, Recipe, SMALL, edge_list, letter, treewidth};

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
    cluster.iter().sorted().map(|&var| letter(var)).collect()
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

/// The clusters in text that has no dash or bracket: `ABC BCD`, `A B C, B C D`, or `A, B, C`.
fn clusters_in(text: &str, instance: &Instance) -> Result<Clusters, String> {
    let pieces = match text.split([',', ' ']).all(|word| word.chars().count() <= 1) {
        false => text.split([',', ' ']).collect(),
        true if text.split(',').any(|piece| piece.trim().contains(' ')) => {
            text.split(',').collect()
        }
        true => vec![text],
    };

    let mut clusters = Clusters::new();
    for piece in pieces {
        let tokens = answers::tokens(piece, instance)?;
        let vars: Option<Vec<VarId>> = tokens.into_iter().map(answers::Token::var).collect();
        let cluster = vars.ok_or("write each cluster as its variables, with no numbers")?;
        if let Some(&twice) = cluster.iter().duplicates().next() {
            return Err(format!(
                "a cluster has {} twice; put ; between two links",
                letter(twice)
            ));
        }
        clusters.extend((!cluster.is_empty()).then(|| cluster.into_iter().sorted().collect()));
    }
    Ok(clusters)
}

/// A dash links the clusters on its two sides. Without any, links may be written as pairs.
fn read(answer: &str, instance: &Instance) -> Result<(Clusters, Links), String> {
    let (mut written, mut dashes) = (Clusters::new(), Vec::new());
    for stretch in answer.split(answers::is_dash) {
        dashes.push(written.len());
        for text in stretch.split(|c| "{}()[];\n".contains(c)) {
            written.extend(clusters_in(text, instance)?);
        }
    }

    let clusters = written.iter().unique().cloned().collect_vec();
    if dashes.len() == 1
        && written.len() % 2 == 0
        && (written.len() == 2 || clusters.len() < written.len())
    {
        dashes = (1..written.len()).step_by(2).collect();
    }
    let link = |after: usize| {
        let index = |place: usize| {
            clusters
                .iter()
                .position(|known| Some(known) == written.get(place))
        };
        let (a, b) = (index(after.checked_sub(1)?)?, index(after)?);
        Some((a.min(b), a.max(b)))
    };
    let links: Links = dashes
        .into_iter()
        .take(2 * MOST_CLUSTERS)
        .filter_map(link)
        .collect();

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
        Flaw::VariableInNoBag(var) => format!("No cluster holds {}.", letter(var)),
        Flaw::EdgeInNoBag(edge) => format!("No cluster holds both ends of {}.", edge_list([edge])),
        Flaw::Scattered(var) => {
            format!("The clusters that hold {} are not connected.", letter(var))
        }
    };

    let can_be_relinked =
        checker::check(&instance.graph, &clusters, &best_links(&clusters)).is_ok();
    Ok(match (excess, can_be_relinked) {
        (0, true) => Credit::new(0.5, reason + " With other links, these clusters would do."),
        // The clusters are small enough, and just one variable is missing.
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
