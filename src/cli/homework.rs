use std::fs;
use std::path::Path;

use itertools::Itertools;
use serde::Serialize;

use super::args::Flags;
use super::args::homework::Command;
use super::error::Error;
use super::{destination, output};
use crate::base::text::{counted, listed};
use crate::formats::{roster, save};
use crate::teaching::homework::{self, Sheet};

#[derive(Serialize)]
struct Report<'a> {
    students: Vec<Handed<'a>>,
    key: String,
}

#[derive(Serialize)]
struct Handed<'a> {
    name: &'a str,
    id: &'a str,
    file: String,
}

pub fn run(command: Command, flags: &Flags) -> Result<(), Error> {
    if flags.seed != 0 {
        return Err(Error::usage(
            "marking needs the seed too, so it goes in the sheet: seed = \"…\"",
        ));
    }
    match command {
        Command::New { sheet, students } => new(&sheet, &students, flags),
        Command::Mark { sheet, folder } => mark(&sheet, &folder, flags),
    }
}

fn new(sheet: &Path, roster: &Path, flags: &Flags) -> Result<(), Error> {
    let Some(folder) = flags
        .output
        .as_deref()
        .filter(|folder| *folder != Path::new("-"))
    else {
        return Err(Error::usage(
            "name a folder for the students' files, with -o",
        ));
    };
    let (sheet, roster) = (Sheet::open(sheet)?, roster::open(roster)?);
    let without_id = roster
        .iter()
        .filter(|student| student.id.is_empty())
        .collect_vec();
    if (1..roster.len()).contains(&without_id.len()) {
        let names = listed(without_id.iter().map(|student| &student.name), 4);
        output::note(&format!(
            "unlike the others, {names} came with no id; are they all students?"
        ));
    }
    let files = homework::files_for(&sheet, &roster);
    let paths = files
        .iter()
        .map(|(name, _)| folder.join(name))
        .collect_vec();

    // A file that is there may have a student's answers in it.
    if let Some(path) = paths.iter().find(|path| path.symlink_metadata().is_ok()) {
        return Err(Error::usage(format!(
            "{} exists already, so nothing was written; choose another folder",
            path.display()
        )));
    }
    let unwritten =
        |path: &Path, error| Error::usage(format!("{} cannot be written: {error}", path.display()));
    fs::create_dir_all(folder).map_err(|error| unwritten(folder, error))?;
    for (path, (_, text)) in paths.iter().zip(&files) {
        save::create(path, text.as_bytes()).map_err(|error| unwritten(path, error))?;
    }

    let mut paths = paths.iter().map(|path| path.display().to_string());
    let students = roster.iter().zip(paths.by_ref());
    let report = Report {
        students: students
            .map(|(student, file)| Handed {
                name: &student.name,
                id: &student.id,
                file,
            })
            .collect(),
        key: paths.next().unwrap_or_default(),
    };
    output::report_to(None, flags, &report, || {
        format!(
            "Wrote {} for {}: {}.\nKeep {} to yourself.",
            counted(sheet.exercises.len(), "exercise"),
            counted(roster.len(), "student"),
            listed(roster.iter().map(|student| &student.name), 4),
            report.key
        )
    })
}

fn mark(sheet_path: &Path, folder: &Path, flags: &Flags) -> Result<(), Error> {
    let is_paper = |path: &&Path| {
        path.extension()
            .is_some_and(|extension| extension == "toml")
    };
    let written_over = flags.output.as_deref().filter(is_paper);
    destination::spare(
        [sheet_path].into_iter().chain(written_over),
        flags.output.as_deref(),
    )?;

    let sheet = Sheet::open(sheet_path)?;
    let marks = homework::mark(&sheet, folder)?;
    marks.notes.iter().for_each(|note| output::note(note));
    output::report(flags, &marks, || homework::gradebook(&sheet, &marks))
}
