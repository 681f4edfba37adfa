//! A lecturer's sheet, and the network that it gives each student for each exercise.

use std::ops::RangeInclusive;
use std::path::Path;

use itertools::Itertools;
use serde::Deserialize;
use tdcsp::built_in;

use super::dice::{self, Dice};
use super::kind::Kind;
use super::{kinds, networks};
use crate::base::text::printable;
use crate::engine::Instance;
use crate::formats::examples::Example;
use crate::formats::roster::Student;
use crate::formats::typed::{self, Located, Name};
use crate::formats::{Diagnostic, InputError, Read, save};

pub const SHEETS: &[Example] = built_in! { concat!(env!("CARGO_MANIFEST_DIR"), "/assets/sheets");
    "sample-sheet" => "Homework with one exercise of each kind",
};

pub(super) const VARIABLES: RangeInclusive<i64> = 6..=10;
const USUAL_VARIABLES: i64 = 7;
const POINTS: RangeInclusive<i64> = 1..=1000;
const MOST_EXERCISES: usize = 50;

/// The usual difficulty of an exercise is the middle one among so many networks.
const SAMPLE: usize = 15;

#[derive(Deserialize)]
struct SheetFile {
    title: Option<String>,
    seed: Option<Name>,
    #[serde(default)]
    exercises: Vec<Located<ExerciseSection>>,
    #[serde(rename = "version")]
    _version: Option<i64>,
}

#[derive(Deserialize)]
struct ExerciseSection {
    kind: Option<Located<String>>,
    variables: Option<Located<i64>>,
    points: Option<Located<i64>>,
    text: Option<String>,
}

pub struct Sheet {
    pub title: String,
    seed: String,
    pub exercises: Vec<Exercise>,
}

pub struct Exercise {
    pub kind: &'static Kind,
    pub points: u32,
    /// The lecturer's own words, which come before the question.
    pub text: String,
    variables: usize,
    difficulty: usize,
}

impl Sheet {
    /// A file, or else a built-in sheet.
    pub fn open(place: &Path) -> Result<Self, InputError> {
        let origin = place.to_string_lossy();
        let text = match SHEETS
            .iter()
            .find(|sheet| sheet.name == origin && !place.is_file())
        {
            Some(sheet) => sheet.text.into(),
            None => save::text_of(place)?,
        };
        Self::read(&text).map_err(|error| InputError::in_text(&origin, &text, error))
    }

    pub(super) fn read(text: &str) -> Read<Self> {
        let file: SheetFile = typed::read(text)?;
        if !(1..=MOST_EXERCISES).contains(&file.exercises.len()) {
            return Err(Diagnostic::new(format!(
                "a sheet has from 1 to {MOST_EXERCISES} [[exercises]] sections"
            ))
            .hint("`tdcsp-tui examples sample-sheet` prints one to start from"));
        }

        let title = printable(file.title.as_deref().unwrap_or("Homework")).into_owned();
        Ok(Self {
            seed: file.seed.map_or(title.clone(), |Name(seed)| seed),
            exercises: file.exercises.iter().map(Exercise::read).try_collect()?,
            title,
        })
    }

    /// It changes whenever the networks do, and not with the points or the wording.
    pub fn fingerprint(&self) -> String {
        let mut shape = self
            .exercises
            .iter()
            .map(|exercise| format!("{} {}", exercise.kind.name, exercise.variables));
        format!(
            "{:016x}",
            dice::fingerprint(&[&self.seed, &shape.join(" ")])
        )
    }

    /// A student's own network for the exercise of this index.
    pub fn network(&self, index: usize, student: &Student) -> Instance {
        let Exercise {
            kind,
            variables,
            difficulty,
            ..
        } = self.exercises[index];
        let dice = Dice::new(&[&self.seed, student.identity(), &index.to_string()]);
        let mut alike = suitable(kind, variables, dice).filter(|(_, own)| *own == difficulty);
        alike.next().expect("the dice never run out").0
    }
}

/// Random networks that make a good exercise, each with its difficulty.
fn suitable(
    kind: &Kind,
    variables: usize,
    mut dice: Dice,
) -> impl Iterator<Item = (Instance, usize)> {
    let networks = std::iter::repeat_with(move || (kind.draw)(&mut dice, variables));
    networks.filter_map(|text| {
        let instance = networks::read(&text).expect("a recipe makes a sound network");
        (kind.difficulty)(&instance).map(|difficulty| (instance, difficulty))
    })
}

impl Exercise {
    fn read(located: &Located<ExerciseSection>) -> Read<Self> {
        let ExerciseSection {
            kind,
            variables,
            points,
            text,
        } = &located.value;
        let Some(kind) = kind else {
            let names = kinds::ALL.iter().map(|kind| kind.name).join(", ");
            return Err(located
                .error("an exercise needs a `kind`")
                .hint(format!("the kinds are {names}")));
        };
        let kind = kind.one_of("kinds of exercise", kinds::ALL, |kind| kind.name)?;
        let variables = within(variables, VARIABLES, USUAL_VARIABLES)? as usize;

        let sample = suitable(kind, variables, Dice::new(&[kind.name])).take(SAMPLE);
        let difficulties = sample
            .map(|(_, difficulty)| difficulty)
            .sorted()
            .collect_vec();
        Ok(Self {
            kind,
            points: within(points, POINTS, 1)? as u32,
            text: printable(text.as_deref().unwrap_or_default())
                .split_whitespace()
                .join(" "),
            variables,
            difficulty: difficulties[SAMPLE / 2],
        })
    }
}

fn within(number: &Option<Located<i64>>, range: RangeInclusive<i64>, usual: i64) -> Read<i64> {
    match number {
        None => Ok(usual),
        Some(number) if range.contains(&number.value) => Ok(number.value),
        Some(number) => Err(number.error(format!(
            "expected a number from {} to {}",
            range.start(),
            range.end()
        ))),
    }
}
