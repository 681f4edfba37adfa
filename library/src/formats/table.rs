//! A relation as CSV: a column for each variable, a row for each tuple.
//!
//! Rows are read as a stream, and only the distinct ones are kept, as small numbers.

use std::hash::BuildHasher;
use std::io::BufRead;

use hashbrown::HashTable;
use itertools::Itertools;
use rustc_hash::{FxBuildHasher, FxHashMap};
use unicode_normalization::UnicodeNormalization;

use super::words::plain_integer;
use super::{Builder, Diagnostic, Document, TableRows};
use crate::base::ValueId;
use crate::base::text::{counted, grouped, is_unprintable};
use crate::network::{Constraint, Domain, Network, Tuples, Value};

const DELIMITERS: [u8; 4] = [b',', b';', b'\t', b'|'];
const MOST_COLUMNS: usize = 10_000;
/// The layout is judged from this many rows.
const SAMPLE: usize = 50;

struct Layout {
    delimiter: u8,
    /// Non-empty rows above the header: a `sep=` line, a title.
    preamble: usize,
    /// Where the named columns are.
    columns: std::ops::Range<usize>,
}

fn reader<R: std::io::Read>(source: R, delimiter: u8) -> csv::Reader<R> {
    csv::ReaderBuilder::new()
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true)
        .from_reader(source)
}

/// From the first cell with something in it to the last.
fn filled(record: &csv::StringRecord) -> Option<std::ops::Range<usize>> {
    let (first, last) = record
        .iter()
        .positions(|cell| !cell.trim().is_empty())
        .minmax()
        .into_option()?;
    Some(first..last + 1)
}

impl Layout {
    /// The delimiter that splits most rows alike, and the first row of that width as the header.
    fn guess(start: &[u8]) -> Self {
        let declared = start
            .strip_prefix(b"sep=")
            .or(start.strip_prefix(b"\"sep="))
            .and_then(|rest| rest.first().copied());
        let layouts = declared
            .map_or(DELIMITERS.to_vec(), |delimiter| vec![delimiter])
            .into_iter()
            .map(|delimiter| {
                let records = reader(start, delimiter)
                    .into_records()
                    .map_while(Result::ok);
                let spans = records
                    .filter_map(|record| filled(&record))
                    .take(SAMPLE)
                    .collect_vec();
                let ends = spans
                    .iter()
                    .skip(usize::from(declared.is_some()))
                    .map(|span| span.end)
                    .counts();
                let (end, votes) = ends
                    .into_iter()
                    .max_by_key(|&(end, votes)| (votes, end))
                    .unwrap_or((1, 0));
                // A title takes one cell. Any longer row is the header, even if the rest do not
                // fit.
                let is_header = |(index, span): (usize, &std::ops::Range<usize>)| {
                    (index > 0 || declared.is_none()) && (span.len() > 1 || span.end >= end)
                };
                let preamble = spans.iter().enumerate().position(is_header).unwrap_or(0);
                (
                    (end > 1, votes),
                    Self {
                        delimiter,
                        preamble,
                        columns: spans.get(preamble).cloned().unwrap_or(0..0),
                    },
                )
            });
        layouts.rev().max_by_key(|(score, _)| *score).map_or(
            Self {
                delimiter: b',',
                preamble: 0,
                columns: 0..0,
            },
            |(_, layout)| layout,
        )
    }
}

/// Every row of text that a spreadsheet has saved, whatever its delimiter.
pub(super) fn records(text: &str) -> impl Iterator<Item = csv::Result<csv::StringRecord>> {
    reader(text.as_bytes(), Layout::guess(text.as_bytes()).delimiter).into_records()
}

/// Whether text that has no telling name is a table: several rows that one delimiter splits alike.
pub fn looks_like(start: &[u8]) -> bool {
    let layout = Layout::guess(start);
    let first_line = start
        .split(|&byte| byte == b'\n')
        .find(|line| !line.trim_ascii().is_empty())
        .unwrap_or_default();
    layout.columns.len() > 1
        && (start.starts_with(b"sep=")
            || !first_line.contains(&b'=')
                && !matches!(first_line.trim_ascii_start().first(), Some(b'#' | b'[')))
}

#[derive(Default)]
struct Column {
    name: String,
    /// By each spelling that has been met, and by each value's plain spelling.
    ids: FxHashMap<String, ValueId>,
    /// Each value as it was first spelt, with its accents composed.
    texts: Vec<String>,
}

/// `9` for `9.0`, as a program writes a whole number once it has held it as a float.
fn without_zero_fraction(text: &str) -> &str {
    match text.split_once('.') {
        Some((whole, zeros))
            if whole.parse::<i64>().is_ok()
                && !zeros.is_empty()
                && zeros.bytes().all(|byte| byte == b'0') =>
        {
            whole
        }
        _ => text,
    }
}

impl Column {
    /// The domain, and each first-seen id's place in it. Whole numbers are sorted.
    fn into_domain(self) -> (Domain, Vec<ValueId>) {
        let texts = self.texts;
        // `007` and `7` are two values, so a column that has `007` holds symbols.
        let number = |text: &String| plain_integer(without_zero_fraction(text)).map(Value::Int);
        let numbers: Option<Vec<Value>> = texts.iter().map(number).collect();
        let sorted = numbers
            .clone()
            .map(|numbers| numbers.into_iter().sorted().collect());
        let values = numbers.unwrap_or_else(|| {
            texts
                .iter()
                .map(|text| Value::Symbol(text.as_str().into()))
                .collect()
        });
        let domain = Domain::listed(sorted.unwrap_or_else(|| values.clone()))
            .expect("the texts are distinct");
        let places = values
            .iter()
            .filter_map(|value| domain.find(value))
            .collect();
        (domain, places)
    }
}

pub fn read(mut source: impl BufRead, mut builder: Builder) -> Result<Document, Diagnostic> {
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
                        new_value(column, text).map_err(error)?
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

fn new_value(column: &mut Column, text: &str) -> Result<ValueId, String> {
    match text {
        "" => Err(format!(
            "there is no value for {}; fill it in, or delete the row",
            column.name
        )),
        "*" => Err(format!(
            "`*` cannot be a value of {}; write out the rows that it stands for",
            column.name
        )),
        _ if text.contains(is_unprintable) => Err(format!(
            "the value for {} has a line break or control character; is a quote left open?",
            column.name
        )),
        _ => {
            let composed: String = text.nfc().collect();
            let id = *column
                .ids
                .entry(without_zero_fraction(&composed).into())
                .or_insert(ValueId::new(column.texts.len()));
            if id.index() == column.texts.len() {
                column.texts.push(composed);
            }
            column.ids.insert(text.to_string(), id);
            Ok(id)
        }
    }
}

fn header<'a>(names: impl Iterator<Item = &'a str>) -> Result<Vec<Column>, Diagnostic> {
    let names = names
        .map(|name| name.split_whitespace().join(" ").nfc().collect::<String>())
        .collect_vec();
    if names.len() > MOST_COLUMNS {
        return Err(Diagnostic::new(format!(
            "a table may have at most {} columns",
            grouped(MOST_COLUMNS)
        ))
        .too_large());
    }
    let fault = match (
        names
            .iter()
            .position(|name| name.is_empty() || name.contains(is_unprintable)),
        names.iter().duplicates().next(),
    ) {
        _ if names.iter().all(|name| name.parse::<f64>().is_ok()) => {
            "this row holds only numbers, so it is no header".to_string()
        }
        (Some(index), _) => format!("column {} has no readable name", index + 1),
        (_, Some(name)) => format!("two columns are named `{name}`"),
        _ => {
            return Ok(names
                .into_iter()
                .map(|name| Column {
                    name,
                    ..Column::default()
                })
                .collect());
        }
    };
    Err(Diagnostic::new(fault).hint("the first row gives each variable a name of its own"))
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

#[cfg(test)]
mod tests {
    use super::*;

    /// The header and the distinct rows, with symbols in quotes.
    fn rows(text: &str) -> Result<String, String> {
        let Document { network, rows, .. } =
            read(text.as_bytes(), Builder::default()).map_err(|error| error.to_string())?;
        let show = |(var, &id)| match network.value(var, id) {
            Value::Symbol(symbol) => format!("'{symbol}'"),
            value => value.to_string(),
        };
        let cells = network
            .vars()
            .cycle()
            .zip(&rows.as_ref().unwrap().cells)
            .map(show)
            .join(" ");
        Ok(format!(
            "{}: {cells}",
            network.vars().map(|var| network.name(var)).join(" ")
        ))
    }

    #[test]
    fn tables_as_spreadsheets_save_them() {
        for text in [
            "A,B\n10,x\n2,y\n10,x\n",
            "A;B\n10;x\n2;y",
            "A\tB\n\n 10 \tx\n\t\n2\t\"y\"\n",
            "sep=;\nA;B\n10;x\n2;y\n",
            "Results for 2026\n\nA,B\n10,x\n2,y\n",
            "Results,,\n,,\n,A,B,\n,10,x,\n,2,y,\n",
        ] {
            assert_eq!(rows(text).as_deref(), Ok("A B: 10 'x' 2 'y'"), "{text}");
        }
        assert_eq!(
            rows("A;B\n1,5;007\n2,5;7\n").as_deref(),
            Ok("A B: '1,5' '007' '2,5' '7'")
        );
    }

    #[test]
    fn two_spellings_of_one_value_are_one_value() {
        assert_eq!(
            rows("A,B\n9,caf\u{e9}\n9.0,cafe\u{301}\n10.00,x\n").as_deref(),
            Ok("A B: 9 'café' 10 'x'")
        );
        assert_eq!(
            rows("A,B\n9.0,1.1\n9,1.1\n9.5,1.10\n").as_deref(),
            Ok("A B: '9.0' '1.1' '9.5' '1.10'")
        );
    }

    #[test]
    fn faults_name_their_line() {
        for (text, fault) in [
            (
                "A,B\n1,2\n\n\n1,2,3\n3,4\n",
                "line 5: this row has 3 values, but the header has 2",
            ),
            ("A,B\n1,2\n1,\n", "line 3: there is no value for B"),
            ("A,A\n1,2\n", "line 1: two columns are named `A`"),
            ("1,2\n3,4\n", "line 1: this row holds only numbers"),
            ("", "the table is empty"),
        ] {
            assert!(
                rows(text).unwrap_err().starts_with(fault),
                "{:?}",
                rows(text)
            );
        }
    }
}
