//! Small pieces of English, and the guard that keeps users' text from acting on a terminal.

use std::borrow::Cow;
use std::fmt::Display;

use itertools::Itertools;

/// `1234567` as `1,234,567`.
pub fn grouped(number: impl Display) -> String {
    let digits = number.to_string();
    let mut text = String::with_capacity(digits.len() * 4 / 3);
    for (index, digit) in digits.chars().enumerate() {
        if index > 0 && (digits.len() - index).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

/// `1 tuple`, `2 tuples`.
pub fn counted(number: impl Display, noun: &str) -> String {
    let number = grouped(number);
    let plural = if number == "1" { "" } else { "s" };
    format!("{number} {noun}{plural}")
}

/// `A`, `A and B`, `A, B and C`; past `limit` items, `A, B and 7 more`.
pub fn listed<T: Display>(items: impl ExactSizeIterator<Item = T>, limit: usize) -> String {
    let total = items.len();
    let shown = if total > limit.max(1) {
        limit.max(2) - 1
    } else {
        total
    };
    let mut words = items.take(shown).map(|item| item.to_string()).collect_vec();
    if shown < total {
        words.push(format!("{} more", grouped(total - shown)));
    }
    match words.split_last() {
        None => "none".to_string(),
        Some((only, [])) => only.clone(),
        Some((last, rest)) => format!("{} and {last}", rest.join(", ")),
    }
}

/// `text`, ending in an ellipsis after `most` characters.
pub fn shortened(text: &str, most: usize) -> String {
    match text.char_indices().nth(most) {
        Some((cut, _)) => format!("{}…", &text[..cut]),
        None => text.to_string(),
    }
}

/// For text that starts with a word of ours, never with a user's name.
pub fn capitalised(mut text: String) -> String {
    if let Some(first) = text.get_mut(..1) {
        first.make_ascii_uppercase();
    }
    text
}

/// The line, from 1, that holds the byte at `offset`.
pub fn line_number(text: &str, offset: usize) -> usize {
    text.bytes()
        .take(offset)
        .filter(|&byte| byte == b'\n')
        .count()
        + 1
}

/// A whole number of at least four digits, as `1.234e20`.
pub fn scientific(digits: &str) -> String {
    format!("{}.{}e{}", &digits[..1], &digits[1..4], digits.len() - 1)
}

pub fn bytes(count: u64) -> String {
    let mut size = count as f64;
    let mut units = ["B", "KiB", "MiB", "GiB", "TiB"].as_slice();
    while size >= 1024.0 && units.len() > 1 {
        (size, units) = (size / 1024.0, &units[1..]);
    }
    format!("{} {}", (size * 10.0).round() / 10.0, units[0])
}

/// The candidate that `word` is most likely a slip for, if any is close.
pub fn nearest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    const LONGEST_COMPARED: usize = 64;
    if word.len() > LONGEST_COMPARED {
        return None;
    }
    let word = word.to_lowercase();
    let tolerance = (word.chars().count() / 3).max(1);
    let distance = |candidate: &str| {
        let candidate = candidate.to_lowercase();
        let edits = strsim::damerau_levenshtein(&word, &candidate);
        let abbreviates = word.len() >= 3 && candidate.starts_with(&word);
        if abbreviates {
            edits.min(tolerance)
        } else {
            edits
        }
    };
    candidates
        .into_iter()
        .filter(|candidate| candidate.len() <= LONGEST_COMPARED)
        .map(|candidate| (distance(candidate), candidate))
        // One edit turns any one-letter name into any other, which is no likeness.
        .filter(|&(edits, _)| edits <= tolerance && edits < word.chars().count())
        .min_by_key(|&(edits, _)| edits)
        .map(|(_, candidate)| candidate)
}

/// What to say about an unknown `word`: the nearest choice, or else some of the `kind` there are.
pub fn suggestion(word: &str, kind: &str, choices: &[impl AsRef<str>]) -> String {
    let choices = choices.iter().map(AsRef::as_ref);
    match nearest(word, choices.clone()) {
        Some(choice) => format!("did you mean `{choice}`?"),
        None if choices.len() == 0 => format!("there are no {kind}"),
        None => format!("the {kind} are {}", listed(choices, 16)),
    }
}

/// Whether a terminal would act on `c`, or reorder the text around it, instead of showing it.
pub fn is_unprintable(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// `text` as one harmless line.
pub fn printable(text: &str) -> Cow<'_, str> {
    if !text.contains(is_unprintable) {
        return text.into();
    }
    let replace = |c: char| match c {
        '\n' | '\r' | '\t' => ' ',
        c if is_unprintable(c) => '\u{fffd}',
        c => c,
    };
    text.chars().map(replace).collect::<String>().into()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lists_are_cut_with_a_count() {
        let list = |count, limit| listed(["A", "B", "C", "D"][..count].iter(), limit);
        assert_eq!(
            [list(1, 3), list(2, 3), list(3, 3)],
            ["A", "A and B", "A, B and C"]
        );
        assert_eq!(
            [list(4, 3), list(4, 1)],
            ["A, B and 2 more", "A and 3 more"]
        );
    }

    #[test]
    fn only_close_names_are_suggested() {
        assert_eq!(nearest("alowed", ["scope", "allowed"]), Some("allowed"));
        assert_eq!(nearest("a", ["B", "A"]), Some("A"));
        assert_eq!(nearest("Z", ["A", "B"]), None);
    }

    #[test]
    fn escapes_do_not_survive() {
        assert_eq!(printable("a\x1b[2J\nb"), "a\u{fffd}[2J b");
    }
}
