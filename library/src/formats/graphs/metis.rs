//! METIS graphs: a header, and then a line for each vertex that lists its neighbours.

use itertools::Itertools;

use super::edges::{Edges, WEIGHTS_IGNORED, declare_vertices};
use crate::base::VarId;
use crate::formats::builder::{MOST_CONSTRAINTS, MOST_VARIABLES};
use crate::formats::words::Words;
use crate::formats::{Builder, Diagnostic, Document, Read};

pub fn read(text: &str, builder: Builder) -> Read<Document> {
    let mut lines = text
        .lines()
        .filter(|line| !line.trim_start().starts_with('%'))
        .skip_while(|line| line.trim().is_empty());
    let mut header = Words::of(
        text,
        lines
            .next()
            .ok_or_else(|| Diagnostic::new("there is no header"))?,
    );
    // A blank line is a vertex without neighbours, unless there are enough lines without it.
    let filled = lines.clone().filter(|line| !line.trim().is_empty()).count();
    let count = header.clone().amount("vertices", MOST_VARIABLES)?;
    if filled > count {
        return Err(header.count_mismatch(count, filled, "line"));
    }
    let lines = lines.filter(|line| filled < count || !line.trim().is_empty());

    let mut edges = Edges::new(builder);
    declare_vertices(&mut header, &mut edges.builder)?;
    let promised = header.amount("edges", MOST_CONSTRAINTS)?;
    let (vertex_columns, has_edge_weights) = layout(&mut header.clone())?;
    if vertex_columns > 0 || has_edge_weights {
        edges.notices.add(WEIGHTS_IGNORED);
    }
    for (index, line) in lines
        .enumerate()
        .filter(|(_, line)| !line.trim().is_empty())
    {
        let mut line = Words::of(text, line);
        if index >= count {
            return Err(line.error(format!(
                "this is line {} of a graph of {count} vertices",
                index + 1
            )));
        }
        for _ in 0..vertex_columns {
            line.number::<f64>("the vertex's weight")?;
        }
        while line.ahead().is_some() {
            let ends = [VarId::new(index), line.var("a vertex", 1, count)?];
            if has_edge_weights {
                line.number::<f64>("the edge's weight")?;
            }
            edges.add(ends).map_err(|error| line.place(error))?;
        }
    }

    let arcs = edges.listed.iter().sorted_unstable().collect_vec();
    if let Some([from, to]) = arcs
        .iter()
        .find(|&&&[from, to]| from == to || arcs.binary_search(&&[to, from]).is_err())
    {
        let (from, to) = (from.0 + 1, to.0 + 1);
        return Err(Diagnostic::new(format!(
            "vertex {from} lists {to}, but a METIS graph has no loops, and lists each edge from both ends"
        )));
    }
    if arcs.len() != 2 * promised {
        return Err(header.count_mismatch(promised, arcs.len() / 2, "edge"));
    }
    edges.finish()
}

/// How many numbers start a vertex's line, and whether a weight follows each neighbour. The
/// header's three digits say whether there are sizes, vertex weights and edge weights.
fn layout(header: &mut Words) -> Read<(usize, bool)> {
    if header.ahead().is_none() {
        return Ok((0, false));
    }
    let digits: usize = header.number("the format, such as 011")?;
    let [sizes, vertex_weights, edge_weights] = [digits / 100, digits / 10 % 10, digits % 10];
    if sizes.max(vertex_weights).max(edge_weights) > 1 {
        return Err(header.error("the format has three digits, each 0 or 1"));
    }
    let weights_each = if header.ahead().is_some() {
        header.amount("weights of a vertex", 1000)?
    } else {
        1
    };
    header.end("the header")?;
    Ok((sizes + vertex_weights * weights_each, edge_weights == 1))
}
