//! What each action does to the explorer.

use std::sync::Arc;
use std::time::Instant;

use super::Explorer;
use crate::engine::{Engine, Goal, START};
use crate::methods;
use crate::tui::commands::Action;
use crate::tui::panes::claims;
use crate::view::{Pane, Subject};

impl Explorer {
    /// Actions that open a dialog or leave the explorer are the app's, and are ignored here.
    pub fn act(&mut self, action: Action, now: Instant) {
        match action {
            Action::Step | Action::NextPhase | Action::Last if self.is_at_end() => {
                self.step_by_hand(|_| ());
                self.tell("This is the last step. {key:first} goes back to the first.");
            }
            Action::Back | Action::PreviousPhase | Action::First if self.is_at_start() => {
                self.step_by_hand(|_| ());
                self.tell("This is the first step.");
            }
            Action::Step if self.view.predicts && self.ask() => self.autoplay.pause(),
            Action::NextStop => self.turn_stop(1),
            Action::PreviousStop => self.turn_stop(-1),
            Action::Predict => self.toggle_predictions(),
            Action::Challenge => self.toggle_challenge(),
            Action::ByHand if self.coach.challenge.is_some() => self.give_hint(),
            Action::SideBySide => self.toggle_pin(),
            Action::Pseudocode => {
                (self.view.shows_code, self.view.focus) =
                    (!self.view.shows_code, Some(Pane::Constraints))
            }
            Action::Step => self.step_by_hand(self.stride()),
            Action::Back if self.skips_idle => self.step_by_hand(Engine::previous_change),
            Action::Back => self.step_by_hand(Engine::step_back),
            Action::NextPhase => self.step_by_hand(Engine::next_phase),
            Action::PreviousPhase => self.step_by_hand(Engine::previous_phase),
            Action::First => self.go(Goal::Step(0)),
            Action::Last => self.go(Goal::End),
            Action::Play if self.autoplay.is_playing() => self.autoplay.pause(),
            Action::Play => {
                if self.is_at_end() {
                    self.go(Goal::Step(0))
                } else {
                    self.navigate(self.stride())
                }
                self.autoplay.play(now);
            }
            Action::Faster | Action::Slower => {
                self.autoplay
                    .change_speed(if action == Action::Faster { 1 } else { -1 });
                self.tell(format!(
                    "Steps a second when playing: {}",
                    self.autoplay.steps_a_second()
                ));
            }
            Action::Up => self.select_next(-1),
            Action::Down => self.select_next(1),
            Action::NextEdge => self.select_next_edge(),
            Action::Close => self.close(),
            Action::MoveUp => self.nudge(1),
            Action::MoveDown => self.nudge(-1),
            Action::NextTask => self.next_task(),
            Action::Complete => self.toggle_settling(),
            Action::NextWidth => self.next_width(),
            Action::StepInto => self.step_into(),
            Action::Options => self.notice = self.options_menu().err().map(String::from),
            Action::Inspect if let Some(Subject::Node(step)) = self.view.selection => {
                self.select(None);
                self.go(Goal::Step(step));
            }
            Action::SkipIdle => {
                self.skips_idle = !self.skips_idle;
                self.tell(format!(
                    "Steps that change nothing are {}.",
                    if self.skips_idle { "skipped" } else { "shown" }
                ));
            }
            Action::Compare => {
                self.carry_out(self.with_method(methods::COMPARISON), now);
                self.go(Goal::End);
            }
            Action::AdoptBest => self.adopt_best(),
            Action::ShowTreewidth => {
                self.view.shows_treewidth = !self.view.shows_treewidth;
                self.view.focus = Some(Pane::Ordering);
                self.panes.states[Pane::Ordering as usize]
                    .scroll
                    .follow_step();
            }
            Action::NextRemoved => self.select_next_removed(),
            Action::ByHand => self.notice = self.menu().err().map(String::from),
            Action::Undo | Action::Redo => self.undo_or_redo(action == Action::Undo),
            Action::NextPane => {
                self.view.focus =
                    Some(Pane::ALL[self.view.focus.map_or(0, |pane| pane as usize + 1) % 4])
            }
            Action::PreviousPane => {
                self.view.focus =
                    Some(Pane::ALL[self.view.focus.map_or(3, |pane| pane as usize + 3) % 4])
            }
            Action::Focus(pane) => self.view.focus = Some(pane),
            Action::Enlarge => {
                (self.view.focus, self.view.is_enlarged) =
                    (Some(self.active_pane()), !self.view.is_enlarged)
            }
            Action::NextView => {
                let pane = self.active_pane();
                let was_covered = match pane {
                    Pane::Ordering => std::mem::take(&mut self.view.shows_treewidth),
                    Pane::Constraints => std::mem::take(&mut self.view.shows_code),
                    _ => false,
                };
                let state = &mut self.panes.states[pane as usize];
                state.view += usize::from(!was_covered);
                state.scroll.follow_step();
            }
            Action::Fold => self.fold(),
            Action::ZoomIn => self.magnify(1),
            Action::ZoomOut => self.magnify(-1),
            Action::Fit => self.fit_all(),
            Action::PanLeft => self.pan(-1.0, 0.0),
            Action::PanRight => self.pan(1.0, 0.0),
            Action::PanUp => self.pan(0.0, -1.0),
            Action::PanDown => self.pan(0.0, 1.0),
            Action::Peak => self.select_peak(),
            Action::Costliest => self.select_costliest(),
            Action::PageUp | Action::PageDown => {
                let scroll = &mut self.panes.states[self.active_pane() as usize].scroll;
                scroll.by(if action == Action::PageUp {
                    -scroll.page()
                } else {
                    scroll.page()
                });
            }
            _ => {}
        }
    }

    pub fn go(&mut self, goal: Goal) {
        self.step_by_hand(|engine| engine.go(goal));
    }

    fn step_by_hand(&mut self, go: impl FnOnce(&mut Engine)) {
        self.autoplay.pause();
        self.navigate(go);
    }

    /// The most wanted first.
    pub(super) fn wanted_panes(&self) -> Vec<Pane> {
        match self.context() {
            Some(context) => claims(&context).iter().map(|claim| claim.pane).collect(),
            None => START.panes.to_vec(),
        }
    }

    /// The focused pane, or else the one that matters most just now.
    fn active_pane(&self) -> Pane {
        self.wanted_panes()[0]
    }

    /// Ends the most recent kind of thing that is going on.
    fn close(&mut self) {
        if self.engine.is_busy() && self.engine.plan().is_none() && !self.undo.is_empty() {
            self.undo_or_redo(true);
        } else if self.engine.is_busy() || self.autoplay.is_playing() {
            self.step_by_hand(Engine::halt);
        } else if self.view.pinned.is_some() {
            self.view.pinned = None;
        } else if self.view.is_enlarged {
            self.view.is_enlarged = false;
        } else if self.view.selection.is_some() {
            self.select(None);
        } else {
            self.view.focus = None;
        }
    }

    fn undo_or_redo(&mut self, is_undo: bool) {
        let (from, to, word) = if is_undo {
            (&mut self.undo, &mut self.redo, "undo")
        } else {
            (&mut self.redo, &mut self.undo, "redo")
        };
        match from.pop() {
            Some((instance, setup)) => {
                to.push((
                    Arc::clone(self.engine.instance()),
                    self.engine.setup().clone(),
                ));
                self.apply(instance, setup);
            }
            None => self.tell(format!("There is nothing to {word}.")),
        }
    }

    fn fold(&mut self) {
        match (self.view.selection, self.engine.state()) {
            (Some(Subject::Cluster(id)), Some(state)) => {
                if let Some(tree) = state.plan.tree() {
                    self.panes.tree.of(state, tree).0.toggle_fold(id, tree);
                }
            }
            (Some(Subject::Node(step)), Some(state))
                if state
                    .scene
                    .search_path
                    .values()
                    .all(|node| node.step != step) =>
            {
                self.panes.search_tree.toggle_fold(step)
            }
            (_, Some(state)) if state.scene.search_depth > 0 => {
                self.tell("Select a finished node of the search tree first.")
            }
            _ if !self.engine.setup().method.has_tree() => {
                self.tell("This method has no clusters to fold.")
            }
            _ => self.tell("Select a cluster in the tree first."),
        }
    }
}
