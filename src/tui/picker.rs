//! A dialog with a line to type in and a list that narrows as one types.

use crossterm::event::{Event, KeyEvent};
use itertools::Itertools;
use tui_input::backend::crossterm::EventHandler;
use tui_input::{Input, InputRequest};

use super::canvas::{Canvas, Target, fit, widest, width, wrap};
use super::dialogs::{open_window, window_width};
use super::picker_kind::{Outcome, PickerKind};
use super::scroll::Scroll;
use super::theme::Ink;
use crate::base::text::printable;

/// A small screen has room for fewer.
const MOST_ROWS: i32 = 26;

/// How well a label matches what is typed, if it does. Less is better.
pub fn rank(label: &str, typed: &str) -> Option<(bool, bool)> {
    let plain = |text: &str| {
        text.trim()
            .to_lowercase()
            .replace(['–', '→'], "-")
            .replace("->", "-")
    };
    let (label, typed) = (plain(label), plain(typed));
    let at = label.find(&typed)?;
    Some((at > 0, label.len() > typed.len() || typed.is_empty()))
}

/// The items that match what has been typed, those that start with it first. Methods and commands
/// can also be found by what they do.
pub fn narrowed(items: Vec<Item>, kind: PickerKind, typed: &str) -> Vec<Item> {
    let searches_details = matches!(kind, PickerKind::Method | PickerKind::Command);
    let by_detail = |item: &Item| {
        if searches_details {
            rank(&item.detail, typed)
        } else {
            None
        }
    };
    let standing = |item: &Item| {
        rank(&item.label, typed)
            .map(Ok)
            .or_else(|| by_detail(item).map(Err))
    };
    let ranked = items
        .into_iter()
        .filter_map(|item| Some((standing(&item)?, item)));
    ranked
        .sorted_by_key(|(rank, _)| *rank)
        .map(|(_, item)| item)
        .collect()
}

pub struct Item {
    pub label: String,
    detail: String,
    /// Items of one group stand together under it, until something is typed.
    group: &'static str,
    is_current: bool,
    pub outcome: Outcome,
}

impl Item {
    pub fn new(
        label: impl Into<String>,
        detail: impl Into<String>,
        outcome: impl Into<Outcome>,
    ) -> Self {
        Self {
            label: label.into(),
            detail: detail.into(),
            group: "",
            is_current: false,
            outcome: outcome.into(),
        }
    }

    pub fn under(self, group: &'static str) -> Self {
        Self { group, ..self }
    }

    pub fn current(self, is_current: bool) -> Self {
        Self { is_current, ..self }
    }
}

/// A line of the list.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Row {
    Heading(&'static str),
    Item(usize),
}

fn rows(items: &[Item], typed: &str) -> Vec<Row> {
    let mut rows = Vec::new();
    for (index, item) in items.iter().enumerate() {
        let starts_group = index == 0 || items[index - 1].group != item.group;
        if starts_group && !item.group.is_empty() && typed.trim().is_empty() {
            rows.push(Row::Heading(item.group));
        }
        rows.push(Row::Item(index));
    }
    rows
}

pub struct Picker {
    pub kind: PickerKind,
    input: Input,
    pub cursor: usize,
    /// The list keeps the height that it opened with, so that the dialog holds still.
    rows: i32,
    is_at_foot: bool,
    scroll: Scroll,
    pub error: Option<String>,
    /// What the line before did, in a picker that stays open.
    pub report: Option<String>,
}

impl Picker {
    pub fn new(kind: PickerKind, items: &[Item]) -> Self {
        let cursor = items.iter().position(|item| item.is_current).unwrap_or(0);
        let mut scroll = Scroll::default();
        scroll.follow_selection();
        Self {
            kind,
            input: Input::default(),
            cursor,
            rows: (rows(items, "").len() as i32).clamp(
                if matches!(kind, PickerKind::SaveAs | PickerKind::Author(_)) {
                    0
                } else {
                    2
                },
                MOST_ROWS,
            ),
            scroll,
            error: None,
            report: None,
            is_at_foot: false,
        }
    }

    /// For the next line. It keeps out of the way, so that what the last one did can be seen.
    pub fn continuing(kind: PickerKind, report: String) -> Self {
        Self {
            report: Some(report),
            rows: 2,
            is_at_foot: true,
            ..Self::new(kind, &[])
        }
    }

    pub fn typed(&self) -> &str {
        self.input.value()
    }

    pub fn edit(&mut self, key: KeyEvent) {
        if self
            .input
            .handle_event(&Event::Key(key))
            .is_some_and(|change| change.value)
        {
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

    pub fn page(&self) -> isize {
        self.scroll.page()
    }

    pub fn move_cursor(&mut self, rows: isize, item_count: usize) {
        self.report.take_if(|_| rows != 0);
        self.cursor = self
            .cursor
            .saturating_add_signed(rows)
            .min(item_count.saturating_sub(1));
    }

    fn draw_field(&self, field: &mut Canvas) {
        let hidden = self.input.visual_scroll((field.width - 1).max(1) as usize) as i32;
        let under_cursor = self.typed().chars().nth(self.input.cursor()).unwrap_or(' ');
        field.put(-hidden, 0, self.typed(), Ink::Strong);
        field.put(
            self.input.visual_cursor() as i32 - hidden,
            0,
            &under_cursor.to_string(),
            Ink::Selected,
        );
    }

    /// In the place of the key bar, since the question and the network must stay in view.
    fn draw_as_bar(&self, canvas: &mut Canvas) {
        let rows = 1 + i32::from(self.error.is_some());
        let canvas = &mut canvas.window(0, canvas.height - rows, canvas.width, rows);
        canvas.clear();
        canvas.target_all(Target::Dialog);
        if let Some(error) = &self.error {
            canvas.put(
                1,
                0,
                &fit(&canvas.theme.spell(error), canvas.width - 2),
                Ink::Bad,
            );
        }

        let (keys, y) = ("Enter save  Esc close", rows - 1);
        let x = canvas.put(1, y, "Answer: ", Ink::Accent);
        let has_room = x + width(self.typed()) + width(keys) + 4 < canvas.width;
        self.draw_field(&mut canvas.window(x, y, canvas.width - x - 1, 1));
        canvas.put_right(
            canvas.width - 1,
            y,
            if has_room { keys } else { "" },
            Ink::Faint,
        );
    }

    pub fn draw(&mut self, canvas: &mut Canvas, items: &[Item]) {
        if self.kind == PickerKind::Answer {
            return self.draw_as_bar(canvas);
        }
        let (title, advice) = self.kind.wording();
        let advice = &*canvas.keymap.with_keys(advice);
        let room = window_width(canvas) - 4;
        let (message, ink) = match (&self.error, &self.report) {
            (Some(error), _) => (&**error, Ink::Bad),
            (None, Some(report)) => (&**report, Ink::Good),
            (None, None) => (advice, Ink::Faint),
        };
        let lines = wrap(&canvas.theme.spell(message), room);
        let message_rows = lines.len().max(wrap(advice, room).len()).min(4) as i32;
        let window_rows = self.rows + message_rows + 3;
        let top = if self.is_at_foot {
            (canvas.height - window_rows - 2).max(0)
        } else {
            0
        };
        let screen = &mut canvas.window(0, top, canvas.width, canvas.height - top);
        let canvas = &mut open_window(
            screen,
            title,
            "↑↓ choose  Enter take  Esc close",
            window_rows,
        );

        canvas.put(0, 0, ">", Ink::Accent);
        self.draw_field(&mut canvas.window(2, 0, room - 2, 1));

        // On a very small screen the message matters more than the blank lines.
        let gap = i32::from(canvas.height >= self.rows + message_rows + 3);
        let label_room = widest(items.iter().map(|item| &item.label)).min(room / 2);
        let rows = rows(items, self.typed());
        let list_rows = canvas.height - message_rows - 1 - 2 * gap;
        // If some are out of view, the list's last line says how many.
        let is_cut = rows.len() as i32 > list_rows && list_rows > 2;
        let anchor = rows.iter().position(|&row| row == Row::Item(self.cursor));
        let shown = self
            .scroll
            .rows(rows.len(), list_rows - i32::from(is_cut), anchor);
        if is_cut {
            let count = |rows: &[Row]| {
                rows.iter()
                    .filter(|row| matches!(row, Row::Item(_)))
                    .count()
            };
            let hidden = [
                ("↑", count(&rows[..shown.start])),
                ("↓", count(&rows[shown.end..])),
            ];
            let more = hidden
                .iter()
                .filter(|(_, count)| *count > 0)
                .map(|(arrow, count)| format!("{arrow} {count} more"));
            canvas.put(
                2,
                gap + list_rows,
                &more.collect_vec().join("  "),
                Ink::Accent,
            );
        }
        for (y, &row) in (1 + gap..).zip(&rows[shown]) {
            let index = match row {
                Row::Item(index) => index,
                Row::Heading(heading) => {
                    canvas.put(0, y, heading, Ink::Strong);
                    continue;
                }
            };
            let item = &items[index];
            canvas.target(0, y, room, Target::Item(index));
            canvas.put(0, y, if item.is_current { "✓" } else { "" }, Ink::Good);
            canvas.put(
                1,
                y,
                &format!(" {} ", fit(&item.label, label_room)),
                if index == self.cursor {
                    Ink::Selected
                } else {
                    Ink::Plain
                },
            );
            canvas.put(
                label_room + 4,
                y,
                &fit(&item.detail, room - label_room - 4),
                Ink::Faint,
            );
        }
        for (y, line) in (canvas.height - message_rows..).zip(&lines) {
            canvas.put(0, y, line, ink);
        }
    }
}
