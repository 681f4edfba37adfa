//! Changing the ordering, and comparing it with another.

use std::sync::Arc;

use super::Explorer;
use crate::base::VarId;
use crate::engine::Setup;
use crate::formats::OrderChoice;
use crate::graph::Ordering;
use crate::view::Subject;

pub const ORDERING_NOT_FOLLOWED: &str = "This method does not follow your ordering.";

impl Explorer {
    /// Whether the run goes along the ordering that the user asks for.
    pub fn follows_ordering(&self) -> bool {
        let is_fixed = self
            .engine
            .state()
            .is_some_and(|state| state.plan.is_ordering_fixed);
        self.engine.setup().method.follows_ordering() && !is_fixed
    }

    /// The best ordering found, if it is narrower than the one on screen.
    pub(super) fn narrower_ordering(&self) -> Option<&Arc<Ordering>> {
        if !self.follows_ordering() {
            return None;
        }
        let (ordering, widths) = self.engine.width_bounds().best.as_ref()?;
        (widths.induced_width < self.engine.state()?.plan.profile.induced_width).then_some(ordering)
    }

    pub(super) fn toggle_pin(&mut self) {
        let state = self
            .engine
            .state()
            .filter(|state| state.setup.method.has_tree() && self.follows_ordering());
        match (self.view.pinned.take(), state) {
            (Some(_), _) => {}
            (_, None) => self.tell("This needs a method that builds a tree from your ordering."),
            (_, Some(state)) => {
                self.view.pinned = Some((state.setup.clone(), Arc::clone(state.plan)));
                self.tell("This ordering is pinned on the left. Now change the one on the right.");
            }
        }
    }

    pub(super) fn adopt_best(&mut self) {
        let reason = match self.narrower_ordering() {
            Some(ordering) => {
                return self.change(Setup {
                    order: Arc::clone(ordering).into(),
                    ..self.engine.setup().clone()
                });
            }
            None if !self.follows_ordering() => ORDERING_NOT_FOLLOWED,
            None if self.engine.width_bounds().complete => "No narrower ordering was found.",
            None => "No narrower ordering has been found yet. The search goes on.",
        };
        self.tell(reason);
    }

    /// The newest ordering asked for, as soon as it is known.
    pub(super) fn ordering(&self) -> Option<Arc<Ordering>> {
        match &self.engine.setup().order {
            OrderChoice::Listed(ordering) if self.follows_ordering() => Some(Arc::clone(ordering)),
            _ => self.engine.plan().map(|plan| Arc::clone(&plan.ordering)),
        }
    }

    /// Moves the variable at hand `places` later in the ordering, which is up the screen.
    pub(super) fn nudge(&mut self, places: isize) {
        if !self.follows_ordering() {
            return self.tell(ORDERING_NOT_FOLLOWED);
        }
        let (Some(var), Some(ordering)) = (self.var_at_hand(), self.ordering()) else {
            return;
        };
        self.select(Some(Subject::Var(var)));
        self.view.shows_treewidth = false;
        match ordering
            .position(var)
            .checked_add_signed(places)
            .filter(|&position| position < ordering.len())
        {
            Some(position) => self.change(self.with_moved(&ordering, var, position)),
            None => {
                let end = if places > 0 {
                    "last, at the top"
                } else {
                    "first, at the bottom"
                };
                self.tell(format!(
                    "{} is already {end}.",
                    self.engine.instance().network().name(var)
                ));
            }
        }
    }

    pub(super) fn with_moved(&self, ordering: &Ordering, var: VarId, position: usize) -> Setup {
        Setup {
            order: OrderChoice::Listed(Arc::new(ordering.with_moved(var, position))),
            ..self.engine.setup().clone()
        }
    }
}
