//! What the families' controls share, and what a key does when the method has no use for it.

use crate::engine::{Controls, Setup, Switch};

pub const NOTHING_BY_HAND: &str = "There is nothing to choose by hand here.";
pub const NO_OPTIONS: &str = "This method has no options of its own. {key:method} chooses another.";
pub const NO_WIDTH: &str =
    "Only a cutset, a k-tree, a relaxation, mini-buckets or a CSV table has this to change.";
pub const NO_VERDICT: &str =
    "Only the extraction of a tree from a network has a verdict to settle.";

/// A longer menu would be slow to build, and nobody would read it.
pub const MOST_MENU_ITEMS: usize = 2000;

pub const NONE: Controls = Controls {
    by_hand: |_| Err(NOTHING_BY_HAND),
    options: Err(NO_OPTIONS),
    next_width: |_| Err(NO_WIDTH),
    settle: |_| Err(NO_VERDICT),
};

/// `chosen` without `item` if it is there, and otherwise with it at the end.
pub fn toggled<T: Copy + PartialEq>(chosen: &[T], item: T) -> Vec<T> {
    let mut toggled = chosen.to_vec();
    if chosen.contains(&item) {
        toggled.retain(|&other| other != item);
    } else {
        toggled.push(item);
    }
    toggled
}

/// One more than `present`. Past the width of the whole network there is nothing new to see, so it
/// then starts again from 1.
pub fn with_width_after(present: usize, switch: Switch) -> Setup {
    let is_past = switch.best_width.is_some_and(|best| present > best);
    Setup {
        width: Some(if is_past { 1 } else { present + 1 }),
        ..switch.setup.clone()
    }
}
