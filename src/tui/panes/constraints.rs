//! Pane 2: the relations that the step or the selection is about, or all pairs at a glance.

use itertools::Itertools;

use super::context::EdgeKind;
use super::frame::PaneState;
use super::sheet::Sheet;
use super::{PaneContext, cards, pair_grid};
use crate::base::text::grouped;
use crate::base::{Edge, VarId};
use crate::tui::canvas::Canvas;
use crate::tui::theme::Ink;
use crate::view::{Caption, Highlight, Subject};

const GUTTER: i32 = 3;
/// A pair with more tuples than this is not worth counting for one cell of the overview.
const MOST_COUNTED: u64 = 400;

#[derive(Clone, Copy)]
enum View {
    Cards,
    Tightness,
}

pub(super) fn draw(
    canvas: &mut Canvas,
    context: &PaneContext,
    pane_state: &mut PaneState,
) -> Caption {
    match pane_state.pick(&[View::Cards, View::Tightness]) {
        View::Cards => draw_cards(canvas, context, pane_state),
        View::Tightness => {
            pair_grid::draw(canvas, context, &mut pane_state.scroll, |a, b| {
                tightness(context, a, b)
            });
            Caption::new("all pairs", "loose ░▒▓█ tight · ● wide or large")
        }
    }
}

fn draw_cards(canvas: &mut Canvas, context: &PaneContext, pane_state: &mut PaneState) -> Caption {
    let asked = needed_for_question(context);
    let lead = asked.as_ref().unwrap_or(context.lead());
    let mut sheets = lead
        .cards
        .iter()
        .map(|card| cards::sheet(card, context, canvas))
        .collect_vec();
    if lead.cards_left_out > 0 {
        sheets.push(Sheet::text(
            format!("and {} more", grouped(lead.cards_left_out)),
            "Select a variable to see its constraints.",
            canvas.width,
        ));
    }
    if sheets.is_empty() {
        canvas.remark("There are no constraints here.");
    }
    let sizes = sheets
        .iter()
        .map(|sheet| sheet.size(canvas.width))
        .collect_vec();
    let places = pack(&sizes, canvas.width);
    let total = places
        .iter()
        .zip(&sizes)
        .map(|(place, size)| place.1 + size.1)
        .max()
        .unwrap_or(0);
    let top = pane_state
        .scroll
        .rows(total as usize, canvas.height, None)
        .start as i32;
    for ((sheet, (x, y)), (width, height)) in sheets.iter().zip(places).zip(sizes) {
        sheet.draw(&mut canvas.window(x, y - top, width, height));
    }
    Caption::new(
        if lead.topic.is_empty() {
            "all"
        } else {
            &lead.topic
        },
        canvas.keymap.with_keys(
            &sheets
                .iter()
                .filter_map(|sheet| sheet.legend)
                .flat_map(|legend| legend.split(" · "))
                .unique()
                .join(" · "),
        ),
    )
}

fn needed_for_question(context: &PaneContext) -> Option<Highlight> {
    let subjects = &context.view.asked_about;
    let cards = subjects.iter().flat_map(|&subject| {
        let is_whole = matches!(subject, Subject::Var(_));
        let own = context.state.highlight_of(subject).cards;
        own.into_iter().take(if is_whole { usize::MAX } else { 1 })
    });
    (!subjects.is_empty()).then(|| Highlight {
        topic: "for the question".into(),
        cards: cards.collect(),
        ..Highlight::default()
    })
}

/// Puts each sheet as high as it can go, and then as far left.
fn pack(sizes: &[(i32, i32)], room: i32) -> Vec<(i32, i32)> {
    let mut skyline = vec![0; (room.max(1) + GUTTER) as usize];
    let place = |&(width, height): &(i32, i32)| {
        let span = ((width + GUTTER) as usize).min(skyline.len());
        let floors = skyline
            .windows(span)
            .map(|window| window.iter().copied().max().unwrap_or(0));
        let (y, x) = floors.zip(0..).min().unwrap_or_default();
        skyline[x..x + span].fill(y + height + 1);
        (x as i32, y)
    };
    sizes.iter().map(place).collect()
}

fn tightness(context: &PaneContext, a: VarId, b: VarId) -> Option<(&'static str, Ink)> {
    let (network, edge) = (context.network(), Edge::new(a, b));
    let constraints = context
        .state
        .instance
        .constraints_on(edge)
        .map(|id| &network.constraints()[id])
        .collect_vec();
    if context.state.scene.relations.contains_key(&edge)
        && let Some(relation) = context.state.relation(a, b)
    {
        return Some((
            shade(
                relation.count() as u64,
                network.combinations(&[a, b]).saturated(),
            ),
            context.edge_pen(edge, EdgeKind::Constraint).ink,
        ));
    }
    if constraints.is_empty() {
        return None;
    }
    let ink = context.edge_mark(edge, context.edge_kind(a, b)?).1;
    let all = network.combinations(&[a, b]).saturated();
    if all <= MOST_COUNTED
        && constraints
            .iter()
            .any(|constraint| constraint.is_pairwise())
        && let Some(relation) = context.state.relation(a, b)
    {
        return Some((shade(relation.count() as u64, all), ink.unreversed()));
    }
    Some(("●", ink))
}

fn shade(allowed: u64, all: u64) -> &'static str {
    ["░", "▒", "▓", "█"][((all - allowed) * 4 / all).min(3) as usize]
}
