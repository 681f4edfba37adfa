//! The TOML network file. docs/file-format.md describes it.

mod conditional;
mod constraints;
mod edit;
mod keys;
mod layout;
mod places;
mod scores;
#[cfg(test)]
mod tests;
mod tuples;
mod variables;
mod warnings;
mod write;

use itertools::Itertools;
use toml::de::DeValue;

use super::item::{self, Fields, Item};
use super::{Builder, Diagnostic, Document, OrderChoice, Read};
use crate::base::text::{is_unprintable, nearest, printable, suggestion};
use crate::network::Network;
use keys::{DRAWING_KEYS, TOP_KEYS};

pub use edit::Edit;
pub(super) use keys::CONSTRAINT_KEYS;
pub(super) use write::write;

/// The least that the TOML parser takes for each byte of text.
const BYTES_PER_BYTE: usize = 12;

pub fn read(text: &str, methods: &[&str]) -> Read<Document> {
    read_with(text, methods, Builder::default())
}

pub(super) fn read_with(text: &str, methods: &[&str], mut builder: Builder) -> Read<Document> {
    builder.reserve(BYTES_PER_BYTE * text.len())?;
    let hint = |key: &str| match key {
        "stops" => Some("this is a lesson, which only the explorer opens".into()),
        _ if CONSTRAINT_KEYS.contains(&key) => {
            Some("this key belongs to a constraint: put a [[constraints]] line above it".into())
        }
        _ if !text.to_lowercase().contains("[variables]") && nearest(key, TOP_KEYS).is_none() => {
            Some("if this is a variable, put a [variables] line above it".into())
        }
        _ => None,
    };
    let known = [&TOP_KEYS[..], &DRAWING_KEYS].concat();
    let root = item::parse(text)?;
    let fields = Item::new(&root, text).fields("a table", &known, hint)?;
    Ok(Document {
        source: Some(text.into()),
        ..document(fields, methods, builder)?
    })
}

fn document(fields: Fields, methods: &[&str], mut builder: Builder) -> Read<Document> {
    let Some(declarations) = fields.get("variables") else {
        return Err(Diagnostic::new("there is no [variables] section")
            .hint("a network starts like this: [variables], then A = [1, 2, 3]"));
    };
    variables::read(declarations, &mut builder)?;
    builder.network.cost_places = scores::decimal_places(&fields);
    if let Some(list) = fields.get("constraints") {
        constraints::read(list, &mut builder)?;
    }
    let mut network = builder.network;
    if let Some(item) = fields.get("cost_bound") {
        scores::bound(item, &mut network)?;
    }
    if network.has_bayesian_tables() {
        network.declare_bayesian();
    }
    let text_of = |key| fields.get(key).map(Item::text).transpose();
    Ok(Document {
        title: text_of("title")?.map(|title| printable(title).into_owned()),
        notes: text_of("notes")?.map(|notes| {
            notes
                .trim()
                .replace(|c| c != '\n' && is_unprintable(c), " ")
        }),
        ordering: fields
            .get("ordering")
            .map(|item| ordering(item, &network))
            .transpose()?,
        method: fields
            .get("method")
            .map(|item| method(item, methods))
            .transpose()?,
        places: places::read(&fields, &network)?,
        notices: warnings::find(declarations, fields.get("constraints"), &network),
        network,
        ..Document::default()
    })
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
    Err(item
        .error(format!("unknown method `{name}`"))
        .hint(suggestion(&name, "methods", methods)))
}
