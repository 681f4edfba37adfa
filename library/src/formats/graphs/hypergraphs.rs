//! Hypergraphs: HyperBench's `.hg`, and the `.hgr` of PACE and of hMETIS.

use super::edges::{WEIGHTS_IGNORED, declare_vertices, nonempty};
use crate::base::VarId;
use crate::base::text::printable;
use crate::formats::builder::MOST_CONSTRAINTS;
use crate::formats::words::{self, Words};
use crate::formats::{Bare, Builder, Diagnostic, Document, Read};
use crate::network::Constraint;

fn named(name: &str, scope: &[VarId]) -> Constraint {
    let mut edge = Constraint::any(scope);
    edge.name = Some(printable(name).into());
    edge
}

/// `name(a, b, c),` for each edge, with a full stop after the last.
pub fn read_hyperbench(text: &str, mut builder: Builder) -> Read<Document> {
    let is_sign = |c: char| "(),".contains(c);
    let pieces = text.lines().flat_map(|line| {
        line.split('%')
            .next()
            .unwrap_or("")
            .split_inclusive(is_sign)
    });
    let mut tokens = pieces
        .flat_map(|piece| {
            <[&str; 2]>::from(piece.split_at(piece.len() - usize::from(piece.ends_with(is_sign))))
        })
        .map(str::trim)
        .filter(|token| !token.is_empty());
    while let Some(name) = tokens.find(|&token| token != "," && token != ".") {
        let error = |message: &str, part| {
            Diagnostic::new(message)
                .hint("an edge is written name(a, b, c)")
                .at_part(text, part)
        };
        if name.starts_with(is_sign) || tokens.next() != Some("(") {
            return Err(error("expected an edge's name, and then `(`", name));
        }
        let mut scope = Vec::new();
        loop {
            match tokens.next() {
                None | Some("(") => return Err(error("this edge is never closed", name)),
                Some(")") => break,
                Some(",") => {}
                Some(vertex) => scope.push(
                    builder
                        .vertex(vertex)
                        .map_err(|error| error.at_part(text, vertex))?,
                ),
            }
        }
        builder
            .constraint(named(name, &scope))
            .map_err(|error| error.at_part(text, name))?;
    }
    nonempty(Document {
        bare: Some(Bare::Hypergraph),
        ..builder.network.into()
    })
}

/// PACE's format starts with a `p` line, and that of hMETIS with numbers.
pub fn read_numbered(text: &str, builder: Builder) -> Read<Document> {
    let first = text
        .lines()
        .map(str::trim)
        .find(|line| !line.is_empty() && !line.starts_with('%'));
    if first.is_some_and(|line| line.starts_with(|c: char| c.is_ascii_digit())) {
        read_hmetis(text, builder)
    } else {
        read_pace(text, builder)
    }
}

/// The rest of the line is the edge's vertices.
fn add_edge(line: &mut Words, index: usize, builder: &mut Builder) -> Read<()> {
    let scope = line.vars("a vertex", builder.network.variable_count())?;
    builder
        .constraint(named(&format!("edge {}", index + 1), &scope))
        .map_err(|error| line.place(error))
}

fn finish(header: &Words, promised: usize, builder: Builder) -> Read<Document> {
    match builder.network.constraints().len() {
        found if found == promised => Ok(Document {
            bare: Some(Bare::Hypergraph),
            ..builder.network.into()
        }),
        found => Err(header.count_mismatch(promised, found, "edge")),
    }
}

/// Each line is an edge's number and then its vertices.
fn read_pace(text: &str, mut builder: Builder) -> Read<Document> {
    let mut lines = words::lines(text);
    let mut header = words::header(&mut lines, "p", &["htd"], "5 4")?;
    declare_vertices(&mut header, &mut builder)?;
    let edges = header.amount("edges", MOST_CONSTRAINTS)?;
    header.clone().end("the header")?;
    // A decomposition names edges by their numbers, so those decide the order, and not the lines.
    let mut listed = Vec::new();
    for mut line in lines {
        listed.push((line.index("an edge", 1, edges)?, line));
    }
    listed.sort_by_key(|&(edge, _)| edge);
    let mut last = None;
    for (edge, mut line) in listed {
        if last.replace(edge) == Some(edge) {
            return Err(line.error("this edge is listed twice"));
        }
        add_edge(&mut line, edge, &mut builder)?;
    }
    finish(&header, edges, builder)
}

/// The header counts the edges and then the vertices. Its format is 1 if each edge starts with a
/// weight, 10 if the vertices' weights follow the edges, and 11 for both.
pub fn read_hmetis(text: &str, mut builder: Builder) -> Read<Document> {
    let lines = text
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty() && !line.starts_with('%'));
    let mut lines = lines.map(|line| Words::of(text, line));
    let mut header = lines
        .next()
        .ok_or_else(|| Diagnostic::new("there is no header"))?;
    let edges = header.amount("edges", MOST_CONSTRAINTS)?;
    let vertices = declare_vertices(&mut header, &mut builder)?;
    let (has_vertex_weights, has_edge_weights) = match header.next() {
        None | Some("0") => (false, false),
        Some("1") => (false, true),
        Some("10") => (true, false),
        Some("11") => (true, true),
        Some(_) => return Err(header.error("the format is 1, 10 or 11")),
    };
    header.clone().end("the header")?;
    for (index, mut line) in lines.by_ref().take(edges).enumerate() {
        if has_edge_weights {
            line.number::<f64>("the edge's weight")?;
        }
        add_edge(&mut line, index, &mut builder)?;
    }
    let (weights, rest) = (if has_vertex_weights { vertices } else { 0 }, lines.count());
    if rest != weights {
        return Err(header.count_mismatch(
            edges + weights,
            builder.network.constraints().len() + rest,
            "line",
        ));
    }
    let notices =
        Vec::from_iter((has_vertex_weights || has_edge_weights).then(|| WEIGHTS_IGNORED.into()));
    Ok(Document {
        notices,
        ..finish(&header, edges, builder)?
    })
}
