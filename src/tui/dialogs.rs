//! Windows over the screen: their frame, and the pages of text that they show.

use itertools::Itertools;

use super::bars::Hint;
use super::canvas::{Canvas, Span, Target, fit, wrap};
use super::help;
use super::scroll::Scroll;
use super::theme::Ink;
use crate::engine::Goal;

const WIDEST: i32 = 76;

pub fn window_width(canvas: &Canvas) -> i32 {
    WIDEST.min(canvas.width - 2)
}

/// Clears and frames the middle of the screen, and returns the inside, of up to `rows` rows.
pub fn open_window<'a>(canvas: &'a mut Canvas, title: &str, footer: &str, rows: i32) -> Canvas<'a> {
    let (width, height) = (window_width(canvas), (rows + 2).min(canvas.height));
    let (x, y) = ((canvas.width - width) / 2, (canvas.height - height) / 3);
    canvas.window(x - 1, y, width + 2, height).clear();
    let mut window = canvas.window(x, y, width, height);
    window.target_all(Target::Dialog);
    window.frame(Ink::Accent, false);
    window.put(1, 0, &format!(" {} ", fit(title, width - 4)), Ink::Strong);
    window.put(
        1,
        height - 1,
        &format!(" {} ", fit(footer, width - 4)),
        Ink::Faint,
    );
    canvas.window(x + 2, y + 1, width - 4, height - 2)
}

pub struct Page {
    title: String,
    /// `None` for the list of keys.
    paragraphs: Option<Vec<String>>,
    /// Where Enter leads.
    pub link: Option<Goal>,
    pub scroll: Scroll,
}

impl Page {
    pub fn prose(title: String, paragraphs: Vec<String>, link: Option<Goal>) -> Self {
        Self {
            title,
            paragraphs: Some(paragraphs),
            link,
            scroll: Scroll::default(),
        }
    }

    pub fn help() -> Self {
        Self {
            title: "Keys".into(),
            paragraphs: None,
            link: None,
            scroll: Scroll::default(),
        }
    }

    /// `hints` are the keys that matter now, with which the list of keys leads.
    pub fn draw(&mut self, canvas: &mut Canvas, hints: &[Hint]) {
        let room = window_width(canvas) - 4;
        let lines = match &self.paragraphs {
            Some(paragraphs) => prose(
                paragraphs
                    .iter()
                    .map(|paragraph| canvas.theme.spell(paragraph).into_owned()),
                room,
            ),
            None => help::lines(room, canvas.keymap, hints),
        };
        let footer = if lines.len() as i32 + 2 > canvas.height {
            "↑↓ scroll for more  Esc close"
        } else {
            "Esc close"
        };
        let canvas = &mut open_window(canvas, &self.title, footer, lines.len() as i32);
        canvas.put_lines(&lines[self.scroll.rows(lines.len(), canvas.height, None)]);
    }
}

fn prose(paragraphs: impl Iterator<Item = String>, room: i32) -> Vec<Vec<Span>> {
    wrap(&paragraphs.collect_vec().join("\n\n"), room)
        .into_iter()
        .map(|line| vec![(line, Ink::Plain)])
        .collect()
}
