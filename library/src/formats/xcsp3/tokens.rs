//! The pieces of an element's text: values, ranges, tuples and lists.

use crate::base::text::{is_unprintable, shortened};
use crate::formats::{Diagnostic, Read};
use crate::network::Value;

pub(super) fn value(word: &str) -> Read<Value> {
    match word.parse() {
        Ok(number) => Ok(Value::Int(number)),
        _ if word.starts_with(|c: char| c.is_alphabetic() || c == '_')
            && word
                .chars()
                .all(|c| c.is_alphanumeric() || "_-".contains(c))
            && !word.contains(is_unprintable) =>
        {
            Ok(Value::Symbol(word.into()))
        }
        _ => Err(Diagnostic::new(format!(
            "`{}` is neither a whole number nor a symbol",
            shortened(word, 40)
        ))),
    }
}

pub(super) fn integer(word: &str) -> Read<i64> {
    word.parse()
        .map_err(|_| Diagnostic::new(format!("`{}` is not a whole number", shortened(word, 40))))
}

/// `3..7`, if that is what the word is.
pub(super) fn range(word: &str) -> Option<Read<(i64, i64)>> {
    let (first, last) = word.split_once("..")?;
    Some(
        first.parse().ok().zip(last.parse().ok()).ok_or_else(|| {
            Diagnostic::new(format!("`{word}` is not a finite range of whole numbers"))
        }),
    )
}

/// Splits `(a,b)(c,d)` into its tuples.
pub(super) fn tuples(text: &str) -> Read<Vec<Vec<&str>>> {
    let pieces = text
        .split_inclusive(')')
        .map(str::trim)
        .filter(|piece| !piece.is_empty());
    let tuple = |piece| {
        Some(
            str::strip_prefix(piece, '(')?
                .strip_suffix(')')?
                .split(',')
                .map(str::trim)
                .collect(),
        )
    };
    pieces
        .map(|piece| {
            tuple(piece).ok_or_else(|| Diagnostic::expected("a tuple such as (1,2)", piece))
        })
        .collect()
}

/// Splits at `is_separator`, but not inside brackets.
pub(super) fn split_outside_brackets(
    text: &str,
    is_separator: impl Fn(char) -> bool,
) -> impl Iterator<Item = &str> {
    let mut depth = 0i64;
    let is_cut = move |c: char| {
        depth += i64::from("({".contains(c)) - i64::from(")}".contains(c));
        depth == 0 && is_separator(c)
    };
    text.split(is_cut)
        .map(str::trim)
        .filter(|part| !part.is_empty())
}
