//! Clicking, scrolling, zooming, and dragging a picture or a variable of the ordering.

use std::sync::Arc;

use crossterm::event::{MouseButton, MouseEventKind};
use ratatui::layout::Position;

use super::{Drag, Explorer};
use crate::engine::Goal;
use crate::layout::Point;
use crate::tui::canvas::Target;
use crate::view::{Pane, Subject};

pub const WHEEL_ROWS: isize = 3;

impl Explorer {
    /// `under` is what lies under the pointer, from the top down.
    pub fn mouse(&mut self, kind: MouseEventKind, pointer: Position, under: &[Target]) {
        let pane = under.iter().find_map(|&target| {
            if let Target::Pane(pane) = target {
                Some(pane)
            } else {
                None
            }
        });
        let place = under.iter().find_map(|&target| {
            if let Target::Place(place) = target {
                Some(place)
            } else {
                None
            }
        });
        match (kind, pane) {
            (MouseEventKind::ScrollUp, Some(pane)) => self.turn_wheel(pane, -1, pointer),
            (MouseEventKind::ScrollDown, Some(pane)) => self.turn_wheel(pane, 1, pointer),
            (MouseEventKind::Down(MouseButton::Left), _) => {
                self.grip = pane.map(|pane| (pane, pointer));
                self.click(under.first().copied(), pane);
            }
            (MouseEventKind::Drag(MouseButton::Left), _)
                if let Some((pane, from)) = self.grip
                    && self.panes.states[pane as usize].camera.can_zoom() =>
            {
                let moved = |from: u16, to: u16| f64::from(from) - f64::from(to);
                self.panes.states[pane as usize].camera.pan(Point::new(
                    moved(from.x, pointer.x),
                    moved(from.y, pointer.y),
                ));
                self.grip = Some((pane, pointer));
            }
            (MouseEventKind::Drag(MouseButton::Left), _) if let Some(place) = place => {
                self.drag_to(place)
            }
            (MouseEventKind::Up(_), _) => (self.drag, self.grip) = (None, None),
            _ => {}
        }
    }

    /// Towards the user is positive.
    fn turn_wheel(&mut self, pane: Pane, notches: i32, pointer: Position) {
        let state = &mut self.panes.states[pane as usize];
        if state.camera.can_zoom() {
            state.camera.zoom(-notches, Some(pointer));
        } else {
            state.scroll.by(notches as isize * WHEEL_ROWS);
        }
    }

    fn click(&mut self, target: Option<Target>, pane: Option<Pane>) {
        self.view.focus = pane.or(self.view.focus);
        self.drag = None;
        match target {
            Some(Target::Phase(phase)) => self.go(Goal::Within(phase, 0)),
            Some(Target::Subject(Subject::Node(step))) => self.go(Goal::Step(step)),
            Some(Target::Subject(subject)) => self.select(Some(subject)),
            Some(Target::Place(place)) => {
                let Some(var) = self.ordering().map(|ordering| ordering.vars()[place]) else {
                    return;
                };
                self.select(Some(Subject::Var(var)));
                // The list holds still under the pointer.
                self.panes.states[Pane::Ordering as usize].scroll.by(0);
                let may_move = self.follows_ordering() && !self.has_set_ordering();
                self.drag = may_move.then_some(Drag {
                    var,
                    has_moved: false,
                });
            }
            _ => {}
        }
    }

    fn drag_to(&mut self, place: usize) {
        let (Some(Drag { var, has_moved }), Some(ordering)) = (self.drag, self.ordering()) else {
            return;
        };
        if ordering.position(var) == place {
            return;
        }
        let setup = self.with_moved(&ordering, var, place);
        let widths_at_start = self.view.widths_before;
        if has_moved {
            self.apply(Arc::clone(self.engine.instance()), setup);
            self.view.widths_before = widths_at_start;
        } else {
            self.change(setup);
        }
        self.drag = Some(Drag {
            var,
            has_moved: true,
        });
    }
}
