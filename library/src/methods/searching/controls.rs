//! Choosing a search's options, and its next variable and value.

use super::briefing::HandPicks;
use super::state::{SearchStep, strategy_in};
use crate::base::{ValueId, VarId};
use crate::engine::{Menu, MenuItem, RunState, Setup};
use crate::methods::controls::MOST_MENU_ITEMS;
use crate::network::bit_matrix::members;
use crate::search::{
    Branching, HandPick, Lookahead, Offer, Pick, SearchOptions, Statistics, ValueOrder,
};

pub const OPTIONS: &Menu = &Menu {
    title: "Search options",
    advice: "What is worked out after each choice, which variable goes next, and which value.",
    items: options,
    parse: None,
    takes_step: false,
};

fn options(state: RunState, setup: &Setup) -> Vec<MenuItem> {
    let strategy = strategy_in(state.plan);
    let own = setup.options.get::<SearchOptions>();
    let item = |label: String, detail: &str, is_chosen, options: SearchOptions| MenuItem {
        label,
        detail: detail.into(),
        is_chosen,
        setup: setup.with_option(options).with_choice(HandPicks::default()),
    };
    let lookaheads = Lookahead::ALL.into_iter().zip([
        "only test each value",
        "forward checking",
        "arc consistency",
    ]);
    let lookaheads = lookaheads
        .filter(|_| strategy.branching == Branching::EachValue)
        .map(|(lookahead, detail)| {
            let options = SearchOptions {
                lookahead: Some(lookahead),
                ..own
            };
            item(
                format!("propagate {}", lookahead.name()),
                detail,
                lookahead == strategy.lookahead,
                options,
            )
        });
    let picks = Pick::ALL.into_iter().zip([
        "the next in the ordering",
        "fewest values left",
        "most open constraints",
        "caused the most dead ends",
    ]);
    let picks = picks.map(|(pick, detail)| {
        item(
            format!("pick {}", pick.name()),
            detail,
            pick == strategy.pick,
            SearchOptions {
                pick: Some(pick),
                ..own
            },
        )
    });
    let values = ValueOrder::ALL
        .into_iter()
        .zip(["as listed, or cheapest", "rules out fewest"])
        .map(|(values, detail)| {
            item(
                format!("values {}", values.name()),
                detail,
                values == strategy.values,
                SearchOptions {
                    values: Some(values),
                    ..own
                },
            )
        });
    lookaheads.chain(picks).chain(values).collect()
}

/// What the step on screen leaves open.
fn offer(state: RunState) -> Offer {
    match state.step.downcast() {
        Some(SearchStep(moved)) => moved.offer.clone(),
        // Otherwise the search starts with a step that propagates.
        None if state.step.phase_begun().is_some()
            && state.scene.search_depth > 0
            && strategy_in(state.plan).lookahead == Lookahead::None =>
        {
            Offer::AnyVariable
        }
        None => Offer::Nothing,
    }
}

pub fn next_choice(state: RunState) -> Result<&'static Menu, &'static str> {
    match choices(state).next() {
        Some(_) => Ok(&NEXT_CHOICE),
        None => Err("A choice can be made by hand when the search is about to try a value."),
    }
}

const NEXT_CHOICE: Menu = Menu {
    title: "Next choice",
    advice: "Pick what the search tries next. That changes the work, but not what there is to \
             find.",
    items,
    parse: None,
    takes_step: true,
};

/// Where branches are not single values, only the variable is the user's to choose.
fn choices<'a>(state: RunState<'a>) -> Box<dyn Iterator<Item = (VarId, Option<ValueId>)> + 'a> {
    let by_value = strategy_in(state.plan).branching == Branching::EachValue;
    let vars = state.plan.ordering.vars().iter().copied();
    match offer(state) {
        Offer::Values(var, values) if by_value => {
            Box::new(values.into_iter().map(move |value| (var, Some(value))))
        }
        Offer::AnyVariable if by_value => Box::new(
            vars.filter(move |var| !state.scene.values.contains_key(var))
                .flat_map(move |var| {
                    members(&state.domain(var))
                        .take(MOST_MENU_ITEMS / 10)
                        .map(|value| (var, Some(value)))
                        .collect::<Vec<_>>()
                }),
        ),
        Offer::AnyVariable => Box::new(
            vars.filter(move |&var| state.domain(var).count_ones(..) > 1)
                .map(|var| (var, None)),
        ),
        Offer::Values(..) | Offer::Nothing => Box::new(std::iter::empty()),
    }
}

fn items(state: RunState, setup: &Setup) -> Vec<MenuItem> {
    let tried = state
        .scene
        .state()
        .map_or(0, |statistics: &Statistics| statistics.tried);
    // Later picks were made for a search that will now go another way.
    let (HandPicks(mut earlier), narrator) = (setup.by_hand.get(), state.narrator());
    earlier.retain(|pick| pick.tried < tried);
    let item = |(var, value): (VarId, Option<ValueId>)| MenuItem {
        label: value.map_or(narrator.name(var).into(), |value| {
            narrator.assignment(&[var], &[value])
        }),
        detail: String::new(),
        is_chosen: false,
        setup: setup.with_choice(HandPicks(
            [&earlier[..], &[HandPick { tried, var, value }]].concat(),
        )),
    };
    choices(state).take(MOST_MENU_ITEMS).map(item).collect()
}
