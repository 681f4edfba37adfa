//! A whole graph: in boxes where that is tidy, and else as a picture.

use std::sync::Arc;

use itertools::Itertools;

use crate::base::VarId;
use crate::engine::{GraphKind, Instance};
use crate::layout::Layout;
use crate::tui::camera::Camera;
use crate::tui::canvas::{Canvas, width};
use crate::tui::diagram::{Brief, Draft, Drafter};
use crate::tui::picture::{self, Drawing};

const LAYING_OUT: &str = "Laying out the graph…";

/// Returns `n` if only one edge in `n` was drawn.
pub(super) fn draw(
    canvas: &mut Canvas,
    instance: &Arc<Instance>,
    (drawing, kind): (&dyn Drawing, GraphKind),
    camera: &mut Camera,
    drafter: &mut Drafter,
) -> usize {
    if !drafter.lay_out(instance, kind) {
        canvas.remark(LAYING_OUT);
        return 1;
    }
    let layout = instance.layout(kind);
    let has_places = kind == GraphKind::Primal
        && instance
            .document
            .places
            .as_ref()
            .is_some_and(|places| places.suit_graph());
    match brief(canvas, drawing, layout, has_places).map(|brief| drafter.draft(brief)) {
        Some(Draft::Ready(diagram)) if diagram.draw(canvas, drawing) => 1,
        Some(Draft::Pending) => {
            canvas.remark(LAYING_OUT);
            1
        }
        _ => picture::draw(canvas, drawing, layout, camera),
    }
}

/// `None` if the graph is plainly too much for boxes.
fn brief(
    canvas: &Canvas,
    drawing: &dyn Drawing,
    layout: &Layout,
    has_places: bool,
) -> Option<Brief> {
    let graph = drawing.graph();
    let keeps_places = has_places || layout.is_lattice && graph.edge_count() > graph.len();
    if !Brief::is_within_reach(graph.len(), graph.edge_count(), keeps_places) {
        return None;
    }
    let name = |node| width(&drawing.name(node));
    let with_note = |node| name(node) + drawing.note_room(node) + i32::from(drawing.has_domains());
    // A box can have a domain on its lower side, which is two cells longer than its label.
    let over_note = |node| {
        name(node).max(if drawing.has_domains() {
            drawing.note_room(node) - 2
        } else {
            0
        })
    };
    let labels = graph.edges().filter_map(|edge| drawing.edge_label(edge));
    Some(Brief {
        label_widths: [
            graph.vertices().map(with_note).collect_vec(),
            graph.vertices().map(over_note).collect(),
        ]
        .into_iter()
        .dedup()
        .collect(),
        edges: graph
            .edges()
            .map(|edge| edge.ends().map(VarId::index).into())
            .collect(),
        places: keeps_places.then(|| Brief::rounded_places(layout)),
        gap: labels.map(|label| width(&label) + 4).max().unwrap_or(3),
        room: (canvas.width, canvas.height),
    })
}
