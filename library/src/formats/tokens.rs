//! Tokens for the formats that have brackets, quotes and comments. A token is a slice of the text,
//! which gives errors their place.

use std::str::FromStr;

use super::{Diagnostic, Read};

/// The deepest nesting of brackets or elements, in any format.
pub(super) const MOST_NESTING: usize = 200;

pub(super) struct Syntax {
    pub signs: &'static [&'static str],
    /// Characters that count as spaces.
    pub separators: &'static str,
    /// What starts a comment that runs to the end of the line. With `//` comes `/* */`.
    pub comments: &'static [&'static str],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token<'a> {
    Sign(&'a str),
    Word(&'a str),
    /// Without its quotes, and with any escapes as they were written.
    Quoted(&'a str),
}

#[derive(Clone)]
pub(super) struct Tokens<'a> {
    text: &'a str,
    rest: &'a str,
    syntax: &'static Syntax,
    /// The token last taken, or before that an empty one at the start.
    pub last: &'a str,
}

impl<'a> Iterator for Tokens<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        self.skip_blanks();
        let rest = self.rest;
        let (token, len) = if rest.is_empty() {
            return None;
        } else if let Some(sign) = self.sign_at(rest) {
            (Token::Sign(sign), sign.len())
        } else if let Some(body) = rest.strip_prefix('"') {
            // A quote that is never closed is a sign that no reader expects.
            closing_quote(body).map_or((Token::Sign("\""), 1), |end| {
                (Token::Quoted(&body[..end]), end + 2)
            })
        } else {
            let ends_word = |&(at, c): &(usize, char)| {
                !c.is_alphanumeric()
                    && (self.is_blank(c) || c == '"' || self.sign_at(&rest[at..]).is_some())
            };
            let end = rest
                .char_indices()
                .find(ends_word)
                .map_or(rest.len(), |(at, _)| at);
            (Token::Word(&rest[..end]), end)
        };
        (self.last, self.rest) = rest.split_at(len);
        Some(token)
    }
}

fn closing_quote(body: &str) -> Option<usize> {
    let mut is_escaped = false;
    body.bytes().position(|byte| {
        let closes = byte == b'"' && !is_escaped;
        is_escaped = byte == b'\\' && !is_escaped;
        closes
    })
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str, syntax: &'static Syntax) -> Self {
        Self {
            text,
            rest: text,
            syntax,
            last: &text[..0],
        }
    }

    fn is_blank(&self, c: char) -> bool {
        c.is_whitespace() || self.syntax.separators.contains(c)
    }

    fn sign_at(&self, text: &str) -> Option<&'static str> {
        self.syntax
            .signs
            .iter()
            .copied()
            .find(|sign| text.starts_with(sign))
    }

    fn skip_blanks(&mut self) {
        let comments = self.syntax.comments;
        loop {
            self.rest = self.rest.trim_start_matches(|c| self.is_blank(c));
            let closer = match self.rest {
                rest if comments.iter().any(|opener| rest.starts_with(opener)) => "\n",
                rest if rest.starts_with("/*") && comments.contains(&"//") => "*/",
                _ => return,
            };
            self.skip_past(closer);
        }
    }

    /// Skips plain text, in which quotes and comments mean nothing.
    pub fn skip_past(&mut self, closer: &str) -> &'a str {
        let (skipped, rest) = self
            .rest
            .split_once(closer)
            .unwrap_or((self.rest, &self.rest[self.rest.len()..]));
        self.rest = rest;
        skipped
    }

    /// The next token, without taking it.
    pub fn ahead(&self) -> Option<Token<'a>> {
        self.clone().next()
    }

    /// Takes the token if it is this sign, or this word in any letter case.
    pub fn take_if(&mut self, wanted: &str) -> bool {
        let mut after = self.clone();
        let is_there = match after.next() {
            Some(Token::Sign(found) | Token::Word(found)) => found.eq_ignore_ascii_case(wanted),
            _ => false,
        };
        if is_there {
            *self = after;
        }
        is_there
    }

    pub fn require(&mut self, wanted: &str) -> Read<()> {
        if self.take_if(wanted) {
            Ok(())
        } else {
            Err(self.expected(&format!("`{wanted}`")))
        }
    }

    /// A word, with or without quotes.
    pub fn word(&mut self, what: &str) -> Read<&'a str> {
        let before = self.clone();
        match self.next() {
            Some(Token::Word(word) | Token::Quoted(word)) => Ok(word),
            _ => Err(before.expected(what)),
        }
    }

    pub fn number<T: FromStr>(&mut self, what: &str) -> Read<T> {
        let before = self.clone();
        self.word(what)?.parse().map_err(|_| before.expected(what))
    }

    /// The words up to a sign, which is taken too.
    pub fn words_until(&mut self, sign: &str, what: &str) -> Read<Vec<&'a str>> {
        let mut words = Vec::new();
        while !self.take_if(sign) {
            words.push(self.word(what)?);
        }
        Ok(words)
    }

    /// Skips to the end of the group whose opening bracket has just been taken.
    pub fn skip_group(&mut self, opener: &str, closer: &str) -> Read<()> {
        let unclosed = self.error(format!("this `{opener}` is never closed"));
        let mut depth = 1usize;
        while depth > 0 {
            match self.next() {
                Some(Token::Sign(sign)) if sign == opener => depth += 1,
                Some(Token::Sign(sign)) if sign == closer => depth -= 1,
                Some(_) => {}
                None => return Err(unclosed),
            }
        }
        Ok(())
    }

    /// The error for finding the next token where something else belongs.
    pub fn expected(&self, what: &str) -> Diagnostic {
        let mut after = self.clone();
        match after.next() {
            Some(_) => after.place(Diagnostic::expected(what, after.last)),
            None => self
                .error(format!("expected {what} after this"))
                .hint("is the file cut short?"),
        }
    }

    /// Puts a diagnostic at the token last taken, unless it has a place already.
    pub fn place(&self, diagnostic: Diagnostic) -> Diagnostic {
        self.place_at(self.last, diagnostic)
    }

    /// The same, at an earlier token.
    pub fn place_at(&self, token: &str, diagnostic: Diagnostic) -> Diagnostic {
        if diagnostic.span.is_some() {
            diagnostic
        } else {
            diagnostic.at_part(self.text, token)
        }
    }

    pub fn error(&self, message: impl Into<String>) -> Diagnostic {
        self.place(Diagnostic::new(message))
    }
}
