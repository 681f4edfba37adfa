//! Finds the papers that have come back, and gets their answers out even if they are damaged.

use std::collections::BTreeMap;
use std::fs;
use std::io;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use itertools::Itertools;
use unicode_normalization::UnicodeNormalization;

use super::paper;
use crate::base::text::{bytes, printable};
use crate::formats::save;

/// Course sites put each student's files in a folder of their own.
const DEEPEST_FOLDER: usize = 3;

const MOST_BYTES: u64 = 1 << 20;

#[derive(Default)]
pub struct Submission {
    /// Within the folder.
    pub path: PathBuf,
    pub modified: Option<SystemTime>,
    /// What the file says of itself.
    pub name: String,
    pub id: String,
    pub fingerprint: String,
    /// By the exercise's number, from 1. Blank ones are left out.
    pub answers: BTreeMap<usize, String>,
    /// Why the file cannot be read at all.
    pub fault: Option<String>,
}

/// Every file in the folder, in the order of their paths. Links, hidden files and editors' backups
/// are passed over.
pub fn all_in(folder: &Path) -> io::Result<Vec<Submission>> {
    let (mut found, mut pending) = (Vec::new(), vec![PathBuf::new()]);
    while let Some(inner) = pending.pop() {
        let entries = match fs::read_dir(folder.join(&inner)) {
            Err(_) if inner != Path::new("") => continue,
            entries => entries?,
        };
        for entry in entries.flatten() {
            let (path, Ok(metadata)) = (inner.join(entry.file_name()), entry.metadata()) else {
                continue;
            };
            let name = entry.file_name().to_string_lossy().into_owned();
            if name.starts_with(['.', '#']) || name.ends_with('~') || name.ends_with(".bak") {
                continue;
            }
            if metadata.is_dir() && path.iter().count() <= DEEPEST_FOLDER {
                pending.push(path);
            } else if metadata.is_file() {
                let content = Submission::open(&entry.path(), metadata.len());
                found.push(Submission {
                    path,
                    modified: metadata.modified().ok(),
                    ..content
                });
            }
        }
    }
    found.sort_by(|a, b| a.path.cmp(&b.path));
    Ok(found)
}

impl Submission {
    /// Its path, fit to be printed.
    pub fn shown_path(&self) -> String {
        printable(&self.path.to_string_lossy()).into()
    }

    fn open(path: &Path, size: u64) -> Self {
        match save::text_within(path, MOST_BYTES) {
            Ok(text) if !text.starts_with("{\\rtf") => Self::read(&text),
            Err(_) if size > MOST_BYTES => {
                Self::faulty(format!("it is larger than {}", bytes(MOST_BYTES)))
            }
            _ => Self::faulty("it is not plain text".into()),
        }
    }

    fn faulty(fault: String) -> Self {
        Self {
            fault: Some(fault),
            ..Self::default()
        }
    }

    /// Each value is read by itself, so that a slip in one costs no other.
    pub(super) fn read(text: &str) -> Self {
        let lines = text.lines().map(str::trim).collect_vec();
        let mut sections = lines.split(|line| line.starts_with('[') && line.contains("exercises"));
        let head = sections.next().unwrap_or_default();
        let about = |key| {
            printable(&value_of(key, head, 1).unwrap_or_default())
                .nfc()
                .collect()
        };

        let mut answers = BTreeMap::new();
        for (place, section) in (1..).zip(sections) {
            let number = value_of("number", section, 1).and_then(|number| number.parse().ok());
            let answer =
                value_of("answer", section, usize::MAX).filter(|answer| !answer.is_empty());
            answers.extend(answer.map(|answer| (number.unwrap_or(place), answer)));
        }
        Self {
            name: about("student"),
            id: about("id"),
            fingerprint: about("sheet"),
            answers,
            ..Self::default()
        }
    }
}

/// The last value that is given to `key`, on at most so many lines. If it is not TOML, it is
/// taken as it stands, less any quotes.
fn value_of(key: &str, lines: &[&str], most_lines: usize) -> Option<String> {
    let rest_of = |line: &str| {
        let (written, rest) = line.split_once('=')?;
        written
            .trim()
            .eq_ignore_ascii_case(key)
            .then(|| rest.to_string())
    };
    let start = lines.iter().rposition(|line| rest_of(line).is_some())?;
    let more = lines[start + 1..]
        .iter()
        .take(most_lines - 1)
        .filter(|line| !line.starts_with('#'));
    let written = [rest_of(lines[start])?.as_str()]
        .into_iter()
        .chain(more.copied())
        .join("\n");

    let sound = toml::from_str::<toml::Table>(&format!("value ={written}")).ok();
    Some(match sound.as_ref().and_then(|table| table.get("value")) {
        Some(value) => paper::as_text(value),
        None => written
            .replace(['"', '\'', '“', '”', '„', '‘', '’'], "")
            .trim()
            .into(),
    })
}
