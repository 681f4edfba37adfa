//! A question with a list of choices, and its marking.

use itertools::Itertools;

use super::subject::Subject;
use crate::base::text::{grouped, listed};

#[derive(Clone, Debug, Default)]
pub struct Question {
    pub prompt: String,
    pub choices: Vec<AnswerChoice>,
    /// All the right choices must be picked, and there may be none. Otherwise any right one will
    /// do.
    pub wants_all: bool,
    /// Said after any answer.
    pub explanation: String,
    /// Whose tables are needed to work it out, if the step on screen does not show them.
    pub about: Vec<Subject>,
}

#[derive(Clone, Debug)]
pub struct AnswerChoice {
    pub label: String,
    pub is_right: bool,
    /// Why it is right or wrong, for someone who thought otherwise.
    pub why: String,
}

/// The verdict on an answer.
#[derive(Clone, Debug)]
pub struct Mark {
    pub is_right: bool,
    pub text: String,
}

impl AnswerChoice {
    pub fn new(label: impl ToString, is_right: bool, why: impl Into<String>) -> Self {
        Self {
            label: label.to_string(),
            is_right,
            why: why.into(),
        }
    }
}

impl Question {
    pub const MOST_CHOICES: usize = 30;

    /// A question that any right choice answers. `None` if there are too many to ask, or unless
    /// some are right and some wrong.
    pub fn pick_one(prompt: String, choices: impl Iterator<Item = AnswerChoice>) -> Option<Self> {
        Self::new(prompt, false, choices).filter(|question| {
            !question
                .choices
                .iter()
                .map(|choice| choice.is_right)
                .all_equal()
        })
    }

    /// `why` is for someone who picks the wrong one of the two.
    pub fn either(
        prompt: String,
        labels: [&str; 2],
        is_first: bool,
        why: impl Into<String>,
    ) -> Option<Self> {
        let why = why.into();
        let choice = |(label, is_right)| AnswerChoice::new(label, is_right, &why);
        Self::pick_one(
            prompt,
            labels.into_iter().zip([is_first, !is_first]).map(choice),
        )
    }

    pub fn yes_or_no(prompt: String, is_yes: bool, why: &str) -> Option<Self> {
        Self::either(prompt, ["yes", "no"], is_yes, why)
    }

    /// A choice of four numbers. Each of the `slips` is a tempting one, with what is wrong with
    /// it. The `rule` is for someone who picks another.
    pub fn how_many(
        prompt: String,
        right: usize,
        slips: &[(usize, &str)],
        rule: &str,
    ) -> Option<Self> {
        // The right number must not always have the same place among the four.
        let lowest = right.saturating_sub((right + prompt.len()) % 4);
        let near = (lowest..lowest + 4).sorted_by_key(|number| number.abs_diff(right));
        let numbers = slips
            .iter()
            .copied()
            .filter(|&(slip, _)| slip != right)
            .chain(near.map(|number| (number, rule)));

        let choice = |(number, why)| AnswerChoice::new(grouped(number), number == right, why);
        let four = numbers.unique_by(|&(number, _)| number).take(4);
        Self::pick_one(prompt, four.sorted().map(choice))
    }

    /// A question that wants every right choice ticked. `None` if there are none or too many.
    pub fn tick_all(prompt: String, choices: impl Iterator<Item = AnswerChoice>) -> Option<Self> {
        Self::new(prompt, true, choices)
    }

    fn new(
        prompt: String,
        wants_all: bool,
        choices: impl Iterator<Item = AnswerChoice>,
    ) -> Option<Self> {
        let choices = choices.take(Self::MOST_CHOICES + 1).collect_vec();
        let is_askable = (1..=Self::MOST_CHOICES).contains(&choices.len());
        is_askable.then_some(Self {
            prompt,
            choices,
            wants_all,
            ..Self::default()
        })
    }

    pub fn showing(self, about: impl IntoIterator<Item = Subject>) -> Self {
        Self {
            about: about.into_iter().collect(),
            ..self
        }
    }

    /// `picked` has an entry for each choice.
    pub fn mark(&self, picked: &[bool]) -> Mark {
        let mistake = self
            .choices
            .iter()
            .zip(picked)
            .find(|&(choice, &is_picked)| {
                is_picked != choice.is_right && (is_picked || self.wants_all)
            });
        let right = self
            .choices
            .iter()
            .filter(|choice| choice.is_right)
            .map(|choice| &choice.label)
            .collect_vec();
        let answer = listed(right.iter(), 6);
        let verdict = match mistake.map(|(choice, _)| &choice.why) {
            None => "Right.".to_string(),
            Some(why) if self.wants_all || right.len() == 1 => {
                format!("No. {why} The answer: {answer}.")
            }
            Some(why) => format!("No. {why} Any of {answer} would do."),
        };
        let text = format!("{verdict} {}", self.explanation);
        Mark {
            is_right: mistake.is_none(),
            text: text.split_whitespace().join(" "),
        }
    }
}
