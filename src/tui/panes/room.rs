//! Which panes have something to show in the present phase, and how much room each could use.
//!
//! None of this depends on the step or on the ordering, so panes stay still within a phase.

use itertools::Itertools;

use super::PaneContext;
use super::network::wanted_board_size;
use crate::engine::START;
use crate::tui::layout::Claim;
use crate::view::{Pane, WorkView};

/// Beyond so many variables, the lanes show too little of the ordering to be worth the picture's
/// place.
const MOST_IN_LANES: usize = 20;

/// The most wanted first. There are at least two.
pub fn claims(context: &PaneContext) -> Vec<Claim> {
    let main = main_panes(context);
    let mut others = [Pane::Network, Pane::Tree, Pane::Ordering, Pane::Constraints];
    if matches!(context.presentation.work, WorkView::Domains) {
        others.swap(2, 3);
    }
    let others = others
        .into_iter()
        .filter(|&pane| has_content(pane, context));
    let asked = context.view.asked_panes(context.state.setup);
    let claim = |pane| {
        let is_main = main.contains(&pane) || context.view.wanted.contains(&pane);
        Claim {
            pane,
            size: wanted_size(pane, is_main, context),
        }
    };
    asked
        .into_iter()
        .chain(main)
        .chain(others)
        .unique()
        .map(claim)
        .collect()
}

/// The two that the phase is about.
fn main_panes(context: &PaneContext) -> [Pane; 2] {
    let [first, second] = context.state.phase.panes;
    let is_large = context.network().variable_count() > MOST_IN_LANES;
    let besides_network = [first, second, Pane::Tree]
        .into_iter()
        .find(|&pane| pane != Pane::Network && has_content(pane, context))
        .unwrap_or(Pane::Tree);
    if first == Pane::Network || context.opens_on_board() {
        [Pane::Network, besides_network]
    } else if !has_content(first, context)
        || !has_content(second, context)
        || is_large
            && second == Pane::Ordering
            && context.presentation.ordering.stand_ins.is_empty()
    {
        [besides_network, Pane::Network]
    } else {
        [first, second]
    }
}

fn has_content(pane: Pane, context: &PaneContext) -> bool {
    let state = context.state;
    match pane {
        Pane::Network | Pane::Tree => true,
        Pane::Constraints => context.view.shows_code || context.instance.has_values(),
        // Without an ordering, it lists every pair of variables.
        Pane::Ordering => {
            let is_about_pairs = state.phase != START && state.phase.panes.contains(&pane);
            state.setup.method.has_ordering()
                || is_about_pairs
                || context.view.shows_treewidth
                || context.network().variable_count() <= MOST_IN_LANES / 2
        }
    }
}

/// In columns and rows, with the frame.
fn wanted_size(pane: Pane, is_main: bool, context: &PaneContext) -> (i32, i32) {
    let count = context.network().variable_count().min(1000) as i32;
    let if_main = |main: i32, otherwise: i32| if is_main { main } else { otherwise };
    match pane {
        Pane::Network
            if context.opens_on_board()
                && let Some((columns, rows)) = wanted_board_size(context.instance) =>
        {
            (columns + 4, rows + 2)
        }
        Pane::Network => {
            let rows = 6 + (11 * count).isqrt();
            (4 * rows, rows)
        }
        Pane::Ordering if context.state.setup.method.has_ordering() => {
            (54, (count + 6).max(10).min(if_main(30, 14)))
        }
        Pane::Ordering => (
            54,
            (count * (count - 1) / 2 + 3).max(10).min(if_main(40, 14)),
        ),
        Pane::Tree if matches!(context.presentation.work, WorkView::Search(..)) => {
            (70, (8 + 2 * count).min(if_main(34, 14)))
        }
        Pane::Tree if matches!(context.presentation.work, WorkView::Measurements(_)) => {
            (64, if_main(20, 14))
        }
        Pane::Tree => (54, (8 + count).min(if_main(30, 14))),
        Pane::Constraints => (54, if_main(22, 12)),
    }
}
