//! The `[variables]` section.

use itertools::Itertools;
use toml::de::DeValue;

use super::Read;
use super::keys::{DRAWING_KEYS, misplaced_hint, needs_quotes};
use crate::base::text::{grouped, is_unprintable};
use crate::formats::Diagnostic;
use crate::formats::builder::Builder;
use crate::formats::item::{Entry, Item};
use crate::network::{Domain, Value};

const DOMAIN_HINT: &str =
    "a domain is a list, [1, 2, 3] or [\"red\", \"green\"], or a range, \"1..9\"";

pub(super) fn read(section: Item, builder: &mut Builder) -> Read<()> {
    let entries = section.entries("a [variables] section").map_err(|error| {
        error.hint("write [variables] on a line of its own, then A = [1, 2, 3]")
    })?;
    for entry in entries {
        check_name(&entry)?;
        let domain = domain(entry.item).map_err(|error| {
            if DRAWING_KEYS.contains(&entry.key) {
                error.hint(misplaced_hint(entry.key))
            } else {
                error
            }
        })?;
        builder
            .variable(entry.key, domain)
            .map_err(|error| Diagnostic {
                span: Some(entry.key_span),
                ..error
            })?;
    }
    Ok(())
}

fn check_name(entry: &Entry) -> Read<()> {
    let error = |message: String| Diagnostic::at(entry.key_span.clone(), message);
    let key = entry.key;
    if !entry.key_is_quoted && needs_quotes(key) {
        let hint = format!(
            "{}; for a variable of this name, write \"{key}\" in quotes",
            misplaced_hint(key)
        );
        return Err(error(format!(
            "`{key}` stands inside [variables], where it would be a variable"
        ))
        .hint(hint));
    }
    Ok(())
}

fn domain(item: Item) -> Read<Domain> {
    if let DeValue::String(text) = item.value() {
        return range(item, text);
    }
    let items = item
        .list("a domain")
        .map_err(|error| error.hint(DOMAIN_HINT))?;
    let values: Vec<Value> = items.iter().map(|&item| value(item)).try_collect()?;
    Domain::listed(values)
        .map_err(|index| items[index].error("this value is in the domain already"))
}

fn value(item: Item) -> Read<Value> {
    match item.domain_value()? {
        Value::Symbol(symbol) if &*symbol == "*" => {
            Err(item.error("\"*\" cannot be a value, since in a tuple it stands for any value"))
        }
        Value::Symbol(symbol) if symbol.contains(is_unprintable) => {
            Err(item.error("a value must not contain control characters"))
        }
        value => Ok(value),
    }
}

fn range(item: Item, text: &str) -> Read<Domain> {
    let bound = |text: &str| text.trim().replace('−', "-").parse::<i64>().ok();
    let ends = ["..=", "...", "..", "…"]
        .iter()
        .find_map(|dots| text.split_once(dots));
    let Some((Some(first), Some(last))) = ends.map(|(first, last)| (bound(first), bound(last)))
    else {
        return Err(item
            .error(format!("\"{text}\" is not a range of whole numbers"))
            .hint(DOMAIN_HINT));
    };
    if first > last {
        return Err(item.error("this range runs backwards").hint(format!(
            "write \"{last}..{first}\", or [] for an empty domain"
        )));
    }
    Domain::range(first, last).ok_or_else(|| {
        item.error(format!(
            "a domain may have at most {} values",
            grouped(Domain::MAX_LEN)
        ))
        .too_large()
    })
}
