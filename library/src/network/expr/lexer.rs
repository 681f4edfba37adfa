//! Splits an expression into tokens. Typographic signs, as pasted from slides, count as their ASCII
//! forms.

use std::ops::Range;

use super::ExprError;
use super::syntax::{Arithmetic, Comparison};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token<'a> {
    Number(u64),
    Word(&'a str),
    /// A variable's name between backticks.
    Name(&'a str),
    Symbol(&'a str),
    Arithmetic(Arithmetic),
    Comparison(Comparison),
    And,
    Or,
    Not,
    In,
    Implies,
    Open,
    Close,
    OpenList,
    CloseList,
    Comma,
    Dots,
    End,
}

/// Longer signs come before their prefixes.
const SIGNS: &[(&[&str], Token)] = &[
    (&["->", "=>", "→", "⇒"], Token::Implies),
    (&["!=", "<>", "≠"], Token::Comparison(Comparison::NotEqual)),
    (
        &["<=", "≤", "⩽"],
        Token::Comparison(Comparison::LessOrEqual),
    ),
    (
        &[">=", "≥", "⩾"],
        Token::Comparison(Comparison::GreaterOrEqual),
    ),
    (&["==", "="], Token::Comparison(Comparison::Equal)),
    (&["<"], Token::Comparison(Comparison::Less)),
    (&[">"], Token::Comparison(Comparison::Greater)),
    (&["&&", "∧"], Token::And),
    (&["||", "∨"], Token::Or),
    (&["!", "¬"], Token::Not),
    (&["∈"], Token::In),
    (&["+"], Token::Arithmetic(Arithmetic::Add)),
    (&["-", "−", "–"], Token::Arithmetic(Arithmetic::Subtract)),
    (&["*", "×", "·"], Token::Arithmetic(Arithmetic::Multiply)),
    (&["/", "÷"], Token::Arithmetic(Arithmetic::Divide)),
    (&["%"], Token::Arithmetic(Arithmetic::Remainder)),
    (&["("], Token::Open),
    (&[")"], Token::Close),
    (&["[", "{"], Token::OpenList),
    (&["]", "}"], Token::CloseList),
    (&[","], Token::Comma),
    (&[".."], Token::Dots),
];

/// Signs of other languages, each with ours.
const FOREIGN_SIGNS: [(&str, &str); 10] = [
    ("=<", "<="),
    ("=!", "!="),
    ("=/=", "!="),
    ("/=", "!="),
    ("!==", "!="),
    ("===", "=="),
    ("**", "pow(A, 2)"),
    ("\\ne", "!="),
    ("\\le", "<="),
    ("\\ge", ">="),
];

pub(super) const KEYWORDS: [(&str, Token); 4] = [
    ("and", Token::And),
    ("or", Token::Or),
    ("not", Token::Not),
    ("in", Token::In),
];

const SINGLE_QUOTES: [char; 3] = ['\'', '‘', '’'];
const DOUBLE_QUOTES: [char; 3] = ['"', '“', '”'];

/// The last token is always `End`.
pub(super) fn tokens(text: &str) -> Result<Vec<(Token<'_>, Range<usize>)>, ExprError> {
    let mut tokens = Vec::new();
    let mut rest = text.trim_start();
    while let Some(first) = rest.chars().next() {
        let start = text.len() - rest.len();
        let (token, len) = next_token(rest, first).map_err(|error| ExprError {
            span: start + error.span.start..start + error.span.end,
            ..error
        })?;
        tokens.push((token, start..start + len));
        rest = rest[len..].trim_start();
    }
    let end = text.trim_end().len();
    tokens.push((Token::End, end..end));
    Ok(tokens)
}

fn next_token(text: &str, first: char) -> Result<(Token<'_>, usize), ExprError> {
    if let Some((sign, meant)) = FOREIGN_SIGNS
        .iter()
        .find(|(sign, _)| text.starts_with(sign))
    {
        return Err(
            ExprError::new(0..sign.len(), format!("`{sign}` is not an operator"))
                .hint(format!("write `{meant}`")),
        );
    }
    for (spellings, token) in SIGNS {
        if let Some(sign) = spellings.iter().find(|&sign| text.starts_with(sign)) {
            return Ok((*token, sign.len()));
        }
    }
    match first {
        '`' => quoted(text, first, &['`']).map(|(name, len)| (Token::Name(name), len)),
        _ if SINGLE_QUOTES.contains(&first) => {
            quoted(text, first, &SINGLE_QUOTES).map(|(symbol, len)| (Token::Symbol(symbol), len))
        }
        _ if DOUBLE_QUOTES.contains(&first) => {
            quoted(text, first, &DOUBLE_QUOTES).map(|(symbol, len)| (Token::Symbol(symbol), len))
        }
        '0'..='9' => number(text),
        _ if is_word_character(first) => Ok(word(text)),
        _ => {
            let error = ExprError::new(
                0..first.len_utf8(),
                format!("`{first}` has no meaning in an expression"),
            );
            Err(match first {
                '&' => error.hint("write `and` or `&&`"),
                '|' => error.hint("write `or` or `||`; an absolute value is `abs(A - B)`"),
                '^' => error.hint("write a power as `pow(A, 2)`"),
                _ => error,
            })
        }
    }
}

fn is_word_character(c: char) -> bool {
    let is_mark = !c.is_ascii() && unicode_width::UnicodeWidthChar::width(c) == Some(0);
    c.is_alphanumeric() || c == '_' || is_mark
}

fn quoted<'a>(
    text: &'a str,
    opening: char,
    closers: &[char],
) -> Result<(&'a str, usize), ExprError> {
    let body = &text[opening.len_utf8()..];
    // A straight quote prefers a straight one to close it, so 'l’été' keeps its apostrophe.
    let closing = if opening.is_ascii() {
        body.match_indices(opening).next()
    } else {
        None
    };
    match closing.or_else(|| body.match_indices(closers).next()) {
        Some((end, closer)) => Ok((&body[..end], opening.len_utf8() + end + closer.len())),
        None => Err(ExprError::new(
            0..text.len(),
            format!("this {opening} is never closed"),
        )),
    }
}

fn number(text: &str) -> Result<(Token<'_>, usize), ExprError> {
    let digits = |text: &str| {
        text.find(|c: char| !c.is_ascii_digit())
            .unwrap_or(text.len())
    };
    let len = digits(text);
    if let Some(decimals @ 1..) = text[len..].strip_prefix('.').map(digits) {
        let error = ExprError::new(0..len + 1 + decimals, "only whole numbers are allowed");
        return Err(error.hint("scale both sides: `2 * A < 3` for `A < 1.5`"));
    }
    match text[..len].parse() {
        Ok(number) => Ok((Token::Number(number), len)),
        Err(_) => Err(ExprError::new(0..len, "this number overflows 64 bits")),
    }
}

fn word(text: &str) -> (Token<'_>, usize) {
    let mut len = text.find(|c| !is_word_character(c)).unwrap_or(text.len());
    if let Some((_, token)) = KEYWORDS
        .iter()
        .find(|(keyword, _)| *keyword == &text[..len])
    {
        return (*token, len);
    }
    // Indices belong to the name, as in `x[3][1]`.
    let is_index =
        |index: &str| !index.is_empty() && index.bytes().all(|byte| byte.is_ascii_digit());
    while !text[..len].eq_ignore_ascii_case("in")
        && let Some((index, _)) = text[len..]
            .strip_prefix('[')
            .and_then(|rest| rest.split_once(']'))
        && is_index(index)
    {
        len += index.len() + 2;
    }
    (Token::Word(&text[..len]), len)
}
