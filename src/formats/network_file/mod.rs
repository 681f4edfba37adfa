//! The TOML network file. docs/file-format.md describes it.

mod constraints;
mod item;
mod scores;
#[cfg(test)]
mod tests;
mod variables;
mod write;

use itertools::Itertools;
use toml::de::{DeTable, DeValue};

use super::{Diagnostic, Document, OrderChoice};
use crate::base::text::{is_unprintable, printable, suggestion};
use crate::network::Network;
use item::{Fields, Item};
pub(super) use write::write;

const VERSION: i64 = 1;
const TOP_KEYS: [&str; 8] =
    ["variables", "constraints", "title", "notes", "ordering", "method", "version", "cost_bound"];

type Read<T> = Result<T, Diagnostic>;

pub fn read(text: &str, methods: &[&str]) -> Read<Document> {
    let root = DeTable::parse(text).map_err(|error| syntax_error(text, &error))?.into_inner();
    // Before anything else, since a newer file may have keys that look like slips.
    if let Some(version) = root.get("version") {
        check_version(Item::new(version, text))?;
    }
    let fields = Fields::of(&root, text, &TOP_KEYS, |key| {
        constraints::KEYS
            .contains(&key)
            .then(|| "this key belongs to a constraint: put a [[constraints]] line above it".into())
    })?;
    let Some(declarations) = fields.get("variables") else {
        return Err(Diagnostic::new("there is no [variables] section")
            .hint("a network starts like this: [variables], then A = [1, 2, 3]"));
    };
    let mut builder = variables::read(declarations)?;
    if let Some(list) = fields.get("constraints") {
        constraints::read(list, &mut builder)?;
    }
    let mut network = builder.network;
    if let Some(item) = fields.get("cost_bound") {
        scores::bound(item, &mut network)?;
    }
    let text_of = |key| fields.get(key).map(Item::text).transpose();
    Ok(Document {
        title: text_of("title")?.map(|title| printable(title).into_owned()),
        notes: text_of("notes")?.map(|notes| notes.trim().replace(|c| c != '\n' && is_unprintable(c), " ")),
        ordering: fields.get("ordering").map(|item| ordering(item, &network)).transpose()?,
        method: fields.get("method").map(|item| method(item, methods)).transpose()?,
        network,
        ..Document::default()
    })
}

/// The hint for a top-level key that TOML has read as part of the section above it.
fn misplaced_hint(key: &str) -> String {
    format!(
        "TOML puts every line below a [header] in that section: move `{key}` to the top of the file, above [variables]"
    )
}

fn check_version(item: Item) -> Read<()> {
    match item.integer()? {
        VERSION => Ok(()),
        newer @ 2.. => Err(item
            .error(format!("the file has format version {newer}, and this program reads version {VERSION}"))
            .hint("upgrade tdcsp-tui")),
        _ => Err(item.error("there is no such version").hint(format!("write `version = {VERSION}`, or leave it out"))),
    }
}

fn ordering(item: Item, network: &Network) -> Read<OrderChoice> {
    if let DeValue::String(text) = item.value() {
        return OrderChoice::parse(text, network).map_err(|diagnostic| item.place(diagnostic));
    }
    let items = item.list("a list of variables")?;
    let names: Vec<_> = items.iter().map(|item| item.name()).try_collect()?;
    OrderChoice::from_names(&names, network)
        .map_err(|(index, diagnostic)| index.map_or(item, |index| items[index]).place(diagnostic))
}

fn method(item: Item, methods: &[&str]) -> Read<String> {
    let name = item.text()?.to_lowercase();
    if methods.contains(&name.as_str()) {
        return Ok(name);
    }
    Err(item.error(format!("unknown method `{name}`")).hint(suggestion(&name, "methods", methods)))
}

fn syntax_error(text: &str, error: &toml::de::Error) -> Diagnostic {
    let mut diagnostic = Diagnostic { span: error.span(), ..Diagnostic::new(error.message()) };
    let at = text.floor_char_boundary(error.span().map_or(0, |span| span.start));
    let line_start = text[..at].rfind('\n').map_or(0, |newline| newline + 1);
    let line = text[line_start..].lines().next().unwrap_or("").trim();
    let hint = match error.message() {
        message if message.contains("duplicate") && line.starts_with('[') && line.contains("constraints") => {
            Some("use either `constraints = [...]` or [[constraints]] sections, each with two brackets")
        }
        message if message.contains("duplicate") => {
            Some("each name may be defined once; each constraint starts with its own [[constraints]] line")
        }
        _ if line.starts_with("```") => Some("this is a Markdown fence; delete the lines with three backticks"),
        _ if text[line_start..].lines().next().is_some_and(|line| line.contains('\u{a0}')) => {
            Some("this line has a non-breaking space; type a plain one")
        }
        _ if line.contains(['“', '”', '‘', '’']) => Some("TOML needs straight quotes (\") around a string"),
        _ if line.contains("..") && !line.contains('"') => Some("a range goes in quotes: A = \"1..9\""),
        _ if line.contains('{') && !line.contains(['"', '\'']) => {
            Some("a domain goes in square brackets: A = [1, 2, 3]")
        }
        message if message.contains("quoted") => {
            Some("names, symbols and expressions go in quotes: \"red\", \"A < B\"")
        }
        _ if line.contains(['<', '>', '!']) && !line.contains('"') => {
            Some("a constraint goes in quotes: expr = \"A < B\"")
        }
        _ => None,
    };
    diagnostic.hint = hint.map(String::from);
    diagnostic
}
