//! The columns of the ordering's list: what the last one shows, and where each goes.

use std::cmp::Ordering::{Greater, Less};

use crate::base::VarId;
use crate::tui::canvas::{widest, width};
use crate::tui::panes::PaneContext;
use crate::tui::panes::values::{chosen_ink, widest_value};
use crate::tui::theme::Ink;
use crate::view::Column;

/// The last column, which shows what matters in the present phase.
#[derive(Clone, Copy)]
pub(super) enum Figure {
    None,
    Score,
    Value,
    Forecast,
    Tuples,
}

impl Figure {
    pub fn of(context: &PaneContext) -> Self {
        match context.presentation.ordering.column {
            _ if context.conceals => Self::None,
            _ if context.forecast.is_some() => Self::Forecast,
            _ if !context.step.scores.is_empty() => Self::Score,
            Column::Value => Self::Value,
            Column::Tuples if context.state.instance.has_values() && context.counts_fill() => {
                Self::Tuples
            }
            Column::Tuples | Column::None => Self::None,
        }
    }

    pub fn heading(self) -> &'static str {
        match self {
            Self::None => "",
            Self::Score => "score",
            Self::Value => "value",
            Self::Forecast => "if here",
            Self::Tuples => "tuples",
        }
    }
}

pub(super) fn figure(context: &PaneContext, var: VarId) -> (String, Ink) {
    let state = context.state;
    match Figure::of(context) {
        Figure::Score => (
            context
                .step
                .scores
                .iter()
                .find(|score| score.0 == var)
                .map(|score| score.1.to_string())
                .unwrap_or_default(),
            context.var_ink(var).unreversed(),
        ),
        Figure::Value => match (state.scene.values.get(&var), context.network().domain(var)) {
            (Some(&value), domain) => (domain.value(value).to_string(), chosen_ink(domain, value)),
            (None, _) => (String::new(), Ink::Plain),
        },
        Figure::Forecast => {
            let width = context
                .forecast
                .and_then(|forecast| forecast.width_at(state.plan.ordering.position(var)));
            match width.map(|width| (width, width.cmp(&state.plan.profile.induced_width))) {
                Some((width, Less)) => (format!("↓ {width}"), Ink::Good),
                Some((width, Greater)) => (format!("↑ {width}"), Ink::Bad),
                same => (
                    same.map(|(width, _)| width.to_string()).unwrap_or_default(),
                    Ink::Faint,
                ),
            }
        }
        Figure::None => (String::new(), Ink::Plain),
        Figure::Tuples => (state.plan.profile.table_of(var).compact(), Ink::Faint),
    }
}

/// Whether the parents on show include those by fill edges, so that their number is an induced
/// width.
pub(super) fn shows_induced_width(context: &PaneContext) -> bool {
    context.counts_fill() && (!context.conceals || !context.state.scene.fill.is_empty())
}

pub(super) fn width_heading(context: &PaneContext) -> &'static str {
    if shows_induced_width(context) {
        "induced"
    } else {
        "width"
    }
}

/// Where each column starts. What does not fit is left out, the least useful first.
pub(super) struct Columns {
    pub name: i32,
    pub name_room: i32,
    pub lanes: i32,
    pub lane_pitch: i32,
    pub parents: i32,
    pub parents_room: i32,
    pub width_end: i32,
    pub bar_room: i32,
    pub figure_room: i32,
}

impl Columns {
    pub fn new(room: i32, context: &PaneContext, shown: &[VarId], lane_count: i32) -> Self {
        let (network, plan) = (context.network(), context.state.plan);
        let name = 3 + width(&plan.ordering.len().to_string());
        let name_room = shown
            .iter()
            .map(|&var| width(network.name(var)))
            .max()
            .unwrap_or(1)
            .min(room / 4);
        let lanes = name + name_room + 2;
        let figure_room = match Figure::of(context) {
            Figure::Value => shown
                .iter()
                .map(|&var| widest_value(network.domain(var)))
                .max()
                .unwrap_or(0)
                .min(10),
            Figure::Score | Figure::Forecast | Figure::None => 0,
            Figure::Tuples => widest(
                shown
                    .iter()
                    .map(|&var| plan.profile.table_of(var).compact()),
            ),
        };
        let mut spare = room - lanes - width(width_heading(context));
        let mut take = |wanted: i32| {
            let taken = if wanted <= spare { wanted } else { 0 };
            spare -= taken;
            taken
        };
        let figure_room = figure_room.max(width(Figure::of(context).heading()) + 1) + 1;
        let (has_lanes, figure_room) =
            if matches!(Figure::of(context), Figure::Score | Figure::Forecast) {
                let figure_room = take(figure_room);
                (take(lane_count + 1) > 0, figure_room)
            } else {
                (take(lane_count + 1) > 0, take(figure_room))
            };
        let wanted_by_parents = |var: VarId| {
            context
                .parents(var)
                .iter()
                .take(20)
                .map(|&parent| width(network.name(parent)) + 1)
                .sum::<i32>()
        };
        let wanted_by_parents = shown
            .iter()
            .map(|&var| wanted_by_parents(var))
            .max()
            .unwrap_or(0)
            .max(8)
            + 1;
        let lane_pitch = i32::from(has_lanes) + i32::from(has_lanes && take(lane_count) > 0);
        let parents_room = (9..=wanted_by_parents)
            .rev()
            .map(&mut take)
            .find(|&taken| taken > 0)
            .unwrap_or(0);
        let bar_room = take(plan.profile.induced_width.clamp(1, 8) as i32 + 1);
        let parents = lanes + lane_pitch * lane_count + 1;
        Self {
            name,
            name_room,
            lanes,
            lane_pitch,
            parents,
            parents_room,
            width_end: room - figure_room - bar_room,
            bar_room,
            figure_room,
        }
    }
}
