//! Where a lesson, a prediction or a challenge stands.

use std::hash::BuildHasher;
use std::sync::Arc;

use rustc_hash::{FxBuildHasher, FxHashSet};

use crate::teaching::homework::Kind;
use crate::teaching::{Exercise, Lesson, Stop};
use crate::tui::bars::Hint;
use crate::tui::commands::Action;
use crate::tui::quiz::Quiz;
use crate::view::{Mark, Question};

#[derive(Default)]
pub struct Coach {
    /// With the index of the present stop.
    pub lesson: Option<(Arc<Lesson>, usize)>,
    pub quiz: Option<Quiz>,
    /// The quiz is about the next step, which is taken once it is answered.
    pub(super) is_prediction: bool,
    /// A prediction is to be asked as soon as the run gets there.
    pub(super) is_question_due: bool,
    pub(super) mark: Option<Mark>,
    /// The mark is that of a stop's own question, which may say what to try next.
    pub(super) keeps_mark: bool,
    pub(super) score: Score,
    pub challenge: Option<Challenge>,
    /// How a class has answered.
    pub tally: Vec<usize>,
}

/// Only the first answer to a question counts, since the right one has then been shown.
#[derive(Default)]
pub(super) struct Score {
    pub right: usize,
    pub asked: usize,
    seen: FxHashSet<u64>,
}

impl Score {
    /// `place` tells apart questions that read alike. Without a mark, the question was passed over.
    pub fn count(&mut self, question: &Question, place: usize, mark: Option<&Mark>) {
        let choices = question
            .choices
            .iter()
            .map(|choice| (&choice.label, choice.is_right));
        let is_new = self.seen.insert(FxBuildHasher.hash_one((
            place,
            &question.prompt,
            Vec::from_iter(choices),
        )));
        if let (true, Some(mark)) = (is_new, mark) {
            self.right += usize::from(mark.is_right);
            self.asked += 1;
        }
    }
}

#[derive(Default)]
pub struct Challenge {
    pub(super) hints_taken: usize,
    pub(super) hint: String,
}

impl Coach {
    pub(super) fn stop(&self) -> Option<&Stop> {
        self.lesson
            .as_ref()
            .map(|(lesson, index)| &lesson.stops[*index])
    }

    /// The kind of the open exercise and the answer so far, if it is homework.
    pub fn homework(&self) -> Option<(&'static Kind, &str)> {
        match &self.stop()?.exercise {
            Some(Exercise::Homework { kind, answer }) => Some((kind, answer)),
            _ => None,
        }
    }

    /// The run has moved on, which ends what was about its last step.
    pub(super) fn move_on(&mut self) {
        self.is_question_due = false;
        self.mark.take_if(|_| !self.keeps_mark);
        self.quiz.take_if(|_| self.is_prediction);
        if let Some(challenge) = &mut self.challenge {
            challenge.hint.clear();
        }
    }

    pub(super) fn hints(&self) -> Vec<Hint> {
        let (is_last, is_first) = self.lesson.as_ref().map_or((true, true), |(lesson, stop)| {
            (stop + 1 == lesson.stops.len(), *stop == 0)
        });
        vec![
            Hint::new(Action::NextStop, "next stop", if is_last { 0 } else { 10 }),
            Hint::new(
                Action::PreviousStop,
                "previous",
                if is_first { 0 } else { 7 },
            ),
            Hint::new(
                Action::Gallery,
                "lessons",
                if is_last && self.lesson.is_some() && self.homework().is_none() {
                    10
                } else {
                    0
                },
            ),
            Hint::new(
                Action::ByHand,
                "hint",
                if self.challenge.is_some() { 9 } else { 0 },
            )
            .which_will("get a hint"),
        ]
    }
}
