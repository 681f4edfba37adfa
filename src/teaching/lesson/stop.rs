//! A lesson as the explorer uses it, with every name resolved.

use std::sync::Arc;

use crate::engine::{Goal, Instance, Setup};
use crate::teaching::homework::Kind;
use crate::view::{Pane, Question, Subject};

pub struct Lesson {
    pub title: String,
    /// Its name in the built-in course, if it is part of that.
    pub name: Option<&'static str>,
    /// The text of its file.
    pub source: Arc<str>,
    /// Never empty.
    pub stops: Vec<Stop>,
}

pub struct Stop {
    pub instance: Arc<Instance>,
    pub setup: Setup,
    pub goal: Goal,
    pub selection: Option<Subject>,
    pub sights: Vec<Sight>,
    pub text: String,
    /// What the run has yet to find is shown faintly, and the top line has the widths.
    pub previews: bool,
    pub question: Option<Arc<Question>>,
    pub exercise: Option<Exercise>,
}

pub enum Exercise {
    /// The student is asked for the outcome of the next step.
    Prediction,
    Challenge,
    /// The answer is typed, and kept in the student's file.
    Homework {
        kind: &'static Kind,
        answer: String,
    },
}

/// A pane, or something that is shown in the place of one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sight {
    Network,
    Constraints,
    Ordering,
    Tree,
    Bounds,
    Pseudocode,
    Board,
}

impl Sight {
    pub(super) const ALL: [Self; 7] = [
        Self::Network,
        Self::Constraints,
        Self::Ordering,
        Self::Tree,
        Self::Bounds,
        Self::Pseudocode,
        Self::Board,
    ];

    /// Where it is shown.
    pub fn pane(self) -> Pane {
        match self {
            Self::Network | Self::Board => Pane::Network,
            Self::Constraints | Self::Pseudocode => Pane::Constraints,
            Self::Ordering | Self::Bounds => Pane::Ordering,
            Self::Tree => Pane::Tree,
        }
    }

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Network => "network",
            Self::Constraints => "constraints",
            Self::Ordering => "ordering",
            Self::Tree => "tree",
            Self::Bounds => "bounds",
            Self::Board => "board",
            Self::Pseudocode => "pseudocode",
        }
    }
}
