//! The opening screen when no file is given: the built-in examples, and what each teaches.

use super::bars::{self, Hint};
use super::canvas::{Canvas, Target, fit, width, wrap};
use super::commands::Action;
use super::panes;
use super::scroll::Scroll;
use super::theme::Ink;
use crate::engine::{Method, Study};
use crate::formats::{self, examples};

/// The rows that a preview needs to be worth showing.
const PREVIEW_ROWS: i32 = 11;

#[derive(Default)]
pub struct Gallery {
    pub cursor: usize,
    scroll: Scroll,
}

impl Gallery {
    pub fn move_cursor(&mut self, rows: isize) {
        self.cursor = self.cursor.saturating_add_signed(rows).min(examples::ALL.len() - 1);
    }

    pub fn study(&self) -> Study {
        let example = &examples::ALL[self.cursor];
        Study::new(
            formats::read(example.name, example.text.as_bytes(), &Method::names()).expect("the examples are tested"),
        )
    }

    pub fn draw(&mut self, canvas: &mut Canvas, can_go_back: bool) {
        let x = canvas.put(1, 0, "tdcsp-tui", Ink::Accent);
        canvas.put(x, 0, &fit(" · see and use the structure of a constraint network", canvas.width - x), Ink::Plain);
        let room = canvas.height - 3;
        let wanted = examples::ALL.len() as i32 + 2;
        let list_rows = if room >= 30 { wanted.min(room - PREVIEW_ROWS) } else { room };
        self.draw_list(&mut canvas.window(0, 1, canvas.width, list_rows));
        if list_rows < room {
            self.draw_preview(&mut canvas.window(0, 1 + list_rows, canvas.width, room - list_rows));
        }
        canvas.put(
            1,
            canvas.height - 2,
            &fit("To open a network of your own: tdcsp-tui net.toml", canvas.width - 2),
            Ink::Plain,
        );
        let hints = [
            Hint::pair(Action::Up, "", Action::Down, "choose", 3),
            Hint::new(Action::Inspect, "open", 4),
            Hint::new(Action::Close, "back", u8::from(can_go_back)),
            Hint::new(Action::Help, "help", 2),
            Hint::new(Action::Quit, "quit", 4),
        ];
        bars::keys(&mut canvas.window(0, canvas.height - 1, canvas.width, 1), &hints);
    }

    fn draw_list(&mut self, canvas: &mut Canvas) {
        canvas.frame(Ink::Faint, false);
        canvas.put(1, 0, " Examples ", Ink::Strong);
        let lesson_x = examples::ALL.iter().map(|example| width(example.name)).max().unwrap_or(0) + 5;
        self.scroll.follow_selection();
        for (y, index) in (1..).zip(self.scroll.rows(examples::ALL.len(), canvas.height - 2, Some(self.cursor))) {
            let (example, is_chosen) = (&examples::ALL[index], index == self.cursor);
            canvas.target(1, y, canvas.width - 2, Target::Item(index));
            canvas.put(2, y, &format!(" {} ", example.name), if is_chosen { Ink::Selected } else { Ink::Strong });
            canvas.put(lesson_x, y, &fit(example.lesson, canvas.width - lesson_x - 2), Ink::Plain);
        }
        for y in self.scroll.thumb(canvas.height - 2).unwrap_or_default() {
            canvas.put(canvas.width - 1, y + 1, "█", Ink::Faint);
        }
    }

    fn draw_preview(&self, canvas: &mut Canvas) {
        let study = self.study();
        canvas.frame(Ink::Faint, false);
        canvas.put(1, 0, &format!(" {} ", study.document.title.as_deref().unwrap_or_default()), Ink::Strong);
        let half = canvas.width / 2;
        let has_picture = panes::sketch(&mut canvas.window(half + 1, 1, half - 3, canvas.height - 2), &study);
        let mut text = canvas.window(2, 1, if has_picture { half - 2 } else { canvas.width - 4 }, canvas.height - 2);
        for (y, line) in (0..).zip(wrap(study.document.notes.as_deref().unwrap_or_default(), text.width)) {
            text.put(0, y, &line, Ink::Plain);
        }
    }
}
