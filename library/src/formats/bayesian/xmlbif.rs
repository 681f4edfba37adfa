//! XMLBIF, version 0.3, and the older tags that mean the same.

use itertools::Itertools;
use roxmltree::Node;

use super::model::{Model, position, probability};
use crate::formats::xml::{at, elements, error, is, text};
use crate::formats::{Builder, Document, Read};

/// The texts of the children that have one of these tags.
fn texts(node: Node, tags: &[&str]) -> Vec<String> {
    let children = elements(node).filter(|&child| tags.iter().any(|tag| is(child, tag)));
    children
        .map(|child| text(child).trim().to_string())
        .collect()
}

fn only(node: Node, tag: &str) -> Read<String> {
    let fault = |_| {
        error(
            node,
            format!("<{}> needs one <{tag}>", node.tag_name().name()),
        )
    };
    texts(node, &[tag]).into_iter().exactly_one().map_err(fault)
}

pub fn read(root: Node, builder: Builder) -> Read<Document> {
    let networks = elements(root).filter(|&child| is(child, "NETWORK"));
    let network = networks
        .exactly_one()
        .map_err(|_| error(root, "<BIF> needs one <NETWORK>"))?;
    let mut model = Model::new(builder);
    model.title = texts(network, &["NAME"]).pop();
    for node in elements(network).filter(|&node| is(node, "VARIABLE")) {
        variable(node, &mut model).map_err(|fault| at(node, fault))?;
    }
    for node in elements(network).filter(|&node| is(node, "DEFINITION") || is(node, "PROBABILITY"))
    {
        table(node, &mut model).map_err(|fault| at(node, fault))?;
    }
    model.finish()
}

fn variable(node: Node, model: &mut Model) -> Read<()> {
    let kind = node
        .attributes()
        .find(|attribute| attribute.name().eq_ignore_ascii_case("TYPE"));
    if let Some(kind @ ("decision" | "utility")) = kind.map(|attribute| attribute.value()) {
        return Err(error(
            node,
            format!("a {kind} node makes this an influence diagram, which is not supported"),
        ));
    }
    let states = texts(node, &["OUTCOME", "VALUE"]);
    let point = texts(node, &["PROPERTY"])
        .iter()
        .find_map(|property| position(property));
    model.variable(
        &only(node, "NAME")?,
        &states.iter().map(String::as_str).collect_vec(),
        point,
    )
}

fn table(node: Node, model: &mut Model) -> Read<()> {
    let parents: Vec<_> = texts(node, &["GIVEN"])
        .iter()
        .map(|name| model.var(name))
        .try_collect()?;
    let (scope, _) = model.family(model.var(&only(node, "FOR")?)?, &parents)?;
    let table = only(node, "TABLE")?
        .split_whitespace()
        .map(probability)
        .try_collect()?;
    model.table(&scope, table)
}
