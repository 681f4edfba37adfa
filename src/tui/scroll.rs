//! Which part of a long list a pane shows.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Mode {
    /// The place depends only on the step, so that a step looks the same however it was reached.
    #[default]
    WithStep,
    /// Moves no more than it must to keep the selection in view.
    WithSelection,
    Free,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Scroll {
    top: usize,
    start: usize,
    mode: Mode,
    /// The rows shown and the rows in all, as last drawn.
    extent: (usize, usize),
}

impl Scroll {
    pub fn follow_step(&mut self) {
        self.mode = Mode::WithStep;
    }

    pub fn follow_selection(&mut self) {
        self.mode = Mode::WithSelection;
    }

    pub fn by(&mut self, rows: isize) {
        (self.top, self.mode) = (self.top.saturating_add_signed(rows), Mode::Free);
    }

    /// Where a list without an anchor starts, until the user scrolls it.
    pub fn start_at(&mut self, row: usize) {
        self.start = row;
    }

    pub fn page(&self) -> isize {
        self.extent.0.saturating_sub(1).max(1) as isize
    }

    /// The rows to draw, of `total`, so that `anchor` is among them.
    pub fn rows(
        &mut self,
        total: usize,
        room: i32,
        anchor: Option<usize>,
    ) -> std::ops::Range<usize> {
        let room = room.max(0) as usize;
        let top = match (self.mode, anchor) {
            (Mode::Free, _) => self.top,
            (_, None) => self.start,
            // By half pages, so that most steps redraw little.
            (Mode::WithStep, Some(anchor)) => {
                (anchor - anchor % (room / 2).max(1)).saturating_sub(room / 8)
            }
            (Mode::WithSelection, Some(anchor)) => {
                let margin = usize::from(room > 4);
                self.top
                    .max((anchor + margin + 1).saturating_sub(room))
                    .min(anchor.saturating_sub(margin))
            }
        };
        self.top = top.min(total.saturating_sub(room));
        self.extent = (room, total);
        self.top..total.min(self.top + room)
    }

    /// The rows that a scroll bar of `height` should mark, if anything is out of view.
    pub fn thumb(&self, height: i32) -> Option<std::ops::Range<i32>> {
        let (room, total) = self.extent;
        let height = usize::try_from(height).ok().filter(|&height| height > 1)?;
        let hidden = total.checked_sub(room).filter(|&hidden| hidden > 0)?;
        let len = (height * room / total).clamp(1, height - 1);
        let start = (self.top * (height - len)).div_ceil(hidden);
        Some(start as i32..(start + len) as i32)
    }

    /// Called before a pane is drawn, since its view may have nothing to scroll.
    pub fn forget_extent(&mut self) {
        (self.extent, self.start) = ((0, 0), 0);
    }
}
