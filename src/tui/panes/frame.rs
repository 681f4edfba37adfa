//! What every pane has: a frame, and a place in its views.

use crate::tui::camera::Camera;
use crate::tui::canvas::{Canvas, fit, width};
use crate::tui::scroll::Scroll;
use crate::tui::theme::Ink;
use crate::view::Caption;

/// What a pane remembers between frames.
#[derive(Clone, Copy, Default)]
pub struct PaneState {
    /// How often the view was switched. The pane maps that to the views that it can offer.
    pub view: usize,
    pub scroll: Scroll,
    pub camera: Camera,
}

impl PaneState {
    /// Takes on how another screen looks at this pane.
    pub fn look_as(&mut self, other: &Self) {
        (self.view, self.camera) = (other.view, other.camera);
    }

    pub(super) fn pick<View: Copy>(&self, views: &[View]) -> View {
        views[self.view % views.len()]
    }
}

pub(super) fn inside<'a>(pane: &'a mut Canvas) -> Canvas<'a> {
    pane.window(2, 1, pane.width - 4, pane.height - 2)
}

pub(super) fn draw_frame(
    canvas: &mut Canvas,
    (key, name): (&str, &str),
    caption: &Caption,
    pane_state: &PaneState,
    focused: bool,
) {
    let ink = if focused { Ink::Accent } else { Ink::Faint };
    canvas.frame(ink, focused);
    let x = canvas.put(1, 0, &format!(" {key}"), Ink::Accent);
    let x = canvas.put(x, 0, &format!("{name} "), Ink::Strong);
    let view = format!("· {}", canvas.theme.spell(&caption.view));
    let view = format!("{} ", fit(&view, canvas.width - x - 2));
    canvas.put(x, 0, &view, Ink::Faint);
    // A footer loses whole clauses from its end until it fits.
    let mut footer = canvas.theme.spell(&caption.footer).into_owned();
    while width(&footer) > canvas.width - 4 {
        footer.truncate(footer.rfind(" · ").unwrap_or(0));
    }
    if !footer.is_empty() {
        canvas.put(1, canvas.height - 1, &format!(" {footer} "), Ink::Faint);
    }
    for y in pane_state
        .scroll
        .thumb(canvas.height - 2)
        .unwrap_or_default()
    {
        canvas.put(canvas.width - 1, y + 1, "█", ink);
    }
}
