//! The values that several arguments take.

use std::path::PathBuf;
use std::time::Duration;

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use tdcsp::{Format, ValueOrder};

#[derive(Args)]
pub struct Input {
    /// A network file, the name of a built-in example, or - for standard input
    pub file: PathBuf,
}

/// `--values` is a number for `generate`, and an order for every other command. The parser shares
/// an option's value between commands by its name, so both must have one type.
#[derive(Clone, Copy)]
pub enum Values {
    Count(usize),
    Order(ValueOrder),
}

pub(super) fn one_of<T: Copy + Send + Sync>(
    choices: &'static [T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    let find = move |text: String| {
        choices
            .iter()
            .copied()
            .find(|&choice| name(choice) == text)
            .ok_or("not a possible value")
    };
    PossibleValuesParser::new(choices.iter().map(|&choice| name(choice))).try_map(find)
}

pub fn target() -> impl TypedValueParser<Value = Format> {
    one_of(Format::NETWORKS, Format::name)
}

pub(super) fn part(text: &str) -> Result<(u64, u64), &'static str> {
    match text
        .split_once('/')
        .map(|(index, of)| (index.trim().parse::<u64>(), of.trim().parse()))
    {
        Some((Ok(index @ 1..), Ok(of))) if index <= of => Ok((index, of)),
        _ => Err("expected K/N, with K from 1 to N"),
    }
}

pub(super) fn seconds(text: &str) -> Result<Duration, &'static str> {
    let number = text.strip_suffix('s').unwrap_or(text).parse().ok();
    number
        .and_then(|number| Duration::try_from_secs_f64(number).ok())
        .ok_or("expected a number of seconds, such as 10 or 0.5")
}

/// Units are powers of 1024, however they are spelt.
pub(super) fn size(text: &str) -> Result<u64, &'static str> {
    let text = text.to_lowercase();
    let (number, unit) = text.split_at(
        text.find(|c: char| !c.is_ascii_digit() && c != '.')
            .unwrap_or(text.len()),
    );
    let unit = unit.trim().trim_end_matches('b').trim_end_matches('i');
    match (
        number.parse::<f64>(),
        ["", "k", "m", "g", "t"]
            .iter()
            .position(|&known| known == unit),
    ) {
        (Ok(number), Some(power)) => Ok((number * 1024f64.powi(power as i32)) as u64),
        _ => Err("expected a size, such as 500M or 8G"),
    }
}
