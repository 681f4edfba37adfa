//! The file that a student gets, fills in and returns.

use itertools::Itertools;
use serde::Deserialize;
use toml::Spanned;
use toml_writer::{ToTomlValue, TomlStringBuilder};

use super::kind::Kind;
use super::sheet::Sheet;
use super::{kinds, networks};
use crate::base::text::{counted, printable};
use crate::engine::Instance;
use crate::formats::roster::Student;
use crate::formats::{Diagnostic, Read};

/// A student's file, as the explorer shows it.
pub struct Paper {
    pub title: String,
    pub exercises: Vec<Posed>,
}

/// One exercise of a paper, with the student's answer so far.
pub struct Posed {
    pub kind: &'static Kind,
    pub instance: Instance,
    pub question: String,
    pub answer: String,
}

#[derive(Deserialize)]
struct PaperFile {
    homework: String,
    exercises: Vec<ExerciseSection>,
}

#[derive(Deserialize)]
struct ExerciseSection {
    kind: Spanned<String>,
    question: String,
    network: Spanned<String>,
    answer: Option<toml::Value>,
}

/// Whether TOML text is a paper, a sheet or a key, and so no network.
pub fn is_part_of_one(text: &str) -> bool {
    text.lines()
        .any(|line| ["[[exercises]]", "[[students]]"].contains(&line.trim()))
}

/// On one line, in double quotes.
fn quoted(text: &str) -> String {
    TomlStringBuilder::new(text).as_basic().to_toml_value()
}

pub(super) fn write(sheet: &Sheet, student: &Student, networks: &[Instance]) -> String {
    let mut text = format!(
        "# Write each answer between its quotes, or open this file with tdcsp-tui and answer there.\n\
         # Hand in this same file.\n\
         version = 1\nhomework = {}\nstudent = {}\n",
        quoted(&sheet.title),
        quoted(&student.name)
    );
    if !student.id.is_empty() {
        text += &format!("id = {}\n", quoted(&student.id));
    }
    text += &format!("sheet = \"{}\"\n", sheet.fingerprint());

    for (number, (exercise, instance)) in (1..).zip(sheet.exercises.iter().zip(networks)) {
        let question = format!(
            "{} {} ({})",
            exercise.text,
            (exercise.kind.question)(instance),
            counted(exercise.points, "point")
        );
        let lines = textwrap::fill(question.trim(), 90);
        text += &format!(
            "\n[[exercises]]\nnumber = {number}\nkind = \"{}\"\nquestion = {}\nnetwork = '''\n{}'''\n# {}\nanswer = \"\"\n",
            exercise.kind.name,
            lines.to_toml_value(),
            instance.document.source.as_deref().unwrap_or_default(),
            exercise.kind.form
        );
    }
    text
}

/// Any TOML that a student has put for an answer, as the text that they might have typed.
pub(super) fn as_text(answer: &toml::Value) -> String {
    fn flat(value: &toml::Value, separators: [&str; 3]) -> String {
        match value {
            toml::Value::String(text) => text.clone(),
            toml::Value::Array(items) => {
                let inner = [separators[1], separators[2], " "];
                items
                    .iter()
                    .map(|item| flat(item, inner))
                    .join(separators[0])
            }
            toml::Value::Table(entries) => entries
                .iter()
                .map(|(key, value)| format!("{key} = {}", flat(value, [" "; 3])))
                .join("; "),
            other => other.to_string(),
        }
    }
    flat(answer, ["; ", "-", " "]).trim().into()
}

impl Paper {
    pub fn read(text: &str) -> Read<Self> {
        if !text
            .lines()
            .any(|line| line.starts_with("homework") || line.starts_with("student "))
        {
            return Err(Diagnostic::new(
                "this is a homework sheet or its key, and no student's file",
            )
            .hint("`tdcsp-tui homework new` makes those from a sheet"));
        }
        let file: PaperFile = toml::from_str(text).map_err(|error| Diagnostic {
            span: error.span(),
            ..Diagnostic::new(error.message())
        })?;
        if file.exercises.is_empty() {
            return Err(Diagnostic::new("the exercises have been deleted"));
        }

        let posed = |section: ExerciseSection| {
            let kind = kinds::ALL
                .iter()
                .find(|kind| kind.name == section.kind.get_ref());
            let instance = networks::read(section.network.get_ref()).map_err(|error| {
                Diagnostic::at(
                    section.network.span(),
                    format!("this network has been changed: {error}"),
                )
            });
            let kind = *kind.ok_or_else(|| {
                Diagnostic::at(section.kind.span(), "this is no kind of exercise")
            })?;
            let (instance, mut question) = (instance?, section.question);

            let answer = section
                .answer
                .as_ref()
                .map(as_text)
                .unwrap_or_default()
                .replace('\n', "; ");
            if !answer.is_empty()
                && let Err(fault) = kind.check_form(&instance, &answer)
            {
                question += &format!(" Your answer cannot be read: {fault}.");
            }
            Ok::<_, Diagnostic>(Posed {
                kind,
                instance,
                question: printable(&question).into(),
                answer: printable(&answer).into(),
            })
        };
        Ok(Self {
            title: printable(&file.homework).into(),
            exercises: file.exercises.into_iter().map(posed).try_collect()?,
        })
    }
}

/// A paper's text with another answer to the exercise of this index, and nothing else changed.
pub fn with_answer(text: &str, index: usize, answer: &str) -> Option<String> {
    let mut file: toml_edit::DocumentMut = text.parse().ok()?;
    let exercise = file.get_mut("exercises")?.get_mut(index)?;
    exercise["answer"] = toml_edit::value(answer);
    Some(file.to_string())
}
