//! A dialog with a line to type in and a list that narrows as one types.

use crossterm::event::{Event, KeyEvent};
use itertools::Itertools;
use tui_input::backend::crossterm::EventHandler;
use tui_input::{Input, InputRequest};

use super::canvas::{Canvas, Target, fit, width, wrap};
use super::commands::Action;
use super::dialogs::{open_window, window_width};
use super::scroll::Scroll;
use super::theme::Ink;
use crate::base::text::printable;
use crate::base::{ConstraintId, VarId};
use crate::engine::teaching::{FigureFormat, FigureView};
use crate::engine::{Goal, Setup, Update};
use crate::formats::Edit;

const MOST_ROWS: i32 = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Order,
    Method,
    Find,
    Command,
    NextArc,
    TreeEdges,
    Merge,
    Cutset,
    Restrict,
    Edit,
    Glossary,
    Export,
    SaveAs,
    StopText,
    Unsaved,
    Recover,
}

impl Purpose {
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
            Action::SaveStop => Self::StopText,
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
    /// A figure, or else the worked solution.
    Export(Option<(FigureView, FigureFormat)>),
    SaveAs(String),
    SaveStop(String),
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

/// How well a label matches what is typed, if it does. Less is better.
pub fn rank(label: &str, typed: &str) -> Option<(bool, bool)> {
    let typed = typed.trim().to_lowercase();
    let at = label.to_lowercase().replace(['–', '→'], "-").find(&typed.replace("->", "-"))?;
    Some((at > 0, label.len() > typed.len() || typed.is_empty()))
}

/// The items that match what has been typed, those that start with it first.
pub fn narrowed(items: Vec<Item>, typed: &str) -> Vec<Item> {
    let ranked = items.into_iter().filter_map(|item| Some((rank(&item.label, typed)?, item)));
    ranked.sorted_by_key(|(rank, _)| *rank).map(|(_, item)| item).collect()
}

pub struct Item {
    pub label: String,
    detail: String,
    is_current: bool,
    pub outcome: Outcome,
}

impl Item {
    pub fn new(label: impl Into<String>, detail: impl Into<String>, outcome: impl Into<Outcome>) -> Self {
        Self { label: label.into(), detail: detail.into(), is_current: false, outcome: outcome.into() }
    }

    pub fn current(self, is_current: bool) -> Self {
        Self { is_current, ..self }
    }
}

pub struct Picker {
    pub purpose: Purpose,
    input: Input,
    pub cursor: usize,
    /// The list keeps the height that it opened with, so that the dialog holds still.
    rows: i32,
    scroll: Scroll,
    pub error: Option<String>,
}

impl Picker {
    pub fn new(purpose: Purpose, items: &[Item]) -> Self {
        let cursor = items.iter().position(|item| item.is_current).unwrap_or(0);
        let mut scroll = Scroll::default();
        scroll.follow_selection();
        Self {
            purpose,
            input: Input::default(),
            cursor,
            rows: (items.len() as i32)
                .clamp(if matches!(purpose, Purpose::SaveAs | Purpose::StopText) { 0 } else { 2 }, MOST_ROWS),
            scroll,
            error: None,
        }
    }

    pub fn typed(&self) -> &str {
        self.input.value()
    }

    pub fn edit(&mut self, key: KeyEvent) {
        if self.input.handle_event(&Event::Key(key)).is_some_and(|change| change.value) {
            (self.cursor, self.error) = (0, None);
        }
    }

    pub fn insert(&mut self, text: &str) {
        let text = printable(text);
        if self.input.cursor() == self.typed().chars().count() {
            self.input = Input::new(format!("{}{text}", self.typed()));
        } else {
            for c in text.chars() {
                self.input.handle(InputRequest::InsertChar(c));
            }
        }
        (self.cursor, self.error) = (0, None);
    }

    pub fn move_cursor(&mut self, rows: isize, item_count: usize) {
        self.cursor = self.cursor.saturating_add_signed(rows).min(item_count.saturating_sub(1));
    }

    pub fn draw(&mut self, canvas: &mut Canvas, items: &[Item]) {
        let (title, advice) = match self.purpose {
            Purpose::Order => (
                "Ordering",
                "Pick one, or type the variables from first to last; the last is eliminated first. Tab copies the present ordering.",
            ),
            Purpose::Method => ("Method", "Type to narrow the list. Afterwards, t changes the question."),
            Purpose::NextArc => {
                ("Next arc", "Pick the arc to revise next. The order changes the work, but not the result.")
            }
            Purpose::TreeEdges => (
                "Edges of the tree",
                "Pick an edge that the tree must have, or type them all: A-B, A-C. The heaviest edges fill any gaps, and the tree is tested.",
            ),
            Purpose::Merge => (
                "Merge two clusters",
                "A merged cluster takes longer to go through, but the message between the two is never stored.",
            ),
            Purpose::Cutset => ("Cutset", "Pick a variable to add to the cutset, or one to take out of it."),
            Purpose::Restrict => (
                "Fix, forbid or retract",
                "Pick one, or type a constraint on variables that share a cluster: A = 2, or A < B.",
            ),
            Purpose::Edit => (
                "Edit",
                "Type a variable (X = 1..3, or X = red, green), a constraint (X < Y), or a value to add (X += 4). Or pick from the list.",
            ),
            Purpose::Glossary => ("Glossary", "Type to narrow the list. Enter shows the whole entry."),
            Purpose::Export => ("Export", "It shows the present step, and goes to a new file in the working folder."),
            Purpose::SaveAs => ("Save as", "Type a name for a new TOML file. No file is written over."),
            Purpose::StopText => ("Save the view as a stop", "Type the text that goes with it."),
            Purpose::Unsaved => ("There are unsaved edits", "Esc goes back to them."),
            Purpose::Recover => ("Unsaved edits were kept from last time", "Esc leaves them for another time."),
            Purpose::Find => ("Find a variable", "Type part of its name."),
            Purpose::Command => ("Command", "Also: order LIST, method NAME, find NAME, or a step's number."),
        };
        let room = window_width(canvas) - 4;
        let (message, ink) = self.error.as_deref().map_or((advice, Ink::Faint), |error| (error, Ink::Bad));
        let lines = wrap(&canvas.theme.spell(message), room);
        let message_rows = lines.len().max(wrap(advice, room).len()).min(4) as i32;
        let canvas = &mut open_window(canvas, title, "↑↓ choose  Enter take  Esc close", self.rows + message_rows + 3);

        canvas.put(0, 0, ">", Ink::Accent);
        let hidden = self.input.visual_scroll((room - 3).max(1) as usize) as i32;
        let mut field = canvas.window(2, 0, room - 2, 1);
        field.put(-hidden, 0, self.typed(), Ink::Strong);
        let under_cursor = self.typed().chars().nth(self.input.cursor()).unwrap_or(' ');
        field.put(self.input.visual_cursor() as i32 - hidden, 0, &under_cursor.to_string(), Ink::Selected);

        // On a very small screen the message matters more than the blank lines.
        let gap = i32::from(canvas.height >= self.rows + message_rows + 3);
        let label_room = items.iter().map(|item| width(&item.label)).max().unwrap_or(0).min(room / 2);
        for (y, index) in (1 + gap..).zip(self.scroll.rows(
            items.len(),
            canvas.height - message_rows - 1 - 2 * gap,
            Some(self.cursor),
        )) {
            let item = &items[index];
            canvas.target(0, y, room, Target::Item(index));
            canvas.put(0, y, if item.is_current { "✓" } else { "" }, Ink::Good);
            canvas.put(
                1,
                y,
                &format!(" {} ", fit(&item.label, label_room)),
                if index == self.cursor { Ink::Selected } else { Ink::Plain },
            );
            canvas.put(label_room + 4, y, &fit(&item.detail, room - label_room - 4), Ink::Faint);
        }
        for (y, line) in (canvas.height - message_rows..).zip(&lines) {
            canvas.put(0, y, line, ink);
        }
    }
}
