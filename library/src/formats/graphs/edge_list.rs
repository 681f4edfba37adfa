//! Edge lists: two names on a line, or one for a vertex without edges. A weight may follow, or the
//! attributes that networkx writes between braces.

use itertools::Itertools;

use super::edges::{Edges, nonempty};
use crate::base::VarId;
use crate::formats::{Builder, Diagnostic, Document, Read};

fn is_data(line: &str) -> bool {
    !line.trim().is_empty() && !line.trim_start().starts_with(['#', '%'])
}

fn has_braces(line: &str) -> bool {
    line.ends_with('}') && (line.ends_with("{}") || line.contains("{'") || line.contains("{\""))
}

/// The words before any attributes. A tuple such as `(0, 1)`, as networkx names a grid's vertices,
/// is one word.
fn columns(line: &str) -> impl Iterator<Item = &str> {
    let line = line.trim();
    let plain = if has_braces(line) {
        line.split('{').next().unwrap_or(line)
    } else {
        line
    };
    let (has_tuples, mut depth) = (plain.starts_with('('), 0);
    let separates = move |c: char| {
        depth += i32::from(has_tuples) * (i32::from(c == '(') - i32::from(c == ')'));
        depth == 0 && (c.is_whitespace() || c == ',' || c == ';')
    };
    plain.split(separates).filter(|word| !word.is_empty())
}

fn widths(lines: &[&str]) -> impl Iterator<Item = usize> {
    lines
        .iter()
        .filter(|line| is_data(line))
        .map(|line| columns(line).count())
}

pub fn is_all_pairs(lines: &[&str]) -> bool {
    widths(lines).all_equal_value() == Ok(2)
}

/// Whether all lines have two columns, or all have three.
pub fn is_rectangular(lines: &[&str]) -> bool {
    matches!(widths(lines).all_equal_value(), Ok(2 | 3))
}

/// Whether every line is an edge with attributes.
pub fn has_attributes(lines: &[&str]) -> bool {
    is_all_pairs(lines) && lines.iter().all(|line| !is_data(line) || has_braces(line))
}

/// Whether some line is an edge, and no line is anything but an edge or a vertex.
pub fn has_shape(lines: &[&str]) -> bool {
    let is_name =
        |word: &&str| !word.ends_with([':', '{']) && !word.chars().all(|c| "[]{}<>=-".contains(c));
    let fits = |line: &&str| match columns(line).collect_vec()[..] {
        [a, b, weight] => [a, b].iter().all(is_name) && weight.parse::<f64>().is_ok(),
        ref names => names.len() <= 2 && names.iter().all(is_name),
    };
    lines.iter().all(fits) && widths(lines).any(|width| width > 1)
}

/// In LGL, a line `# a` is followed by the neighbours of a, each perhaps with a weight.
pub fn is_lgl(lines: &[&str]) -> bool {
    let (headings, rows): (Vec<&str>, Vec<&str>) =
        lines.iter().partition(|line| line.starts_with('#'));
    let hubs = headings
        .iter()
        .filter_map(|line| {
            line.strip_prefix("# ")?
                .split_whitespace()
                .exactly_one()
                .ok()
        })
        .collect_vec();
    let is_hub = |row: &&str| columns(row).next().is_some_and(|name| hubs.contains(&name));
    // In an edge list with a heading for each vertex, the line below would start with that vertex.
    let never_repeats_heading = || {
        lines
            .iter()
            .tuple_windows()
            .all(|(heading, row)| heading.strip_prefix("# ") != columns(row).next())
    };
    let has_neighbours = widths(&rows).all_equal_value() == Ok(1)
        || hubs.len() > 1
            && widths(&rows).all(|width| width <= 2)
            && rows.iter().any(is_hub)
            && never_repeats_heading();
    lines.first().is_some_and(|line| line.starts_with('#'))
        && hubs.len() == headings.len()
        && has_neighbours
        && rows
            .iter()
            .all(|row| !row.contains(['(', '=', '[', ',', ';']))
}

pub fn read(text: &str, builder: Builder) -> Read<Document> {
    let mut edges = Edges::new(builder);
    for line in text.lines().filter(|line| is_data(line)) {
        let mut words = columns(line);
        let vertex = |name| {
            edges
                .builder
                .vertex(name)
                .map_err(|error| error.at_part(text, name))
        };
        let ends: Vec<VarId> = words.by_ref().take(2).map(vertex).collect::<Read<_>>()?;
        match (words.next(), words.next()) {
            (None, _) => {}
            (Some(weight), None) if weight.parse::<f64>().is_ok() => edges
                .notices
                .add("the third column is taken for edge weights, and ignored"),
            (Some(extra), _) => {
                return Err(
                    Diagnostic::new("a line of an edge list has two names").at_part(text, extra)
                );
            }
        }
        if let [a, b] = ends[..] {
            edges
                .add([a, b])
                .map_err(|error| error.at_part(text, line))?;
        }
    }
    if may_start_with_counts(&edges) {
        edges.notices.add(
            "the first line is read as an edge; if it counts the vertices and edges, delete it",
        );
    }
    nonempty(edges.finish()?)
}

/// Whether the first line, as `n m`, would describe the lines after it.
fn may_start_with_counts(edges: &Edges) -> bool {
    let network = &edges.builder.network;
    let number = |var: VarId| network.name(var).parse::<usize>().ok();
    match edges.listed.split_first() {
        Some((first, rest)) if let [Some(vertices), Some(count @ 3..)] = first.map(number) => {
            count == rest.len()
                && rest
                    .as_flattened()
                    .iter()
                    .all(|&var| number(var).is_some_and(|number| number <= vertices))
        }
        _ => false,
    }
}
