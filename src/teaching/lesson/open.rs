//! Finds a lesson: a built-in one, a lesson file, or a student's homework.

use std::path::Path;
use std::sync::Arc;

use super::course::LESSONS;
use super::stop::{Exercise, Lesson, Sight, Stop};
use crate::engine::{Goal, Setup};
use crate::formats::examples::Example;
use crate::formats::{InputError, OrderChoice, save};
use crate::methods;
use crate::teaching::homework::{self, Paper, Posed};
use crate::view::Pane;

impl Lesson {
    pub fn built_in(name: &str) -> Option<&'static Example> {
        LESSONS
            .iter()
            .find(|lesson| lesson.name.eq_ignore_ascii_case(name))
    }

    pub fn of_course(example: &'static Example) -> Self {
        let lesson = Self::read(example.name, example.text, None).expect("the lessons are tested");
        Self {
            name: Some(example.name),
            ..lesson
        }
    }

    /// `None` for anything that is no lesson and no homework.
    pub fn open(place: &Path) -> Option<Result<Self, InputError>> {
        let origin = place.to_string_lossy();
        if !place.is_file() {
            return Self::built_in(&origin).map(|example| Ok(Self::of_course(example)));
        }
        if !place.extension()?.eq_ignore_ascii_case("toml") {
            return None;
        }

        let text = save::text_of(place).ok()?;
        if Self::is_one(&text) {
            return Some(Self::read(&origin, &text, place.parent()));
        }
        homework::is_part_of_one(&text).then(|| Self::of_homework(&origin, &text))
    }

    /// Whether TOML text has a `[[stops]]` section, even a misspelt one.
    pub fn is_one(text: &str) -> bool {
        let sections = text
            .lines()
            .filter_map(|line| line.trim_start().strip_prefix("[["));
        sections
            .filter_map(|rest| rest.trim_start().get(..4))
            .any(|key| key.eq_ignore_ascii_case("stop"))
    }

    /// A student's file, with a stop for each exercise.
    pub fn of_homework(origin: &str, text: &str) -> Result<Self, InputError> {
        let paper = Paper::read(text).map_err(|error| InputError::in_text(origin, text, error))?;
        Ok(Self {
            title: paper.title,
            name: None,
            source: text.into(),
            stops: paper.exercises.into_iter().map(stop_for).collect(),
        })
    }
}

fn stop_for(
    Posed {
        kind,
        instance,
        question,
        answer,
    }: Posed,
) -> Stop {
    let sights = match kind.beside_network {
        Some(Pane::Ordering) => vec![Sight::Network, Sight::Ordering],
        Some(_) => vec![Sight::Network, Sight::Constraints],
        None => vec![Sight::Network],
    };
    Stop {
        setup: Setup {
            order: instance
                .document
                .ordering
                .clone()
                .unwrap_or(OrderChoice::File),
            ..methods::opening_setup(&instance)
        },
        instance: Arc::new(instance),
        goal: Goal::Step(0),
        selection: None,
        sights,
        text: question,
        previews: false,
        question: None,
        exercise: Some(Exercise::Homework { kind, answer }),
    }
}
