//! A tree decomposition written out as ⟨T, χ, ψ⟩, with a cover of each node by scopes.

use itertools::Itertools;

use super::labels::{tag, words};
use crate::base::{ClusterId, ConstraintId};
use crate::engine::Structure;
use crate::tui::canvas::{Canvas, Target, fit};
use crate::tui::panes::PaneContext;
use crate::tui::scroll::Scroll;
use crate::tui::theme::Ink;
use crate::view::{Caption, Subject};

const LINES: usize = 4;
const INDENT: i32 = 8;

pub(super) fn draw(
    canvas: &mut Canvas,
    context: &PaneContext,
    Structure {
        tree,
        placed,
        covers,
        ..
    }: &Structure,
    scroll: &mut Scroll,
) -> Caption {
    let (network, room) = (context.network(), canvas.width - INDENT);
    let labels = |ids: &[ConstraintId]| {
        if ids.is_empty() {
            "∅".into()
        } else {
            fit(
                &ids.iter()
                    .take(20)
                    .map(|&id| network.constraints()[id].label(network))
                    .join(", "),
                room,
            )
        }
    };
    let anchor = context.lead().cluster.map(|id| id.index() * LINES + 1);
    for (y, line) in (0..).zip(scroll.rows(tree.len() * LINES, canvas.height, anchor)) {
        let id = ClusterId::new(line / LINES);
        canvas.target(0, y, canvas.width, Target::Subject(Subject::Cluster(id)));
        let (label, text) = match line % LINES {
            0 => {
                let x = canvas.put(
                    0,
                    y,
                    &format!(" {} ", context.state.narrator().cluster(id)),
                    context.cluster_ink(id).or_if_plain(Ink::Strong),
                );
                let link = tree[id].parent.map_or("the root".into(), |parent| {
                    format!(
                        "under {}, via {}",
                        tag(context, tree, parent),
                        words(context, tree[id].separator(), room)
                    )
                });
                canvas.put(x + 1, y, &fit(&link, canvas.width - x - 1), Ink::Faint);
                continue;
            }
            1 => ("χ", words(context, tree[id].vars(), room)),
            2 => ("ψ", labels(&placed[id])),
            _ => (
                "cover",
                covers.as_ref().map_or("not worked out".into(), |covers| {
                    labels(&covers.of_cluster[id])
                }),
            ),
        };
        canvas.put_right(INDENT - 1, y, label, Ink::Faint);
        canvas.put(INDENT, y, &text, Ink::Plain);
    }
    let hypertree = covers
        .as_ref()
        .map(|covers| format!(" · generalised hypertree {}", covers.width));
    Caption::new(
        "T, χ and ψ",
        format!(
            "width {}{} · separator {}",
            tree.width(),
            hypertree.unwrap_or_default(),
            tree.largest_separator()
        ),
    )
}
