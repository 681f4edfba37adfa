//! Who is in the class, and whose each returned file is.

use std::ffi::OsStr;
use std::path::Path;

use itertools::Itertools;

use super::key::{Entry, Key};
use super::setting::slug;
use super::sheet::Sheet;
use super::submissions::Submission;
use crate::base::text::printable;
use crate::formats::roster::Student;
use crate::formats::{Diagnostic, InputError, save};

/// `None` if there is no key. One that was made from another sheet is an error.
pub fn roster_of_key(sheet: &Sheet, path: &Path) -> Result<Option<Vec<Entry>>, InputError> {
    if !path.exists() {
        return Ok(None);
    }
    let (origin, text) = (path.to_string_lossy(), save::text_of(path)?);
    let key: Key = toml::from_str(&text).map_err(|error| {
        let fault = Diagnostic::new(error.message())
            .hint("mend the key, or remove it to mark without a roster");
        InputError::in_text(
            &origin,
            &text,
            Diagnostic {
                span: error.span(),
                ..fault
            },
        )
    })?;
    if key.sheet != sheet.fingerprint() {
        let fault = Diagnostic::new("this homework was made from another sheet")
            .hint("the points and wording may change, but not the seed, the kinds, their order or their sizes");
        return Err(InputError::plain(&origin, fault));
    }
    Ok(Some(key.students))
}

/// Whoever the files name. If a file names nobody but may be a paper, its stem stands for a name.
pub fn roster_of_files(files: &[Submission]) -> Vec<Entry> {
    let entry = |file: &Submission| {
        let may_be_paper = file.fault.is_some() || !file.answers.is_empty();
        let name = match &file.name[..] {
            "" if may_be_paper && file.path.extension()? == "toml" => {
                printable(&file.path.file_stem()?.to_string_lossy()).into()
            }
            "" => return None,
            name => name.to_string(),
        };
        Some(Entry {
            name,
            id: file.id.clone(),
            file: file.shown_path(),
            answers: Vec::new(),
        })
    };
    files
        .iter()
        .filter_map(entry)
        .unique_by(|entry| entry.student().identity().to_string())
        .collect()
}

/// The index in the roster of the student whose file it is.
///
/// A student can write anything in a file, and name it as they like, but a course site puts the
/// name of whoever sent it on its folder. So the outermost name in the path decides, and only
/// failing that the name inside.
pub fn owner(file: &Submission, roster: &[Entry]) -> Option<usize> {
    let says = Student {
        name: file.name.clone(),
        id: file.id.clone(),
    };
    let inside = roster
        .iter()
        .position(|entry| entry.student().identity() == says.identity());

    let named_by = |part: &OsStr| {
        let text = slug(&part.to_string_lossy());
        let words = text.split('-').collect_vec();
        let fit = |(index, entry): (usize, &Entry)| {
            let name = slug(&entry.name);
            let is_named = name.contains(char::is_alphabetic)
                && name.split('-').all(|word| words.contains(&word));
            is_named.then_some((inside == Some(index), name.len(), index))
        };
        let best = roster.iter().enumerate().filter_map(fit).max();
        roster
            .iter()
            .position(|entry| slug(&entry.file) == text)
            .or(best.map(|(.., index)| index))
    };
    file.path.iter().find_map(named_by).or(inside)
}
