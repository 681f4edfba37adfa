//! Merging clusters by hand, which trades time for memory.

use crate::base::{ClusterId, VarId};
use crate::engine::{Controls, Menu, MenuItem, RunState, Setup};
use crate::formats::OrderChoice;
use crate::methods::controls::{self, MOST_MENU_ITEMS, NOTHING_BY_HAND};

/// Each forecast builds a whole tree, so a larger one gets none.
const MOST_CLUSTERS_FORECAST: usize = 100;

/// For a method that builds a join tree along the user's ordering.
pub const CONTROLS: Controls = Controls {
    by_hand: |state| match state.plan.tree() {
        Some(tree) if tree.len() > 1 => Ok(&MENU),
        _ => Err(NOTHING_BY_HAND),
    },
    ..controls::NONE
};

const MENU: Menu = Menu {
    title: "Merge two clusters",
    advice: "A merged cluster takes longer to go through, but the message between the two is \
             never stored.",
    items,
    parse: None,
    takes_step: false,
};

/// Clusters merged into their parents, each by its first own variable.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct Merges {
    /// Under another ordering the clusters are different ones.
    order: Option<OrderChoice>,
    clusters: Vec<VarId>,
}

/// The merges that apply to the setup's tree.
pub(super) fn chosen(setup: &Setup) -> Vec<VarId> {
    let merges: Merges = setup.by_hand.get();
    let applies = setup.method.follows_ordering() && merges.order.as_ref() == Some(&setup.order);
    if applies { merges.clusters } else { Vec::new() }
}

/// With one more cluster merged into its parent: the one whose first own variable is `top`.
pub fn with_merged(setup: &Setup, top: VarId) -> Setup {
    let clusters = [chosen(setup), vec![top]].concat();
    setup.with_choice(Merges {
        order: Some(setup.order.clone()),
        clusters,
    })
}

/// Each tree edge, with what merging its ends would do to the predicted costs.
fn items(state: RunState, setup: &Setup) -> Vec<MenuItem> {
    let Some(tree) = state.plan.tree() else {
        return Vec::new();
    };
    let [time, space] = state.instance.time_and_space(tree);
    let item = |(parent, child): (ClusterId, ClusterId)| {
        let top = tree[child].own()[0];
        let mut detail = String::new();
        if tree.len() <= MOST_CLUSTERS_FORECAST {
            let [new_time, new_space] = state
                .instance
                .time_and_space(&tree.merged(&[top], &state.plan.ordering));
            detail = format!("time {time} → {new_time} · memory {space} → {new_space}");
        }

        MenuItem {
            label: format!("{} into {}", state.narrator().cluster(child), parent.0 + 1),
            detail,
            is_chosen: false,
            setup: with_merged(setup, top),
        }
    };
    tree.edges().take(MOST_MENU_ITEMS).map(item).collect()
}
