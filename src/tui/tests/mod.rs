//! The explorer as a user meets it: keys in, screens out.

mod course;
mod drawing;
mod editing;
mod methods;
mod pictures;
mod search;
mod stepping;
mod teaching;
mod widths;

use std::sync::Arc;
use std::time::{Duration, Instant};

use crossterm::event::{
    Event, KeyCode, KeyEvent, KeyModifiers, MouseButton, MouseEvent, MouseEventKind,
};
use itertools::Itertools;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::{Color, Modifier};

use super::canvas::width;
use super::commands::Action;
use super::driver::{HostRequest, Program};
use super::key::Key;
use super::keymap::Keymap;
use super::{App, Opened, Settings, Theme, commands};
use crate::base::Limits;
use crate::engine::{Instance, Setup, Task};
use crate::formats::{Document, examples};
use crate::methods::{ALL, opening_setup};
use crate::testing::{NetworkSpec, check, networks, picks};

const SMALL: (u16, u16) = (80, 24);
const LARGE: (u16, u16) = (120, 36);

/// Those on which every method is quick.
fn quick_examples() -> Vec<&'static str> {
    examples::ALL
        .iter()
        .map(|example| example.name)
        .filter(|name| !["sudoku", "zebra", "near-queens", "grid"].contains(name))
        .collect()
}

struct User {
    app: App,
    size: (u16, u16),
    clock: Instant,
}

impl User {
    fn with(settings: Settings, opened: Option<(Instance, Setup)>, size: (u16, u16)) -> Self {
        let mut user = Self {
            app: App::new(
                settings,
                opened.map(|(instance, setup)| Opened::Network(Arc::new(instance), setup)),
                Arc::new(|| ()),
            ),
            size,
            clock: Instant::now(),
        };
        user.settle();
        user
    }

    fn of(instance: Instance, size: (u16, u16)) -> Self {
        let setup = opening_setup(&instance);
        Self::with(Settings::default(), Some((instance, setup)), size)
    }

    fn open(example: &str, size: (u16, u16)) -> Self {
        Self::of(Instance::example(example), size)
    }

    fn settle(&mut self) {
        self.app.update(self.clock);
        while self
            .app
            .explorer
            .as_ref()
            .is_some_and(|explorer| !explorer.engine.is_at_rest())
        {
            self.app.update(self.clock);
            std::thread::yield_now();
        }
    }

    fn send(&mut self, event: Event) -> &mut Self {
        self.app.handle(&event, self.clock);
        self.settle();
        self
    }

    /// Keys by the names that the help page gives them.
    fn press(&mut self, keys: &str) -> &mut Self {
        for name in keys.split_whitespace() {
            let Key(code, modifiers) = name.parse().unwrap_or_else(|()| panic!("no key {name}"));
            self.send(Event::Key(KeyEvent::new(code, modifiers)));
        }
        self
    }

    fn type_text(&mut self, text: &str) -> &mut Self {
        text.chars().fold(self, |user, c| {
            user.send(Event::Key(KeyCode::Char(c).into()))
        })
    }

    /// The screen once its layouts are done.
    fn buffer(&mut self) -> Buffer {
        loop {
            let mut buffer = Buffer::empty(Rect::new(0, 0, self.size.0, self.size.1));
            self.app.draw(&mut buffer);
            if !self.app.drafter.is_busy() {
                return buffer;
            }
            while !self.app.drafter.receive() {
                std::thread::sleep(Duration::from_millis(1));
            }
        }
    }

    fn screen(&mut self) -> String {
        let buffer = self.buffer();
        let line = |y| {
            (0..self.size.0)
                .map(|x| buffer[(x, y)].symbol())
                .collect::<String>()
                .trim_end()
                .to_string()
        };
        (0..self.size.1).map(line).join("\n")
    }

    #[track_caller]
    fn sees(&mut self, text: &str) -> &mut Self {
        let screen = self.screen();
        assert!(
            screen.split_whitespace().join(" ").contains(text),
            "no {text:?} in\n{screen}"
        );
        self
    }

    fn mouse(&mut self, kind: MouseEventKind, (column, row): (u16, u16)) -> &mut Self {
        self.buffer();
        self.send(Event::Mouse(MouseEvent {
            kind,
            column,
            row,
            modifiers: KeyModifiers::NONE,
        }))
    }

    #[track_caller]
    fn place_of(&mut self, text: &str) -> (u16, u16) {
        let screen = self.screen();
        let place = screen
            .lines()
            .zip(0..)
            .find_map(|(line, y)| Some((width(&line[..line.find(text)?]) as u16, y)));
        place.unwrap_or_else(|| panic!("no {text:?} in\n{screen}"))
    }

    fn click(&mut self, text: &str) -> &mut Self {
        let place = self.place_of(text);
        self.mouse(MouseEventKind::Down(MouseButton::Left), place)
    }

    /// Types a line into the open dialog, and enters it.
    fn enter(&mut self, text: &str) -> &mut Self {
        self.type_text(text).press("Enter")
    }

    fn has_quit(&mut self) -> bool {
        self.app.take_request() == Some(HostRequest::Quit)
    }

    fn state(&self) -> crate::engine::RunState<'_> {
        self.app.explorer.as_ref().unwrap().engine.state().unwrap()
    }

    fn step_number(&self) -> (usize, Option<usize>) {
        let state = self.state();
        (state.number, state.last)
    }
}

#[test]
fn screens_of_every_phase() {
    for size in [SMALL, LARGE] {
        for (example, phases) in [("five-variables", 8), ("buckets", 5), ("divisors", 6)] {
            let mut user = User::open(example, size);
            let mut screens = vec![user.screen()];
            screens.extend((0..phases).map(|_| user.press("n →").screen()));
            screens.push(user.press("End").screen());
            insta::assert_snapshot!(
                format!("{example}-{}x{}", size.0, size.1),
                screens.join("\n\n")
            );
        }
        let mut user = User::with(Settings::default(), None, size);
        let screens = [
            "",
            "?",
            "Esc j j j j j j j j j j j j j j j Enter o",
            "Esc m",
            "Esc j j Enter",
        ]
        .map(|keys| user.press(keys).screen());
        insta::assert_snapshot!(
            format!("dialogs-{}x{}", size.0, size.1),
            screens.join("\n\n")
        );
    }
}
