//! Warnings about what is valid in a network file, but probably a mistake. Each kind is given once.

use rustc_hash::FxHashMap;

use super::keys::TOP_KEYS;
use crate::base::text::{nearest, shortened};
use crate::formats::item::{Entry, Item};
use crate::formats::words::plain_integer;
use crate::network::expr::Formula;
use crate::network::{Constraint, Domain, Network, Relation, Value};

/// A larger file was not typed by hand, so it gets no warnings.
const MOST_LOOKED_AT: usize = 500;

pub(super) fn find(variables: Item, constraints: Option<Item>, network: &Network) -> Vec<String> {
    if network.variable_count().max(network.constraints().len()) > MOST_LOOKED_AT {
        return Vec::new();
    }
    let entries = variables.entries("").unwrap_or_default();
    let domains = entries
        .iter()
        .zip(network.vars().map(|var| network.domain(var)));
    let domains =
        domains.filter(|(_, domain)| domain.has_symbols() && domain.len() <= MOST_LOOKED_AT);
    let items = constraints
        .and_then(|list| list.list("").ok())
        .unwrap_or_default();
    let mut spellings = FxHashMap::default();
    let warnings = [
        domains
            .clone()
            .find_map(|(entry, domain)| Some((entry.item, misplaced(entry, domain, network)?))),
        domains
            .clone()
            .find_map(|(entry, domain)| Some((entry.item, overquoted(entry.key, domain)?))),
        domains
            .clone()
            .find_map(|(entry, domain)| Some((entry.item, respelt(domain, &mut spellings)?))),
        items
            .iter()
            .zip(network.constraints())
            .find_map(|(&item, each)| Some((item, misstated(each, network)?))),
    ];
    warnings
        .into_iter()
        .flatten()
        .map(|(item, warning)| format!("line {}: {warning}", item.line()))
        .collect()
}

fn symbols(domain: &Domain) -> impl Iterator<Item = &str> {
    domain
        .ids()
        .filter_map(|id| domain.number_or_symbol(id).err())
}

/// A list of constraints, or of variables, that stands below [variables].
fn misplaced(entry: &Entry, domain: &Domain, network: &Network) -> Option<String> {
    let is_name = |symbol: &str| network.find(symbol).is_some();
    let is_constraint = |symbol: &str| {
        !is_name(symbol)
            && Formula::parse(symbol, network).is_ok_and(|formula| !formula.scope().is_empty())
    };
    let is_like_a_key = nearest(
        entry.key,
        TOP_KEYS.into_iter().chain(["all_different", "scope"]),
    )
    .is_some();
    let is_suspect = symbols(domain).next().is_some_and(is_constraint)
        || is_like_a_key && symbols(domain).all(is_name);
    (is_suspect && !entry.key_is_quoted).then(|| {
        format!(
            "`{}` is read as a variable, since it stands below [variables]; `constraints` and \
             `ordering` go above",
            entry.key
        )
    })
}

/// Quotes around a whole range or list, or around numbers.
fn overquoted(name: &str, domain: &Domain) -> Option<String> {
    let is_number = |symbol: &str| plain_integer(symbol).is_some();
    match symbols(domain).next()? {
        only if domain.len() == 1 && only.contains("..") => Some(format!(
            "{name} has one value, the text \"{}\"; a range has no brackets",
            shortened(only, 40)
        )),
        only if domain.len() == 1 && only.contains(',') => Some(format!(
            "{name} has one value, the text \"{}\"; each value has quotes of its own",
            shortened(only, 40)
        )),
        _ => (domain.len() > 1 && symbols(domain).all(is_number))
            .then(|| format!("{name} takes text, which equals no number; numbers have no quotes")),
    }
}

/// A symbol that an earlier variable has in another letter case, or with other spaces around it.
fn respelt<'a>(domain: &'a Domain, spellings: &mut FxHashMap<String, &'a str>) -> Option<String> {
    symbols(domain).find_map(|symbol| {
        let earlier = *spellings
            .entry(symbol.trim().to_lowercase())
            .or_insert(symbol);
        let has_both = domain.find(&Value::Symbol(earlier.into())).is_some();
        (!has_both)
            .then(|| format!("\"{symbol}\" and the earlier \"{earlier}\" are different values"))
    })
}

/// An expression that lost its variables to keywords or numbers, or that chains `!=`.
fn misstated(constraint: &Constraint, network: &Network) -> Option<String> {
    let Relation::Formula(formula) = constraint.relation() else {
        return None;
    };
    let text = shortened(formula.text(), 40);
    let mut words = formula.text().split(|c: char| !c.is_alphanumeric());
    match words.find(|word| network.find(word).is_some()) {
        Some(name) if formula.scope().is_empty() => Some(format!(
            "\"{text}\" has no variables; the variable {name} is written `{name}`, in backticks"
        )),
        _ => formula.chains_inequalities().then(|| {
            format!("\"{text}\" compares only neighbours; all_different compares every two")
        }),
    }
}
