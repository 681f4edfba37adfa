//! Draws a graph in the boxes and along the routes of its diagram.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::layout::Diagram;
use super::routing::Route;
use crate::base::{Edge, VarId};
use crate::layout::Point;
use crate::tui::canvas::{Canvas, Target, width};
use crate::tui::picture::{Drawing, Lines, Note, Seat, Seats};
use crate::tui::theme::Ink;

/// Added edges are routed like the others only while they are few, and seldom cross. Otherwise they
/// are free lines, which are easier to follow through a crowd.
const MOST_ADDED_ROUTES: usize = 6;
const MOST_ADDED_CROSSINGS: usize = 2;
/// Boxes that cover a third of the pane leave no room for the fill that more cycles bring.
const MOST_CYCLES_WHEN_CRAMPED: usize = 3;

/// With its column and row.
type EdgeLabel = (Edge, String, (i32, i32));

impl Diagram {
    /// Returns false, with nothing drawn, if labels, domains or fill would have no room.
    pub fn draw(&self, canvas: &mut Canvas, drawing: &dyn Drawing) -> bool {
        let graph = drawing.graph();
        let Some(labels) = self.edge_labels(drawing) else {
            return false;
        };
        let covered: i32 = self
            .frames
            .iter()
            .map(|frame| frame.width * frame.height)
            .sum();
        let is_cramped = graph.edge_count() > graph.len() + MOST_CYCLES_WHEN_CRAMPED
            && 3 * covered > canvas.width * canvas.height;
        if is_cramped
            || !graph
                .vertices()
                .all(|node| self.has_room_for_domain(drawing, node))
        {
            return false;
        }

        let added = drawing.added_edges(&mut |_| true);
        let added_routes = self.routes_for(&added).unwrap_or_else(|| {
            self.draw_free_lines(canvas, drawing, &added);
            Vec::new()
        });
        let outlines = graph
            .vertices()
            .map(|node| self.draw_node(canvas, drawing, node))
            .collect_vec();

        let routes = added
            .iter()
            .copied()
            .zip(&added_routes)
            .chain(graph.edges().zip(&self.routes));
        let links = routes.filter_map(|(edge, route)| Some((edge, route, drawing.link(edge)?)));
        let mut drawn = FxHashSet::default();
        // A crossing takes the ink of the line drawn later.
        for (edge, route, link) in links.sorted_by_key(|(.., link)| link.is_heavy()) {
            route.draw(canvas, &link, &mut drawn);
            if self.frames[0].height > 1 {
                route.draw_ports(canvas, edge.ends().map(|end| outlines[end]));
            }
            if let Some(end) = edge
                .ends()
                .iter()
                .position(|&end| Some(end) == link.arrow_to)
            {
                route.draw_arrowhead(canvas, end, link.pens[end]);
            }
        }
        for (edge, label, (x, y)) in labels {
            let ink = drawing
                .link(edge)
                .map(|link| link.pens[0].ink)
                .filter(|&ink| ink != Ink::Line);
            canvas.put(x, y, &label, ink.unwrap_or(Ink::Fill));
        }
        for node in graph.vertices() {
            self.draw_note_below(canvas, drawing, node);
        }
        true
    }

    /// `None` unless every label finds a place, since an edge without its label would say nothing.
    fn edge_labels(&self, drawing: &dyn Drawing) -> Option<Vec<EdgeLabel>> {
        let mut claimed = self.clone();
        let labelled = drawing
            .graph()
            .edges()
            .enumerate()
            .filter_map(|(index, edge)| Some((index, edge, drawing.edge_label(edge)?)));
        labelled
            .map(|(index, edge, label)| {
                claimed
                    .claim_label(index, width(&label))
                    .map(|place| (edge, label, place))
            })
            .collect()
    }

    fn has_room_for_domain(&self, drawing: &dyn Drawing, node: VarId) -> bool {
        let (frame, needed) = (self.frames[node], drawing.note_room(node));
        match drawing.note(node) {
            Some(Note::Domain(_)) if frame.height > 1 => needed <= frame.width - 2,
            Some(Note::Domain(_)) => width(&drawing.name(node)) + 1 + needed <= frame.label_room(),
            Some(Note::Value(_)) | None => true,
        }
    }

    fn routes_for(&self, added: &[Edge]) -> Option<Vec<Route>> {
        if added.len() > MOST_ADDED_ROUTES {
            return None;
        }
        let mut extended = self.clone();
        let routes = extended.route_more(
            &added
                .iter()
                .map(|edge| edge.ends().map(VarId::index).into())
                .collect_vec(),
        );
        let is_tidy = extended.crossings() - self.crossings() <= MOST_ADDED_CROSSINGS;
        is_tidy.then(|| routes.into_iter().collect())?
    }

    fn draw_free_lines(&self, canvas: &mut Canvas, drawing: &dyn Drawing, edges: &[Edge]) {
        let mut boxes = Seats::new(canvas);
        for (node, frame) in drawing.graph().vertices().zip(&self.frames) {
            for y in frame.y..frame.y + frame.height {
                boxes.take(
                    Seat {
                        x: frame.x,
                        y,
                        width: frame.width,
                    },
                    node,
                );
            }
        }
        let middle = |node: VarId| {
            let (x, y) = self.frames[node].centre();
            Point::new(f64::from(x) + 0.5, f64::from(y) + 0.5)
        };
        let mut lines = Lines::new(canvas, &boxes, true);
        for (edge, link) in edges
            .iter()
            .filter_map(|&edge| Some((edge, drawing.link(edge)?)))
        {
            lines.add(edge, edge.ends().map(middle), &link);
        }
        lines.draw(canvas);
    }

    /// Returns the ink of its outline.
    fn draw_node(&self, canvas: &mut Canvas, drawing: &dyn Drawing, node: VarId) -> Ink {
        let (frame, look, name) = (self.frames[node], drawing.node(node), drawing.name(node));
        let mut label = vec![(name.to_string(), look.ink.or_if_plain(Ink::Strong))];
        match drawing.note(node) {
            Some(Note::Value(value)) if width(&name) + width(&value.0) <= frame.label_room() => {
                label.push(value)
            }
            Some(Note::Domain((text, ink))) if frame.height == 1 => {
                label.push((format!(" {text}"), ink))
            }
            _ => {}
        }
        frame.draw(
            canvas,
            &label,
            look.ink.unreversed(),
            Target::Subject(look.subject),
        );
        look.ink.unreversed()
    }

    /// A box has on its lower side whatever note does not stand beside its name.
    fn draw_note_below(&self, canvas: &mut Canvas, drawing: &dyn Drawing, node: VarId) {
        let frame = self.frames[node];
        let (text, ink) = match drawing.note(node) {
            Some(Note::Domain(domain)) => domain,
            Some(Note::Value(value))
                if width(&drawing.name(node)) + width(&value.0) > frame.label_room() =>
            {
                value
            }
            _ => return,
        };
        if frame.height > 1 && width(&text) <= frame.width - 2 {
            canvas.put(
                frame.x + (frame.width - width(&text)) / 2,
                frame.y + 2,
                &text,
                ink,
            );
        }
    }
}
