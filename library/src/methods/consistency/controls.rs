//! Picking the next arc by hand.

use crate::engine::{Controls, Menu, MenuItem, PickedArcs, RunState, Setup};
use crate::methods::controls;

pub const CONTROLS: Controls = Controls {
    by_hand: next_arc,
    ..controls::NONE
};

pub fn next_arc(state: RunState) -> Result<&'static Menu, &'static str> {
    match &state.scene.queue {
        Some(queue) if queue.len > 0 => Ok(&MENU),
        _ => Err("An arc can be picked while the queue has any."),
    }
}

const MENU: Menu = Menu {
    title: "Next arc",
    advice: "Pick the arc to revise next. The order changes the work, but not the result.",
    items,
    parse: None,
    takes_step: true,
};

fn items(state: RunState, setup: &Setup) -> Vec<MenuItem> {
    let Some(queue) = &state.scene.queue else {
        return Vec::new();
    };
    // Later picks were made for a queue that will now be different.
    let PickedArcs(mut earlier) = setup.by_hand.get();
    earlier.retain(|&(revisions, _)| revisions < queue.revisions);
    let item = |&arc| MenuItem {
        label: state.narrator().arc(arc),
        detail: String::new(),
        is_chosen: false,
        setup: setup.with_choice(PickedArcs(
            [&earlier[..], &[(queue.revisions, arc)]].concat(),
        )),
    };
    queue.front.iter().map(item).collect()
}
