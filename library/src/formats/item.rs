//! A TOML value that knows where it stands, so that asking for the wrong type makes a placed error.

use std::borrow::Cow;
use std::ops::Range;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::toml_syntax::syntax_error;
use super::{Diagnostic, Read};
use crate::base::text::{line_number, suggestion};
use crate::network::Value;

/// The version of the format, which networks, lessons and settings share.
const VERSION: i64 = 1;

/// The whole of a file, once its version is known to be ours.
pub fn parse(text: &str) -> Read<Spanned<DeValue<'_>>> {
    let root = DeTable::parse(text).map_err(|error| syntax_error(text, &error))?;
    // Before anything else, since a newer file may have keys that look like mistakes.
    if let Some(version) = root.get_ref().get("version") {
        check_version(Item::new(version, text))?;
    }
    Ok(Spanned::new(root.span(), DeValue::Table(root.into_inner())))
}

fn check_version(item: Item) -> Read<()> {
    match item.integer()? {
        VERSION => Ok(()),
        newer @ 2.. => Err(item
            .error(format!(
                "the file has format version {newer}, and this program reads version {VERSION}"
            ))
            .hint("upgrade tdcsp-tui")),
        _ => Err(item
            .error("there is no such version")
            .hint(format!("write `version = {VERSION}`, or leave it out"))),
    }
}

#[derive(Clone, Copy)]
pub struct Item<'a> {
    spanned: &'a Spanned<DeValue<'a>>,
    source: &'a str,
}

pub struct Entry<'a> {
    pub key: &'a str,
    pub key_span: Range<usize>,
    pub key_is_quoted: bool,
    pub item: Item<'a>,
}

impl<'a> Item<'a> {
    pub fn new(spanned: &'a Spanned<DeValue<'a>>, source: &'a str) -> Self {
        Self { spanned, source }
    }

    pub fn value(self) -> &'a DeValue<'a> {
        self.spanned.get_ref()
    }

    pub fn span(self) -> Range<usize> {
        self.spanned.span()
    }

    /// From 1.
    pub fn line(self) -> usize {
        line_number(self.source, self.spanned.span().start)
    }

    pub fn place(self, diagnostic: Diagnostic) -> Diagnostic {
        Diagnostic {
            span: Some(self.spanned.span()),
            ..diagnostic
        }
    }

    pub fn error(self, message: impl Into<String>) -> Diagnostic {
        self.place(Diagnostic::new(message))
    }

    /// An error at some bytes of this string's content. Escapes shift the content against the file,
    /// so a string that has any is blamed whole.
    pub fn error_within(self, inner: Range<usize>, message: impl Into<String>) -> Diagnostic {
        let span = self.spanned.span();
        match self
            .text()
            .ok()
            .and_then(|content| self.source[span.clone()].find(content))
        {
            Some(offset) => Diagnostic::at(
                span.start + offset + inner.start..span.start + offset + inner.end,
                message,
            ),
            None => self.error(message),
        }
    }

    pub fn expected(self, what: &str) -> Diagnostic {
        let found = match self.value() {
            DeValue::String(_) => "a string",
            DeValue::Integer(_) => "a number",
            DeValue::Float(_) => "a decimal number",
            DeValue::Boolean(_) => "true or false",
            DeValue::Datetime(_) => "a date or time",
            DeValue::Array(_) => "a list",
            DeValue::Table(_) => "a table",
        };
        self.error(format!("expected {what}, but found {found}"))
    }

    pub fn text(self) -> Read<&'a str> {
        self.value()
            .as_str()
            .ok_or_else(|| self.expected("a string in quotes"))
    }

    /// A variable's name. One that is a number may go without quotes, as it does when declared.
    pub fn name(self) -> Read<&'a str> {
        match self.value() {
            DeValue::Integer(_) => Ok(&self.source[self.spanned.span()]),
            value => value
                .as_str()
                .ok_or_else(|| self.expected("a variable's name")),
        }
    }

    pub fn integer(self) -> Read<i64> {
        let integer = self
            .value()
            .as_integer()
            .ok_or_else(|| self.expected("a whole number"))?;
        i64::from_str_radix(integer.as_str(), integer.radix())
            .map_err(|_| self.error("this number overflows 64 bits"))
    }

    pub fn domain_value(self) -> Read<Value> {
        match self.value() {
            DeValue::Integer(_) => self.integer().map(Value::Int),
            DeValue::Boolean(truth) => Ok(Value::Bool(*truth)),
            DeValue::String(symbol) => Ok(Value::Symbol(symbol.as_ref().into())),
            _ => Err(self
                .expected("a whole number, a string, true or false")
                .hint("put it in quotes to use it as a symbol")),
        }
    }

    pub fn list(self, what: &str) -> Read<Vec<Self>> {
        let array = self.value().as_array().ok_or_else(|| self.expected(what))?;
        Ok(array
            .iter()
            .map(|spanned| Self::new(spanned, self.source))
            .collect())
    }

    /// In the file's order.
    pub fn entries(self, what: &str) -> Read<Vec<Entry<'a>>> {
        let table = self.value().as_table().ok_or_else(|| self.expected(what))?;
        let entry = |(key, value): (&'a Spanned<Cow<'a, str>>, _)| Entry {
            key: key.get_ref(),
            key_span: key.span(),
            key_is_quoted: self.source[key.span()].starts_with(['"', '\'']),
            item: Item::new(value, self.source),
        };
        Ok(table.iter().map(entry).collect())
    }

    /// `special_hint` may know better than the nearest name what an unknown key was meant to be.
    pub fn fields(
        self,
        what: &str,
        known: &[&'static str],
        special_hint: impl Fn(&str) -> Option<String>,
    ) -> Read<Fields<'a>> {
        let mut fields = Fields(Vec::new());
        for Entry {
            key,
            key_span,
            item,
            ..
        } in self.entries(what)?
        {
            let plain = plain_key(key);
            let Some(&name) = known.iter().find(|&&name| name == plain) else {
                let hint =
                    special_hint(&plain).unwrap_or_else(|| suggestion(key, "keys here", known));
                return Err(Diagnostic::at(key_span, format!("unknown key `{key}`")).hint(hint));
            };
            if fields.get(name).is_some() {
                return Err(Diagnostic::at(
                    key_span,
                    format!("`{name}` is given twice, in different spellings"),
                ));
            }
            fields.0.push((name, item));
        }
        Ok(fields)
    }
}

/// A table whose keys, in any letter case, are all known.
pub struct Fields<'a>(Vec<(&'static str, Item<'a>)>);

impl<'a> Fields<'a> {
    pub fn get(&self, key: &str) -> Option<Item<'a>> {
        self.iter()
            .find(|&(name, _)| name == key)
            .map(|(_, item)| item)
    }

    pub fn iter(&self) -> impl Iterator<Item = (&'static str, Item<'a>)> {
        self.0.iter().copied()
    }
}

/// A key may be written in any letter case, and with dashes for its underscores.
pub fn plain_key(key: &str) -> String {
    key.to_lowercase().replace('-', "_")
}
