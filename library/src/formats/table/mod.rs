//! A relation as CSV: a column for each variable, a row for each tuple.
//!
//! Rows are read as a stream, and only the distinct ones are kept, as small numbers.

mod column;
mod layout;
#[cfg(test)]
mod tests;

use std::hash::BuildHasher;
use std::io::BufRead;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::{Builder, Diagnostic, Document, Read, TableRows};
use crate::base::ValueId;
use crate::base::text::{counted, grouped};
use crate::network::{Constraint, Network, Tuples};
use column::{Column, header};
use layout::{Layout, filled, reader};
pub(super) use layout::{looks_like, records};

pub fn read(mut source: impl BufRead, mut builder: Builder) -> Read<Document> {
    let unreadable = |error: &csv::Error| match error.kind() {
        csv::ErrorKind::Io(error) => super::source::unreadable(error),
        _ => Diagnostic::new(format!("cannot be read: {error}")),
    };
    let layout = Layout::guess(
        source
            .fill_buf()
            .map_err(|error| super::source::unreadable(&error))?,
    );
    let mut reader = reader(source, layout.delimiter);
    let mut record = csv::StringRecord::new();
    let (mut columns, mut cells, mut rows_read) = (Vec::<Column>::new(), Vec::<ValueId>::new(), 0);
    let mut seen: HashTable<usize> = HashTable::new();
    let mut preamble = layout.preamble;
    while reader
        .read_record(&mut record)
        .map_err(|error| unreadable(&error))?
    {
        // The reader stands past the record's line end, if it has one; blank lines before it count.
        let line = record
            .position()
            .map_or(1, csv::Position::line)
            .max(reader.position().line() - 1);
        let error = |message: String| Diagnostic::new(format!("line {line}: {message}"));
        let Some(span) = filled(&record) else {
            continue;
        };
        let texts = record
            .iter()
            .skip(layout.columns.start)
            .take(layout.columns.len())
            .map(str::trim);
        if preamble > 0 {
            preamble -= 1;
        } else if columns.is_empty() {
            columns = header(texts).map_err(|diagnostic| Diagnostic {
                message: format!("line {line}: {}", diagnostic.message),
                ..diagnostic
            })?;
        } else if span.start < layout.columns.start
            || span.end > layout.columns.end
            || record.len() < layout.columns.end
        {
            return Err(error(format!(
                "this row has {}, but the header has {}",
                counted(span.end - span.start.min(layout.columns.start), "value"),
                columns.len()
            )));
        } else {
            let start = cells.len();
            for (column, text) in columns.iter_mut().zip(texts) {
                cells.push(match column.ids.get(text) {
                    Some(&id) => id,
                    None => {
                        builder.reserve(3 * (size_of::<String>() + text.len()))?;
                        column.add_spelling(text).map_err(error)?
                    }
                });
            }
            let row_at = |start: usize| &cells[start..start + columns.len()];
            let hash = |&start: &usize| FxBuildHasher.hash_one(row_at(start));
            let first = *seen
                .entry(hash(&start), |&other| row_at(other) == row_at(start), hash)
                .or_insert(start)
                .get();
            if first != start {
                // The row repeats an earlier one.
                cells.truncate(start);
            } else {
                builder.reserve(size_of::<usize>() + 2 * size_of_val(&cells[start..]))?;
            }
            rows_read += 1;
        }
    }
    if columns.is_empty() {
        return Err(Diagnostic::new("the table is empty")
            .hint("its first row names the variables, and each further row is a tuple"));
    }
    Ok(document(columns, TableRows { cells, rows_read }))
}

/// The network has one constraint, on all its variables, so that every method can work on it.
fn document(columns: Vec<Column>, mut rows: TableRows) -> Document {
    let (mut network, width) = (Network::default(), columns.len());
    for (index, column) in columns.into_iter().enumerate() {
        let name = column.name.clone();
        let (domain, places) = column.into_domain();
        rows.cells
            .iter_mut()
            .skip(index)
            .step_by(width)
            .for_each(|cell| *cell = places[*cell]);
        network.add_variable(&name, domain);
    }
    let mut relation = Constraint::listing(
        &Vec::from_iter(network.vars()),
        Tuples::from_cells(width, &rows.cells),
    );
    relation.name = Some("the table".into());
    network.add_constraint(relation);
    let notes = format!(
        "A table of {} and {}, {} of them distinct.",
        counted(width, "column"),
        counted(rows.rows_read, "row"),
        grouped(rows.cells.len() / width)
    );
    Document {
        network,
        notes: Some(notes),
        rows: Some(rows.into()),
        ..Document::default()
    }
}
