//! Matrix Market: the graph of a square matrix, with an edge for each entry off the diagonal.

use itertools::Itertools;

use super::edges::{DIRECTIONS_IGNORED, Edges, declare_vertices};
use crate::base::VarId;
use crate::formats::builder::{MOST_CONSTRAINTS, MOST_VARIABLES};
use crate::formats::words::Words;
use crate::formats::{Builder, Diagnostic, Document, Read};

pub fn read(text: &str, builder: Builder) -> Read<Document> {
    let mut lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
    let banner = lines.next().unwrap_or(text);
    let kind = banner.to_lowercase();
    let Some(("%%matrixmarket", "matrix", storage @ ("coordinate" | "array"), _, symmetry)) =
        kind.split_whitespace().collect_tuple()
    else {
        let hint =
            "it starts with a line such as `%%MatrixMarket matrix coordinate pattern symmetric`";
        return Err(Diagnostic::new("this is no Matrix Market banner")
            .hint(hint)
            .at_part(text, banner));
    };
    let mut lines = lines
        .filter(|line| !line.starts_with('%'))
        .map(|line| Words::of(text, line));
    let mut header = lines
        .next()
        .ok_or_else(|| Diagnostic::new("the matrix's size is missing"))?;
    let mut edges = Edges::new(builder);
    let size = declare_vertices(&mut header, &mut edges.builder)?;
    if header.amount("columns", MOST_VARIABLES)? != size {
        return Err(header.error("only a square matrix is a graph"));
    }
    if symmetry == "general" {
        edges.notices.add(DIRECTIONS_IGNORED);
    }

    // An array goes column by column, and of a symmetric matrix has only the lower triangle.
    let first_row = |column: usize| match symmetry {
        "general" => 0,
        "skew-symmetric" => column + 1,
        _ => column,
    };
    let mut cells = (0..size)
        .flat_map(|column| (first_row(column)..size).map(move |row| [row, column].map(VarId::new)));
    let promised = match storage {
        "array" => (0..size).map(|column| size - first_row(column)).sum(),
        _ => header.amount("entries", MOST_CONSTRAINTS)?,
    };
    let mut found = 0;
    for mut line in lines {
        let ends = match storage {
            "array" => {
                let is_zero = line.number::<f64>("a number")? == 0.0
                    && line.all(|imaginary| imaginary.parse() == Ok(0.0));
                cells.next().filter(|_| !is_zero)
            }
            _ => Some([line.var("a row", 1, size)?, line.var("a column", 1, size)?]),
        };
        if let Some(ends @ [row, column]) = ends
            && row != column
        {
            edges.add(ends).map_err(|error| line.place(error))?;
        }
        found += 1;
    }
    if found == promised {
        edges.finish()
    } else {
        Err(header.count_mismatch(promised, found, "value"))
    }
}
