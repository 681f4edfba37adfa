//! Graphs after a `p` line: PACE's `p tw`, and DIMACS's `p edge` and `p sp`.

use std::io::{self, Write};

use super::edges::{DIRECTIONS_IGNORED, Edges, WEIGHTS_IGNORED, declare_vertices};
use crate::formats::builder::{Builder, MOST_CONSTRAINTS};
use crate::formats::{Document, Read, words};
use crate::graph::Graph;
use crate::network::Network;

/// The lines that the DIMACS colouring format allows beside its edges: a vertex's weight, and
/// the geometry and parameters that the graph was made with.
const DESCRIPTORS: [&str; 4] = ["n", "d", "v", "x"];

pub fn read(text: &str, builder: Builder) -> Read<Document> {
    let (mut lines, mut edges) = (words::lines(text), Edges::new(builder));
    let mut header = words::header(
        &mut lines,
        "p",
        &["tw", "edge", "edges", "col", "sp"],
        "5 4",
    )?;
    let prefix = match header.last.to_lowercase().as_str() {
        "tw" => None,
        "sp" => Some("a"),
        _ => Some("e"),
    };
    let vertices = declare_vertices(&mut header, &mut edges.builder)?;
    let promised = header.amount("edges", MOST_CONSTRAINTS)?;
    header.clone().end("the header")?;
    if prefix == Some("a") {
        edges.notices.add(DIRECTIONS_IGNORED);
    }

    for mut line in lines {
        match prefix {
            Some(prefix) if line.take_word(prefix) => {}
            Some(_)
                if DESCRIPTORS
                    .iter()
                    .any(|descriptor| line.take_word(descriptor)) =>
            {
                edges.notices.add(WEIGHTS_IGNORED);
                continue;
            }
            Some(prefix) => {
                let found = line.next().unwrap_or_default();
                let error = line.error(format!(
                    "a line that starts with `{found}` is not supported"
                ));
                return Err(error.hint(format!("an edge is written `{prefix} 1 2`")));
            }
            None => {}
        }
        let ends = [
            line.var("a vertex", 1, vertices)?,
            line.var("a vertex", 1, vertices)?,
        ];
        if prefix.is_some() && line.ahead().is_some() {
            line.number::<f64>("the edge's weight")?;
            edges.notices.add(WEIGHTS_IGNORED);
        }
        line.end("an edge's two vertices")?;
        edges
            .add(ends)
            .map_err(|diagnostic| line.place(diagnostic))?;
    }

    let (listed, document) = (edges.listed.len(), edges.finish()?);
    // DIMACS files disagree on whether an edge counts once or once in each direction.
    let distinct = document.network.constraints().len();
    if promised == listed || prefix.is_some() && [distinct, 2 * distinct].contains(&promised) {
        Ok(document)
    } else {
        Err(header.count_mismatch(promised, listed, "edge"))
    }
}

/// The primal graph, with the variables numbered from 1 in the file's order.
pub fn write_pace(out: &mut impl Write, network: &Network) -> io::Result<()> {
    let graph = Graph::primal(network);
    writeln!(out, "p tw {} {}", graph.len(), graph.edge_count())?;
    graph
        .edges()
        .try_for_each(|edge| words::write_line(out, edge.ends().map(|end| end.0 + 1)))
}
