//! What each action does to the explorer.

use std::sync::Arc;
use std::time::Instant;

use itertools::Itertools;

use super::Explorer;
use crate::base::{Edge, VarId};
use crate::engine::{Engine, Goal, Phase, Setup, Subject, Task};
use crate::formats::OrderChoice;
use crate::graph::Ordering;
use crate::tui::commands::Action;
use crate::tui::panes::Pane;

impl Explorer {
    /// Actions that open a dialog or leave the explorer are the app's, and are ignored here.
    pub fn act(&mut self, action: Action, now: Instant) {
        match action {
            Action::Step => self.step_by_hand(Engine::step_forward),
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
                    self.navigate(Engine::step_forward)
                }
                self.autoplay.play(now);
            }
            Action::Faster | Action::Slower => {
                self.autoplay.change_speed(if action == Action::Faster { 1 } else { -1 });
                self.notice = Some(format!("Steps a second when playing: {}", self.autoplay.steps_a_second()));
            }
            Action::Up => self.select_next(-1),
            Action::Down => self.select_next(1),
            Action::NextEdge => self.select_next_edge(),
            Action::Close => self.close(),
            Action::MoveUp => self.nudge(1),
            Action::MoveDown => self.nudge(-1),
            Action::NextTask => {
                let setup = self.engine.setup().clone();
                self.change(Setup { task: Task::ALL[(setup.task as usize + 1) % Task::ALL.len()], ..setup });
            }
            Action::Undo | Action::Redo => self.travel(action == Action::Undo),
            Action::NextPane => self.focus = Some(Pane::ALL[self.focus.map_or(0, |pane| pane as usize + 1) % 4]),
            Action::PreviousPane => self.focus = Some(Pane::ALL[self.focus.map_or(3, |pane| pane as usize + 3) % 4]),
            Action::Focus(pane) => self.focus = Some(pane),
            Action::Zoom => (self.focus, self.zoomed) = (Some(self.active_pane()), !self.zoomed),
            Action::NextView => {
                let pane = self.active_pane();
                let state = &mut self.panes.states[pane as usize];
                state.view += 1;
                state.scroll.follow_step();
            }
            Action::Fold => self.fold(),
            Action::PageUp | Action::PageDown => {
                let scroll = &mut self.panes.states[self.active_pane() as usize].scroll;
                scroll.by(if action == Action::PageUp { -scroll.page() } else { scroll.page() });
            }
            Action::Find
            | Action::Inspect
            | Action::ChooseOrder
            | Action::ChooseMethod
            | Action::CommandLine
            | Action::Gallery
            | Action::Help
            | Action::Quit => {}
        }
    }

    pub fn go(&mut self, goal: Goal) {
        self.step_by_hand(|engine| engine.go(goal));
    }

    fn step_by_hand(&mut self, go: impl FnOnce(&mut Engine)) {
        self.autoplay.pause();
        self.navigate(go);
    }

    pub(super) fn phase(&self) -> Phase {
        self.engine.moment().map_or(Phase::Start, |moment| moment.phase)
    }

    /// The focused pane, or else the one that matters most in this phase.
    fn active_pane(&self) -> Pane {
        self.focus.unwrap_or(super::layout::panes_for(self.phase())[0])
    }

    /// Ends the most recent kind of thing that is going on.
    fn close(&mut self) {
        if self.engine.is_busy() && self.engine.plan().is_none() && !self.undo.is_empty() {
            self.travel(true);
        } else if self.engine.is_busy() || self.autoplay.is_playing() {
            self.step_by_hand(Engine::halt);
        } else if self.zoomed {
            self.zoomed = false;
        } else if self.selection.is_some() {
            self.select(None);
        } else {
            self.focus = None;
        }
    }

    fn travel(&mut self, backwards: bool) {
        let (from, to, word) =
            if backwards { (&mut self.undo, &mut self.redo, "undo") } else { (&mut self.redo, &mut self.undo, "redo") };
        match from.pop() {
            Some(setup) => {
                to.push(self.engine.setup().clone());
                self.apply(setup);
            }
            None => self.notice = Some(format!("There is nothing to {word}.")),
        }
    }

    /// The newest ordering asked for, as soon as it is known.
    pub(super) fn ordering(&self) -> Option<Arc<Ordering>> {
        match &self.engine.setup().order {
            OrderChoice::Listed(ordering) => Some(Arc::clone(ordering)),
            _ => self.engine.plan().map(|plan| Arc::clone(&plan.ordering)),
        }
    }

    /// The selected variable, or else the one that the screen is about, or else the one on top.
    fn var_at_hand(&self) -> Option<VarId> {
        match self.selection {
            Some(Subject::Var(var)) => Some(var),
            _ => self.look()?.lead_var().or(self.ordering()?.vars().last().copied()),
        }
    }

    /// Moves the selection `rows` down the focused pane.
    fn select_next(&mut self, rows: isize) {
        let next = match (self.focus, self.selection) {
            (Some(Pane::Constraints), _) => return self.panes.states[Pane::Constraints as usize].scroll.by(rows),
            (Some(Pane::Tree), selection) => self.engine.moment().and_then(|moment| {
                self.panes.outline.update(moment.plan);
                let selected =
                    selection.and_then(|subject| if let Subject::Cluster(id) = subject { Some(id) } else { None });
                self.panes.outline.neighbour(selected, rows).map(Subject::Cluster)
            }),
            (_, Some(Subject::Var(var))) => self.ordering().map(|ordering| {
                Subject::Var(
                    ordering.vars()[ordering.position(var).saturating_add_signed(-rows).min(ordering.len() - 1)],
                )
            }),
            _ => self.var_at_hand().map(Subject::Var),
        };
        self.select(next);
    }

    /// Goes round the edges at a variable, fill edges included, and then back to the variable.
    fn select_next_edge(&mut self) {
        let var =
            self.edge_pivot.filter(|&var| matches!(self.selection, Some(Subject::Edge(edge)) if edge.touches(var)));
        let (Some(var), Some(look)) = (var.or_else(|| self.var_at_hand()), self.look()) else { return };
        let edges = look
            .network()
            .vars()
            .filter(|&other| look.edge_kind(var, other).is_some())
            .map(|other| Subject::Edge(Edge::new(var, other)))
            .collect_vec();
        let next = edges.iter().position(|&edge| Some(edge) == self.selection).map_or(0, |index| index + 1);
        self.edge_pivot = Some(var);
        self.select(Some(edges.get(next).copied().unwrap_or(Subject::Var(var))));
    }

    /// Moves the variable at hand `places` later in the ordering, which is up the screen.
    fn nudge(&mut self, places: isize) {
        let (Some(var), Some(ordering)) = (self.var_at_hand(), self.ordering()) else { return };
        self.select(Some(Subject::Var(var)));
        match ordering.position(var).checked_add_signed(places).filter(|&position| position < ordering.len()) {
            Some(position) => self.change(self.with_moved(&ordering, var, position)),
            None => {
                let end = if places > 0 { "last, at the top" } else { "first, at the bottom" };
                self.notice = Some(format!("{} is already {end}.", self.engine.study().network().name(var)));
            }
        }
    }

    pub(super) fn with_moved(&self, ordering: &Ordering, var: VarId, position: usize) -> Setup {
        Setup {
            order: OrderChoice::Listed(Arc::new(ordering.with_moved(var, position))),
            ..self.engine.setup().clone()
        }
    }

    fn fold(&mut self) {
        match (self.selection, self.engine.moment()) {
            (Some(Subject::Cluster(id)), Some(moment)) => {
                self.panes.outline.update(moment.plan);
                moment.plan.tree().into_iter().for_each(|tree| self.panes.outline.toggle_fold(id, tree));
            }
            _ => self.notice = Some("Select a cluster first: press 4, then ↓.".into()),
        }
    }
}
