use itertools::Itertools;
use serde::Serialize;
use tdcsp::{Covers, Decomposition, Format, Method, Network, Order};

use super::error::Error;
use super::job::Job;
use super::output::{self, fields, report};

#[derive(Serialize)]
struct Report<'a> {
    clusters: &'a [Vec<String>],
    /// Parent and child, from 0.
    edges: &'a [(usize, usize)],
    width: usize,
    separator: usize,
    hypertree_width: usize,
    hypertree_lower_bound: usize,
    /// For each cluster, constraints from 0.
    covers: &'a [Vec<usize>],
    #[serde(flatten)]
    nice: Option<NiceReport>,
}

#[derive(Serialize)]
struct NiceReport {
    kinds: Vec<&'static str>,
    root: usize,
}

pub fn run(job: &Job, to: Option<Format>, wants_nice: bool) -> Result<(), Error> {
    let network = &job.network;
    let path = job.flags.output.as_deref();
    let mut options = job.options.clone();
    if wants_nice
        && let Some(other) = options
            .method
            .replace(Method::Nice)
            .filter(|&named| named != Method::Nice)
    {
        return Err(Error::usage(format!(
            "--nice does not go with --method {}",
            other.name()
        )));
    }
    if let Some(format) = to.or(output::format_of(path, Format::DECOMPOSITIONS)) {
        return output::write_network(path, network, format, &options);
    }

    options.details = true;
    let tree = network.decompose(&options)?;
    let covers = tree.covers.as_ref().expect("the details were asked for");
    let result = Report {
        clusters: &tree.clusters,
        edges: &tree.edges,
        width: tree.width,
        separator: tree.separators.iter().copied().max().unwrap_or(0),
        hypertree_width: covers.width,
        hypertree_lower_bound: covers.lower_bound,
        covers: &covers.constraints,
        nice: tree.kinds.as_ref().map(|kinds| NiceReport {
            kinds: kinds.iter().map(|&(kind, _)| kind).collect(),
            root: 0,
        }),
    };
    report(job.flags, &result, || {
        // Among constraints on pairs, a cover only pairs the variables up.
        let shows_covers = options.order == Some(Order::Hypertree)
            || network
                .constraints()
                .any(|constraint| constraint.scope().count() > 2);
        let [range, reason] = hypertree_fields(covers);
        let summary = fields(&[
            ("width", &result.width),
            ("largest separator", &result.separator),
            (range.0, &range.1),
            (reason.0, &reason.1),
        ]);
        listing(&tree, shows_covers.then_some(covers), network) + "\n" + &summary
    })
}

/// What is proved of the generalised hypertree width, as lines of a summary.
pub fn hypertree_fields(covers: &Covers) -> [(&'static str, String); 2] {
    let range = match (covers.lower_bound, covers.width) {
        (lower, upper) if lower == upper => format!("{upper} (generalised), which is the least"),
        (lower, upper) => format!("at least {lower}, at most {upper} (generalised)"),
    };
    [
        ("hypertree width", range),
        (
            "",
            format!("(no less, since {})", covers.lower_bound_reason),
        ),
    ]
}

/// A line for each cluster, numbered from 1.
fn listing(tree: &Decomposition, covers: Option<&Covers>, network: &Network) -> String {
    let set = |names: &[String]| format!("{{{}}}", names.join(", "));
    let constraints = network.constraints().collect_vec();
    let mut parents = vec![None; tree.clusters.len()];
    for &(parent, child) in &tree.edges {
        parents[child] = Some(parent + 1);
    }

    let mut text = String::new();
    for (index, (names, parent)) in tree.clusters.iter().zip(parents).enumerate() {
        let (number, bag) = (index + 1, set(names));
        if let Some(kinds) = &tree.kinds {
            let action = match &kinds[index] {
                (kind, Some(name)) => format!("{kind} {name}"),
                (kind, None) => kind.to_string(),
            };
            let link = parent.map_or("the root".into(), |parent| format!("under {parent}"));
            text += &format!("node {number}  {action}  {bag}  {link}\n");
            continue;
        }

        let separator = set(&names[..tree.separators[index]]);
        let link = parent.map_or("the root".into(), |parent| {
            format!("joined to {parent} by {separator}")
        });
        text += &format!("cluster {number}  {bag}  {link}\n");
        if let Some(cover @ [_, ..]) = covers.map(|covers| &covers.constraints[index][..]) {
            let mut labels = cover.iter().map(|&index| constraints[index].label());
            text += &format!("  covered by {}\n", labels.join("; "));
        }
    }
    text
}
