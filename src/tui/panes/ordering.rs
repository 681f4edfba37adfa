//! Pane 3: the ordering with its induced graph, last variable on top as the textbooks draw it.
//!
//! Each variable has a lane that drops past its parents, with a mark at each. Higher variables take
//! lanes further out, so no two lines cross.

use std::cmp::Ordering::{Greater, Less};
use std::ops::Range;

use itertools::Itertools;

use super::context::EdgeKind;
use super::frame::PaneState;
use super::values::{chosen_ink, widest_value};
use super::{PaneContext, order_label, orderings_tried, width_profile};
use crate::base::text::grouped;
use crate::base::{Edge, VarId};
use crate::engine::{START, Widths};
use crate::tui::canvas::{Canvas, Target, fit, fit_words, repeat, widest, width};
use crate::tui::scroll::Scroll;
use crate::tui::theme::Ink;
use crate::view::{Caption, Column, OrderingView, Subject, Unplaced, VertexMark};

/// From this width up, the orderings tried so far stand beside the lanes.
const ROOM_FOR_BOTH: i32 = 100;

#[derive(Clone, Copy)]
enum View {
    Lanes,
    Profile,
    Tried,
}

pub(super) fn draw(
    canvas: &mut Canvas,
    context: &PaneContext,
    pane_state: &mut PaneState,
) -> Caption {
    if context.state.plan.ordering.len() == 0 {
        canvas.remark("There are no variables to order.");
        return Caption::new("empty", "");
    }
    let OrderingView {
        label,
        legend,
        stand_ins,
        ..
    } = &context.presentation.ordering;
    // The stand-ins take the first turns.
    let turn = (pane_state.view % (stand_ins.len() + 3)).saturating_sub(stand_ins.len());
    match [View::Lanes, View::Profile, View::Tried][turn] {
        View::Profile => width_profile::draw(canvas, context),
        View::Tried => orderings_tried::draw(canvas, context, &mut pane_state.scroll),
        View::Lanes => {
            let aside = if canvas.width >= ROOM_FOR_BOTH && context.tried.len() > 1 {
                42
            } else {
                0
            };
            // A list that is all in view is its own profile.
            let is_long =
                context.state.plan.ordering.len() as i32 >= canvas.height && !is_secret(context);
            let strip = if is_long {
                (canvas.width / 6).clamp(6, 20)
            } else {
                0
            };
            let lanes = canvas.width - aside - strip - i32::from(is_long);
            let shown = draw_lanes(
                &mut canvas.window(0, 0, lanes, canvas.height),
                context,
                &mut pane_state.scroll,
            );
            if is_long {
                width_profile::draw_strip(
                    &mut canvas.window(lanes + 1, 0, strip, canvas.height),
                    context,
                    shown,
                );
            }
            orderings_tried::draw(
                &mut canvas.window(canvas.width - aside + 3, 0, aside - 3, canvas.height),
                context,
                &mut Scroll::default(),
            );
            let label = label
                .or(order_label(&context.state.setup.order))
                .unwrap_or("as listed");
            let footer = match context.forecast {
                _ if let Some(before) =
                    context.view.widths_before.filter(|_| !context.conceals) =>
                {
                    effect(before, context.state.plan.widths())
                }
                Some(forecast) => {
                    format!(
                        "if here: induced width, moving {}",
                        context.network().name(forecast.var)
                    )
                }
                None if let Some(legend) = legend => legend.to_string(),
                None if is_long => canvas
                    .keymap
                    .with_keys("{key:peak} goes to the peak · last on top, eliminated first"),
                None if context.counts_fill() && width_heading(context) == "width" => {
                    "first at the bottom · ● edge".into()
                }
                None if !context.counts_fill() => "first at the bottom · ● edge".into(),
                None => format!(
                    "last on top, eliminated first · ● edge  ○ {}",
                    context.added_edge_word()
                ),
            };
            Caption::new(label, footer)
        }
    }
}

/// What a change of the ordering did.
fn effect(before: Widths, after: Widths) -> String {
    let change = |what: &str, before: u64, after: u64| {
        if before == after {
            format!("{what} stays {}", grouped(after))
        } else {
            format!("{what} {} → {}", grouped(before), grouped(after))
        }
    };
    format!(
        "{} · {}",
        change(
            "induced",
            before.induced_width as u64,
            after.induced_width as u64
        ),
        change("fill", before.fill, after.fill)
    )
}

/// The last column, which shows what matters in the present phase.
#[derive(Clone, Copy)]
enum Figure {
    None,
    Score,
    Value,
    Forecast,
    Tuples,
}

impl Figure {
    fn of(context: &PaneContext) -> Self {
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

    fn heading(self) -> &'static str {
        match self {
            Self::None => "",
            Self::Score => "score",
            Self::Value => "value",
            Self::Forecast => "if here",
            Self::Tuples => "tuples",
        }
    }
}

fn figure(context: &PaneContext, var: VarId) -> (String, Ink) {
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

/// A variable's number of parents, with fill edges counted, is its induced width.
fn width_heading(context: &PaneContext) -> &'static str {
    if context.counts_fill() && (!context.conceals || !context.state.scene.fill.is_empty()) {
        "induced"
    } else {
        "width"
    }
}

/// Where each column starts. What does not fit is left out, the least useful first.
struct Columns {
    name: i32,
    name_room: i32,
    lanes: i32,
    lane_pitch: i32,
    parents: i32,
    parents_room: i32,
    width_end: i32,
    bar_room: i32,
    figure_room: i32,
}

impl Columns {
    fn new(room: i32, context: &PaneContext, shown: &[VarId], lane_count: i32) -> Self {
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

/// Returns the places that are in view.
fn draw_lanes(canvas: &mut Canvas, context: &PaneContext, scroll: &mut Scroll) -> Range<usize> {
    let (plan, network) = (context.state.plan, context.network());
    let count = plan.ordering.len();
    let row_of = |var| count - 1 - plan.ordering.position(var);
    let rows = scroll.rows(count, canvas.height - 1, context.lead_var().map(row_of));
    let shown = rows
        .clone()
        .map(|row| plan.ordering.vars()[count - 1 - row])
        .collect_vec();
    // A short list gets a blank line between rows, which makes the lanes easier to follow.
    let pitch = if 2 * count as i32 <= canvas.height {
        2
    } else {
        1
    };
    let top = 1 + (canvas.height - 2 - pitch * (shown.len() as i32 - 1)).max(0) / 2;
    let y_of = |var| top + pitch * (row_of(var) as i32 - rows.start as i32);

    let has_lane = |&var: &VarId| !context.parents(var).is_empty() && !is_secret(context);
    let mut owners = shown.iter().rev().copied().filter(has_lane).collect_vec();
    let mut columns = Columns::new(canvas.width, context, &shown, owners.len() as i32);
    // Without room for all the lanes, the variable in question still gets its own.
    if columns.lane_pitch == 0 {
        owners.retain(|&var| Some(var) == context.lead_var());
        columns = Columns::new(canvas.width, context, &shown, 1);
    }
    if columns.parents_room > 0 {
        canvas.put(columns.parents, top - 1, "parents", Ink::Faint);
    }
    canvas.put_right(
        columns.width_end,
        top - 1,
        width_heading(context),
        Ink::Faint,
    );
    if columns.figure_room > 0 {
        canvas.put_right(
            canvas.width,
            top - 1,
            Figure::of(context).heading(),
            Ink::Faint,
        );
    }
    for &var in &shown {
        for y in y_of(var)..y_of(var) + pitch {
            canvas.target(
                0,
                y,
                canvas.width,
                Target::Place(plan.ordering.position(var)),
            );
        }
        draw_row(canvas, context, &columns, var, y_of(var));
    }
    for (lane, &var) in (0..).zip(if columns.lane_pitch == 0 {
        &[][..]
    } else {
        &owners
    }) {
        let start = columns.name + width(network.name(var)).min(columns.name_room) + 1;
        draw_lane(
            canvas,
            context,
            var,
            (start, columns.lanes + lane * columns.lane_pitch),
            y_of,
        );
    }
    count - rows.end..count - rows.start
}

/// Whether the user is still to predict some of the ordering.
fn is_secret(context: &PaneContext) -> bool {
    context.conceals && context.presentation.ordering.is_undecided
}

/// Whether the run has yet to give the variable its place.
fn is_to_come(context: &PaneContext, var: VarId) -> bool {
    match &context.presentation.ordering.unplaced {
        Unplaced::None => false,
        Unplaced::Places(places) => places.contains(&context.state.plan.ordering.position(var)),
        Unplaced::NotRemoved => !context.state.scene.has_mark(var, VertexMark::Removed),
    }
}

fn draw_row(canvas: &mut Canvas, context: &PaneContext, columns: &Columns, var: VarId, y: i32) {
    let (plan, network) = (context.state.plan, context.network());
    if is_secret(context) && (context.state.phase == START || is_to_come(context, var)) {
        return canvas.put_right(
            columns.name + 1,
            y,
            &format!("{} ?", plan.ordering.position(var) + 1),
            Ink::Faint,
        );
    }
    let plain = if is_to_come(context, var) {
        Ink::Faint
    } else {
        Ink::Plain
    };
    if context.step.var == Some(var) {
        canvas.put(0, y, "▶", Ink::Involved);
    }
    canvas.put_right(
        columns.name - 1,
        y,
        &(plan.ordering.position(var) + 1).to_string(),
        Ink::Faint,
    );
    let name_ink = context.var_ink_or(var, plain.or_if_plain(Ink::Strong));
    canvas.put(
        columns.name,
        y,
        &fit(network.name(var), columns.name_room),
        name_ink,
    );
    if columns.parents_room > 0 {
        let parents = context
            .parents(var)
            .into_iter()
            .map(|parent| network.name(parent));
        canvas.put(
            columns.parents,
            y,
            &fit_words(parents, columns.parents_room - 2),
            plain,
        );
    }
    let own = if plan.structure.is_some() {
        context.parents(var).len()
    } else {
        plan.profile.width_of(var)
    };
    let most = own.max(if context.counts_fill() && !context.conceals {
        plan.profile.induced_width
    } else {
        plan.profile.width
    });
    let is_widest = own == most && plain == Ink::Plain;
    canvas.put_right(
        columns.width_end,
        y,
        &own.to_string(),
        if is_widest { Ink::Strong } else { plain },
    );
    let bar = (own * (columns.bar_room - 1).max(0) as usize).div_ceil(most.max(1));
    canvas.put(
        columns.width_end + 1,
        y,
        &repeat("■", bar as i32),
        if is_widest { Ink::Accent } else { Ink::Faint },
    );
    let (figure, ink) = figure(context, var);
    canvas.put_right(canvas.width, y, &fit(&figure, columns.figure_room - 1), ink);
}

/// The line runs from column `start` to column `x`, and then down.
fn draw_lane(
    canvas: &mut Canvas,
    context: &PaneContext,
    var: VarId,
    (start, x): (i32, i32),
    y_of: impl Fn(VarId) -> i32,
) {
    let parents = context.parents(var);
    let ink = match context.var_ink(var) {
        Ink::Selected => Ink::Accent,
        Ink::Step => Ink::Involved,
        _ => Ink::Faint,
    };
    let (y, last_row) = (y_of(var), canvas.height - 1);
    canvas.put(start, y, &format!("{}╮", repeat("─", x - start)), ink);
    for y in y + 1..y_of(parents[0]).min(canvas.height) {
        canvas.put(x, y, if y == last_row { "↓" } else { "│" }, ink);
    }
    for &parent in parents
        .iter()
        .rev()
        .take_while(|&&parent| y_of(parent) <= last_row)
    {
        let edge = Edge::new(var, parent);
        let (glyph, ink) = context.edge_mark(
            edge,
            context
                .edge_kind(var, parent)
                .unwrap_or(EdgeKind::FillToCome),
        );
        canvas.put(x, y_of(parent), glyph, ink);
        canvas.target(x, y_of(parent), 1, Target::Subject(Subject::Edge(edge)));
    }
}
