//! The tree as an outline, with what each node holds.

use super::labels::{arrow, contents, tag, tuple_count, words};
use super::outline::{Outline, Row};
use crate::base::text::grouped;
use crate::decomposition::Tree;
use crate::engine::Structure;
use crate::tui::canvas::{Canvas, Target, fit, repeat, width};
use crate::tui::panes::PaneContext;
use crate::tui::scroll::Scroll;
use crate::tui::theme::Ink;
use crate::view::Subject;

pub(super) fn draw(
    canvas: &mut Canvas,
    context: &PaneContext,
    structure: &Structure,
    outline: &Outline,
    scroll: &mut Scroll,
) {
    let (tree, has_buckets) = (&structure.tree, context.state.setup.method.uses_buckets());
    let anchor = context.lead_cluster().map(|id| outline.row_of[id]);
    let rows = &outline.rows[scroll.rows(outline.rows.len(), canvas.height, anchor)];
    // With room to spare, each link gets a line of its own, with its separator.
    let pitch = if 2 * outline.rows.len() as i32 - 1 <= canvas.height {
        2
    } else {
        1
    };
    let top = (canvas.height - 1 - pitch * (rows.len() as i32 - 1)).max(0) / 2;

    let tag_end = rows
        .iter()
        .map(|row| 2 * row.depth + 2 + width(&tag(context, tree, row.id)))
        .max()
        .unwrap_or(0)
        .min(canvas.width / 2);
    let count_room = rows
        .iter()
        .filter_map(|row| tuple_count(context, row.id))
        .map(|(count, _)| width(&count) + 1)
        .max()
        .unwrap_or(0);
    let room = canvas.width - tag_end - 2 - count_room;
    let shows_contents = context.state.scene.reached.placed > 0;
    let vars_room = match rows
        .iter()
        .map(|row| width(&words(context, tree[row.id].vars(), room)))
        .max()
    {
        Some(widest) if !(has_buckets && shows_contents) => widest + 2,
        _ => 0,
    };
    for (y, row) in (top..).step_by(pitch as usize).zip(rows) {
        let (id, ink) = (row.id, context.cluster_ink(row.id));
        canvas.target(0, y, canvas.width, Target::Subject(Subject::Cluster(id)));
        let x = draw_guides(canvas, context, tree, row, y, pitch > 1);
        canvas.put(x, y, &fit(&tag(context, tree, id), tag_end - x), ink);
        let x = tag_end + 2;
        if vars_room > 0 {
            canvas.put(
                x,
                y,
                &words(context, tree[id].vars(), room),
                ink.unreversed(),
            );
        }
        if row.hidden > 0 {
            canvas.put(
                x + vars_room,
                y,
                &fit(
                    &format!("+{} folded", grouped(row.hidden)),
                    room - vars_room,
                ),
                Ink::Faint,
            );
        } else if room - vars_room >= 8 {
            canvas.put_spans(
                x + vars_room,
                y,
                &contents(context, structure, id, room - vars_room),
            );
        }
        if let Some((count, ink)) = tuple_count(context, id) {
            canvas.put_right(canvas.width, y, &count, ink);
        }
    }
}

/// Draws the lines that lead to a row, and its node. Returns the column after them.
fn draw_guides(
    canvas: &mut Canvas,
    context: &PaneContext,
    tree: &Tree,
    row: &Row,
    y: i32,
    with_link_line: bool,
) -> i32 {
    let pen = context.link_pen(row.id);
    let arrow = arrow(context, row.id, false, ["▲", "▼", "↕"]);
    let (guides, x) = (repeat("│ ", row.depth), 2 * row.depth);
    canvas.put(0, y, &guides, Ink::Faint);
    if row.branches {
        canvas.put(x - 2, y, &format!("├{}", pen.across()), pen.ink);
    }
    if with_link_line && row.id != Tree::ROOT {
        canvas.put(0, y - 1, &guides, Ink::Faint);
        let x = if row.branches { x - 2 } else { x };
        let x = canvas.put(x, y - 1, arrow.unwrap_or(pen.down()), pen.ink) + 1;
        let ink = pen.ink.or_if_plain(Ink::Faint);
        canvas.put(
            x,
            y - 1,
            &format!(
                "   via {}",
                words(context, tree[row.id].separator(), canvas.width - x - 7)
            ),
            ink,
        );
    }
    let node = match arrow {
        _ if row.hidden > 0 => "▸",
        Some(arrow) if !with_link_line && row.id != Tree::ROOT => arrow,
        _ => "●",
    };
    canvas.put(x, y, node, context.cluster_ink(row.id).unreversed()) + 1
}
