//! How a spreadsheet has saved a table: its delimiter, and where the header is.

use std::ops::Range;

use itertools::Itertools;

const DELIMITERS: [u8; 4] = [b',', b';', b'\t', b'|'];
/// The layout is judged from this many rows.
const SAMPLE: usize = 50;

pub(super) struct Layout {
    pub delimiter: u8,
    /// Non-empty rows above the header: a `sep=` line, a title.
    pub preamble: usize,
    /// Where the named columns are.
    pub columns: Range<usize>,
}

pub(super) fn reader<R: std::io::Read>(source: R, delimiter: u8) -> csv::Reader<R> {
    csv::ReaderBuilder::new()
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true)
        .from_reader(source)
}

/// From the first cell with something in it to the last.
pub(super) fn filled(record: &csv::StringRecord) -> Option<Range<usize>> {
    let (first, last) = record
        .iter()
        .positions(|cell| !cell.trim().is_empty())
        .minmax()
        .into_option()?;
    Some(first..last + 1)
}

impl Layout {
    /// The delimiter that splits most rows alike, and the first row that is no title as the header.
    pub fn guess(start: &[u8]) -> Self {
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
                let is_header = |(index, span): (usize, &Range<usize>)| {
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
pub fn records(text: &str) -> impl Iterator<Item = csv::Result<csv::StringRecord>> {
    reader(text.as_bytes(), Layout::guess(text.as_bytes()).delimiter).into_records()
}

/// Whether text that has no telling name is a table: it has several columns, and does not start
/// as TOML does.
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
