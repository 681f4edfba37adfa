//! Zooming and panning.

use super::Explorer;
use crate::layout::Point;
use crate::tui::camera::{Camera, NOTCHES_TO_DOUBLE};
use crate::view::Pane;

impl Explorer {
    /// The tree's if that has the focus, and else the network's.
    fn camera_pane(&self) -> Pane {
        if self.view.focus == Some(Pane::Tree) {
            Pane::Tree
        } else {
            Pane::Network
        }
    }

    pub(super) fn camera(&self) -> &Camera {
        &self.panes.states[self.camera_pane() as usize].camera
    }

    /// Brings the pane up, too.
    fn move_camera(&mut self, movement: impl FnOnce(&mut Camera)) {
        let pane = self.camera_pane();
        if !self.panes.is_shown(pane) {
            self.view.focus = Some(pane);
        } else if self.camera().can_zoom() {
            self.view.focus = self
                .view
                .focus
                .map(|_| pane)
                .or(self.view.is_enlarged.then_some(pane));
            movement(&mut self.panes.states[pane as usize].camera);
        } else {
            self.tell("This view has nothing to zoom or pan.");
        }
    }

    /// Doubles the size so many times.
    pub(super) fn magnify(&mut self, doublings: i32) {
        self.move_camera(|camera| camera.zoom(doublings * NOTCHES_TO_DOUBLE, None));
    }

    pub(super) fn fit_all(&mut self) {
        self.move_camera(Camera::fit);
    }

    pub(super) fn pan(&mut self, across: f64, down: f64) {
        if self.camera().can_zoom() && !self.camera().is_zoomed() {
            self.tell("All of it is in view. {key:zoom-in} zooms in.");
        }
        self.move_camera(|camera| {
            camera.pan(
                camera
                    .stride()
                    .zip_with(Point::new(across, down), |stride, sign| stride * sign),
            )
        });
    }
}
