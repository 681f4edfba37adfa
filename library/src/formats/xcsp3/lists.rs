//! Lists and matrices, with their slices and repeats written out.

use std::ops::Range;

use itertools::Itertools;

use super::reader::Reader;
use super::tokens::{split_outside_brackets, tuples};
use crate::formats::{Diagnostic, Read};

/// `None` is a hole in an array. It has an index like any other cell.
pub(super) type Cell = Option<String>;

pub(super) fn cell_name(array: &str, indices: &[usize]) -> String {
    format!("{array}[{}]", indices.iter().format("]["))
}

/// An array's name, and its brackets, if the word is a slice of one.
fn slice(word: &str) -> Option<(&str, &str)> {
    let is_slice = !word.contains('(') && (word.contains("[]") || word.contains(".."));
    word.find('[')
        .filter(|_| is_slice)
        .map(|bracket| word.split_at(bracket))
}

impl Reader {
    /// The indices that each bracket of a slice such as `[2][]` or `[1..3][0]` stands for.
    fn ranges(&self, array: &str, brackets: &str) -> Read<Vec<Range<usize>>> {
        let fault = |why: &str| Diagnostic::new(format!("`{array}{brackets}` {why}"));
        let sizes = &self
            .arrays
            .get(array)
            .ok_or_else(|| fault("names an array that is not declared"))?
            .sizes;
        let parts = brackets
            .strip_prefix('[')
            .and_then(|inner| inner.strip_suffix(']'))
            .map(|inner| inner.split("][").collect_vec());
        let parts = parts
            .filter(|parts| parts.len() == sizes.len())
            .ok_or_else(|| fault("does not have one index for each dimension"))?;
        let span = |(part, &size): (&str, &usize)| {
            if part.is_empty() {
                return Some(0..size);
            }
            let (first, last) = part.split_once("..").unwrap_or((part, part));
            Some(first.parse().ok()?..last.parse::<usize>().ok().filter(|&last| last < size)? + 1)
        };
        parts
            .into_iter()
            .zip(sizes)
            .map(span)
            .collect::<Option<_>>()
            .ok_or_else(|| fault("lies outside the array"))
    }

    pub(super) fn cells(&mut self, array: &str, brackets: &str) -> Read<Vec<Vec<usize>>> {
        let ranges = self.ranges(array, brackets)?;
        let count = ranges
            .iter()
            .map(ExactSizeIterator::len)
            .fold(1, usize::saturating_mul);
        self.builder
            .count_items(count.saturating_mul(3 + ranges.len()))?;
        Ok(ranges.into_iter().multi_cartesian_product().collect())
    }

    pub(super) fn items_and_holes(&mut self, list: &str) -> Read<Vec<Cell>> {
        let mut items = Vec::new();
        for word in split_outside_brackets(list, char::is_whitespace) {
            let repeat = word
                .rsplit_once('x')
                .and_then(|(value, times)| Some((value, times.parse::<usize>().ok()?)));
            if let Some((array, brackets)) = slice(word) {
                let names = self
                    .cells(array, brackets)?
                    .into_iter()
                    .map(|cell| cell_name(array, &cell));
                items.extend(names.map(|name| self.builder.network.find(&name).map(|_| name)));
            } else if let Some((value, times)) = repeat.filter(|(value, _)| {
                *value == "*" || value.split("..").all(|end| end.parse::<i64>().is_ok())
            }) {
                self.builder.count_items(times.saturating_mul(16))?;
                items.extend(std::iter::repeat_n(Some(value.to_string()), times));
            } else {
                items.push(Some(word.into()));
            }
        }
        Ok(items)
    }

    pub(super) fn items(&mut self, list: &str) -> Read<Vec<String>> {
        Ok(self.items_and_holes(list)?.into_iter().flatten().collect())
    }

    /// `x[][]`, or rows such as `(a,b)(c,d)`.
    pub(super) fn matrix(&mut self, text: &str) -> Read<Vec<Vec<Cell>>> {
        let text = text.trim();
        let rows: Vec<Vec<Cell>> = match slice(text) {
            Some((array, brackets)) => {
                // Its two dimensions are the brackets that hold no single index, however short.
                let is_open = brackets
                    .split_inclusive(']')
                    .map(|bracket| bracket == "[]" || bracket.contains(".."));
                let open = self
                    .ranges(array, brackets)?
                    .into_iter()
                    .zip(is_open)
                    .filter(|&(_, is_open)| is_open);
                let Some((_, (columns, _))) = open.collect_tuple() else {
                    return Err(Diagnostic::new(format!(
                        "`{text}` does not have two dimensions"
                    )));
                };
                self.items_and_holes(text)?
                    .chunks(columns.len().max(1))
                    .map(<[_]>::to_vec)
                    .collect()
            }
            None => {
                let cell = |word: &str| (word != "*").then(|| word.to_string());
                tuples(text)?
                    .into_iter()
                    .map(|row| row.into_iter().map(cell).collect())
                    .collect()
            }
        };
        if rows.iter().map(Vec::len).all_equal() {
            Ok(rows)
        } else {
            Err(Diagnostic::new("the rows of this matrix differ in length"))
        }
    }
}

/// The columns of a matrix.
pub(super) fn transposed<T: Clone>(rows: &[Vec<T>]) -> Vec<Vec<T>> {
    let columns = 0..rows.first().map_or(0, Vec::len);
    columns
        .map(|column| rows.iter().map(|row| row[column].clone()).collect())
        .collect()
}
