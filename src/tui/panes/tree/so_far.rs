//! Pane 4 while the user predicts: only what the run has found, with no preview to give the rest
//! away.

use itertools::Itertools;

use super::labels;
use crate::engine::Structure;
use crate::tui::canvas::{Canvas, Target, spans_width};
use crate::tui::panes::PaneContext;
use crate::tui::scroll::Scroll;
use crate::tui::theme::Ink;
use crate::view::{Caption, Subject};

pub(super) fn draw(
    canvas: &mut Canvas,
    context: &PaneContext,
    structure: &Structure,
    scroll: &mut Scroll,
) -> Caption {
    let (tree, has_buckets) = (&structure.tree, context.state.setup.method.uses_buckets());
    let mut found = tree.ids().filter(|&id| context.is_found(id)).collect_vec();
    if has_buckets {
        found.reverse();
    }
    if found.is_empty() {
        canvas.remark("The tree appears here as it is built.");
    }
    let rows = scroll.rows(
        found.len(),
        canvas.height,
        found
            .iter()
            .position(|&id| context.lead().cluster == Some(id)),
    );
    for (y, &id) in ((canvas.height - rows.len() as i32) / 2..).zip(&found[rows]) {
        let ink = context.cluster_ink(id);
        let mut spans = vec![
            (labels::tag(context, tree, id), ink),
            ("  ".into(), Ink::Plain),
        ];
        match (has_buckets, tree[id].parent) {
            (true, _) => spans.extend(labels::contents(
                context,
                structure,
                id,
                canvas.width - spans_width(&spans),
            )),
            (_, parent) => {
                spans.push((
                    labels::words(context, tree[id].vars(), canvas.width - 18),
                    ink.unreversed(),
                ));
                if let Some(parent) = parent
                    && !context.link_pen(id).dashed
                {
                    spans.push((format!("  joined to {}", parent.0 + 1), Ink::Faint));
                }
            }
        }
        canvas.target(0, y, canvas.width, Target::Subject(Subject::Cluster(id)));
        canvas.put_spans(0, y, &spans);
    }
    Caption::new("so far", "with no preview of the rest")
}
