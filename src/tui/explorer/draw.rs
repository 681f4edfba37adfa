//! The explorer's screen, and the line beneath it.

use std::sync::LazyLock;

use super::Explorer;
use crate::base::text::grouped;
use crate::engine::WidthBounds;
use crate::tui::bars::{self, Hint};
use crate::tui::canvas::Canvas;
use crate::tui::diagram::Drafter;
use crate::tui::explorer_screen::ExplorerScreen;

impl Explorer {
    pub fn show(&self) -> ExplorerScreen<'_> {
        let engine = &self.engine;
        let failure = engine
            .failure()
            .map(|failure| failure.explain(engine.instance().network()));
        // What is known of the user's graph does not hold of one derived from it.
        static UNKNOWN: LazyLock<WidthBounds> = LazyLock::new(WidthBounds::default);
        let is_own = engine.derived().is_none();
        ExplorerScreen {
            instance: engine.shown(),
            setup: engine.setup(),
            state: engine.state(),
            alert: self.alert.clone().or(failure),
            width_bounds: if is_own {
                engine.width_bounds()
            } else {
                &UNKNOWN
            },
            forecast: engine.forecast(),
            tried: if is_own { &self.tried } else { &[] },
            view: &self.view,
            panel: self.panel(),
            is_edited: self.is_edited(),
        }
    }

    /// `extra` are the hints of whoever holds the explorer. Returns all the hints, some of which
    /// depend on how the panes came out.
    pub fn draw(
        &mut self,
        canvas: &mut Canvas,
        drafter: &mut Drafter,
        extra: Vec<Hint>,
        has_files: bool,
    ) -> Vec<Hint> {
        let width = canvas.width;
        let height = canvas.height;
        let mut panes = std::mem::take(&mut self.panes);
        self.show().draw(
            &mut canvas.window(0, 0, width, height - 1),
            &mut panes,
            drafter,
        );
        self.panes = panes;

        let hints = self.hints(extra, has_files);
        let bar = &mut canvas.window(0, height - 1, width, 1);
        match self.status() {
            Some(status) => bars::status(bar, &bar.keymap.with_keys(&status)),
            None => bars::keys(bar, &hints),
        }
        hints
    }

    fn status(&self) -> Option<String> {
        let Some(progress) = self.engine.progress() else {
            return self.notice.clone();
        };
        let state = self.engine.state().filter(|state| {
            state.setup == self.engine.setup() && state.setup.method.works_on_its_tree
        });
        let place = state
            .zip(progress.cluster)
            .map(|(state, id)| format!(" on {}", state.narrator().cluster(id)));
        let share = progress
            .share
            .map(|share| format!(", about {:.0}% through", (share * 100.0).floor()));
        Some(format!(
            "Working{}{}: {} million operations so far. Esc stops.",
            place.unwrap_or_default(),
            share.unwrap_or_default(),
            grouped(progress.work / 1_000_000)
        ))
    }
}
