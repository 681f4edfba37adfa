//! Text in and out.

mod decode;
mod diagnostic;
pub mod examples;
mod network_file;
mod order_choice;

use std::io::Read;
use std::path::Path;

pub use diagnostic::{Diagnostic, InputError};
pub use order_choice::OrderChoice;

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
}

/// Reads a file, standard input for `-`, or else the built-in example of that name.
pub fn open(place: &Path, methods: &[&str]) -> Result<Document, InputError> {
    let shown = place.to_string_lossy();
    let unreadable = |error| InputError::plain(&shown, unreadable(&shown, &error));
    if shown == "-" {
        let mut bytes = Vec::new();
        std::io::stdin().read_to_end(&mut bytes).map_err(unreadable)?;
        return read("stdin", &bytes, methods);
    }
    match examples::find(&shown) {
        Some(example) if !place.is_file() => read(example.name, example.text.as_bytes(), methods),
        _ => read(&shown, &std::fs::read(place).map_err(unreadable)?, methods),
    }
}

/// `origin` is what errors call the source.
pub fn read(origin: &str, bytes: &[u8], methods: &[&str]) -> Result<Document, InputError> {
    let text = decode::decode(bytes).map_err(|diagnostic| InputError::plain(origin, diagnostic))?;
    let document =
        network_file::read(&text, methods).map_err(|diagnostic| InputError::in_text(origin, &text, diagnostic))?;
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
