//! Results in their two forms, text and JSON.

use std::fmt::Display;
use std::io::{self, BufWriter, Seek, Write};
use std::path::Path;

use itertools::Itertools;
use serde::{Serialize, Serializer};
use tdcsp::{Format, Network, Number, Options, Solution, Value};

use super::args::Flags;
use super::deadline;
use super::destination::Destination;
use super::error::Error;

/// Tells the user something on standard error.
pub fn note(text: &str) {
    // A closed standard error is no reason to fail.
    let _ = writeln!(io::stderr(), "note: {text}");
}

/// The format that an output file's name implies, if it is one of these.
pub fn format_of(path: Option<&Path>, among: &[Format]) -> Option<Format> {
    Format::of_file(path?).filter(|format| among.contains(format))
}

/// The text is made in full first, so that a network that the format cannot hold gives none.
pub fn write_network(
    path: Option<&Path>,
    network: &Network,
    format: Format,
    options: &Options,
) -> Result<(), Error> {
    let mut out = Destination::open(path)?;
    let mut draft = BufWriter::new(Destination::draft());
    let mut write = || network.write(format, &mut draft, options);
    // A search for a decomposition minds the time itself, and may use it all.
    let notices = match Format::NETWORKS.contains(&format) {
        true => deadline::within(options, "writing the network", write)?,
        false => write()?,
    };
    notices.iter().for_each(|notice| note(notice));
    draft.rewind()?;
    io::copy(draft.get_mut(), &mut out)?;
    out.finish()
}

pub fn write(path: Option<&Path>, bytes: &[u8]) -> Result<(), Error> {
    let mut out = Destination::open(path)?;
    out.write_all(bytes)?;
    out.finish()
}

/// Prints `result` as one JSON object, or else the text for people.
pub fn report(
    flags: &Flags,
    result: &impl Serialize,
    text: impl FnOnce() -> String,
) -> Result<(), Error> {
    report_to(flags.output.as_deref(), flags, result, text)
}

/// For a command that makes a network: `-o` gets that, and standard output the report, unless the
/// network has gone there.
pub fn write_and_report(
    network: &Network,
    options: &Options,
    flags: &Flags,
    result: &impl Serialize,
    text: impl FnOnce() -> String,
) -> Result<(), Error> {
    if let path @ Some(name) = flags.output.as_deref() {
        let usual = if network.has_values() {
            Format::Toml
        } else {
            Format::Gr
        };
        write_network(
            path,
            network,
            format_of(path, Format::NETWORKS).unwrap_or(usual),
            options,
        )?;
        if name.as_os_str() == "-" {
            return Ok(());
        }
    }
    report_to(None, flags, result, text)
}

pub fn report_to(
    path: Option<&Path>,
    flags: &Flags,
    result: &impl Serialize,
    text: impl FnOnce() -> String,
) -> Result<(), Error> {
    let mut out = Destination::open(path)?;
    if flags.json {
        json_line(&mut out, result)?;
    } else {
        writeln!(out, "{}", text().trim_end())?;
    }
    out.finish()
}

pub fn json_line(out: &mut impl Write, value: &impl Serialize) -> io::Result<()> {
    serde_json::to_writer(&mut *out, value)?;
    writeln!(out)
}

/// Lines of a label and a value, with the values aligned.
pub fn aligned(rows: &[(impl AsRef<str>, impl Display)]) -> String {
    let widest = rows.iter().map(|(label, _)| label.as_ref().len()).max();
    let width = widest.unwrap_or(0);
    rows.iter()
        .map(|(label, value)| format!("{:width$}  {value}\n", label.as_ref()))
        .collect()
}

/// The same, for values of several types.
pub fn fields(rows: &[(&str, &dyn Display)]) -> String {
    aligned(rows)
}

/// `None` for a weight of zero.
pub fn log10(weight: Number) -> Option<f64> {
    Some(weight.log10()).filter(|logarithm| logarithm.is_finite())
}

/// In JSON it is an object, in which values keep their type.
#[derive(Clone, Copy)]
pub struct Assignment<'a>(pub &'a Solution);

impl Assignment<'_> {
    pub fn text(self, separator: &str) -> String {
        let entries = self.0.iter();
        entries
            .format_with(separator, |(name, value), f| {
                f(&format_args!("{name} = {value}"))
            })
            .to_string()
    }
}

impl Serialize for Assignment<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(name, value)| (name, Typed(value))))
    }
}

struct Typed<'a>(&'a Value);

impl Serialize for Typed<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0 {
            Value::Bool(truth) => serializer.serialize_bool(*truth),
            Value::Int(number) => serializer.serialize_i64(*number),
            symbol => serializer.collect_str(symbol),
        }
    }
}

/// In JSON it is a string of decimal digits, since a count may be too large for a reader's numbers.
#[derive(Clone, Copy)]
pub struct Decimal<T>(pub T);

impl<T: Display> Serialize for Decimal<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0)
    }
}

#[derive(Clone, Copy)]
pub enum JsonNumber {
    /// With all its digits.
    Exact(Number),
    Log10(Number),
}

impl Serialize for JsonNumber {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Exact(number) => serde_json::value::RawValue::from_string(number.to_string())
                .map_err(serde::ser::Error::custom)?
                .serialize(serializer),
            Self::Log10(number) => serializer.serialize_f64(number.log10()),
        }
    }
}
