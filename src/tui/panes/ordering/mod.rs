//! Pane 3: the ordering in lanes, its width profile, or the orderings tried so far.

mod columns;
mod lanes;
mod orderings_tried;
mod width_profile;

use super::context::ORDERING_VIEWS;
use super::frame::PaneState;
use super::{PaneContext, order_label};
use crate::base::text::grouped;
use crate::engine::Widths;
use crate::tui::canvas::Canvas;
use crate::tui::scroll::Scroll;
use crate::view::Caption;

/// From this width up, the orderings tried so far stand beside the lanes.
const ROOM_FOR_BOTH: i32 = 100;

#[derive(Clone, Copy)]
enum View {
    Lanes,
    Profile,
    Tried,
}

const VIEWS: [View; ORDERING_VIEWS] = [View::Lanes, View::Profile, View::Tried];

pub(super) fn draw(
    canvas: &mut Canvas,
    context: &PaneContext,
    pane_state: &mut PaneState,
) -> Caption {
    if context.state.plan.ordering.len() == 0 {
        canvas.remark("There are no variables to order.");
        return Caption::new("empty", "");
    }
    // The stand-ins take the first turns.
    let stand_ins = context.presentation.ordering.stand_ins.len();
    let turn = (pane_state.view % (stand_ins + ORDERING_VIEWS)).saturating_sub(stand_ins);
    match VIEWS[turn] {
        View::Lanes => draw_lanes(canvas, context, &mut pane_state.scroll),
        View::Profile => width_profile::draw(canvas, context),
        View::Tried => orderings_tried::draw(canvas, context, &mut pane_state.scroll),
    }
}

/// With the other two views beside them, where those are of use and there is room.
fn draw_lanes(canvas: &mut Canvas, context: &PaneContext, scroll: &mut Scroll) -> Caption {
    let aside = if canvas.width >= ROOM_FOR_BOTH && context.tried.len() > 1 {
        42
    } else {
        0
    };
    // A list that is all in view is its own profile.
    let is_long =
        context.state.plan.ordering.len() as i32 >= canvas.height && !lanes::is_secret(context);
    let strip = if is_long {
        (canvas.width / 6).clamp(6, 20)
    } else {
        0
    };
    let room = canvas.width - aside - strip - i32::from(is_long);

    let shown = lanes::draw(
        &mut canvas.window(0, 0, room, canvas.height),
        context,
        scroll,
    );
    if is_long {
        width_profile::draw_strip(
            &mut canvas.window(room + 1, 0, strip, canvas.height),
            context,
            shown,
        );
    }
    orderings_tried::draw(
        &mut canvas.window(canvas.width - aside + 3, 0, aside - 3, canvas.height),
        context,
        &mut Scroll::default(),
    );
    lanes_caption(canvas, context, is_long)
}

fn lanes_caption(canvas: &Canvas, context: &PaneContext, is_long: bool) -> Caption {
    let view = &context.presentation.ordering;
    let label = view
        .label
        .or(order_label(&context.state.setup.order))
        .unwrap_or("as listed");
    let footer = match context.forecast {
        _ if let Some(before) = context.view.widths_before.filter(|_| !context.conceals) => {
            effect(before, context.state.plan.widths())
        }
        Some(forecast) => format!(
            "if here: induced width, moving {}",
            context.network().name(forecast.var)
        ),
        None if let Some(legend) = view.legend => legend.to_string(),
        None if is_long => canvas
            .keymap
            .with_keys("{key:peak} goes to the peak · last on top, eliminated first"),
        None if columns::shows_induced_width(context) => format!(
            "last on top, eliminated first · ● edge  ○ {}",
            context.added_edge_word()
        ),
        None => "first at the bottom · ● edge".into(),
    };
    Caption::new(label, footer)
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
