//! What the user has chosen to look at.

use std::sync::Arc;

use itertools::Itertools;

use crate::engine::{Plan, Setup, Widths};
use crate::view::{Pane, Subject};

/// What the user has chosen to look at.
#[derive(Clone, Default)]
pub struct ViewOptions {
    pub selection: Option<Subject>,
    /// The user selected more recently than they stepped.
    pub selection_leads: bool,
    pub focus: Option<Pane>,
    /// One pane has the whole screen.
    pub is_enlarged: bool,
    /// Panes that a lesson wants seen.
    pub wanted: Vec<Pane>,
    /// The bounds, in place of the ordering.
    pub shows_treewidth: bool,
    /// The pseudocode, in place of the constraints.
    pub shows_code: bool,
    /// In place of the graph, whatever the phase.
    pub shows_board: bool,
    /// Neither the widths nor what the run has yet to find are shown.
    pub conceals: bool,
    /// It is homework, so there is no run to show.
    pub hides_run: bool,
    /// The user is asked about each step before it is taken.
    pub predicts: bool,
    /// What the open question needs to have in the Constraints pane.
    pub asked_about: Vec<Subject>,
    /// The widths before the last change of ordering, shown until the next step.
    pub widths_before: Option<Widths>,
    /// An ordering to compare the present one with.
    pub pinned: Option<(Setup, Arc<Plan>)>,
}

impl ViewOptions {
    /// Those that come before the phase's own, the most wanted first.
    pub fn asked_panes(&self, setup: &Setup) -> Vec<Pane> {
        // Whoever is moving a variable must see it move.
        let is_reordering = self.selection_leads
            && setup.method.follows_ordering()
            && matches!(self.selection, Some(Subject::Var(_)));
        let asked = self.focus.into_iter().chain(self.wanted.iter().copied());
        asked
            .chain(is_reordering.then_some(Pane::Ordering))
            // The proof of the lower bound is drawn on the graph.
            .chain(self.shows_treewidth.then_some(Pane::Network))
            .unique()
            .collect()
    }
}
