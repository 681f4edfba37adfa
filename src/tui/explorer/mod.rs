//! The state of one open network: its engine, the selection, the focus, and what can be undone.

mod actions;
mod autoplay;
mod by_hand;
mod choices;
mod coach;
mod coach_state;
mod draw;
mod editing;
mod hints;
mod live;
mod mouse;
mod reordering;
mod selection;
mod switches;
mod viewing;

use std::sync::Arc;
use std::time::Instant;

use autoplay::Autoplay;
use coach_state::Coach;
use ratatui::layout::Position;

use super::panes::{PaneContext, Panes, Tried};
use super::view_options::ViewOptions;
use crate::base::{Limits, VarId};
use crate::engine::{Engine, Instance, Setup, SteppedInto, Waker};
use crate::view::{Pane, Subject};

pub use mouse::WHEEL_ROWS;
pub use reordering::ORDERING_NOT_FOLLOWED;

const MOST_TRIED: usize = 200;
const MOST_UNDONE: usize = 1000;

pub struct Explorer {
    pub engine: Engine,
    pub panes: Panes,
    pub view: ViewOptions,
    pub coach: Coach,
    /// The network as it was opened or last saved.
    pub baseline: Arc<Instance>,
    /// What is wrong with the file on disk.
    pub alert: Option<String>,
    /// The network that the ids of the selection refer to.
    pub selected_in: Arc<Instance>,
    /// The variable whose edges are being gone through.
    edge_pivot: Option<VarId>,
    skips_idle: bool,
    undo: Vec<(Arc<Instance>, Setup)>,
    redo: Vec<(Arc<Instance>, Setup)>,
    tried: Vec<Tried>,
    autoplay: Autoplay,
    drag: Option<Drag>,
    /// The picture that is being dragged, and where the pointer last was.
    grip: Option<(Pane, Position)>,
    /// A word about the last key, shown until the next one.
    pub notice: Option<String>,
}

#[derive(Clone, Copy)]
struct Drag {
    var: VarId,
    /// Once it has moved, further moves belong to the same undo step.
    has_moved: bool,
}

impl Explorer {
    pub fn new(instance: Arc<Instance>, setup: Setup, limits: Limits, wake: Waker) -> Self {
        Self {
            engine: Engine::new(Arc::clone(&instance), setup, limits, wake),
            panes: Panes::default(),
            view: ViewOptions::default(),
            coach: Coach::default(),
            selected_in: Arc::clone(&instance),
            baseline: instance,
            alert: None,
            edge_pivot: None,
            skips_idle: false,
            undo: Vec::new(),
            redo: Vec::new(),
            tried: Vec::new(),
            autoplay: Autoplay::default(),
            drag: None,
            grip: None,
            notice: None,
        }
    }

    fn context(&self) -> Option<PaneContext<'_>> {
        self.show().context()
    }

    /// Takes in news from the engine. Returns whether the screen may have changed.
    pub fn receive(&mut self) -> bool {
        let changed = self.engine.receive();
        self.mind_network();
        let was_asking = self.coach.quiz.is_some();
        self.ask_if_due();
        let changed = changed || self.coach.quiz.is_some() != was_asking;
        self.look_ahead();
        if changed
            && self.follows_ordering()
            && let Some(plan) = self.engine.plan()
            && self
                .tried
                .iter()
                .all(|tried| tried.ordering != plan.ordering)
        {
            if self.tried.len() == MOST_TRIED {
                // The widest goes, so that the best found is never forgotten.
                let widest =
                    (0..MOST_TRIED).max_by_key(|&index| self.tried[index].widths.induced_width);
                self.tried.remove(widest.unwrap_or(0));
            }
            self.tried.push(Tried {
                choice: self.engine.setup().order.clone(),
                ordering: Arc::clone(&plan.ordering),
                widths: plan.widths(),
            });
        }
        changed
    }

    /// A run may go on to a simplified network, in which the selection would mean something else.
    fn mind_network(&mut self) {
        if !Arc::ptr_eq(&self.selected_in, self.engine.shown()) {
            self.selected_in = Arc::clone(self.engine.shown());
            (
                self.view.selection,
                self.view.pinned,
                self.edge_pivot,
                self.drag,
            ) = (None, None, None, None);
            self.panes
                .states
                .iter_mut()
                .for_each(|state| state.camera.fit());
        }
    }

    /// Whoever has just selected a variable may be about to move it.
    fn look_ahead(&mut self) {
        self.engine.look_ahead(match self.view.selection {
            Some(Subject::Var(var))
                if self.view.selection_leads
                    && self.follows_ordering()
                    && !self.view.conceals
                    && self.coach.challenge.is_none() =>
            {
                Some(var)
            }
            _ => None,
        });
    }

    /// When [`Self::tick`] next has something to do.
    pub fn deadline(&self) -> Option<Instant> {
        if self.engine.is_busy() {
            None
        } else {
            self.autoplay.deadline()
        }
    }

    /// Returns whether the screen may have changed.
    pub fn tick(&mut self, now: Instant) -> bool {
        if self.deadline().is_none_or(|deadline| now < deadline) {
            return false;
        }
        if self.is_at_end() {
            self.autoplay.pause();
        } else {
            self.navigate(self.stride());
            self.autoplay.play(now);
        }
        true
    }

    fn tell(&mut self, notice: impl Into<String>) {
        self.notice = Some(notice.into());
    }

    pub fn pause(&mut self) {
        self.autoplay.pause();
    }

    fn is_at_end(&self) -> bool {
        let is_last = self
            .engine
            .state()
            .is_some_and(|state| state.last == Some(state.number));
        self.engine.failure().is_some() || is_last && !self.engine.is_busy()
    }

    fn is_at_start(&self) -> bool {
        !self.engine.is_busy() && self.engine.state().is_some_and(|state| state.number == 0)
    }

    fn stride(&self) -> fn(&mut Engine) {
        if self.skips_idle {
            Engine::next_change
        } else {
            Engine::step_forward
        }
    }

    fn navigate(&mut self, go: impl FnOnce(&mut Engine)) {
        go(&mut self.engine);
        self.mind_network();
        self.move_on();
        (self.view.selection_leads, self.view.widths_before) = (false, None);
        self.look_ahead();
        for state in &mut self.panes.states {
            state.scroll.follow_step();
            state.camera.follow();
        }
    }

    fn select(&mut self, subject: Option<Subject>) {
        (self.view.selection, self.view.selection_leads) = (subject, true);
        self.look_ahead();
        for state in &mut self.panes.states {
            state.camera.follow();
            if subject.is_some() {
                state.scroll.follow_selection()
            } else {
                state.scroll.follow_step()
            }
        }
    }

    /// Changes the setup as one step that can be undone.
    fn change(&mut self, setup: Setup) {
        if setup != *self.engine.setup() {
            self.remember();
            self.apply(Arc::clone(self.engine.instance()), setup);
        }
    }

    fn remember(&mut self) {
        self.undo
            .drain(..self.undo.len().saturating_sub(MOST_UNDONE));
        self.undo.push((
            Arc::clone(self.engine.instance()),
            self.engine.setup().clone(),
        ));
        self.redo.clear();
    }

    pub fn apply(&mut self, instance: Arc<Instance>, mut setup: Setup) {
        // The steps that were opened, and the nodes that were folded, are those of the old run.
        // Only a choice by hand leaves the steps before it as they were.
        let (opened, old) = (setup.options.get::<SteppedInto>(), self.engine.setup());
        if matches!(opened, SteppedInto::These(_))
            && opened == old.options.get()
            && setup.by_hand == old.by_hand
        {
            setup.options.set(SteppedInto::None);
        }
        self.panes.search_tree = Default::default();
        let is_same_network = Arc::ptr_eq(&instance, self.engine.instance());
        let is_reordered = setup.order != self.engine.setup().order || !is_same_network;
        let widths = self.engine.state().map(|state| state.plan.widths());
        self.view.widths_before = if is_reordered { widths } else { None };
        // Cluster numbers mean nothing in another tree, and no id does in another network.
        self.view.selection.take_if(|subject| {
            !is_same_network
                || matches!(
                    subject,
                    Subject::Cluster(_) | Subject::Separator(_) | Subject::Node(_)
                )
        });
        self.view
            .pinned
            .take_if(|(pinned, _)| !is_same_network || pinned.method != setup.method);
        self.move_on();
        if is_same_network {
            self.engine.configure(setup);
            return self.mind_network();
        }
        let place = self.engine.place();
        (self.engine, self.tried, self.edge_pivot, self.drag) =
            (self.engine.on(instance, setup), Vec::new(), None, None);
        self.engine.go(place);
        self.selected_in = Arc::clone(self.engine.instance());
    }
}
