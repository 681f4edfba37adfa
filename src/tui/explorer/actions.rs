//! What each action does to the explorer.

use std::sync::Arc;
use std::time::Instant;

use super::Explorer;
use crate::base::VarId;
use crate::engine::{Board, Engine, Goal, Method, Phase, Setup, Subject};
use crate::formats::OrderChoice;
use crate::graph::Ordering;
use crate::inference::extraction::relation::Weighting;
use crate::tui::commands::Action;
use crate::tui::panes::Pane;

impl Explorer {
    /// Actions that open a dialog or leave the explorer are the app's, and are ignored here.
    pub fn act(&mut self, action: Action, now: Instant) {
        match action {
            Action::Step if self.view.conceals && self.ask() => self.autoplay.pause(),
            Action::NextStop => self.turn_stop(1),
            Action::PreviousStop => self.turn_stop(-1),
            Action::Predict => self.toggle_predictions(),
            Action::Challenge => self.toggle_challenge(),
            Action::ByHand if self.coach.challenge.is_some() => self.give_hint(),
            Action::SideBySide => self.toggle_pin(),
            Action::Pseudocode => {
                (self.view.shows_code, self.view.focus) = (!self.view.shows_code, Some(Pane::Constraints))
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
                self.autoplay.change_speed(if action == Action::Faster { 1 } else { -1 });
                self.notice = Some(format!("Steps a second when playing: {}", self.autoplay.steps_a_second()));
            }
            Action::Up => self.select_next(-1),
            Action::Down => self.select_next(1),
            Action::NextEdge => self.select_next_edge(),
            Action::Close => self.close(),
            Action::MoveUp => self.nudge(1),
            Action::MoveDown => self.nudge(-1),
            Action::NextTask | Action::Complete | Action::NextWeighting => match self.switched(action) {
                Ok(setup) => self.change(setup),
                Err(reason) => self.notice = Some(reason.into()),
            },
            Action::SkipIdle => {
                self.skips_idle = !self.skips_idle;
                self.notice = Some(format!(
                    "Steps that change nothing are {}.",
                    if self.skips_idle { "skipped" } else { "shown" }
                ));
            }
            Action::Compare => {
                self.carry_out(self.with_method(Method::Compare), now);
                self.go(Goal::End);
            }
            Action::AdoptBest => self.adopt_best(),
            Action::ShowTreewidth => {
                self.view.shows_treewidth = !self.view.shows_treewidth;
                self.view.focus = Some(Pane::Ordering);
                self.panes.states[Pane::Ordering as usize].scroll.follow_step();
            }
            Action::NextRemoved => self.select_next_removed(),
            Action::ByHand => self.notice = Some("There is nothing to choose by hand here.".into()),
            Action::Undo | Action::Redo => self.travel(action == Action::Undo),
            Action::NextPane => {
                self.view.focus = Some(Pane::ALL[self.view.focus.map_or(0, |pane| pane as usize + 1) % 4])
            }
            Action::PreviousPane => {
                self.view.focus = Some(Pane::ALL[self.view.focus.map_or(3, |pane| pane as usize + 3) % 4])
            }
            Action::Focus(pane) => self.view.focus = Some(pane),
            Action::Zoom => (self.view.focus, self.view.is_zoomed) = (Some(self.active_pane()), !self.view.is_zoomed),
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
            Action::PageUp | Action::PageDown => {
                let scroll = &mut self.panes.states[self.active_pane() as usize].scroll;
                scroll.by(if action == Action::PageUp { -scroll.page() } else { scroll.page() });
            }
            _ => {}
        }
    }

    /// The setup with one of its switches moved on, or why that does not apply.
    fn switched(&self, action: Action) -> Result<Setup, &'static str> {
        let (mut setup, has_rows) = (self.engine.setup().clone(), self.engine.study().document.rows.is_some());
        fn after<T: Copy + PartialEq>(choices: &[T], present: T) -> T {
            choices[choices.iter().position(|&choice| choice == present).map_or(0, |index| index + 1) % choices.len()]
        }
        match action {
            Action::NextTask if setup.method.tasks().len() < 2 => {
                return Err("This method has only one purpose; m chooses another.");
            }
            Action::NextTask => setup.task = after(setup.method.tasks(), setup.task),
            Action::Complete if has_rows || setup.method.board() != Board::SpanningTree => {
                return Err("Only the extraction of a tree from a network can leave a question open.");
            }
            Action::Complete => setup.complete = !setup.complete,
            _ if setup.method == Method::Cutset => {
                let wider = self
                    .engine
                    .plan()
                    .and_then(|plan| plan.chart.iter().map(|row| row.width).find(|&width| width > setup.width));
                setup.width = if setup.hand.cutset.take().is_some() { setup.width } else { wider.unwrap_or(1) };
            }
            _ if matches!(setup.method, Method::KTree | Method::Relaxation) => {
                // Past the width of the whole network there is nothing new to see.
                let most = self.engine.findings().best.as_ref().map_or(usize::MAX, |(_, widths)| widths.induced_width);
                let next = |k: usize| if k > most { 1 } else { k + 1 };
                match self.engine.plan().and_then(|plan| plan.k_tree) {
                    Some(k_tree) => setup.k = Some(next(k_tree.k)),
                    None => setup.width = next(setup.width),
                }
            }
            _ if !has_rows => {
                return Err("This changes the width of a cutset or a k-tree, or the labeling of a CSV table.");
            }
            _ => setup.weighting = after(&Weighting::ALL, setup.weighting),
        }
        Ok(setup)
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
        self.view.focus.unwrap_or(crate::tui::layout::panes_for(self.phase())[0])
    }

    /// Ends the most recent kind of thing that is going on.
    fn close(&mut self) {
        if self.engine.is_busy() && self.engine.plan().is_none() && !self.undo.is_empty() {
            self.travel(true);
        } else if self.engine.is_busy() || self.autoplay.is_playing() {
            self.step_by_hand(Engine::halt);
        } else if self.view.pinned.is_some() {
            self.view.pinned = None;
        } else if self.view.is_zoomed {
            self.view.is_zoomed = false;
        } else if self.view.selection.is_some() {
            self.select(None);
        } else {
            self.view.focus = None;
        }
    }

    fn travel(&mut self, backwards: bool) {
        let (from, to, word) =
            if backwards { (&mut self.undo, &mut self.redo, "undo") } else { (&mut self.redo, &mut self.undo, "redo") };
        match from.pop() {
            Some((study, setup)) => {
                to.push((Arc::clone(self.engine.study()), self.engine.setup().clone()));
                self.apply(study, setup);
            }
            None => self.notice = Some(format!("There is nothing to {word}.")),
        }
    }

    /// Whether the run goes along the ordering that the user asks for.
    pub fn follows_ordering(&self) -> bool {
        let k_tree = self.engine.moment().and_then(|moment| moment.plan.k_tree);
        self.engine.setup().method.uses_ordering() && !k_tree.is_some_and(|k_tree| k_tree.is_recognised)
    }

    /// The best ordering found, if it is narrower than the one on screen.
    pub(super) fn narrower_ordering(&self) -> Option<&Arc<Ordering>> {
        let (ordering, widths) = self.engine.findings().best.as_ref().filter(|_| self.follows_ordering())?;
        (widths.induced_width < self.engine.moment()?.plan.profile.induced_width).then_some(ordering)
    }

    fn toggle_pin(&mut self) {
        let moment =
            self.engine.moment().filter(|moment| moment.setup.method.triangulates() && self.follows_ordering());
        match (self.view.pinned.take(), moment) {
            (Some(_), _) => {}
            (_, None) => self.notice = Some("This needs a method that builds a tree from your ordering.".into()),
            (_, Some(moment)) => {
                self.view.pinned = Some((moment.setup.clone(), Arc::clone(moment.plan)));
                self.notice = Some("This ordering is pinned on the left. Now change the one on the right.".into());
            }
        }
    }

    fn adopt_best(&mut self) {
        let reason = match self.narrower_ordering() {
            Some(ordering) => {
                return self.change(Setup { order: Arc::clone(ordering).into(), ..self.engine.setup().clone() });
            }
            None if !self.follows_ordering() => "This method does not follow your ordering.",
            None if self.engine.findings().complete => "No narrower ordering was found.",
            None => "No narrower ordering has been found yet. The search goes on.",
        };
        self.notice = Some(reason.into());
    }

    /// The newest ordering asked for, as soon as it is known.
    pub(super) fn ordering(&self) -> Option<Arc<Ordering>> {
        match &self.engine.setup().order {
            OrderChoice::Listed(ordering) if self.follows_ordering() => Some(Arc::clone(ordering)),
            _ => self.engine.plan().map(|plan| Arc::clone(&plan.ordering)),
        }
    }

    /// Moves the variable at hand `places` later in the ordering, which is up the screen.
    fn nudge(&mut self, places: isize) {
        if !self.follows_ordering() {
            self.notice = Some("This method does not follow your ordering.".into());
            return;
        }
        let (Some(var), Some(ordering)) = (self.var_at_hand(), self.ordering()) else { return };
        self.select(Some(Subject::Var(var)));
        self.view.shows_treewidth = false;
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
        match (self.view.selection, self.engine.moment()) {
            (Some(Subject::Cluster(id)), Some(moment)) => {
                self.panes.outline.update(moment.plan);
                moment.plan.tree().into_iter().for_each(|tree| self.panes.outline.toggle_fold(id, tree));
            }
            _ => self.notice = Some("Select a cluster first: press 4, then ↓.".into()),
        }
    }
}
