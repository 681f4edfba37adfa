use serde::Serialize;

use super::error::Error;
use super::job::Job;
use super::output::{fields, report};

#[derive(Serialize)]
struct Report {
    variables: usize,
    constraints: usize,
    edges: usize,
    components: usize,
    chordal: bool,
    acyclic: bool,
    k_tree: Option<usize>,
    why_not_acyclic: Option<String>,
}

pub fn run(
    Job {
        network,
        options,
        flags,
    }: &Job,
) -> Result<(), Error> {
    let summary = network.summary(options)?;
    let result = Report {
        variables: network.variables().count(),
        constraints: network.constraints().len(),
        edges: summary.edges,
        components: summary.components,
        chordal: summary.chordal,
        acyclic: summary.why_not_acyclic.is_none(),
        k_tree: summary.k_tree,
        why_not_acyclic: summary.why_not_acyclic,
    };
    report(flags, &result, || {
        let acyclic = result
            .why_not_acyclic
            .as_ref()
            .map(|why| format!("no: {why}"));
        let k_tree = result.k_tree.map(|k| format!("yes, k = {k}"));
        fields(&[
            ("network", &network.title()),
            ("variables", &result.variables),
            ("constraints", &result.constraints),
            ("edges", &result.edges),
            ("components", &result.components),
            ("chordal", &if result.chordal { "yes" } else { "no" }),
            ("acyclic", &acyclic.as_deref().unwrap_or("yes")),
            ("k-tree", &k_tree.as_deref().unwrap_or("no")),
        ])
    })
}
