//! A clipped, scrollable window on the screen that also records what a click at each place means.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::widgets::{Block, BorderType, Widget};
use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

use super::commands::Action;
use super::keymap::Keymap;
use super::settings::Settings;
use super::theme::{Ink, Theme};
use crate::base::text::is_unprintable;
use crate::engine::Phase;
use crate::view::{Pane, Subject};

const SMALLEST: (i32, i32) = (40, 10);

/// What the mouse can land on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    Pane(Pane),
    Subject(Subject),
    /// A row of the ordering, by position.
    Place(usize),
    Phase(Phase),
    Action(Action),
    /// A line of a list, by index.
    Item(usize),
    /// One of a question's answers.
    Choice(usize),
    Dialog,
    /// Covers what lies under it.
    Inert,
}

/// Later ones lie on top.
#[derive(Default)]
pub struct Targets(Vec<(Rect, Target)>);

impl Targets {
    /// From the top down.
    pub fn at(&self, position: Position) -> impl Iterator<Item = Target> {
        self.0
            .iter()
            .rev()
            .filter(move |(area, _)| area.contains(position))
            .map(|&(_, target)| target)
    }
}

pub type Span = (String, Ink);

/// Coordinates are relative to the window, and may lie outside it.
pub struct Canvas<'a> {
    buffer: &'a mut Buffer,
    targets: &'a mut Targets,
    pub theme: Theme,
    pub keymap: &'a Keymap,
    clip: Rect,
    origin: (i32, i32),
    pub width: i32,
    pub height: i32,
}

impl Canvas<'_> {
    /// Draws a whole screen into a blank buffer, or a notice if it is too small.
    pub fn paint(
        buffer: &mut Buffer,
        targets: &mut Targets,
        settings: &Settings,
        draw: impl FnOnce(&mut Canvas),
    ) {
        targets.0.clear();
        let (clip, theme, keymap) = (buffer.area, settings.theme, &*settings.keymap);
        let origin = (clip.x.into(), clip.y.into());
        let width = clip.width.into();
        let height = clip.height.into();
        let canvas = &mut Canvas {
            buffer,
            targets,
            theme,
            keymap,
            clip,
            origin,
            width,
            height,
        };
        if width < SMALLEST.0 || height < SMALLEST.1 {
            canvas.remark(&format!(
                "Too small: needs {}×{}. {} quits.",
                SMALLEST.0,
                SMALLEST.1,
                keymap.key_for(Action::Quit)
            ));
        } else {
            draw(canvas);
        }
        theme.finish(buffer);
    }

    fn visible_part(&self, x: i32, y: i32, width: i32, height: i32) -> Rect {
        let span = |start: i32, len: i32, low: u16, high: u16| {
            let [start, end] = [start, start.saturating_add(len.max(0))]
                .map(|at| at.clamp(low.into(), high.into()) as u16);
            (start, end - start)
        };
        let (x, width) = span(
            self.origin.0 + x,
            width,
            self.clip.left(),
            self.clip.right(),
        );
        let (y, height) = span(
            self.origin.1 + y,
            height,
            self.clip.top(),
            self.clip.bottom(),
        );
        Rect {
            x,
            y,
            width,
            height,
        }
    }

    pub fn window(&mut self, x: i32, y: i32, width: i32, height: i32) -> Canvas<'_> {
        let clip = self.visible_part(x, y, width, height);
        let origin = (self.origin.0 + x, self.origin.1 + y);
        Canvas {
            buffer: self.buffer,
            targets: self.targets,
            theme: self.theme,
            keymap: self.keymap,
            clip,
            origin,
            width: width.max(0),
            height: height.max(0),
        }
    }

    /// The whole window, in its own coordinates, for a `Layout` to divide.
    pub fn area(&self) -> Rect {
        let side = |cells: i32| cells.try_into().unwrap_or(u16::MAX);
        Rect::new(0, 0, side(self.width), side(self.height))
    }

    /// The window on a part of [`Self::area`].
    pub fn part(&mut self, area: Rect) -> Canvas<'_> {
        self.window(
            area.x.into(),
            area.y.into(),
            area.width.into(),
            area.height.into(),
        )
    }

    /// The part of the screen that the window covers.
    pub fn on_screen(&self) -> Rect {
        self.clip
    }

    /// Whether a plain piece of a frame's side has been drawn here.
    pub fn is_frame_at(&self, x: i32, y: i32) -> bool {
        let place = self.visible_part(x, y, 1, 1);
        !place.is_empty() && matches!(self.buffer[(place.x, place.y)].symbol(), "─" | "│")
    }

    pub fn put_char(&mut self, x: i32, y: i32, glyph: char, ink: Ink) {
        self.put(x, y, glyph.encode_utf8(&mut [0; 4]), ink);
    }

    /// The rows of this window that are on the screen.
    pub fn visible_rows(&self) -> std::ops::Range<i32> {
        i32::from(self.clip.top()) - self.origin.1..i32::from(self.clip.bottom()) - self.origin.1
    }

    /// Returns the column after the text.
    pub fn put(&mut self, mut x: i32, y: i32, text: &str, ink: Ink) -> i32 {
        let style = self.theme.style(ink);
        for glyph in text
            .graphemes(true)
            .filter(|glyph| !glyph.contains(is_unprintable))
        {
            let cells = width(glyph);
            let place = self.visible_part(x, y, cells, 1);
            if !place.is_empty() && i32::from(place.width) == cells {
                // Half of a wide character cannot stay.
                if place.x > self.buffer.area.x
                    && width(self.buffer[(place.x - 1, place.y)].symbol()) > 1
                {
                    self.buffer[(place.x - 1, place.y)].set_char(' ');
                }
                self.buffer
                    .set_stringn(place.x, place.y, glyph, place.width.into(), style);
            }
            x += cells;
        }
        x
    }

    pub fn put_spans(&mut self, x: i32, y: i32, spans: &[Span]) -> i32 {
        spans
            .iter()
            .fold(x, |x, (text, ink)| self.put(x, y, text, *ink))
    }

    pub fn put_lines(&mut self, lines: &[Vec<Span>]) {
        for y in self.visible_rows().take_while(|&y| y < lines.len() as i32) {
            self.put_spans(0, y, &lines[y as usize]);
        }
    }

    /// Ends the text just before column `end`.
    pub fn put_right(&mut self, end: i32, y: i32, text: &str, ink: Ink) {
        self.put(end - width(text), y, text, ink);
    }

    pub fn put_centred(&mut self, y: i32, text: &str, ink: Ink) {
        let text = fit(text, self.width);
        self.put((self.width - width(&text)) / 2, y, &text, ink);
    }

    /// A remark in the middle of a window that has nothing else to show.
    pub fn remark(&mut self, text: &str) {
        let lines = wrap(&self.theme.spell(text), self.width.min(60));
        for (y, line) in (((self.height - lines.len() as i32) / 2).max(0)..).zip(&lines) {
            self.put_centred(y, line, Ink::Faint);
        }
    }

    pub fn clear(&mut self) {
        for y in self.visible_rows() {
            self.put(0, y, &repeat(" ", self.width), Ink::Plain);
        }
    }

    /// A frame round the edge of the window, which must be wholly in view.
    pub fn frame(&mut self, ink: Ink, heavy: bool) {
        let kind = if heavy {
            BorderType::Thick
        } else {
            BorderType::Rounded
        };
        let block = Block::bordered()
            .border_type(kind)
            .border_style(self.theme.style(ink));
        block.render(self.clip, self.buffer);
    }

    pub fn target(&mut self, x: i32, y: i32, width: i32, target: Target) {
        let area = self.visible_part(x, y, width, 1);
        if !area.is_empty() {
            self.targets.0.push((area, target));
        }
    }

    pub fn target_all(&mut self, target: Target) {
        self.targets.0.push((self.clip, target));
    }
}

pub fn width(text: &str) -> i32 {
    // A frame may measure every name, and nearly all are ASCII.
    if text.is_ascii() {
        text.len() as i32
    } else {
        text.width() as i32
    }
}

/// The width of the widest text, or 0 if there is none.
pub fn widest(texts: impl Iterator<Item = impl AsRef<str>>) -> i32 {
    texts.map(|text| width(text.as_ref())).max().unwrap_or(0)
}

pub fn spans_width(spans: &[Span]) -> i32 {
    spans.iter().map(|(text, _)| width(text)).sum()
}

pub fn repeat(glyph: &str, count: i32) -> String {
    glyph.repeat(count.max(0) as usize)
}

/// `text`, ending in an ellipsis if it needs more than `room` cells.
pub fn fit(text: &str, room: i32) -> String {
    if width(text) <= room {
        return text.to_string();
    }
    let mut used = 0;
    let kept = text.graphemes(true).take_while(|glyph| {
        used += width(glyph);
        used < room
    });
    kept.chain((room > 0).then_some("…")).collect()
}

/// As many of the words as fit, and then how many were left out.
pub fn fit_words<'a>(words: impl ExactSizeIterator<Item = &'a str>, room: i32) -> String {
    let total = words.len();
    let mut text = String::new();
    for (index, word) in words.enumerate() {
        let longer = if index == 0 {
            word.to_string()
        } else {
            format!("{text} {word}")
        };
        let after = total - index - 1;
        let tail = if after == 0 {
            String::new()
        } else {
            format!(" +{after}")
        };
        if width(&longer) + width(&tail) > room && (index > 0 || after == 0) {
            return if index == 0 {
                fit(word, room)
            } else {
                format!("{text} +{}", after + 1)
            };
        }
        text = if index == 0 {
            fit(word, room - width(&tail))
        } else {
            longer
        };
    }
    text
}

pub fn wrap(text: &str, room: i32) -> Vec<String> {
    let options = textwrap::Options::new(room.max(1) as usize)
        .word_separator(textwrap::WordSeparator::AsciiSpace)
        .word_splitter(textwrap::WordSplitter::NoHyphenation);
    // `A = 1` stays on one line.
    let bound = text.replace(" = ", "\u{a0}=\u{a0}");
    textwrap::wrap(&bound, options)
        .iter()
        .map(|line| line.replace('\u{a0}', " "))
        .collect()
}
