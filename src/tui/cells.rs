//! A dialog for editing a binary constraint cell by cell.

use crossterm::event::KeyCode;

use super::canvas::{Canvas, Target, fit, widest};
use super::dialogs::open_window;
use super::theme::Ink;
use crate::base::{ConstraintId, ValueId};
use crate::formats::Edit;
use crate::network::Network;

const MOST_VALUES: usize = 64;
const LABEL_ROOM: i32 = 8;

pub struct Cells {
    id: ConstraintId,
    sizes: [usize; 2],
    cursor: [usize; 2],
}

impl Cells {
    /// `None` unless the constraint is a matrix of modest size.
    pub fn new(id: ConstraintId, network: &Network) -> Option<Self> {
        let constraint = network.constraints().get(id.index())?;
        if constraint.scores().is_some() {
            return None;
        }
        let scope: [_; 2] = constraint.scope().try_into().ok()?;
        let sizes = scope.map(|var| network.domain(var).len());
        sizes
            .iter()
            .all(|size| (1..=MOST_VALUES).contains(size))
            .then_some(Self {
                id,
                sizes,
                cursor: [0, 0],
            })
    }

    pub fn press(&mut self, key: KeyCode) -> Option<Edit> {
        let (axis, step) = match key {
            KeyCode::Up | KeyCode::Char('k') => (0, -1),
            KeyCode::Down | KeyCode::Char('j') => (0, 1),
            KeyCode::Left | KeyCode::Char('h') => (1, -1),
            KeyCode::Right | KeyCode::Char('l') => (1, 1),
            KeyCode::Char(' ') | KeyCode::Enter => {
                return Some(Edit::Toggle(self.id, self.cursor.map(ValueId::new)));
            }
            _ => return None,
        };
        self.cursor[axis] = self.cursor[axis]
            .saturating_add_signed(step)
            .min(self.sizes[axis] - 1);
        None
    }

    /// Cells are numbered row by row.
    pub fn click(&mut self, cell: usize) -> Option<Edit> {
        self.cursor = [cell / self.sizes[1], cell % self.sizes[1]];
        self.press(KeyCode::Enter)
    }

    pub fn draw(&self, canvas: &mut Canvas, network: &Network) {
        let constraint = &network.constraints()[self.id];
        let [down, across] = [0, 1].map(|place| constraint.scope()[place]);
        let label = |var, index| {
            fit(
                &network.value(var, ValueId::new(index)).to_string(),
                LABEL_ROOM,
            )
        };
        let footer = "←↑↓→ move  Space allow or forbid  Esc close";
        let canvas = &mut open_window(
            canvas,
            &constraint.label(network),
            footer,
            self.sizes[0] as i32 + 2,
        );
        let pitch = widest((0..self.sizes[1]).map(|column| label(across, column))) + 2;
        let fitting = [canvas.height - 2, (canvas.width - LABEL_ROOM) / pitch]
            .map(|count| count.max(1) as usize);
        let [rows, columns] = [0, 1].map(|axis| {
            ((self.cursor[axis] + 1).saturating_sub(fitting[axis])..self.sizes[axis])
                .take(fitting[axis])
        });
        let ends = (1..).map(|column| LABEL_ROOM + column * pitch);
        canvas.put(LABEL_ROOM + 2, 0, network.name(across), Ink::Strong);
        canvas.put_right(
            LABEL_ROOM,
            1,
            &fit(network.name(down), LABEL_ROOM),
            Ink::Strong,
        );
        columns
            .clone()
            .zip(ends.clone())
            .for_each(|(column, end)| canvas.put_right(end, 1, &label(across, column), Ink::Faint));
        for (y, row) in (2..).zip(rows) {
            canvas.put_right(LABEL_ROOM, y, &label(down, row), Ink::Faint);
            for (column, end) in columns.clone().zip(ends.clone()) {
                let (glyph, ink) =
                    if constraint.allows(network, &|place| ValueId::new([row, column][place])) {
                        ("■", Ink::Good)
                    } else {
                        ("·", Ink::Faint)
                    };
                canvas.put_right(end, y, glyph, ink);
                canvas.target(
                    end - pitch + 1,
                    y,
                    pitch,
                    Target::Item(row * self.sizes[1] + column),
                );
                if self.cursor == [row, column] {
                    canvas.put(end - 2, y, "[", Ink::Accent);
                    canvas.put(end, y, "]", Ink::Accent);
                }
            }
        }
    }
}
