//! Picking the variables to ask about.

use super::plan::{Focus, kept};
use crate::base::VarId;
use crate::engine::{Controls, Menu, MenuItem, RunState, Setup};
use crate::formats::parse_variables;
use crate::methods::controls::{self, MOST_MENU_ITEMS, toggled};

pub const CONTROLS: Controls = Controls {
    by_hand: |_| Ok(&MENU),
    ..controls::NONE
};

const MENU: Menu = Menu {
    title: "Ask about",
    advice: "Pick a variable to add or to take out, or type a list such as A,B.",
    items,
    parse: Some(|text, instance, setup| {
        let vars = parse_variables(text, instance.network()).map_err(|error| error.to_string())?;
        Ok(setup.with_choice(Focus(vars)))
    }),
    takes_step: false,
};

fn items(RunState { instance, .. }: RunState, setup: &Setup) -> Vec<MenuItem> {
    let kept = kept(instance, setup);
    let item = |var: VarId| {
        let is_chosen = kept.contains(&var);
        let (detail, vars) = match is_chosen {
            false => ("", toggled(&kept, var)),
            true if kept.len() == 1 => ("the only one asked about", kept.clone()),
            true => ("asked about; Enter takes it out", toggled(&kept, var)),
        };
        MenuItem {
            label: instance.network().name(var).into(),
            detail: detail.into(),
            is_chosen,
            setup: setup.with_choice(Focus(vars)),
        }
    };
    instance
        .graph
        .vertices()
        .take(MOST_MENU_ITEMS)
        .map(item)
        .collect()
}
