//! A titled block of the Constraints pane: a 0/1 matrix, a table of tuples, or a few lines.
//! Cells and rows are asked for only when they are drawn, so a table may be any length.

use itertools::Itertools;

use crate::base::{ValueId, VarId};
use crate::tui::canvas::{Canvas, Span, Target, fit, spans_width, widest, width, wrap};
use crate::tui::theme::Ink;
use crate::view::Subject;

/// Titles longer than this wrap, unless the body is wider anyway.
const TITLE_ROOM: i32 = 24;

pub(super) struct Sheet<'a> {
    pub title: String,
    pub title_ink: Ink,
    pub subject: Option<Subject>,
    /// Where it came from, if that needs saying.
    pub origin: &'a str,
    /// Its size, such as `6 of 9`.
    pub tally: String,
    /// What its marks mean, for the pane's footer.
    pub legend: Option<&'static str>,
    pub body: Body<'a>,
}

pub(super) enum Body<'a> {
    Matrix(Matrix<'a>),
    Table(Table<'a>),
    Lines(Vec<Vec<Span>>),
}

pub(super) type Mark = (&'static str, Ink);

pub(super) struct Matrix<'a> {
    /// The variables of the rows and of the columns.
    pub names: [Span; 2],
    pub row_labels: Vec<Span>,
    pub column_labels: Vec<Span>,
    pub cell: Box<dyn Fn(usize, usize) -> Mark + 'a>,
    /// Set if a cell can be selected as a pair of these variables' values.
    pub pairs_of: Option<[VarId; 2]>,
}

pub(super) struct Table<'a> {
    /// Each column's heading and width.
    pub columns: Vec<(Span, i32)>,
    pub len: usize,
    /// Rows left out at the top, to bring the one that matters into view.
    pub skipped: usize,
    pub row: Box<dyn Fn(usize) -> (Mark, Vec<String>) + 'a>,
}

impl<'a> Sheet<'a> {
    pub fn new(title: String, body: Body<'a>) -> Self {
        Self {
            title,
            title_ink: Ink::Strong,
            subject: None,
            origin: "",
            tally: String::new(),
            legend: None,
            body,
        }
    }

    pub fn text(title: String, text: &str, room: i32) -> Self {
        let lines = wrap(text, room.min(TITLE_ROOM))
            .into_iter()
            .map(|line| vec![(line, Ink::Plain)]);
        Self::new(title, Body::Lines(lines.collect()))
    }

    fn body_size(&self) -> (i32, i32) {
        match &self.body {
            Body::Matrix(matrix) => (matrix.width(), matrix.row_labels.len() as i32 + 2),
            // Nobody scrolls past 16 million rows, and the heights must add up within an `i32`.
            Body::Table(table) => (
                table
                    .columns
                    .iter()
                    .map(|(_, width)| width + 1)
                    .sum::<i32>()
                    + 1,
                (table.len - table.skipped).min(1 << 24) as i32 + 1 + i32::from(table.skipped > 0),
            ),
            Body::Lines(lines) => (
                lines
                    .iter()
                    .map(|line| spans_width(line))
                    .max()
                    .unwrap_or(0),
                lines.len() as i32,
            ),
        }
    }

    /// The tally shares the title's line if there is room.
    fn heading(&self, room: i32) -> Vec<Vec<Span>> {
        let mut lines = wrap(&self.title, room)
            .into_iter()
            .take(3)
            .map(|line| vec![(line, self.title_ink)])
            .collect_vec();
        match &mut lines[..] {
            _ if self.tally.is_empty() => {}
            [line] if spans_width(line) + 2 + width(&self.tally) <= room => {
                line.push((format!("  {}", self.tally), Ink::Faint))
            }
            _ => lines.push(vec![(fit(&self.tally, room), Ink::Faint)]),
        }
        lines.extend((!self.origin.is_empty()).then(|| vec![(fit(self.origin, room), Ink::Faint)]));
        lines
    }

    pub fn size(&self, room: i32) -> (i32, i32) {
        let (body_width, body_height) = self.body_size();
        let one_line = width(&self.title) + 2 + width(&self.tally);
        let heading = if one_line <= 18 {
            one_line
        } else {
            width(&self.title).min(TITLE_ROOM).max(width(&self.tally))
        };
        let width = body_width
            .max(heading)
            .max(width(self.origin))
            .min(room)
            .max(1);
        (width, self.heading(width).len() as i32 + body_height)
    }

    pub fn draw(&self, canvas: &mut Canvas) {
        if canvas.visible_rows().is_empty() {
            return;
        }
        if let Some(subject) = self.subject {
            canvas.target_all(Target::Subject(subject));
        }
        let heading = self.heading(canvas.width);
        canvas.put_lines(&heading);
        let top = heading.len() as i32;
        let body = &mut canvas.window(0, top, canvas.width, canvas.height - top);
        match &self.body {
            Body::Matrix(matrix) => matrix.draw(body),
            Body::Table(table) => table.draw(body),
            Body::Lines(lines) => body.put_lines(lines),
        }
    }
}

fn widest_label(labels: &[Span]) -> i32 {
    widest(labels.iter().map(|(label, _)| label))
}

impl Matrix<'_> {
    fn margin(&self) -> i32 {
        widest_label(&self.row_labels).max(width(&self.names[0].0))
    }

    fn pitch(&self) -> i32 {
        widest_label(&self.column_labels).max(1) + 1
    }

    pub fn width(&self) -> i32 {
        self.margin()
            + (self.pitch() * self.column_labels.len() as i32).max(1 + width(&self.names[1].0))
    }

    fn draw(&self, canvas: &mut Canvas) {
        let (margin, pitch) = (self.margin(), self.pitch());
        let ends = (1..).map(|column| margin + column * pitch);
        let [(down, down_ink), (across, across_ink)] = &self.names;
        canvas.put(margin + 1, 0, across, *across_ink);
        canvas.put_right(margin, 1, down, *down_ink);
        for ((label, ink), end) in self.column_labels.iter().zip(ends.clone()) {
            canvas.put_right(end, 1, label, *ink);
        }
        for (row, (label, ink)) in self.row_labels.iter().enumerate() {
            canvas.put_right(margin, row as i32 + 2, label, *ink);
            for (column, end) in (0..self.column_labels.len()).zip(ends.clone()) {
                let (glyph, ink) = (self.cell)(row, column);
                canvas.put_right(end, row as i32 + 2, glyph, ink);
                if let Some(vars) = self.pairs_of {
                    canvas.target(
                        end - pitch,
                        row as i32 + 2,
                        pitch,
                        Target::Subject(Subject::pair(vars, [row, column].map(ValueId::new))),
                    );
                }
            }
        }
    }
}

impl Table<'_> {
    fn draw(&self, canvas: &mut Canvas) {
        let visible = canvas.visible_rows();
        // The headings stay in view as the rows scroll under them.
        self.draw_cells(
            canvas,
            visible.start,
            self.columns
                .iter()
                .map(|((heading, ink), _)| (heading.clone(), *ink)),
        );
        let first = 1 + i32::from(self.skipped > 0);
        for y in visible.start + 1..visible.end {
            if y < first {
                canvas.put(
                    0,
                    y,
                    &format!("↑ {} more", crate::base::text::grouped(self.skipped)),
                    Ink::Faint,
                );
                continue;
            }
            let ((mark, ink), cells) = (self.row)(self.skipped + (y - first) as usize);
            canvas.put(0, y, mark, ink.unreversed());
            self.draw_cells(
                canvas,
                y,
                cells.into_iter().map(|cell| (cell, ink.unreversed())),
            );
        }
    }

    fn draw_cells(&self, canvas: &mut Canvas, y: i32, cells: impl Iterator<Item = Span>) {
        let mut x = 2;
        for (index, ((text, ink), (_, room))) in cells.zip(&self.columns).enumerate() {
            let is_last = index + 1 == self.columns.len();
            if x + room + if is_last { 0 } else { 2 } > canvas.width {
                canvas.put(x, y, "…", Ink::Faint);
                return;
            }
            canvas.put(x, y, &fit(&text, *room), ink);
            x += room + 1;
        }
    }
}
