use crate::engine::{Narrator, Phase, PhaseInfo, Task};
use crate::methods::searching::{self, strategy_in};
use crate::search::{Branching, Lookahead, Pick, Strategy, ValueOrder};
use crate::view::Pane;

/// They differ only in their pseudocode.
pub fn of(strategy: Strategy) -> Phase {
    match (strategy.branching, strategy.lookahead) {
        (Branching::Halves, _) => SPLITTING,
        (Branching::OneOrRest, _) => RESTARTING,
        _ if strategy.jumps => JUMPING,
        (_, Lookahead::None) => TESTING,
        (_, Lookahead::Forward) => CHECKING_FORWARD,
        (_, Lookahead::Arc) => SEARCH,
    }
}

const SEARCH: Phase = &PhaseInfo {
    name: "search",
    title: "Search",
    short_title: "Search",
    introduction,
    pseudocode: |_| {
        &[
            "choose a variable",
            "  try a value; restore arc consistency",
            "  if a domain empties: try the next",
            "  if none is left: go back",
            "if all have values: a solution",
        ]
    },
    panes: [Pane::Tree, Pane::Ordering],
    present: searching::present,
    begin: searching::begin,
};

const TESTING: Phase = &PhaseInfo {
    pseudocode: |_| {
        &[
            "choose a variable",
            "  try a value",
            "  if it breaks a constraint: try the next",
            "  if none is left: go back",
            "if all have values: a solution",
        ]
    },
    ..*SEARCH
};

const CHECKING_FORWARD: Phase = &PhaseInfo {
    pseudocode: |_| {
        &[
            "choose a variable",
            "  try a value; prune its neighbours",
            "  if a domain empties: try the next",
            "  if none is left: go back",
            "if all have values: a solution",
        ]
    },
    ..*SEARCH
};

const JUMPING: Phase = &PhaseInfo {
    pseudocode: |_| {
        &[
            "choose a variable",
            "  try a value",
            "  if it fails: note who is to blame",
            "  if none is left: jump to the latest",
            "if all have values: a solution",
        ]
    },
    ..*SEARCH
};

const SPLITTING: Phase = &PhaseInfo {
    pseudocode: |_| {
        &[
            "choose a variable with several values",
            "  keep half; restore arc consistency",
            "  if a domain empties: the other half",
            "  if both are done: go back",
            "if each has one value: a solution",
        ]
    },
    ..*SEARCH
};

const RESTARTING: Phase = &PhaseInfo {
    pseudocode: |_| {
        &[
            "choose a variable with several values",
            "  try a value; restore arc consistency",
            "  if that fails: blame, and remove it",
            "  if that fails too: go back",
            "if each has one value: a solution",
            "after many dead ends: start again",
        ]
    },
    ..*SEARCH
};

fn introduction(narrator: Narrator) -> String {
    let strategy = strategy_in(narrator.plan);
    let variable = match strategy.pick {
        Pick::Order => "the variables along the ordering",
        Pick::Fewest => "the variable with the fewest values left",
        Pick::Degree => "the variable in the most open constraints",
        Pick::Conflicts => "the variable that has caused the most dead ends",
    };
    let branch = match (strategy.branching, strategy.values) {
        (Branching::Halves, _) => "Keep half its domain",
        (_, ValueOrder::First) => "Try a value",
        (_, ValueOrder::LeastConstraining) => "Try the value that rules out least",
    };
    let lookahead = match strategy.lookahead {
        Lookahead::None => "test it against those before it",
        Lookahead::Forward => "remove its neighbours' values that clash with it",
        Lookahead::Arc => "restore arc consistency",
    };
    let at_dead_end = match strategy {
        Strategy { jumps: true, .. } => "jump back to the latest choice that is to blame",
        Strategy { restarts: true, .. } => "go back, and after many start again",
        _ => "go back",
    };
    let is_bounding =
        narrator.setup.task == Task::Optimize && narrator.network().scoring().is_some();
    let bounding = if is_bounding {
        " Cut each branch that cannot beat the best so far."
    } else {
        ""
    };
    format!(
        "Search. Take {variable}. {branch}, and {lookahead}. At a dead end, \
         {at_dead_end}.{bounding}"
    )
}
