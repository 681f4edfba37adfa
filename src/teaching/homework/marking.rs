//! Gives each file to its student, marks it, and writes the gradebook.

use std::ffi::OsStr;
use std::path::Path;

use itertools::Itertools;
use serde::Serialize;

use super::key::{self, Entry, Key};
use super::kind::Credit;
use super::setting::slug;
use super::sheet::Sheet;
use super::submissions::{self, Submission};
use crate::base::text::{counted, printable};
use crate::formats::roster::Student;
use crate::formats::{Diagnostic, InputError, save};

#[derive(Serialize)]
pub struct Marks {
    pub students: Vec<Grade>,
    /// For the lecturer, about the folder.
    #[serde(skip)]
    pub notes: Vec<String>,
}

#[derive(Serialize)]
pub struct Grade {
    pub name: String,
    pub id: String,
    #[serde(flatten)]
    pub total: Score,
    pub exercises: Vec<Score>,
}

#[derive(Serialize)]
pub struct Score {
    pub score: f64,
    pub out_of: u32,
    pub feedback: String,
}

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
                shown(file)
            )),
        }
    }
    let students = roster
        .iter()
        .zip(handed_in)
        .map(|(entry, files)| result(sheet, &entry.student(), &files));
    Ok(Marks {
        students: students.collect(),
        notes,
    })
}

fn shown(file: &Submission) -> String {
    printable(&file.path.to_string_lossy()).into()
}

fn roster_of_key(sheet: &Sheet, path: &Path) -> Result<Option<Vec<Entry>>, InputError> {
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

/// Whoever the files name. One that names nobody goes by its own name, if it could be a paper.
fn roster_of_files(files: &[Submission]) -> Vec<Entry> {
    let entry = |file: &Submission| {
        let is_damaged = file.fault.is_some() || !file.answers.is_empty();
        let name = match &file.name[..] {
            "" if is_damaged && file.path.extension()? == "toml" => {
                printable(&file.path.file_stem()?.to_string_lossy()).into()
            }
            "" => return None,
            name => name.to_string(),
        };
        Some(Entry {
            name,
            id: file.id.clone(),
            file: shown(file),
            answers: Vec::new(),
        })
    };
    files
        .iter()
        .filter_map(entry)
        .unique_by(|entry| entry.student().identity().to_string())
        .collect()
}

/// A student can write anything in a file, and name it as they like, but a course site puts the
/// name of whoever sent it on its folder. So the outermost name in the path decides, and only
/// failing that the name inside.
fn owner(file: &Submission, roster: &[Entry]) -> Option<usize> {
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

fn result(sheet: &Sheet, student: &Student, files: &[&Submission]) -> Grade {
    // The blank paper may still lie beside the one that came back.
    let is_current =
        |file: &Submission| [sheet.fingerprint(), String::new()].contains(&file.fingerprint);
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
        ) => Err(format!("{} cannot be read: {fault}.", shown(file))),
        Some(file) if !is_current(file) => {
            Err(format!("{} was made from another sheet.", shown(file)))
        }
        Some(file) if file.answers.is_empty() => Err(format!("{} has no answers.", shown(file))),
        Some(file) => Ok(file),
    };

    if let Ok(file) = usable {
        let answered = files.iter().filter(|file| !file.answers.is_empty()).count();
        if answered > 1 {
            remarks.push(format!(
                "Of {}, this was marked: {}.",
                counted(answered, "file"),
                shown(file)
            ));
        }
        if !file.name.is_empty() && file.name != student.name {
            remarks.push(format!("The file has another name in it: {}.", file.name));
        }
    }

    let score = |index: usize| {
        let (exercise, answer) = (
            &sheet.exercises[index],
            usable.as_ref().map(|file| file.answers.get(&(index + 1))),
        );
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

/// A cell of CSV that a spreadsheet shows as it is, and never takes for a formula.
fn text_cell(text: &str) -> String {
    let text = printable(text);
    let guard = if text.trim_start().starts_with(['=', '+', '-', '@']) {
        "'"
    } else {
        ""
    };
    format!("\"{guard}{}\"", text.replace('"', "\"\""))
}

/// A row for each student, as CSV.
pub fn gradebook(sheet: &Sheet, marks: &Marks) -> String {
    let columns = (1..)
        .zip(&sheet.exercises)
        .map(|(number, exercise)| format!("{number}_{}", exercise.kind.name));
    let mut text = format!("name,id,score,out_of,{},feedback\n", columns.format(","));
    for Grade {
        name,
        id,
        total,
        exercises,
    } in &marks.students
    {
        text += &format!(
            "{},{},{},{},{},{}\n",
            text_cell(name),
            text_cell(id),
            total.score,
            total.out_of,
            exercises.iter().map(|each| each.score).format(","),
            text_cell(&total.feedback)
        );
    }
    text
}
