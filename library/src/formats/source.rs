//! An input as text: opened, decompressed, decoded, and held to the limit on size.

use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::decode::Decoded;
use super::{Diagnostic, InputError, examples};
use crate::base::Budget;
use crate::base::text::{bytes, nearest};

/// For the formats that are read whole. A table is streamed, and may be larger.
const MOST_BYTES: u64 = 256 << 20;
const MOST_STREAMED: u64 = 4 << 30;
const MOST_DICTIONARY_KB: u32 = 256 << 10;
const COMPRESSED: [&str; 3] = ["gz", "xz", "lzma"];

pub(super) struct Source<'a> {
    pub origin: String,
    pub text: Decoded<Limited<'a>>,
    /// Its bytes on disk, or 0 if that is not known.
    size: u64,
}

/// A stream that fails at its limit, where `Take` would seem to end.
pub(super) struct Limited<'a>(io::Take<Box<dyn Read + 'a>>);

impl Read for Limited<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.0.limit() == 0 {
            Err(too_large(MOST_STREAMED))
        } else {
            self.0.read(buffer)
        }
    }
}

fn too_large(limit: u64) -> io::Error {
    io::Error::new(
        io::ErrorKind::FileTooLarge,
        format!("it passes the limit of {} of text", bytes(limit)),
    )
}

pub(super) fn unreadable(error: &io::Error) -> Diagnostic {
    let too_large = matches!(
        error.kind(),
        io::ErrorKind::FileTooLarge | io::ErrorKind::OutOfMemory
    );
    Diagnostic {
        too_large,
        ..Diagnostic::new(format!("cannot be read: {error}"))
    }
}

fn decompressed<'a>(mut bytes: impl Read + 'a) -> io::Result<Box<dyn Read + 'a>> {
    let mut magic = Vec::new();
    bytes.by_ref().take(6).read_to_end(&mut magic)?;
    let whole = io::BufReader::new(io::Cursor::new(magic.clone()).chain(bytes));
    Ok(match magic.as_slice() {
        [0x1f, 0x8b, ..] => Box::new(flate2::bufread::MultiGzDecoder::new(whole)),
        b"\xfd7zXZ\0" => Box::new(lzma_rust2::XzReader::new_mem_limit(
            whole,
            true,
            MOST_DICTIONARY_KB,
        )),
        [0x5d, 0, 0, ..] => Box::new(lzma_rust2::LzmaReader::new_mem_limit(
            whole,
            MOST_DICTIONARY_KB,
            None,
        )?),
        [b'B', b'Z', b'h', b'1'..=b'9', ..]
        | [b'P', b'K', 3, 4, ..]
        | [0x28, 0xb5, 0x2f, 0xfd, ..] => {
            return Err(io::Error::other(
                "only .gz, .xz and .lzma are unpacked; unpack this one first",
            ));
        }
        _ => Box::new(whole),
    })
}

impl<'a> Source<'a> {
    pub fn new(origin: &str, bytes: impl Read + 'a) -> Result<Self, InputError> {
        let bytes =
            decompressed(bytes).map_err(|error| InputError::plain(origin, unreadable(&error)))?;
        Ok(Self {
            origin: origin.into(),
            text: Decoded::new(Limited(bytes.take(MOST_STREAMED))),
            size: 0,
        })
    }

    /// `-` is standard input.
    pub fn open(place: &Path) -> Result<Self, InputError> {
        let shown = place.to_string_lossy();
        if shown == "-" {
            return Self::new("stdin", io::stdin().lock());
        }
        let file = std::fs::File::open(place)
            .map_err(|error| InputError::plain(&shown, not_opened(&shown, &error)))?;
        let size = file.metadata().map_or(0, |metadata| metadata.len());
        Ok(Self {
            size,
            ..Self::new(&shown, file)?
        })
    }

    pub fn unreadable(&self, error: &io::Error) -> InputError {
        InputError::plain(&self.origin, unreadable(error))
    }

    /// Reads the whole text, and places in it any fault that `reader` finds.
    pub fn parse<T>(
        self,
        reader: impl FnOnce(&str) -> Result<T, Diagnostic>,
    ) -> Result<T, InputError> {
        self.parse_within(MOST_BYTES, reader)
    }

    /// The same, unless the text alone passes a limit on memory.
    pub fn parse_within<T>(
        mut self,
        memory: u64,
        reader: impl FnOnce(&str) -> Result<T, Diagnostic>,
    ) -> Result<T, InputError> {
        let mut bytes = Vec::new();
        let most = memory.clamp(Budget::ALWAYS_ADMITTED, MOST_BYTES);
        if self.size <= most {
            self.text
                .by_ref()
                .take(most + 1)
                .read_to_end(&mut bytes)
                .map_err(|error| self.unreadable(&error))?;
        }
        if self.size.max(bytes.len() as u64) > most {
            let hint = (most < MOST_BYTES).then(|| "raise --memory".into());
            return Err(InputError::plain(
                &self.origin,
                Diagnostic {
                    hint,
                    ..unreadable(&too_large(most))
                },
            ));
        }
        let text = String::from_utf8(bytes)
            .unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into());
        reader(&text).map_err(|mut diagnostic| {
            if self.text.is_guessed() {
                diagnostic.message += " (the file is not UTF-8, and was read as Windows-1252)";
            }
            InputError::in_text(&self.origin, &text, diagnostic)
        })
    }
}

fn not_opened(place: &str, error: &io::Error) -> Diagnostic {
    if error.kind() != io::ErrorKind::NotFound {
        return unreadable(error);
    }
    let hint = match (
        similar_file(Path::new(place)),
        nearest(place, examples::ALL.iter().map(|example| example.name)),
    ) {
        (Some(path), _) => format!("did you mean {}?", path.display()),
        (_, Some(name)) => format!("did you mean the example `{name}`?"),
        _ => "`tdcsp-tui examples` lists the built-in networks".to_string(),
    };
    Diagnostic::new("no such file or built-in example").hint(hint)
}

/// A file in the same folder with nearly this name, or with another extension.
fn similar_file(place: &Path) -> Option<PathBuf> {
    const MOST_LISTED: usize = 2000;
    let entries = std::fs::read_dir(Path::new(".").join(place.parent()?))
        .ok()?
        .take(MOST_LISTED)
        .flatten();
    let mut names: Vec<String> = entries
        .filter_map(|entry| entry.file_name().into_string().ok())
        .collect();
    names.sort_unstable();
    let same_stem = names
        .iter()
        .map(String::as_str)
        .find(|name| Path::new(name).file_stem() == place.file_stem());
    same_stem
        .or(nearest(
            place.file_name()?.to_str()?,
            names.iter().map(String::as_str),
        ))
        .map(|name| place.with_file_name(name))
}

fn extension(path: &Path) -> String {
    path.extension()
        .map(|extension| extension.to_string_lossy().to_lowercase())
        .unwrap_or_default()
}

fn uncompressed(path: &Path) -> PathBuf {
    if COMPRESSED.contains(&extension(path).as_str()) {
        path.with_extension("")
    } else {
        path.into()
    }
}

/// A file's stem and its extension in lower case, ignoring any extension for compression.
pub(super) fn stem_and_extension(origin: &str) -> (String, String) {
    let path = uncompressed(Path::new(origin));
    (
        path.file_stem()
            .map_or(origin.into(), |stem| stem.to_string_lossy().into()),
        extension(&path),
    )
}

/// The file named like `place`, with one of these extensions added to its own or in place of it.
pub(super) fn beside(place: &Path, extensions: &[&str]) -> Option<PathBuf> {
    let plain = uncompressed(place);
    let spellings = extensions
        .iter()
        .flat_map(|extension| [extension.to_string(), extension.to_uppercase()]);
    let names = spellings.flat_map(|extension| {
        [
            plain.with_added_extension(&extension),
            plain.with_extension(&extension),
        ]
    });
    names
        .flat_map(|name| {
            let packed = COMPRESSED.map(|packing| name.with_added_extension(packing));
            std::iter::once(name).chain(packed)
        })
        .find(|name| name.is_file())
}
