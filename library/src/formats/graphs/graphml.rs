//! GraphML: the nodes and edges of its graph, with those of any graphs nested in it.

use roxmltree::Node;

use super::edges::{DIRECTIONS_IGNORED, Edges};
use crate::formats::xml::{at, elements, error, is};
use crate::formats::{Builder, Document, Read};
use crate::network::Domain;

pub fn read(root: Node, builder: Builder) -> Read<Document> {
    let mut graphs = elements(root).filter(|&child| is(child, "graph"));
    let graph = graphs
        .next()
        .ok_or_else(|| error(root, "there is no <graph> in this file"))?;
    let mut edges = Edges::new(builder);
    if graphs.next().is_some() {
        edges
            .notices
            .add("the file has several graphs, and only the first is read");
    }
    // What a program keeps in <data> may use the same tags.
    let members = |tag: &'static str| {
        graph.descendants().filter(move |&node| {
            is(node, tag) && node.parent().is_some_and(|parent| is(parent, "graph"))
        })
    };
    if let Some(hyperedge) = members("hyperedge").next() {
        return Err(error(hyperedge, "<hyperedge> is not supported")
            .hint("a hypergraph can be a .hg or .hgr file"));
    }
    for node in members("node") {
        let id = node
            .attribute("id")
            .ok_or_else(|| error(node, "a node needs an id"))?;
        edges
            .builder
            .variable(id, Domain::first(0))
            .map_err(|fault| at(node, fault))?;
    }
    for edge in members("edge") {
        let mut end = |name| {
            let id = edge
                .attribute(name)
                .ok_or_else(|| error(edge, format!("an edge needs a {name}")))?;
            edges.builder.vertex(id).map_err(|fault| at(edge, fault))
        };
        let ends = [end("source")?, end("target")?];
        edges.add(ends).map_err(|fault| at(edge, fault))?;
    }
    if graph.attribute("edgedefault") == Some("directed") {
        edges.notices.add(DIRECTIONS_IGNORED);
    }
    edges.finish()
}
