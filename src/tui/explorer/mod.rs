//! The state of one open network: its engine, the selection, the focus, and what can be undone.

mod actions;
mod autoplay;
mod by_hand;
mod choices;
mod draw;
mod layout;
mod live;
mod mouse;
mod selection;

use std::sync::Arc;
use std::time::Instant;

use super::panes::{Look, Pane, Panes, Tried};
use crate::base::{Limits, VarId};
use crate::engine::{Engine, Setup, Study, Subject, Waker, Widths};
use autoplay::Autoplay;
pub use mouse::WHEEL_ROWS;

const MOST_TRIED: usize = 200;
const MOST_UNDONE: usize = 1000;

pub struct Explorer {
    pub engine: Engine,
    panes: Panes,
    selection: Option<Subject>,
    selection_leads: bool,
    /// The variable whose edges are being gone through.
    edge_pivot: Option<VarId>,
    focus: Option<Pane>,
    zoomed: bool,
    skips_idle: bool,
    undo: Vec<Setup>,
    redo: Vec<Setup>,
    tried: Vec<Tried>,
    /// The widths before the last change of ordering, shown until the next step.
    widths_before: Option<Widths>,
    autoplay: Autoplay,
    drag: Option<Drag>,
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
    pub fn new(study: Study, setup: Setup, limits: Limits, wake: Waker) -> Self {
        Self {
            engine: Engine::new(Arc::new(study), setup, limits, wake),
            panes: Panes::default(),
            selection: None,
            selection_leads: false,
            edge_pivot: None,
            focus: None,
            zoomed: false,
            skips_idle: false,
            undo: Vec::new(),
            redo: Vec::new(),
            tried: Vec::new(),
            widths_before: None,
            autoplay: Autoplay::default(),
            drag: None,
            notice: None,
        }
    }

    fn look(&self) -> Option<Look<'_>> {
        Look::new(&self.engine, self.selection, self.selection_leads, &self.tried)
    }

    /// Takes in news from the engine. Returns whether the screen may have changed.
    pub fn receive(&mut self) -> bool {
        let changed = self.engine.receive();
        self.look_ahead();
        if let Some(plan) = self.engine.plan().filter(|_| changed && self.follows_ordering())
            && self.tried.iter().all(|tried| tried.ordering != plan.ordering)
        {
            if self.tried.len() == MOST_TRIED {
                // The widest goes, so that the best found is never forgotten.
                let widest = (0..MOST_TRIED).max_by_key(|&index| self.tried[index].widths.induced_width);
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

    /// Whoever has just selected a variable may be about to move it.
    fn look_ahead(&mut self) {
        self.engine.look_ahead(match self.selection {
            Some(Subject::Var(var)) if self.selection_leads && self.follows_ordering() => Some(var),
            _ => None,
        });
    }

    /// When [`Self::tick`] next has something to do.
    pub fn deadline(&self) -> Option<Instant> {
        self.autoplay.deadline().filter(|_| !self.engine.is_busy())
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

    pub fn pause(&mut self) {
        self.autoplay.pause();
    }

    fn is_at_end(&self) -> bool {
        self.engine.failure().is_some() || self.engine.moment().is_some_and(|moment| moment.last == Some(moment.number))
    }

    fn stride(&self) -> fn(&mut Engine) {
        if self.skips_idle { Engine::next_change } else { Engine::step_forward }
    }

    fn navigate(&mut self, go: impl FnOnce(&mut Engine)) {
        go(&mut self.engine);
        (self.selection_leads, self.widths_before) = (false, None);
        self.look_ahead();
        self.panes.states.iter_mut().for_each(|state| state.scroll.follow_step());
    }

    fn select(&mut self, subject: Option<Subject>) {
        (self.selection, self.selection_leads) = (subject, true);
        self.look_ahead();
        for state in &mut self.panes.states {
            if subject.is_some() { state.scroll.follow_selection() } else { state.scroll.follow_step() }
        }
    }

    /// Changes the setup as one step that can be undone.
    fn change(&mut self, mut setup: Setup) {
        if setup.order != self.engine.setup().order {
            setup.hand.merged.clear();
        }
        if setup != *self.engine.setup() {
            self.undo.drain(..self.undo.len().saturating_sub(MOST_UNDONE));
            self.undo.push(self.engine.setup().clone());
            self.redo.clear();
            self.apply(setup);
        }
    }

    fn apply(&mut self, setup: Setup) {
        let is_reordered = setup.order != self.engine.setup().order;
        self.widths_before = self.engine.moment().filter(|_| is_reordered).map(|moment| moment.plan.widths());
        // Cluster numbers mean nothing in another tree.
        self.selection = self.selection.filter(|subject| !matches!(subject, Subject::Cluster(_)));
        self.engine.configure(setup);
    }
}
