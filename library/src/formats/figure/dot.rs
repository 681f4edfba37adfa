//! Graphviz. It lays out trees and columns itself, and is told where the nodes of other graphs go.

use itertools::Itertools;

use super::layout::Layout;
use super::shapes::{Arrangement, Figure};

/// A backslash starts an escape in a label, and an ampersand an entity.
fn escaped(text: &str) -> String {
    text.replace('\\', "\\\\")
        .replace('"', "\\\"")
        .replace('&', "&amp;")
}

pub(super) fn write(figure: &Figure, layout: &Layout) -> String {
    let mut lines = vec![
        "graph {".to_string(),
        "  node [shape=box, style=\"rounded,filled\", fillcolor=white, fontname=Helvetica, \
         width=0.4, height=0.4]"
            .into(),
        "  edge [fontname=Helvetica, fontsize=11]".into(),
    ];
    let is_column = figure.arrangement == Arrangement::Column;
    let is_placed = matches!(figure.arrangement, Arrangement::Free(_));
    if is_placed {
        lines.push("  layout=neato; inputscale=72; splines=true".into());
    }
    for (index, node) in figure.nodes.iter().enumerate() {
        let label = node.lines.iter().map(|line| escaped(line)).join("\\n");
        // In Graphviz, y grows upwards.
        let (x, y) = layout.centres[index];
        let place = format!(", pos=\"{x:.0},{:.0}!\"", layout.size.1 - y);
        let extras = [
            is_placed.then_some(place.as_str()),
            node.is_marked
                .then_some(", fillcolor=\"#ffe2b3\", penwidth=2"),
            is_column.then_some(", group=column"),
        ];
        lines.push(format!(
            "  n{index} [label=\"{label}\"{}]",
            extras.into_iter().flatten().join("")
        ));
    }
    let is_linked = |row: usize| figure.links.iter().any(|link| link.ends == [row - 1, row]);
    let spine = (1..figure.nodes.len()).filter(|&row| is_column && !is_linked(row));
    lines.extend(spine.map(|row| format!("  n{} -- n{row} [style=invis, weight=100]", row - 1)));
    for link in &figure.links {
        let [from, to] = link.ends;
        let attributes = [
            (!link.label.is_empty()).then(|| format!("label=\" {}\"", escaped(&link.label))),
            link.is_dashed.then(|| "style=dashed".into()),
            link.is_arrow.then(|| "dir=forward".into()),
            link.is_marked
                .then(|| "color=\"#d97700\", penwidth=2.5".into()),
            is_column.then(|| {
                if to - from == 1 {
                    "weight=100"
                } else {
                    "constraint=false"
                }
                .into()
            }),
        ];
        let attributes = attributes.into_iter().flatten().join(", ");
        lines.push(format!(
            "  n{from} -- n{to}{}",
            if attributes.is_empty() {
                attributes
            } else {
                format!(" [{attributes}]")
            }
        ));
    }
    lines.join("\n") + "\n}\n"
}
