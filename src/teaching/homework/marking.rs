//! Marks the files that have come back.

use std::path::Path;

use itertools::Itertools;

use super::gradebook::{Grade, Marks, Score};
use super::key;
use super::kind::Credit;
use super::owners::{owner, roster_of_files, roster_of_key};
use super::sheet::Sheet;
use super::submissions::{self, Submission};
use crate::base::text::counted;
use crate::formats::roster::Student;
use crate::formats::{Diagnostic, InputError};

fn to_hundredths(score: f64) -> f64 {
    (score * 100.0).round() / 100.0
}

pub fn mark(sheet: &Sheet, folder: &Path) -> Result<Marks, InputError> {
    let fault = |diagnostic| InputError::plain(&folder.to_string_lossy(), diagnostic);
    let mut files = submissions::all_in(folder)
        .map_err(|error| fault(Diagnostic::new(format!("cannot be read: {error}"))))?;
    files.retain(|file| file.path != Path::new(key::FILE));

    let mut notes = Vec::new();
    let roster = match roster_of_key(sheet, &folder.join(key::FILE))? {
        Some(roster) => roster,
        None => {
            notes.push(format!(
                "there is no {} in the folder, so whoever handed nothing in is not listed",
                key::FILE
            ));
            roster_of_files(&files)
        }
    };
    if roster.is_empty() {
        return Err(fault(
            Diagnostic::new("no student's file is here")
                .hint("name the folder that `homework new` wrote"),
        ));
    }

    let mut handed_in = roster.iter().map(|_| Vec::new()).collect_vec();
    for file in &files {
        match owner(file, &roster) {
            Some(index) => handed_in[index].push(file),
            None if file.answers.is_empty() => {}
            None => notes.push(format!(
                "{} belongs to nobody in the key, and is not marked",
                file.shown_path()
            )),
        }
    }
    let students = roster
        .iter()
        .zip(handed_in)
        .map(|(entry, files)| grade(sheet, &entry.student(), &files));
    Ok(Marks {
        students: students.collect(),
        notes,
    })
}

/// Marks one of a student's files: the newest that has answers to this sheet, if any has.
fn grade(sheet: &Sheet, student: &Student, files: &[&Submission]) -> Grade {
    let is_current =
        |file: &Submission| [sheet.fingerprint(), String::new()].contains(&file.fingerprint);
    // The blank paper may still lie beside the one that came back.
    let chosen = files.iter().max_by_key(|file| {
        let is_answered = !file.answers.is_empty();
        (
            is_answered && is_current(file),
            is_answered,
            file.fault.is_some(),
            file.modified,
            file.answers.len(),
        )
    });
    let mut remarks = Vec::new();
    let usable = match chosen {
        None => Err("Nothing was handed in.".into()),
        Some(
            file @ Submission {
                fault: Some(fault), ..
            },
        ) => Err(format!("{} cannot be read: {fault}.", file.shown_path())),
        Some(file) if !is_current(file) => Err(format!(
            "{} was made from another sheet.",
            file.shown_path()
        )),
        Some(file) if file.answers.is_empty() => {
            Err(format!("{} has no answers.", file.shown_path()))
        }
        Some(file) => Ok(file),
    };

    if let Ok(file) = usable {
        let answered = files.iter().filter(|file| !file.answers.is_empty()).count();
        if answered > 1 {
            remarks.push(format!(
                "Of {}, this was marked: {}.",
                counted(answered, "file"),
                file.shown_path()
            ));
        }
        if !file.name.is_empty() && file.name != student.name {
            remarks.push(format!("The file has another name in it: {}.", file.name));
        }
    }

    let score = |index: usize| {
        let exercise = &sheet.exercises[index];
        let answer = usable.as_ref().map(|file| file.answers.get(&(index + 1)));
        let Credit { share, reason } = match answer {
            Err(fault) => Credit::new(0.0, fault),
            Ok(None) => Credit::new(0.0, "Not answered."),
            Ok(Some(answer)) => (exercise.kind.mark)(&sheet.network(index, student), answer)
                .unwrap_or_else(|fault| {
                    Credit::new(0.0, format!("The answer cannot be read: {fault}."))
                }),
        };
        Score {
            score: to_hundredths(share * f64::from(exercise.points)),
            out_of: exercise.points,
            feedback: reason,
        }
    };
    let exercises = (0..sheet.exercises.len()).map(score).collect_vec();

    remarks.extend(match usable {
        Ok(_) => (1..)
            .zip(&exercises)
            .map(|(number, each)| format!("({number}) {}", each.feedback))
            .collect(),
        Err(fault) => vec![fault],
    });
    let total = Score {
        score: to_hundredths(exercises.iter().map(|each| each.score).sum()),
        out_of: exercises.iter().map(|each| each.out_of).sum(),
        feedback: remarks.join(" "),
    };
    Grade {
        name: student.name.clone(),
        id: student.id.clone(),
        total,
        exercises,
    }
}
