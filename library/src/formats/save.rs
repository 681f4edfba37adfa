//! Writing a file safely: all at once or not at all, and never over changes made by something else.

use std::fs;
use std::io;
use std::path::Path;

use tempfile::NamedTempFile;

use super::InputError;
use super::source::Source;

const BYTE_ORDER_MARK: &str = "\u{feff}";

/// A file's text, decoded as every reader would see it.
pub fn text_of(path: &Path) -> Result<String, InputError> {
    Source::open(path)?.parse(|text| Ok(text.to_string()))
}

/// The same, unless it has more than `most_bytes` once it is unpacked.
pub fn text_within(path: &Path, most_bytes: u64) -> Result<String, InputError> {
    Source::open(path)?.parse_within(most_bytes, |text| Ok(text.to_string()))
}

/// A temporary file with these bytes, in the same folder so that a rename can put it in place.
fn draft(beside: &Path, mut bytes: impl io::Read) -> io::Result<NamedTempFile> {
    let builder = &mut tempfile::Builder::new();
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    let mut file = builder.tempfile_in(folder_of(beside))?;
    io::copy(&mut bytes, file.as_file_mut())?;
    file.as_file().sync_all().map(|()| file)
}

pub fn folder_of(path: &Path) -> &Path {
    path.parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."))
}

/// Puts these bytes in place of whatever file is there, which keeps its permissions.
pub fn overwrite(path: &Path, bytes: impl io::Read) -> io::Result<()> {
    let file = draft(path, bytes)?;
    if let Ok(old) = fs::metadata(path) {
        file.as_file().set_permissions(old.permissions())?;
    }
    file.persist(path).map(drop).map_err(|error| error.error)
}

/// Fails if the file exists.
pub fn create(path: &Path, bytes: &[u8]) -> io::Result<()> {
    draft(path, bytes)?
        .persist_noclobber(path)
        .map(drop)
        .map_err(|error| error.error)
}

/// Replaces a file's text, unless it no longer reads as `expected`. The file keeps its permissions,
/// its line endings and a UTF-8 byte-order mark, and a link keeps pointing to it.
pub fn replace(path: &Path, expected: &str, text: &str) -> io::Result<()> {
    let path = &match fs::canonicalize(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => {
            return create(path, text.as_bytes());
        }
        path => path?,
    };
    let (old, permissions) = (fs::read(path)?, fs::metadata(path)?.permissions());
    if permissions.readonly() {
        return Err(io::Error::other("it is read-only"));
    }
    let mark = if old.starts_with(BYTE_ORDER_MARK.as_bytes()) {
        BYTE_ORDER_MARK
    } else {
        ""
    };
    let ending = if old.contains(&b'\r') { "\r\n" } else { "\n" };
    let file = draft(
        path,
        format!("{mark}{}", text.replace('\n', ending)).as_bytes(),
    )?;
    file.as_file().set_permissions(permissions)?;
    if text_of(path).ok().as_deref() != Some(expected) {
        return Err(io::Error::other("it has been changed by something else"));
    }
    file.persist(path).map(drop).map_err(|error| error.error)
}
