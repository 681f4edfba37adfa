//! Pane 3 for the methods that need no ordering: what is known about each edge of the complete
//! graph.

use itertools::Itertools;

use super::frame::PaneState;
use super::{PaneContext, layers};
use crate::base::text::counted;
use crate::base::{Edge, VarId};
use crate::engine::edge_weight;
use crate::inference::extraction::edges_from;
use crate::tui::canvas::{Canvas, Span, Target, fit, fit_words, widest, width};
use crate::tui::theme::Ink;
use crate::view::{Caption, EdgeMark, EdgesView, Subject};

pub(super) fn draw(
    canvas: &mut Canvas,
    context: &PaneContext,
    pane_state: &mut PaneState,
) -> Caption {
    let EdgesView {
        layers,
        opens_on_layers,
        ..
    } = &context.presentation.edges;
    match layers {
        Some(layers) if pane_state.pick(&[*opens_on_layers, !opens_on_layers]) => {
            layers::draw(canvas, context, layers, &mut pane_state.scroll)
        }
        _ => draw_list(canvas, context, pane_state),
    }
}

fn standing(context: &PaneContext, edge: Edge) -> Span {
    let (text, ink) = match context.state.scene.edges.get(&edge) {
        _ if context.state.scene.is_in_spanning_tree(edge) => ("tree", Ink::Good),
        Some(EdgeMark::Redundant) => ("redundant", Ink::Faint),
        Some(EdgeMark::Failed) => ("fails", Ink::Bad),
        Some(EdgeMark::Kept) => ("kept", Ink::Strong),
        Some(EdgeMark::Dropped | EdgeMark::Gone) => ("dropped", Ink::Bad),
        None => ("", Ink::Plain),
    };
    (text.into(), ink)
}

fn draw_list(canvas: &mut Canvas, context: &PaneContext, pane_state: &mut PaneState) -> Caption {
    let (state, network) = (context.state, context.network());
    let count = network.variable_count();
    let total = count * count.saturating_sub(1) / 2;
    let starts = |first: usize| first * count - first * (first + 1) / 2;
    let anchor = context
        .lead()
        .edge
        .map(|edge| edge.ends().map(|end| end.index()))
        .map(|[a, b]| starts(a) + b - a - 1);
    let rows = pane_state.scroll.rows(total, canvas.height - 1, anchor);
    let first = VarId::all(count)
        .rfind(|first| starts(first.index()) <= rows.start)
        .unwrap_or_default();
    let edges = edges_from(first, count)
        .skip(rows.start - starts(first.index()))
        .take(rows.len())
        .collect_vec();

    let through = |edge| {
        let vars = context
            .presentation
            .edges
            .redundant_through
            .as_ref()
            .map(|through| through(edge))
            .unwrap_or_default();
        (
            fit_words(vars.iter().map(|&var| network.name(var)), canvas.width / 4),
            Ink::Plain,
        )
    };
    let pairs = |edge: Edge| {
        let [a, b] = edge.ends();
        let all = state.instance.domain_sizes[a] * state.instance.domain_sizes[b];
        let mut constraints = state.instance.constraints_on(edge);
        match state.relation(a, b).map(|relation| relation.count()) {
            None => (String::new(), Ink::Faint),
            _ if state.scene.projections.is_none()
                && constraints.any(|id| !network.constraints()[id].is_pairwise()) =>
            {
                ("in a wider scope".into(), Ink::Faint)
            }
            _ if state.scene.projections.is_none() && context.edge_kind(a, b).is_none() => {
                ("all".into(), Ink::Faint)
            }
            Some(left) if left == all => ("all".into(), Ink::Faint),
            Some(left) => (format!("{left} of {all}"), Ink::Plain),
        }
    };
    let columns: [(&str, &dyn Fn(Edge) -> Span); 5] = [
        ("edge", &|edge| {
            (
                fit(&state.narrator().edge(edge), canvas.width / 2),
                context.edge_ink(edge),
            )
        }),
        ("pairs", &pairs),
        ("redundant via", &through),
        ("weight", &|edge| {
            (
                state
                    .scene
                    .weights
                    .get(&edge)
                    .copied()
                    .map(edge_weight)
                    .unwrap_or_default(),
                Ink::Plain,
            )
        }),
        ("", &|edge| standing(context, edge)),
    ];
    let mut columns = columns
        .map(|(heading, cell)| (heading, edges.iter().map(|&edge| cell(edge)).collect_vec()))
        .to_vec();
    columns.retain(|(_, cells)| cells.iter().any(|(text, _)| !text.is_empty()));
    let room = |(heading, cells): &(&str, Vec<Span>)| {
        widest(cells.iter().map(|(text, _)| text)).max(width(heading)) + 2
    };
    // The older findings give way first.
    while columns.len() > 2 && columns.iter().map(room).sum::<i32>() > canvas.width + 2 {
        columns.remove(1);
    }
    let (mut x, top) = (0, (canvas.height - 1 - edges.len() as i32) / 2);
    for column in &columns {
        canvas.put(x, top, column.0, Ink::Faint);
        for (y, (text, ink)) in (top + 1..).zip(&column.1) {
            canvas.put(x, y, text, *ink);
        }
        x += room(column);
    }
    for (y, &edge) in (top + 1..).zip(&edges) {
        canvas.target(0, y, canvas.width, Target::Subject(Subject::Edge(edge)));
    }
    Caption::new("of the complete graph", counted(total, "edge"))
}
