//! Where a result goes: standard output, or the file of `-o`.
//!
//! A regular file is replaced in one step, and only once the result is whole. Until then the bytes
//! wait in a file without a name, so that even a killed run leaves nothing behind.

use std::fs::{self, File};
use std::io::{self, BufWriter, IsTerminal, Seek, Write};
use std::path::{Path, PathBuf};

use same_file::Handle;
use tempfile::SpooledTempFile;

use super::error::Error;
use super::progress;
use crate::formats::save;

/// So many bytes wait in memory, and more on disk.
const MOST_IN_MEMORY: usize = 16 << 20;
const MOST_LINKS: usize = 40;

/// Whatever is dropped without [`Self::finish`] replaces nothing.
pub struct Destination(BufWriter<Sink>);

enum Sink {
    /// Standard output, a device or a pipe.
    Stream(Box<dyn Write + Send>),
    /// With the path, past any links, of the file to replace.
    Waiting(SpooledTempFile, PathBuf),
}

fn cannot_write(path: &Path, error: impl std::fmt::Display) -> Error {
    Error::usage(format!("cannot write {}: {error}", path.display()))
}

/// Where a chain of links ends, even if nothing is there yet.
fn past_links(path: &Path) -> PathBuf {
    let next = |path: &PathBuf| Some(path.parent()?.join(fs::read_link(path).ok()?));
    std::iter::successors(Some(path.to_path_buf()), next)
        .take(MOST_LINKS)
        .last()
        .unwrap_or_default()
}

/// Whether the path is another name for our own standard output, as /dev/stdout is.
fn is_stdout(path: &Path) -> bool {
    path.as_os_str() == "-" || path.starts_with("/dev") && is_same(Handle::stdout(), path)
}

fn is_same(handle: io::Result<Handle>, path: &Path) -> bool {
    path.is_file()
        && handle.is_ok_and(|handle| Handle::from_path(path).is_ok_and(|other| other == handle))
}

/// Refuses an output that is one of the files read, by whatever path or link. `-` is standard
/// input.
pub fn spare<'a>(
    inputs: impl IntoIterator<Item = &'a Path>,
    output: Option<&Path>,
) -> Result<(), Error> {
    let Some(output) = output.filter(|path| path.as_os_str() != "-") else {
        return Ok(());
    };
    let is_output = |input: &&Path| match input.as_os_str().to_str() {
        Some("-") => is_same(Handle::stdin(), output),
        _ => input.is_file() && is_same(Handle::from_path(input), output),
    };
    match inputs.into_iter().find(is_output) {
        Some(input) => Err(Error::usage(format!(
            "-o would write over the input, {}; choose another name",
            input.display()
        ))),
        None => Ok(()),
    }
}

impl Destination {
    pub fn open(path: Option<&Path>) -> Result<Self, Error> {
        let sink = match path.filter(|path| !is_stdout(path)) {
            None if io::stdout().is_terminal() => Sink::Stream(Box::new(Screen)),
            None => Sink::Stream(Box::new(io::stdout())),
            Some(path) if path.exists() && !path.is_file() => Sink::Stream(Box::new(
                File::create(path).map_err(|error| cannot_write(path, error))?,
            )),
            Some(path) => {
                let target = past_links(path);
                // Better to say so now than after the work.
                if target.exists() {
                    File::options()
                        .append(true)
                        .open(&target)
                        .map_err(|error| cannot_write(path, error))?;
                }
                let folder = save::folder_of(&target);
                tempfile::tempfile_in(folder).map_err(|error| cannot_write(path, error.kind()))?;
                Sink::Waiting(
                    tempfile::spooled_tempfile_in(MOST_IN_MEMORY, folder),
                    target,
                )
            }
        };
        Ok(Self(BufWriter::new(sink)))
    }

    /// A place for text that must be whole before any of it goes out.
    pub fn draft() -> SpooledTempFile {
        tempfile::spooled_tempfile(MOST_IN_MEMORY)
    }

    pub fn finish(mut self) -> Result<(), Error> {
        self.0.flush()?;
        match self.0.get_mut() {
            Sink::Stream(_) => Ok(()),
            Sink::Waiting(bytes, path) => bytes
                .rewind()
                .and_then(|()| save::overwrite(path, bytes))
                .map_err(|error| cannot_write(path, error)),
        }
    }
}

impl Write for Destination {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write(bytes)
    }

    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.0.write_all(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

impl Write for Sink {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self {
            Self::Stream(stream) => stream.write(bytes),
            Self::Waiting(file, _) => file.write(bytes),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        match self {
            Self::Stream(stream) => stream.flush(),
            Self::Waiting(..) => Ok(()),
        }
    }
}

/// Standard output on a terminal, where the line of progress must give way to it.
struct Screen;

impl Write for Screen {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        progress::end();
        io::stdout().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        io::stdout().flush()
    }
}
