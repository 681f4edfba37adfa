//! Projects a layout into a pane, chooses the edges to draw, and draws them under the nodes.

use itertools::Itertools;

use super::drawing::{Drawing, Link};
use super::lines::Lines;
use super::nodes::{LONGEST_NAME, Nodes};
use super::sample::Sample;
use crate::base::{Edge, VarId};
use crate::layout::{Layout, Point};
use crate::tui::camera::{Camera, Extent, Projection};
use crate::tui::canvas::{Canvas, widest, width};
use crate::tui::theme::Ink;

/// The columns and rows that an edge of length 1 takes at most, while all is in view.
const LONGEST_UNIT: Point = Point::new(28.0, 9.0);
/// How much wider, and how much taller, than its true shape a graph may be drawn to fill its pane.
const MOST_STRETCH: Point = Point::new(2.0, 1.4);
/// Zooming ends where each node would have so many cells to itself, or an edge is at its longest.
const CELLS_EACH_AT_MOST: f64 = 4000.0;
/// No pane could tell more edges apart.
const MOST_EDGES: usize = 20_000;
/// Added edges are long, so that far fewer of them fill a pane.
const MOST_ADDED_EDGES: usize = 5000;
/// In a larger graph, edges that only pass through the view would hide those that belong to it.
const MOST_EDGES_TO_PASS_THROUGH: usize = 1000;
/// Up to so many lines, they bend round names, and can be clicked.
const MOST_ROOMY_LINES: usize = 400;
/// The lines of a lattice are at least so many columns, and rows, apart.
const FINEST_MESH: Point = Point::new(2.0, 1.0);

/// Returns `n` if only one edge in `n` was drawn.
pub fn draw(
    canvas: &mut Canvas,
    drawing: &dyn Drawing,
    layout: &Layout,
    camera: &mut Camera,
) -> usize {
    let share = |point: Point| {
        point.zip_with(
            layout.size,
            |at, size| if size > 0.0 { at / size } else { 0.5 },
        )
    };
    let lead = drawing
        .lit_nodes()
        .first()
        .map(|&node| share(layout.points[node]));
    let projection = camera.aim(canvas, extent(canvas, drawing, layout), lead);
    let mut spots = layout
        .points
        .iter()
        .map(|&point| projection.cell(share(point)))
        .collect_vec();

    let is_inside = |spot: &Point| {
        (0.0..f64::from(canvas.width)).contains(&spot.x)
            && (0.0..f64::from(canvas.height)).contains(&spot.y)
    };
    let is_in_view = spots.iter().map(is_inside).collect_vec();
    let in_view = is_in_view
        .iter()
        .positions(|&is_in| is_in)
        .map(VarId::new)
        .collect_vec();
    let mut nodes = Nodes::arrange(canvas, drawing, &in_view, &mut spots, layout.is_lattice);

    // Zooming in makes them longer still.
    let enlargement = (projection.span.x / f64::from(canvas.width)).clamp(1.0, 4.0);
    let most_added = (MOST_ADDED_EDGES as f64 / enlargement) as usize;
    let (edges, stride) = edges_to_draw(drawing, layout, projection, &is_in_view, most_added);
    let is_roomy = nodes.are_names
        && drawing
            .graph()
            .edges()
            .filter(|edge| edge.ends().iter().any(|&end| is_in_view[end]))
            .nth(MOST_ROOMY_LINES)
            .is_none();
    let mut links = edges
        .into_iter()
        .filter_map(|edge| Some((edge, drawing.link(edge)?)))
        .collect_vec();
    let fill = links
        .iter()
        .filter(|(_, link)| link.pens[0].ink == Ink::Fill)
        .count();
    let is_fill_scarce = fill <= MOST_ROOMY_LINES / 10 || 3 * fill <= links.len();
    links.sort_by_key(|(_, link)| precedence(link, is_fill_scarce));

    let mut lines = Lines::new(canvas, &nodes.bodies, is_roomy);
    let middles = links
        .iter()
        .map(|(edge, link)| lines.add(*edge, edge.ends().map(|end| spots[end]), link))
        .collect_vec();
    for &node in in_view
        .iter()
        .filter(|&&node| drawing.graph().degree(node) == 0)
    {
        lines.add_point(spots[node], Ink::Line);
    }
    lines.draw(canvas);
    nodes.draw(canvas, &spots);

    if is_roomy {
        for ((edge, link), &middle) in links.iter().zip(&middles).rev() {
            if let Some(label) = drawing.edge_label(*edge)
                && let Some(seat) = nodes.claim_label(middle, width(&label))
            {
                let ink = link.pens[0].ink;
                canvas.put(
                    seat.x,
                    seat.y,
                    &label,
                    if ink == Ink::Line { Ink::Fill } else { ink },
                );
            }
        }
    }
    stride
}

/// Later lines give a shared cell its ink. Much fill would hide the graph that it fills.
fn precedence(link: &Link, is_fill_scarce: bool) -> u8 {
    match link.pens[0].ink {
        _ if link.is_heavy() => 5,
        Ink::Faded | Ink::Faint | Ink::Preview => 0,
        Ink::Fill if !is_fill_scarce => 1,
        Ink::Line => 2,
        _ => 3,
    }
}

fn extent(canvas: &Canvas, drawing: &dyn Drawing, layout: &Layout) -> Extent {
    const NAMES_MEASURED: usize = 200;
    let names = drawing
        .graph()
        .vertices()
        .take(NAMES_MEASURED)
        .map(|node| drawing.name(node));
    let margin = widest(names).min(LONGEST_NAME).min(canvas.width / 6) + 1;
    // Tall panes keep a row for what is written under the lowest names.
    let rows = canvas.height - if canvas.height >= 12 { 3 } else { 1 };
    let room = Point::new((canvas.width - margin).max(1).into(), rows.max(1).into());

    // Columns and rows for each unit. A row is as tall as two columns are wide.
    let filling = room
        .zip_with(layout.size, |room, size| room / size)
        .zip_with(LONGEST_UNIT, f64::min);
    let mut unit = Point::new(
        filling.x.min(2.0 * filling.y * MOST_STRETCH.x),
        filling.y.min(filling.x / 2.0 * MOST_STRETCH.y),
    );
    if layout.is_lattice && unit.y >= 2.0 {
        unit = Point::new(unit.x.floor(), unit.y.floor());
    }
    let span = |unit: Point| unit.zip_with(layout.size, |unit, size| unit * size);

    let whole = span(unit);
    let crowding =
        (CELLS_EACH_AT_MOST * layout.points.len() as f64 / (whole.x * whole.y).max(room.x)).sqrt();
    Extent {
        room,
        whole,
        least: (room * (1.0 / 3.0))
            .zip_with(span(Point::new(4.0, 2.0)), f64::min)
            .zip_with(whole * 64.0, f64::min),
        most: whole * (LONGEST_UNIT.x / unit.x).max(crowding.min(1e4)),
    }
}

/// With `n` if only one in `n` of those in view is among them.
fn edges_to_draw(
    drawing: &dyn Drawing,
    layout: &Layout,
    projection: Projection,
    is_in_view: &[bool],
    most_added: usize,
) -> (Vec<Edge>, usize) {
    let graph = drawing.graph();
    let draws_all = graph.edge_count() <= MOST_EDGES_TO_PASS_THROUGH;
    let is_wanted = |edge: Edge| draws_all || edge.ends().iter().any(|&end| is_in_view[end]);

    // A grid that is finer than the dots would be a solid block, so only every so many of its lines
    // are drawn.
    let unit = projection
        .span
        .zip_with(layout.size, |span, size| span / size.max(1.0));
    let mesh = FINEST_MESH.zip_with(unit, |finest, unit| (finest / unit.max(1e-9)).ceil());
    let is_on_mesh = |edge: &Edge| {
        let [a, b] = edge.ends().map(|end| layout.points[end]);
        let is_kept =
            |at: f64, mesh: f64, last: f64| (at as u64).is_multiple_of(mesh as u64) || at == last;
        (a.y != b.y || is_kept(a.y, mesh.y, layout.size.y))
            && (a.x != b.x || is_kept(a.x, mesh.x, layout.size.x))
    };
    let thins_mesh = layout.is_lattice && !draws_all;
    let own = graph.edges().filter(|&edge| is_wanted(edge)).collect_vec();
    // Fill may run to millions, so it is thinned before anything else is asked of it.
    let mut sample = Sample::of_at_most(most_added);
    let mut added = drawing.added_edges(&mut |edge| {
        let is_taken = sample.has_room_for(edge) && is_wanted(edge);
        if is_taken {
            sample.add(edge);
        }
        is_taken
    });
    added.retain(|&edge| sample.has_room_for(edge));

    let mut stride = sample.stride();
    let mut edges = Vec::new();
    for (mut list, is_own) in [(own, true), (added, false)] {
        let all = list.len();
        if is_own && thins_mesh {
            list.retain(is_on_mesh);
        }
        let before = edges.len();
        edges.extend(list.iter().step_by(list.len().div_ceil(MOST_EDGES).max(1)));
        stride = stride.max(all.div_ceil((edges.len() - before).max(1)));
    }
    if stride > 1 {
        edges.extend(drawing.lit_edges().into_iter().take(MOST_EDGES));
    }
    (edges, stride)
}
