use serde_json::json;

use super::output::{fields, report};
use super::{Error, Job};
use crate::graph::Classes;

pub fn run(job: &Job) -> Result<(), Error> {
    let (network, graph) = (job.network(), &job.study.graph);
    let Classes { components, chordal, acyclic, k_tree } =
        Classes::of(graph, network.scopes(), &job.budget).map_err(|stop| job.stopped(stop))?;
    let (variables, constraints, edges) = (network.variable_count(), network.constraints().len(), graph.edge_count());
    let json = || {
        json!({
            "variables": variables,
            "constraints": constraints,
            "edges": edges,
            "components": components,
            "chordal": chordal,
            "acyclic": acyclic,
            "k_tree": k_tree,
        })
    };
    let yes_or_no = |truth| if truth { "yes" } else { "no" };
    report(job.options, json, || {
        fields(&[
            ("network", job.study.document.title.as_ref().unwrap_or(&job.study.document.name)),
            ("variables", &variables),
            ("constraints", &constraints),
            ("edges", &edges),
            ("components", &components),
            ("chordal", &yes_or_no(chordal)),
            ("acyclic", &yes_or_no(acyclic)),
            ("k-tree", &k_tree.map_or("no".into(), |k| format!("yes, k = {k}"))),
        ])
    })
}
