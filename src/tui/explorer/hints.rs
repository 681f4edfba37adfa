//! Which keys matter now, and how much. The key bar and the page of keys both go by this.

use super::Explorer;
use crate::engine::Reasoning;
use crate::teaching::challenge;
use crate::tui::bars::Hint;
use crate::tui::commands::Action;
use crate::view::{Pane, Subject};

impl Explorer {
    pub(super) fn hints(&self, extra: Vec<Hint>, has_files: bool) -> Vec<Hint> {
        match &self.coach.quiz {
            Some(quiz) => [quiz.hints(), self.coach.hints(), extra].concat(),
            None => [self.coach.hints(), extra, self.exploring_hints(has_files)].concat(),
        }
    }

    fn homework_hints(&self) -> Vec<Hint> {
        vec![
            Hint::new(Action::Inspect, "answer", 10).which_will("give your answer"),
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
        let is_free = self.coach.lesson.is_none() && self.coach.challenge.is_none();
        let is_at_start = self.is_at_start();
        let is_at_end = self.is_at_end();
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

    fn exploring_hints(&self, has_files: bool) -> Vec<Hint> {
        if self.coach.homework().is_some() {
            return self.homework_hints();
        }
        let playing = self.autoplay.is_playing();
        let (select, selecting) = if self.view.focus == Some(Pane::Constraints) {
            ("scroll", "scroll the constraints")
        } else {
            ("select", "select above, below")
        };
        let setup = self.engine.setup();
        let follows_ordering = self.follows_ordering();
        // The keys that change the ordering give way once the run has gone on to other things.
        let minds_ordering = self.view.selection.is_some()
            || self.coach.challenge.is_some()
            || self
                .engine
                .state()
                .is_none_or(|state| state.phase.panes.contains(&Pane::Ordering));
        let if_ordering =
            |priority: u8| u8::from(follows_ordering) * if minds_ordering { priority } else { 3 };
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
            Hint::pair(Action::Back, "", Action::Step, "step", 9).which_will("step back, forward"),
            Hint::pair(
                Action::NextPhase,
                "/",
                Action::PreviousPhase,
                "phase",
                if is_midway { 6 } else { 3 },
            )
            .which_will("next, previous phase"),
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
            Hint::pair(Action::Up, "", Action::Down, select, 7).which_will(selecting),
            Hint::pair(
                Action::MoveDown,
                "/",
                Action::MoveUp,
                "move",
                if_ordering(7),
            )
            .which_will("move the variable"),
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
            )
            .which_will("pan the picture"),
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
                if follows_ordering { 2 } else { 5 }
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
            )
            .which_will("close the comparison"),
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
                Action::Enlarge,
                if self.view.is_enlarged {
                    "all panes"
                } else {
                    "enlarge"
                },
                if self.view.is_enlarged { 9 } else { 2 },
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
