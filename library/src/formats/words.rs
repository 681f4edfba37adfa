//! Words and numbers for the plain-text formats. A word is a slice of the text, which gives errors
//! their place.

use std::io::{self, Write};
use std::str::FromStr;

use super::builder::within;
use super::{Diagnostic, Read};
use crate::base::VarId;
use crate::base::text::counted;
use crate::network::Domain;

/// A line that starts with `c`, as in the DIMACS and PACE formats.
pub(super) fn is_comment(line: &str) -> bool {
    line.trim_start().starts_with(['c', 'C'])
}

/// The lines that are neither blank nor comments, each as its words.
pub(super) fn lines(text: &str) -> impl Iterator<Item = Words<'_>> + Clone {
    let lines = text.lines().map(str::trim_start);
    lines
        .filter(|line| !line.is_empty() && !is_comment(line))
        .map(move |line| Words::of(text, line))
}

/// The whole number, if the word is its usual spelling: `7`, and not `007` or `+7`.
pub(super) fn plain_integer(word: &str) -> Option<i64> {
    word.parse::<i64>()
        .ok()
        .filter(|number| number.to_string() == word)
}

/// The first word, and the text after it.
fn first_word(text: &str) -> Option<(&str, &str)> {
    let text = text.trim_start();
    // Nearly all words are ASCII, which needs no decoding.
    let plain = text.bytes().take_while(u8::is_ascii_graphic).count();
    let end = text[plain..]
        .find(char::is_whitespace)
        .map_or(text.len(), |more| plain + more);
    (end > 0).then(|| text.split_at(end))
}

/// Writes numbers with spaces between them. `writeln!` is too slow for millions of them.
pub(super) fn write_line(
    out: &mut impl Write,
    numbers: impl IntoIterator<Item = u32>,
) -> io::Result<()> {
    let mut digits = itoa::Buffer::new();
    for (place, number) in numbers.into_iter().enumerate() {
        if place > 0 {
            out.write_all(b" ")?;
        }
        out.write_all(digits.format(number).as_bytes())?;
    }
    out.write_all(b"\n")
}

/// A cursor over the words of a line, or of a whole text.
#[derive(Clone)]
pub(super) struct Words<'a> {
    text: &'a str,
    rest: &'a str,
    /// The word last taken, or before that an empty one at the start.
    pub last: &'a str,
}

impl<'a> Iterator for Words<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        (self.last, self.rest) = first_word(self.rest)?;
        Some(self.last)
    }
}

impl<'a> Words<'a> {
    /// `part` must be a slice of `text`.
    pub fn of(text: &'a str, part: &'a str) -> Self {
        Self {
            text,
            rest: part,
            last: &part.trim_start()[..0],
        }
    }

    /// The next word, without taking it.
    pub fn ahead(&self) -> Option<&'a str> {
        first_word(self.rest).map(|(word, _)| word)
    }

    /// Puts a diagnostic at the word last taken.
    pub fn place(&self, diagnostic: Diagnostic) -> Diagnostic {
        diagnostic.at_part(self.text, self.last)
    }

    pub fn error(&self, message: impl Into<String>) -> Diagnostic {
        self.place(Diagnostic::new(message))
    }

    pub fn number<T: FromStr>(&mut self, what: &str) -> Read<T> {
        let word = self
            .next()
            .ok_or_else(|| self.error(format!("expected {what} after this")))?;
        word.parse().map_err(|_| self.unexpected(what))
    }

    /// The error for the word last taken, where something else belongs.
    pub fn unexpected(&self, what: &str) -> Diagnostic {
        self.place(Diagnostic::expected(what, self.last))
    }

    /// Reads how many things follow, and refuses at once a number above the limit.
    pub fn amount(&mut self, things: &str, limit: usize) -> Read<usize> {
        if self
            .ahead()
            .is_some_and(|word| word.len() > 18 && word.bytes().all(|byte| byte.is_ascii_digit()))
        {
            self.next();
            return within(usize::MAX, limit, things).map_err(|diagnostic| self.place(diagnostic));
        }
        let count = self.number(&format!("the number of {things}"))?;
        within(count, limit, things).map_err(|diagnostic| self.place(diagnostic))
    }

    /// The domain `0..size`.
    pub fn domain(&mut self) -> Read<Domain> {
        self.amount("values in a domain", Domain::MAX_LEN)
            .map(Domain::first)
    }

    /// One of `count` things numbered from `first`, as an index from 0.
    pub fn index(&mut self, thing: &str, first: usize, count: usize) -> Read<usize> {
        let number: usize = self.number(thing)?;
        number
            .checked_sub(first)
            .filter(|&index| index < count)
            .ok_or_else(|| match count {
                0 => self.error(format!("{number} is not {thing}: there are none")),
                _ => self.error(format!(
                    "{number} is not {thing}: they run from {first} to {}",
                    first + count - 1
                )),
            })
    }

    pub fn var(&mut self, thing: &str, first: usize, count: usize) -> Read<VarId> {
        self.index(thing, first, count).map(VarId::new)
    }

    /// All the words that are left, as variables numbered from 1.
    pub fn vars(&mut self, thing: &str, count: usize) -> Read<Vec<VarId>> {
        std::iter::from_fn(|| self.ahead().map(|_| self.var(thing, 1, count))).collect()
    }

    /// The error for a file that has more or fewer things than this header says.
    pub fn count_mismatch(&self, promised: usize, found: usize, noun: &str) -> Diagnostic {
        self.error(format!(
            "the header promises {}, but the file has {found}",
            counted(promised, noun)
        ))
        .hint("is the file cut short? If not, correct the header")
    }

    /// Takes the word if it is this one, in any letter case.
    pub fn take_word(&mut self, wanted: &str) -> bool {
        self.ahead()
            .is_some_and(|word| word.eq_ignore_ascii_case(wanted))
            && self.next().is_some()
    }

    /// Fails if any word is left.
    pub fn end(&mut self, after: &str) -> Read<()> {
        self.next().map_or(Ok(()), |_| {
            Err(self.error(format!("there should be nothing more after {after}")))
        })
    }
}

/// The first line, past its first two words, which must be `letter` and one of `kinds`.
pub(super) fn header<'a>(
    lines: &mut impl Iterator<Item = Words<'a>>,
    letter: &str,
    kinds: &[&str],
    sample: &str,
) -> Read<Words<'a>> {
    let hint = format!(
        "the file starts with a line such as `{letter} {} {sample}`",
        kinds[0]
    );
    let mut line = lines
        .next()
        .ok_or_else(|| Diagnostic::new("there is no header").hint(&hint))?;
    if line.take_word(letter) && kinds.iter().any(|kind| line.take_word(kind)) {
        return Ok(line);
    }
    let found = line.next().unwrap_or_default();
    let wanted = format!("`{letter} {}`", kinds[0]);
    Err(line.place(Diagnostic::expected(&wanted, found)).hint(hint))
}
