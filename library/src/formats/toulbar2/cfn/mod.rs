//! toulbar2's `.cfn`: JSON, in which quotes, commas, colons and tags may all be left out, and the
//! two kinds of bracket are one. Fields come in a fixed order.

mod arguments;
mod reader;
mod scale;
mod syntax;

use crate::base::Decimal;
use crate::base::text::printable;
use crate::formats::builder::{Builder, within};
use crate::formats::tokens::Tokens;
use crate::formats::{Document, Read};
use crate::network::Sense;
use reader::Reader;
use scale::Scale;
use syntax::{SYNTAX, open, tag};

/// The problem's name, and the bound that it `mustbe` within.
fn problem<'a>(tokens: &mut Tokens<'a>) -> Read<(&'a str, &'a str)> {
    open(tokens)?;
    let is_tagged = tag(tokens, "problem");
    open(tokens)?;
    if is_tagged {
        tag(tokens, "name");
    }
    let name = tokens.word("the problem's name")?;
    tag(tokens, "mustbe");
    Ok((name, tokens.word("a bound such as <100.0")?))
}

pub fn has_signature(start: &str) -> bool {
    problem(&mut Tokens::new(start, SYNTAX)).is_ok_and(|(_, bound)| bound.starts_with(['<', '>']))
}

pub fn read(text: &str, builder: Builder) -> Read<Document> {
    let mut tokens = Tokens::new(text, SYNTAX);
    let (name, mustbe) = problem(&mut tokens)?;
    let (sense, limit) = match mustbe.split_at_checked(1) {
        Some(("<", limit)) => (Sense::Minimize, limit),
        Some((">", limit)) => (Sense::Maximize, limit),
        _ => return Err(tokens.error("`mustbe` is a bound such as <100.0 or >0")),
    };
    // The bound's decimal places are the precision of every cost.
    let places = limit
        .split_once('.')
        .map_or(0, |(_, fraction)| fraction.len());
    let places = within(places, Decimal::MOST_PLACES as usize, "decimal places")? as u32;
    let mut reader = Reader {
        tokens,
        builder,
        scale: Scale {
            sense,
            places,
            forbidding: i128::MAX,
        },
    };
    reader
        .network(limit)
        .map_err(|error| reader.tokens.place(error))?;
    Ok(Document {
        title: Some(printable(name).into_owned()),
        ..reader.builder.network.into()
    })
}
