//! Brackets, tags and lists.

use crate::formats::Read;
use crate::formats::tokens::{Syntax, Token, Tokens};

pub(super) const SYNTAX: &Syntax = &Syntax {
    signs: &["{", "}", "[", "]"],
    separators: ",:",
    comments: &["#"],
};

pub(super) fn opens(tokens: &mut Tokens) -> bool {
    tokens.take_if("{") || tokens.take_if("[")
}

pub(super) fn closes(tokens: &mut Tokens) -> bool {
    tokens.take_if("}") || tokens.take_if("]")
}

pub(super) fn open(tokens: &mut Tokens) -> Read<()> {
    if opens(tokens) {
        Ok(())
    } else {
        Err(tokens.expected("`{` or `[`"))
    }
}

pub(super) fn close(tokens: &mut Tokens) -> Read<()> {
    if closes(tokens) {
        Ok(())
    } else {
        Err(tokens.expected("`}` or `]`"))
    }
}

/// Takes the tag, with or without quotes, if it is there.
pub(super) fn tag(tokens: &mut Tokens, name: &str) -> bool {
    tokens.ahead() == Some(Token::Quoted(name)) && tokens.next().is_some() || tokens.take_if(name)
}

pub(super) fn is_numeric(word: &str) -> bool {
    word.starts_with(|c: char| c.is_ascii_digit() || "+-.".contains(c))
}

/// Skips the rest of a list whose bracket has been taken, and returns how many items it has.
pub(super) fn skip_list(tokens: &mut Tokens) -> Read<usize> {
    let (mut depth, mut count) = (1, 0);
    loop {
        let token = tokens.next().ok_or_else(|| tokens.expected("`]`"))?;
        let is_closer = matches!(token, Token::Sign("}" | "]"));
        count += usize::from(depth == 1 && !is_closer);
        depth += usize::from(matches!(token, Token::Sign("{" | "[")));
        depth -= usize::from(is_closer);
        if depth == 0 {
            return Ok(count);
        }
    }
}
