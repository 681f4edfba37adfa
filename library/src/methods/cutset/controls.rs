//! Picking a cutset by hand, and going through the widths.

use super::plan::{PickedCutset, chart_of, cutset_of, picked};
use crate::base::VarId;
use crate::engine::{Controls, Menu, MenuItem, RunState, Setup, Switch};
use crate::methods::controls::{self, MOST_MENU_ITEMS, toggled};

pub const CONTROLS: Controls = Controls {
    by_hand: |_| Ok(&MENU),
    next_width: |switch| Ok(next_width(switch)),
    ..controls::NONE
};

const MENU: Menu = Menu {
    title: "Cutset",
    advice: "Pick a variable to add to the cutset, or one to take out of it.",
    items,
    parse: None,
    takes_step: false,
};

fn items(state: RunState, setup: &Setup) -> Vec<MenuItem> {
    let cutset = cutset_of(state.plan);
    let item = |var: VarId| {
        let is_chosen = cutset.contains(&var);
        let vars = toggled(cutset, var);
        MenuItem {
            label: state.instance.network().name(var).into(),
            detail: if is_chosen {
                "in the cutset; Enter takes it out"
            } else {
                ""
            }
            .into(),
            is_chosen,
            setup: setup.with_choice(PickedCutset(Some(vars))),
        }
    };
    state
        .instance
        .graph
        .vertices()
        .take(MOST_MENU_ITEMS)
        .map(item)
        .collect()
}

/// The next row of the chart. A cutset that was picked by hand is the row before the first.
fn next_width(Switch { setup, plan, .. }: Switch) -> Setup {
    if picked(setup).is_some() {
        return setup.with_choice(PickedCutset(None));
    }
    let mut widths = plan.into_iter().flat_map(chart_of).map(|row| row.width);
    Setup {
        width: widths.find(|&width| width > setup.target_width()),
        ..setup.clone()
    }
}
