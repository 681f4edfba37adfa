//! What a picker can be opened for, and what can come of it.

use super::commands::Action;
use crate::base::{ConstraintId, VarId};
use crate::engine::{Goal, Menu, Setup, Update};
use crate::formats::Edit;
use crate::teaching::{FigureFormat, FigureView};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PickerKind {
    Order,
    Method,
    Find,
    Command,
    /// One of the method's own: its options, or what can be chosen by hand.
    Menu(&'static Menu),
    Restrict,
    Edit,
    Glossary,
    Export,
    SaveAs,
    Author(Authoring),
    /// To an exercise of homework.
    Answer,
    Unsaved,
    Recover,
}

/// A line that the author of a stop types.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Authoring {
    Text,
    TextBeforeQuestion,
    TextBeforePrediction,
    Prompt,
    RightChoice,
    WrongChoice,
    Why,
    Explanation,
}

#[derive(Clone, Copy, Debug)]
pub enum Export {
    Figure(FigureView, FigureFormat),
    Handout,
    Slides,
    Lesson,
}

impl PickerKind {
    /// The dialog's title, and its advice.
    pub fn wording(self) -> (&'static str, &'static str) {
        match self {
            PickerKind::Order => (
                "Ordering",
                "Pick one, or type the variables from first to last; the last is eliminated \
                 first. Tab copies the present ordering.",
            ),
            PickerKind::Method => (
                "Method",
                "Type to narrow the list. Afterwards, {key:task} changes the task.",
            ),
            PickerKind::Menu(menu) => (menu.title, menu.advice),
            PickerKind::Restrict => (
                "Fix, forbid or retract",
                "Pick one, or type a constraint on variables that share a cluster: A = 2, or A < \
                 B.",
            ),
            PickerKind::Edit => (
                "Edit",
                "Type a variable (X, Y = 1..3, or Z = red, green), a constraint (X < Y, or \
                 all_different(X, Y)), or a value to add (X += 4). Or pick from the list.",
            ),
            PickerKind::Glossary => (
                "Glossary",
                "Type to narrow the list. Enter shows the whole entry.",
            ),
            PickerKind::Export => (
                "Export",
                "It shows the present step, and goes to a new file in the working folder.",
            ),
            PickerKind::SaveAs => (
                "Save as",
                "Type a name for a new TOML file. No file is written over.",
            ),
            PickerKind::Author(Authoring::Prompt) => ("The question", "Type what the stop asks."),
            PickerKind::Author(Authoring::RightChoice) => ("The right choice", "Type the answer."),
            PickerKind::Author(Authoring::WrongChoice) => (
                "A wrong choice",
                "Type one. An empty line says that there are no more.",
            ),
            PickerKind::Author(Authoring::Why) => (
                "Why that is wrong",
                "Type what to tell whoever picks it, or nothing.",
            ),
            PickerKind::Author(Authoring::Explanation) => (
                "The explanation",
                "Type what to say after any answer, or nothing. Enter then saves the stop.",
            ),
            PickerKind::Author(_) => (
                "Save the view as a stop",
                "Type the text that goes with it. ↓ chooses to ask something too.",
            ),
            PickerKind::Answer => ("Answer", ""),
            PickerKind::Unsaved => ("There are unsaved edits", "Esc goes back to them."),
            PickerKind::Recover => (
                "Unsaved edits were kept from last time",
                "Esc leaves them for another time.",
            ),
            PickerKind::Find => ("Find a variable", "Type part of its name."),
            PickerKind::Command => (
                "Command",
                "Also: order LIST, method NAME, find NAME, or a step's number.",
            ),
        }
    }

    /// The picker that an action opens, if it opens one.
    pub fn of(action: Action) -> Option<Self> {
        Some(match action {
            Action::ChooseOrder => Self::Order,
            Action::ChooseMethod => Self::Method,
            Action::Restrict => Self::Restrict,
            Action::Find => Self::Find,
            Action::CommandLine => Self::Command,
            Action::Edit => Self::Edit,
            Action::Export => Self::Export,
            Action::SaveAs => Self::SaveAs,
            Action::SaveStop => Self::Author(Authoring::Text),
            _ => return None,
        })
    }
}

#[derive(Clone, Debug)]
pub enum Outcome {
    Explorer(Request),
    Action(Action),
    Edit(Edit),
    EditCells(ConstraintId),
    /// A term of the glossary, and its meaning.
    Define(&'static str, &'static str),
    Export(Export),
    SaveAs(String),
    Author(Authoring, String),
    Answer(String),
    Discard,
    Recover(bool),
}

/// An outcome that the explorer sees to by itself.
#[derive(Clone, Debug)]
pub enum Request {
    Change(Setup),
    /// A change that concerns the next step, which is then taken.
    ChangeAndStep(Setup),
    Update(Update),
    Select(VarId),
    Go(Goal),
}

impl From<Request> for Outcome {
    fn from(request: Request) -> Self {
        Self::Explorer(request)
    }
}
