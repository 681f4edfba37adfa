//! Makes the papers of a class, and their key.

use itertools::Itertools;
use rustc_hash::FxHashSet;
use unicode_normalization::UnicodeNormalization;

use super::key::{self, Entry, Key};
use super::paper;
use super::sheet::Sheet;
use crate::formats::roster::Student;

/// In characters. Even at four bytes each, the name stays within what file systems allow.
const LONGEST_STEM: usize = 48;

/// Each file's name with its text. The key is last.
pub fn files_for(sheet: &Sheet, roster: &[Student]) -> Vec<(String, String)> {
    let mut key = Key {
        version: 1,
        sheet: sheet.fingerprint(),
        students: Vec::new(),
    };
    let mut files = Vec::new();

    for (student, file) in roster.iter().zip(file_names(roster)) {
        let networks = (0..sheet.exercises.len())
            .map(|index| sheet.network(index, student))
            .collect_vec();
        let answers = sheet
            .exercises
            .iter()
            .zip(&networks)
            .map(|(exercise, network)| (exercise.kind.key)(network));
        key.students.push(Entry {
            name: student.name.clone(),
            id: student.id.clone(),
            file: file.clone(),
            answers: answers.collect(),
        });
        files.push((file, paper::write(sheet, student, &networks)));
    }
    files.push((key::FILE.into(), key.to_toml()));
    files
}

/// Only letters, digits and dashes, so that no name can point out of the folder.
pub(super) fn slug(text: &str) -> String {
    let text: String = text.nfc().collect();
    let words = text
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty());
    words.map(str::to_lowercase).join("-")
}

/// Windows keeps these for devices.
fn is_device(stem: &str) -> bool {
    ["con", "prn", "aux", "nul", "com", "lpt"]
        .contains(&stem.trim_end_matches(|c: char| c.is_ascii_digit()))
}

fn file_names(roster: &[Student]) -> Vec<String> {
    let namesakes = roster.iter().counts_by(|student| slug(&student.name));
    let mut taken = FxHashSet::from_iter([key::FILE.to_string()]);

    let name_for = |student: &Student| {
        let stem = match slug(&student.name) {
            stem if stem.is_empty() || is_device(&stem) => {
                slug(&format!("student {stem} {}", student.id))
            }
            stem if namesakes[&stem] > 1 => slug(&format!("{stem} {}", student.id)),
            stem => stem,
        };
        let stem: String = stem.chars().take(LONGEST_STEM).collect();
        let numbered = (2..).map(|number| format!("{stem}-{number}.toml"));
        let mut names = [format!("{stem}.toml")].into_iter().chain(numbered);
        names
            .find(|name| taken.insert(name.clone()))
            .unwrap_or_default()
    };
    roster.iter().map(name_for).collect()
}
