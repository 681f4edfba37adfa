//! The explorer's screen, and its key bar.

use std::sync::LazyLock;

use super::Explorer;
use crate::base::text::grouped;
use crate::engine::{Reasoning, WidthBounds};
use crate::teaching::challenge;
use crate::tui::bars::{self, Hint};
use crate::tui::canvas::Canvas;
use crate::tui::commands::Action;
use crate::tui::diagram::Drafter;
use crate::tui::explorer_screen::ExplorerScreen;
use crate::view::{Pane, Subject};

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

    /// `extra` are the hints of whoever holds the explorer.
    pub fn draw(
        &mut self,
        canvas: &mut Canvas,
        drafter: &mut Drafter,
        extra: Vec<Hint>,
        has_files: bool,
    ) {
        let (width, height, mut panes) =
            (canvas.width, canvas.height, std::mem::take(&mut self.panes));
        self.show().draw(
            &mut canvas.window(0, 0, width, height - 1),
            &mut panes,
            drafter,
        );
        self.panes = panes;
        let bar = &mut canvas.window(0, height - 1, width, 1);
        match (self.status(), &self.coach.quiz) {
            (Some(status), _) => bars::status(bar, &bar.keymap.with_keys(&status)),
            (_, Some(quiz)) => bars::keys(
                bar,
                &quiz
                    .hints()
                    .into_iter()
                    .chain(self.coach.hints())
                    .chain(extra)
                    .collect::<Vec<_>>(),
            ),
            _ => bars::keys(
                bar,
                &self
                    .coach
                    .hints()
                    .into_iter()
                    .chain(extra)
                    .chain(self.hints(has_files))
                    .collect::<Vec<_>>(),
            ),
        }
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

    fn homework_hints(&self) -> Vec<Hint> {
        vec![
            Hint::new(Action::Inspect, "answer", 10),
            Hint::pair(Action::Up, "", Action::Down, "select", 7),
            Hint::pair(
                Action::MoveDown,
                "/",
                Action::MoveUp,
                "move",
                6 * u8::from(
                    self.view.wanted.contains(&Pane::Ordering) && !self.has_set_ordering(),
                ),
            ),
            Hint::new(Action::Glossary, "glossary", 5),
            Hint::new(Action::Quit, "quit", 10),
        ]
    }

    /// The keys for learning, each where it is most of use.
    fn learning_hints(&self, has_files: bool) -> [Hint; 5] {
        let (is_free, is_at_start, is_at_end) = (
            self.coach.lesson.is_none() && self.coach.challenge.is_none(),
            self.is_at_start(),
            self.is_at_end(),
        );
        let can_challenge =
            is_free && self.engine.instance().graph.len() <= challenge::MOST_VARIABLES;
        let predict = match self.view.predicts {
            true => Hint::new(Action::Predict, "stop predicting", 8 * u8::from(is_free)),
            false => Hint::new(
                Action::Predict,
                "predict",
                if is_free && is_at_start { 6 } else { 1 },
            ),
        };
        [
            predict,
            Hint::new(
                Action::Challenge,
                "challenge",
                u8::from(can_challenge) * if is_at_end { 6 } else { 1 },
            ),
            Hint::new(
                Action::Pseudocode,
                "code",
                if is_at_start || is_at_end { 1 } else { 4 },
            ),
            Hint::new(
                Action::Glossary,
                "glossary",
                if self.coach.lesson.is_some() {
                    8
                } else if is_at_start {
                    1
                } else {
                    4
                },
            ),
            Hint::new(
                Action::Export,
                "export",
                u8::from(has_files) * if is_at_end && is_free { 6 } else { 1 },
            ),
        ]
    }

    fn hints(&self, has_files: bool) -> Vec<Hint> {
        if self.coach.homework().is_some() {
            return self.homework_hints();
        }
        let playing = self.autoplay.is_playing();
        let select = if self.view.focus == Some(Pane::Constraints) {
            "scroll"
        } else {
            "select"
        };
        let setup = self.engine.setup();
        let has_ordering = self.follows_ordering();
        // The keys that change the ordering give way once the run has gone on to other things.
        let minds_ordering = self.view.selection.is_some()
            || self.coach.challenge.is_some()
            || self
                .engine
                .state()
                .is_none_or(|state| state.phase.panes.contains(&Pane::Ordering));
        let if_ordering =
            |priority: u8| u8::from(has_ordering) * if minds_ordering { priority } else { 3 };
        let is_midway = !self.is_at_start() && !self.is_at_end();
        let is_unknown = self
            .engine
            .state()
            .is_some_and(|state| state.presentation().is_unsettled);
        let is_stuck = self
            .engine
            .state()
            .is_some_and(|state| state.step.is_impasse());
        let mut hints = vec![
            Hint::pair(Action::Back, "", Action::Step, "step", 9),
            Hint::pair(
                Action::NextPhase,
                "/",
                Action::PreviousPhase,
                "phase",
                if is_midway { 6 } else { 3 },
            ),
            Hint::new(
                Action::Play,
                if playing { "pause" } else { "play" },
                if playing { 9 } else { 3 },
            ),
            Hint::pair(
                Action::Faster,
                "/",
                Action::Slower,
                "speed",
                if playing { 8 } else { 0 },
            ),
            Hint::pair(Action::Up, "", Action::Down, select, 7),
            Hint::pair(
                Action::MoveDown,
                "/",
                Action::MoveUp,
                "move",
                if_ordering(7),
            ),
            Hint::new(
                Action::SkipIdle,
                if self.skips_idle {
                    "show all"
                } else {
                    "skip idle"
                },
                6 * u8::from(setup.method.reasoning == Reasoning::Filtering || self.skips_idle),
            ),
            Hint::pair(
                Action::ZoomIn,
                "/",
                Action::ZoomOut,
                "zoom",
                7 * u8::from(self.camera().can_zoom()),
            ),
            Hint::new(Action::Fit, "fit", 8 * u8::from(self.camera().is_zoomed())),
            Hint::row(
                &[
                    Action::PanLeft,
                    Action::PanRight,
                    Action::PanUp,
                    Action::PanDown,
                ],
                "pan",
                8 * u8::from(self.camera().is_zoomed()),
            ),
            Hint::new(Action::Restrict, "fix", 8 * u8::from(setup.is_live())),
            Hint::new(
                Action::NextWidth,
                "width",
                6 * u8::from(setup.method.takes_width),
            ),
            Hint::new(
                Action::AdoptBest,
                "best",
                7 * u8::from(self.narrower_ordering().is_some() && self.coach.challenge.is_none()),
            ),
            Hint::new(
                Action::ShowTreewidth,
                "treewidth",
                if self.view.shows_treewidth { 8 } else { 1 },
            ),
            Hint::new(
                Action::NextTask,
                "task",
                3 * u8::from(setup.method.tasks.len() > 1),
            ),
            Hint::new(
                Action::ByHand,
                "by hand",
                if has_ordering { 2 } else { 5 }
                    * u8::from(self.coach.challenge.is_none() && self.menu().is_ok()),
            ),
            Hint::new(
                Action::StepInto,
                "step into",
                8 * u8::from(
                    self.engine
                        .state()
                        .is_some_and(|state| state.presentation().inside.is_some()),
                ),
            ),
            Hint::new(
                Action::Options,
                "options",
                u8::from(self.options_menu().is_ok())
                    * if setup.method.reasoning == Reasoning::Search {
                        7
                    } else {
                        3
                    },
            ),
            Hint::new(Action::Complete, "settle it", 9 * u8::from(is_unknown)),
            Hint::new(
                Action::Save,
                "save",
                8 * u8::from(self.is_edited() && has_files),
            ),
            Hint::new(
                Action::Edit,
                "edit",
                if self.is_edited() || self.engine.instance().graph.len() == 0 {
                    9
                } else {
                    0
                },
            ),
            Hint::new(
                Action::SideBySide,
                "close",
                9 * u8::from(self.view.pinned.is_some()),
            ),
            Hint::new(
                Action::Undo,
                "undo",
                if self.undo.is_empty() { 0 } else { 5 },
            ),
            Hint::new(
                Action::Inspect,
                if matches!(self.view.selection, Some(Subject::Node(_))) {
                    "go there"
                } else {
                    "why?"
                },
                if self.view.selection.is_some() { 6 } else { 0 },
            ),
            Hint::new(
                Action::ChooseOrder,
                "ordering",
                if_ordering(5) * u8::from(self.coach.challenge.is_none()),
            ),
            Hint::new(Action::ChooseMethod, "method", if is_stuck { 9 } else { 4 }),
            Hint::new(Action::NextPane, "pane", 3),
            Hint::new(
                Action::Zoom,
                if self.view.is_zoomed {
                    "all panes"
                } else {
                    "enlarge"
                },
                if self.view.is_zoomed { 9 } else { 2 },
            ),
            Hint::new(
                Action::NextView,
                "view",
                if self.view.focus.is_some() { 6 } else { 1 },
            ),
        ];
        hints.extend(self.learning_hints(has_files));
        hints.extend([
            Hint::new(Action::Help, "help", 10),
            Hint::new(Action::Quit, "quit", 10),
        ]);
        hints
    }
}
