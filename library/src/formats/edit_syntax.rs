//! An edit as a user types it: `X, Y = 1..3`, `X += 4`, `X -= 4`, or an expression.

use itertools::Itertools;

use super::{Diagnostic, Edit, Read};
use crate::base::VarId;
use crate::network::expr::Formula;
use crate::network::{Domain, Network, Value};

fn value(text: &str) -> Read<Value> {
    let text = text.trim();
    match (text.parse(), text.parse()) {
        _ if text.is_empty() => Err(Diagnostic::new("a value is missing")),
        (Ok(number), _) => Ok(Value::Int(number)),
        (_, Ok(truth)) => Ok(Value::Bool(truth)),
        _ if !text.starts_with(['\'', '"'])
            && !text.chars().all(|c| c.is_alphanumeric() || c == '_') =>
        {
            Err(Diagnostic::new(format!("`{text}` is not a value"))
                .hint("write 1..3 or red, green; put other text in quotes"))
        }
        _ => Ok(Value::Symbol(text.trim_matches(['\'', '"']).into())),
    }
}

fn domain(text: &str) -> Read<Domain> {
    let text = text.trim().trim_matches(['[', ']', '{', '}']);
    if let Some((Ok(first), Ok(last))) = text
        .trim_matches('"')
        .split_once("..")
        .map(|(first, last)| (first.trim().parse(), last.trim().parse()))
    {
        return match Domain::range(first, last) {
            Some(domain) if first <= last => Ok(domain),
            _ => Err(Diagnostic::new("this range runs backwards, or is too long")),
        };
    }
    Domain::listed(text.split(',').map(value).try_collect()?)
        .map_err(|_| Diagnostic::new("a value is listed twice"))
}

/// The variables of `all_different(A, B)`, or of the same as a file writes it.
fn all_different(text: &str, network: &Network) -> Option<Read<Vec<VarId>>> {
    let mut words = text
        .split(|c| "{}()=,\"'".contains(c))
        .map(str::trim)
        .filter(|word| !["", "[", "]"].contains(word));
    let is_keyword = |word: &&str| {
        ["alldifferent", "alldiff"].contains(&&*word.to_lowercase().replace(['_', '-', ' '], ""))
    };
    words.next().filter(is_keyword)?;
    let var = |name: &str| {
        let found = network
            .find(name)
            .or_else(|| network.find(name.trim_matches(['[', ']'])));
        found.ok_or_else(|| Diagnostic::unknown_variable(name, network))
    };
    Some(words.map(var).collect())
}

impl Edit {
    pub fn parse(text: &str, network: &Network) -> Read<Self> {
        if let Some(vars) = all_different(text, network) {
            return vars.map(Self::AddAllDifferent);
        }
        let (left, right) = text
            .split_once('=')
            .map_or(("", ""), |(left, right)| (left.trim(), right));
        let named = |sign| network.find(left.strip_suffix(sign)?.trim());
        if let Some(var) = named('+') {
            return Ok(Self::AddValue(var, value(right)?));
        }
        if let Some(var) = named('-') {
            let found = network.domain(var).find(&value(right)?);
            let missing = || {
                Diagnostic::new(format!("{} has no such value", network.name(var)))
                    .hint(format!("it takes {}", network.domain(var)))
            };
            return found
                .map(|id| Self::RemoveValue(var, id))
                .ok_or_else(missing);
        }
        let names = left.split(',').map(str::trim).collect_vec();
        let is_name =
            |name: &&str| !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || c == '_');
        match names.iter().find(|name| network.find(name).is_some()) {
            _ if !names.iter().all(is_name) || right.starts_with('=') => {}
            None if let Some(twice) = names.iter().duplicates().next() => {
                return Err(Diagnostic::new(format!("{twice} is listed twice")));
            }
            None => {
                let names = names.into_iter().map(String::from).collect();
                return Ok(Self::AddVariables(names, domain(right)?));
            }
            Some(old) if names.len() > 1 || right.contains("..") && !right.contains('[') => {
                return Err(Diagnostic::new(format!("{old} exists already"))
                    .hint(format!("`{old} += 4` adds a value")));
            }
            Some(_) => {}
        }
        Ok(Self::AddExpression(
            Formula::parse(text, network)?.text().into(),
        ))
    }
}
