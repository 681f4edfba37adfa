//! The panel under the panes, with a lesson's text or an exercise, and the answering of its
//! question.

use std::sync::Arc;

use crossterm::event::KeyCode;
use itertools::Itertools;

use super::bars::Hint;
use super::canvas::{Canvas, Span, Target, fit, repeat, width, wrap};
use super::key::Key;
use super::theme::Ink;
use crate::teaching::glossary;
use crate::view::{Mark, Question};

#[derive(Clone, Default)]
pub struct Panel {
    pub title: String,
    pub text: String,
    /// The answer to a piece of homework, or how to write one.
    pub written: String,
    pub quiz: Option<Quiz>,
    pub mark: Option<Mark>,
    /// How many in a class have picked each choice.
    pub tally: Vec<usize>,
}

#[derive(Clone)]
pub struct Quiz {
    pub question: Arc<Question>,
    cursor: usize,
    pub picked: Vec<bool>,
}

pub enum Response {
    /// The key is not one of the quiz's.
    Ignored,
    Pending,
    Skipped,
    Answered(Mark),
}

impl Quiz {
    pub fn new(question: Arc<Question>) -> Self {
        Self {
            picked: vec![false; question.choices.len()],
            question,
            cursor: 0,
        }
    }

    pub fn press(&mut self, key: Key) -> Response {
        let count = self.picked.len();
        match key.0 {
            KeyCode::Left | KeyCode::Up => self.cursor = (self.cursor + count - 1) % count,
            KeyCode::Right | KeyCode::Down => self.cursor = (self.cursor + 1) % count,
            KeyCode::Enter if self.question.wants_all => {
                return Response::Answered(self.question.mark(&self.picked));
            }
            KeyCode::Enter | KeyCode::Char(' ') => return self.pick(self.cursor),
            KeyCode::Esc => return Response::Skipped,
            _ => return Response::Ignored,
        }
        Response::Pending
    }

    pub fn pick(&mut self, choice: usize) -> Response {
        let Some(is_picked) = self.picked.get_mut(choice) else {
            return Response::Ignored;
        };
        (*is_picked, self.cursor) = (!*is_picked, choice);
        if self.question.wants_all {
            Response::Pending
        } else {
            Response::Answered(self.question.mark(&self.picked))
        }
    }

    pub fn hints(&self) -> Vec<Hint> {
        let wants_all = self.question.wants_all;
        vec![
            Hint::fixed("←→", "choose", 9),
            Hint::fixed("Space", "tick", 9 * u8::from(wants_all)),
            Hint::fixed(
                "Enter",
                if wants_all {
                    "check those ticked"
                } else {
                    "answer"
                },
                9,
            ),
            Hint::fixed("Esc", "skip", 8),
        ]
    }
}

/// A run of text, with the choice that a click on it picks.
type Piece = (Span, Option<usize>);

/// Wrapped lines, in which the terms that are introduced stand out.
fn prose(text: &str, ink: Ink, room: i32, canvas: &Canvas) -> Vec<Vec<Piece>> {
    let text = canvas
        .theme
        .spell(&canvas.keymap.with_keys(text))
        .into_owned();
    let pieces = glossary::pieces(&text);
    let plain: String = pieces.iter().map(|piece| piece.text).collect();
    if plain.is_empty() {
        return Vec::new();
    }

    // Wrapping drops only spaces, so the other characters come in the same order.
    let mut inks = pieces.iter().flat_map(|piece| {
        let signs = piece.text.chars().filter(|c| !c.is_whitespace());
        signs.map(move |_| if piece.is_term { Ink::Accent } else { ink })
    });
    let mut last = ink;
    let mut inked = |c: &char| {
        if !c.is_whitespace() {
            last = inks.next().unwrap_or(ink);
        }
        last
    };
    let runs = |line: String| {
        let runs = line.chars().chunk_by(&mut inked);
        runs.into_iter()
            .map(|(ink, run)| ((run.collect(), ink), None))
            .collect()
    };
    wrap(&plain, room).into_iter().map(runs).collect()
}

impl Panel {
    fn lines(&self, canvas: &Canvas) -> Vec<Vec<Piece>> {
        let room = canvas.width - 2;
        let paragraph = |text: &str, ink| prose(text, ink, room, canvas);
        let mut lines = paragraph(&self.text, Ink::Plain);
        lines.extend(paragraph(&self.written, Ink::Accent));
        lines.extend(self.mark.iter().flat_map(|mark| {
            paragraph(&mark.text, if mark.is_right { Ink::Good } else { Ink::Bad })
        }));
        let Some(Quiz {
            question,
            cursor,
            picked,
        }) = &self.quiz
        else {
            return lines;
        };
        lines.extend(paragraph(&question.prompt, Ink::Strong));
        let mut left = 0;
        for (index, offer) in question.choices.iter().enumerate() {
            let tick = if picked[index] {
                "[x]"
            } else if question.wants_all {
                "[ ]"
            } else {
                "( )"
            };
            let votes = self
                .tally
                .get(index)
                .map(|votes| format!(" ×{votes}"))
                .unwrap_or_default();
            let text = fit(&format!("{tick} {}{votes}", offer.label), room);
            if width(&text) > left {
                lines.push(Vec::new());
                left = room;
            }
            left -= width(&text) + 3;
            let pieces = [
                (
                    (
                        text,
                        if index == *cursor {
                            Ink::Selected
                        } else {
                            Ink::Plain
                        },
                    ),
                    Some(index),
                ),
                (("   ".into(), Ink::Plain), None),
            ];
            if let Some(line) = lines.last_mut() {
                line.extend(pieces);
            }
        }
        lines
    }

    pub fn height(&self, canvas: &Canvas) -> i32 {
        1 + self.lines(canvas).len() as i32
    }

    /// If it does not all fit, the end is kept, since that is where a question stands.
    pub fn draw(&self, canvas: &mut Canvas) {
        canvas.put(0, 0, &repeat("─", canvas.width), Ink::Accent);
        canvas.put(
            1,
            0,
            &format!(" {} ", fit(&self.title, canvas.width - 4)),
            Ink::Accent,
        );
        let lines = self.lines(canvas);
        let hidden = lines
            .len()
            .saturating_sub((canvas.height - 1).max(0) as usize);
        for (y, line) in (1..).zip(&lines[hidden..]) {
            line.iter().fold(1, |x, ((text, ink), choice)| {
                if let Some(choice) = *choice {
                    canvas.target(x, y, width(text), Target::Choice(choice));
                }
                canvas.put(x, y, text, *ink)
            });
        }
    }
}
