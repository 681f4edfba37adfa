//! The opening screen when no file is given: the built-in lessons and examples, and what each
//! teaches.

use std::sync::Arc;

use super::bars::{self, Hint};
use super::camera::Camera;
use super::canvas::{Canvas, Target, fit, widest, wrap};
use super::commands::Action;
use super::diagram::Drafter;
use super::opened::Opened;
use super::panes;
use super::scroll::Scroll;
use super::settings::Settings;
use super::theme::Ink;
use crate::engine::Instance;
use crate::formats::{self, examples};
use crate::methods;
use crate::teaching::{LESSONS, Lesson, Progress, Standing, glossary};

/// The rows that a preview needs to be worth showing.
const PREVIEW_ROWS: i32 = 11;
const BLANK: &str = "[variables]\n";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Entry {
    Lesson(usize),
    Example(usize),
    Blank,
}

#[derive(Default)]
pub struct Gallery {
    /// Among the lessons, and then the examples.
    pub cursor: usize,
    pub progress: Progress,
    scroll: Scroll,
    /// The entry last previewed. Opening it for each frame would lay its graph out each time.
    preview: Option<(Entry, Opened)>,
    /// A word about the last key, shown until the next one.
    pub notice: Option<String>,
}

impl Entry {
    pub fn open(self, settings: &Settings) -> Opened {
        let (name, text) = match self {
            Self::Lesson(index) => {
                return Opened::Lesson(Arc::new(Lesson::of_course(&LESSONS[index])));
            }
            Self::Example(index) => (examples::ALL[index].name, examples::ALL[index].text),
            Self::Blank => ("untitled", BLANK),
        };
        let instance = Instance::new(
            formats::read(name, text.as_bytes(), &methods::names())
                .expect("the examples are tested"),
        );
        let setup = methods::opening_setup(&instance).with_method(
            settings.method,
            settings.task,
            &instance,
        );
        Opened::Network(Arc::new(instance), setup)
    }
}

impl Gallery {
    const LEN: usize = LESSONS.len() + examples::ALL.len();

    pub fn move_cursor(&mut self, rows: isize) {
        self.cursor = self.cursor.saturating_add_signed(rows).min(Self::LEN - 1);
    }

    /// Puts the cursor on the first lesson from `start` on that is not finished, if there is one.
    pub fn suggest(&mut self, start: usize) {
        let is_open = |&index: &usize| {
            self.progress
                .of(LESSONS[index].name)
                .is_none_or(|standing| !standing.finished)
        };
        self.cursor = (start..LESSONS.len()).find(is_open).unwrap_or(self.cursor);
    }

    /// A lesson's number in the course, and how far the user has come in it.
    fn draw_standing(&self, canvas: &mut Canvas, index: usize, y: i32) {
        canvas.put_right(4, y, &(index + 1).to_string(), Ink::Faint);
        let (text, ink) = match self.progress.of(LESSONS[index].name) {
            Some(Standing { finished: true, .. }) => ("✓ done".into(), Ink::Good),
            Some(Standing { stop, .. }) => (format!("at stop {stop}"), Ink::Involved),
            None => return,
        };
        canvas.put_right(canvas.width - 2, y, &text, ink);
    }

    pub fn entry(&self) -> Entry {
        self.cursor
            .checked_sub(LESSONS.len())
            .map_or(Entry::Lesson(self.cursor), Entry::Example)
    }

    pub fn hints(can_go_back: bool, can_edit: bool) -> Vec<Hint> {
        vec![
            Hint::pair(Action::Up, "", Action::Down, "choose", 3)
                .which_will("choose from the list"),
            Hint::new(Action::Inspect, "open", 4).which_will("open the one chosen"),
            Hint::new(Action::New, "new network", 2 * u8::from(can_edit)),
            Hint::new(Action::Close, "back", u8::from(can_go_back))
                .which_will("back to the network"),
            Hint::new(Action::Help, "help", 2),
            Hint::new(Action::Quit, "quit", 4),
        ]
    }

    pub fn draw(
        &mut self,
        canvas: &mut Canvas,
        drafter: &mut Drafter,
        hints: &[Hint],
        can_edit: bool,
    ) {
        let x = canvas.put(1, 0, "tdcsp-tui", Ink::Accent);
        canvas.put(
            x,
            0,
            &fit(
                " · see and use the structure of a constraint network",
                canvas.width - x,
            ),
            Ink::Plain,
        );
        let room = canvas.height - 3;
        let list_rows = if room >= 30 {
            (Self::LEN as i32 + 4).min(room - PREVIEW_ROWS)
        } else {
            room
        };
        self.draw_list(&mut canvas.window(0, 1, canvas.width, list_rows));
        if list_rows < room {
            self.draw_preview(
                &mut canvas.window(0, 1 + list_rows, canvas.width, room - list_rows),
                drafter,
            );
        }
        let advice = if can_edit {
            "To open a network of your own: tdcsp-tui net.toml"
        } else {
            ""
        };
        canvas.put(
            1,
            canvas.height - 2,
            &fit(advice, canvas.width - 2),
            Ink::Plain,
        );

        let bar = &mut canvas.window(0, canvas.height - 1, canvas.width, 1);
        match &self.notice {
            Some(notice) => bars::status(bar, notice),
            None => bars::keys(bar, hints),
        }
    }

    fn draw_list(&mut self, canvas: &mut Canvas) {
        canvas.frame(Ink::Faint, false);
        let entries = || LESSONS.iter().chain(examples::ALL).enumerate().map(Ok);
        let rows: Vec<_> = [Err("Lessons, in the order of the course")]
            .into_iter()
            .chain(entries().take(LESSONS.len()))
            .chain([Err("Examples")])
            .chain(entries().skip(LESSONS.len()))
            .collect();
        let text_x = widest(rows.iter().flatten().map(|(_, entry)| entry.name)) + 7;
        self.scroll.follow_selection();
        let anchor = rows
            .iter()
            .position(|row| row.is_ok_and(|(index, _)| index == self.cursor));
        for (y, row) in (1..).zip(&rows[self.scroll.rows(rows.len(), canvas.height - 2, anchor)]) {
            match *row {
                Err(heading) => _ = canvas.put(2, y, heading, Ink::Accent),
                Ok((index, entry)) => {
                    canvas.target(1, y, canvas.width - 2, Target::Item(index));
                    canvas.put(
                        4,
                        y,
                        &format!(" {} ", entry.name),
                        if index == self.cursor {
                            Ink::Selected
                        } else {
                            Ink::Strong
                        },
                    );
                    canvas.put(
                        text_x,
                        y,
                        &fit(entry.teaches, canvas.width - text_x - 1),
                        Ink::Plain,
                    );
                    if index < LESSONS.len() {
                        self.draw_standing(canvas, index, y);
                    }
                }
            }
        }
        for y in self.scroll.thumb(canvas.height - 2).unwrap_or_default() {
            canvas.put(canvas.width - 1, y + 1, "█", Ink::Faint);
        }
    }

    fn draw_preview(&mut self, canvas: &mut Canvas, drafter: &mut Drafter) {
        let entry = self.entry();
        self.preview.take_if(|(previewed, _)| *previewed != entry);
        let (_, opened) = self
            .preview
            .get_or_insert_with(|| (entry, entry.open(&Settings::default())));
        let (instance, title, notes) = match opened {
            Opened::Network(instance, _) => (
                Arc::clone(instance),
                instance.document.title.clone(),
                instance.document.notes.clone(),
            ),
            Opened::Lesson(lesson) => {
                let first = &lesson.stops[0];
                let title = format!("{} · {} stops", lesson.title, lesson.stops.len());
                (
                    Arc::clone(&first.instance),
                    Some(title),
                    Some(
                        canvas.keymap.with_keys(
                            &glossary::pieces(&first.text)
                                .iter()
                                .map(|piece| piece.text)
                                .collect::<String>(),
                        ),
                    ),
                )
            }
        };
        canvas.frame(Ink::Faint, false);
        canvas.put(
            1,
            0,
            &format!(" {} ", title.unwrap_or_default()),
            Ink::Strong,
        );
        let half = canvas.width / 2;
        panes::sketch(
            &mut canvas.window(half + 1, 1, half - 3, canvas.height - 2),
            &instance,
            &mut Camera::default(),
            drafter,
        );
        let mut text = canvas.window(2, 1, half - 2, canvas.height - 2);
        for (y, line) in (0..).zip(wrap(&notes.unwrap_or_default(), text.width)) {
            text.put(0, y, &line, Ink::Plain);
        }
    }
}
