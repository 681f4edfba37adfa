//! Text in and out.

mod decode;
mod diagnostic;
pub mod examples;
mod forest;
mod given;
mod network_file;
mod order_choice;
mod table;

use std::io::{BufRead, Read};
use std::path::Path;

pub use diagnostic::{Diagnostic, InputError};
pub use forest::parse_forest;
pub use given::parse_restriction;
pub use network_file::write as write_network;
pub use order_choice::OrderChoice;
pub use table::TableRows;

use crate::base::text::nearest;
use crate::network::Network;

/// A network, with what its file says about how to present it.
#[derive(Clone, Debug, Default)]
pub struct Document {
    /// The file's name without folder or extension.
    pub name: String,
    pub title: Option<String>,
    pub notes: Option<String>,
    pub ordering: Option<OrderChoice>,
    /// One of the method names that the reader was given.
    pub method: Option<String>,
    pub network: Network,
    /// Present if the file was a table. The network then has those rows as its solutions.
    pub rows: Option<std::sync::Arc<TableRows>>,
}

/// Reads a file, standard input for `-`, or else the built-in example of that name.
pub fn open(place: &Path, methods: &[&str]) -> Result<Document, InputError> {
    let shown = place.to_string_lossy();
    match examples::find(&shown) {
        _ if shown == "-" => read("stdin", std::io::stdin().lock(), methods),
        Some(example) if !place.is_file() => read(example.name, example.text.as_bytes(), methods),
        _ => read(
            &shown,
            std::fs::File::open(place).map_err(|error| InputError::plain(&shown, unreadable(&shown, &error)))?,
            methods,
        ),
    }
}

/// `origin` is what errors call the source. Its extension, or else the content, tells the format.
pub fn read(origin: &str, source: impl Read, methods: &[&str]) -> Result<Document, InputError> {
    let unreadable = |error| InputError::plain(origin, unreadable(origin, &error));
    let mut source = decode::Decoded::new(source);
    let is_table =
        match Path::new(origin).extension().map(|extension| extension.to_string_lossy().to_lowercase()).as_deref() {
            Some("csv" | "tsv") => true,
            Some("toml") => false,
            _ => table::looks_like(source.fill_buf().map_err(unreadable)?),
        };
    let document = if is_table {
        table::read(&mut source).map_err(|diagnostic| InputError::plain(origin, diagnostic))?
    } else {
        let text = std::io::read_to_string(&mut source).map_err(unreadable)?;
        network_file::read(&text, methods).map_err(|mut diagnostic| {
            if source.is_guessed() {
                diagnostic.message += " (the file is not UTF-8, and was read as Windows-1252)";
            }
            InputError::in_text(origin, &text, diagnostic)
        })?
    };
    let name = Path::new(origin).file_stem().map_or(origin.into(), |stem| stem.to_string_lossy());
    Ok(Document { name: crate::base::text::printable(&name).into_owned(), ..document })
}

fn unreadable(place: &str, error: &std::io::Error) -> Diagnostic {
    if error.kind() != std::io::ErrorKind::NotFound {
        return Diagnostic::new(format!("cannot be read: {error}"));
    }
    let hint = match nearest(place, examples::ALL.iter().map(|example| example.name)) {
        Some(name) => format!("did you mean the example `{name}`?"),
        None => "`tdcsp-tui examples` lists the built-in networks".to_string(),
    };
    Diagnostic::new("no such file or built-in example").hint(hint)
}
