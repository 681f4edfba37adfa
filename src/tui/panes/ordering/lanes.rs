//! The ordering as a list with its induced graph, last variable on top as the textbooks draw it.
//!
//! Each variable has a lane that drops past its parents, with a mark at each. Higher variables take
//! lanes further out, so no two lines cross.

use std::ops::Range;

use itertools::Itertools;

use super::columns::{Columns, Figure, figure, width_heading};
use crate::base::{Edge, VarId};
use crate::engine::START;
use crate::tui::canvas::{Canvas, Target, fit, fit_words, repeat, width};
use crate::tui::panes::PaneContext;
use crate::tui::panes::context::EdgeKind;
use crate::tui::scroll::Scroll;
use crate::tui::theme::Ink;
use crate::view::{Subject, Unplaced, VertexMark};

/// Returns the places that are in view.
pub(super) fn draw(
    canvas: &mut Canvas,
    context: &PaneContext,
    scroll: &mut Scroll,
) -> Range<usize> {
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
pub(super) fn is_secret(context: &PaneContext) -> bool {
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
    let row_ink = if is_to_come(context, var) {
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
    let name_ink = context.var_ink_or(var, row_ink.or_if_plain(Ink::Strong));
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
            row_ink,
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
    let is_widest = own == most && row_ink == Ink::Plain;
    canvas.put_right(
        columns.width_end,
        y,
        &own.to_string(),
        if is_widest { Ink::Strong } else { row_ink },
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
