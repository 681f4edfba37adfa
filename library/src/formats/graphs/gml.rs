//! GML: nested lists of keys and values. Of a graph's, only its nodes and edges are looked at.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::edges::{DIRECTIONS_IGNORED, Edges, REST_IGNORED};
use crate::base::text::is_unprintable;
use crate::formats::tokens::{Syntax, Tokens};
use crate::formats::{Builder, Diagnostic, Document, Read};
use crate::network::Domain;

const SYNTAX: &Syntax = &Syntax {
    signs: &["[", "]"],
    separators: "",
    comments: &["#"],
};

/// Skips what comes before the graph, such as who wrote the file.
fn enter_graph(tokens: &mut Tokens) -> Read<()> {
    while !tokens.take_if("graph") {
        let before = tokens.clone();
        if !tokens
            .word("`graph`")?
            .starts_with(|c: char| c.is_ascii_alphabetic())
        {
            return Err(before.expected("`graph`"));
        }
        tokens.word("a value")?;
    }
    tokens.require("[")
}

pub fn has_signature(start: &str) -> bool {
    enter_graph(&mut Tokens::new(start, SYNTAX)).is_ok()
}

/// The values of two keys of a list, whose `[` has been taken.
fn fields<'a>(tokens: &mut Tokens<'a>, keys: [&str; 2]) -> Read<[Option<&'a str>; 2]> {
    let mut values = [None; 2];
    while !tokens.take_if("]") {
        let key = tokens.word("a key or `]`")?;
        if tokens.take_if("[") {
            tokens.skip_group("[", "]")?;
        } else {
            let value = tokens.word("a value")?;
            if let Some(place) = keys
                .iter()
                .position(|wanted| wanted.eq_ignore_ascii_case(key))
            {
                values[place] = Some(value);
            }
        }
    }
    Ok(values)
}

pub fn read(text: &str, builder: Builder) -> Read<Document> {
    let (mut tokens, mut edges) = (Tokens::new(text, SYNTAX), Edges::new(builder));
    let (mut nodes, mut links) = (Vec::new(), Vec::new());
    enter_graph(&mut tokens)?;
    while !tokens.take_if("]") {
        let key = tokens.word("a key or `]`")?;
        let lacks = |what| Diagnostic::new(format!("this {key} has no {what}")).at_part(text, key);
        edges.builder.reserve(4 * size_of::<usize>())?;
        match (key.to_lowercase().as_str(), tokens.take_if("[")) {
            ("node", true) => {
                let [id, label] = fields(&mut tokens, ["id", "label"])?;
                nodes.push((id.ok_or_else(|| lacks("id"))?, label.map(unescaped)));
            }
            ("edge", true) => {
                let [source, target] = fields(&mut tokens, ["source", "target"])?;
                links.push([
                    source.ok_or_else(|| lacks("source"))?,
                    target.ok_or_else(|| lacks("target"))?,
                ]);
            }
            (_, true) => tokens.skip_group("[", "]")?,
            (key, false) => {
                if (key, tokens.word("a value")?) == ("directed", "1") {
                    edges.notices.add(DIRECTIONS_IGNORED);
                }
            }
        }
    }
    if tokens.next().is_some() {
        edges.notices.add(REST_IGNORED);
    }

    let labels = nodes.iter().filter_map(|(_, label)| label.as_deref());
    let labels = labels.filter(|label| !label.trim().is_empty() && !label.contains(is_unprintable));
    let goes_by_labels = labels.unique().count() == nodes.len();
    let mut vars = FxHashMap::default();
    for (id, label) in &nodes {
        let name = label.as_deref().filter(|_| goes_by_labels).unwrap_or(id);
        let var = edges
            .builder
            .variable(name, Domain::first(0))
            .map_err(|error| error.at_part(text, id))?;
        if vars.insert(*id, var).is_some() {
            return Err(Diagnostic::new("another node has this id").at_part(text, id));
        }
    }
    let var = |id| {
        vars.get(id)
            .copied()
            .ok_or_else(|| Diagnostic::new("no node has this id").at_part(text, id))
    };
    for [source, target] in links {
        edges.add([var(source)?, var(target)?])?;
    }
    edges.finish()
}

/// GML is ASCII, and writes other characters as HTML does.
fn unescaped(label: &str) -> String {
    let character = |entity: &str| match entity {
        "amp" => Some('&'),
        "quot" => Some('"'),
        "lt" => Some('<'),
        "gt" => Some('>'),
        _ => char::from_u32(entity.strip_prefix('#')?.parse().ok()?),
    };
    let mut pieces = label.split('&');
    let start = pieces.next().unwrap_or_default().to_string();
    pieces.fold(start, |text, piece| {
        match piece
            .split_once(';')
            .and_then(|(entity, rest)| Some((character(entity)?, rest)))
        {
            Some((character, rest)) => format!("{text}{character}{rest}"),
            None => format!("{text}&{piece}"),
        }
    })
}
