//! Pane 4 for mini-buckets: a row for each bucket, with the pieces that it has been split into.

use itertools::Itertools;

use super::context::PaneContext;
use crate::base::VarId;
use crate::tui::canvas::{Canvas, Span, Target, fit, fit_words, widest};
use crate::tui::scroll::Scroll;
use crate::tui::theme::Ink;
use crate::view::{Caption, Subject};

/// In the order of elimination.
pub(super) fn draw(
    canvas: &mut Canvas,
    context: &PaneContext,
    caption: &Caption,
    scroll: &mut Scroll,
) -> Caption {
    let (network, ordering) = (context.network(), &context.state.plan.ordering);
    let row_of = |var| ordering.len() - 1 - ordering.position(var);
    let rows = scroll.rows(
        ordering.len(),
        canvas.height,
        context.lead_var().map(row_of),
    );
    let vars = rows
        .map(|row| ordering.vars()[ordering.len() - 1 - row])
        .collect_vec();
    let name_room = widest(vars.iter().map(|&var| network.name(var))).min(canvas.width / 4);
    for (y, &var) in ((canvas.height - vars.len() as i32) / 2..).zip(&vars) {
        canvas.target(0, y, canvas.width, Target::Subject(Subject::Var(var)));
        canvas.put(
            0,
            y,
            &fit(network.name(var), name_room),
            context.var_ink_or(var, Ink::Strong),
        );
        canvas.put_spans(
            name_room + 1,
            y,
            &pieces(var, canvas.width - name_room - 1, context),
        );
    }
    Caption::new(&caption.view, canvas.keymap.with_keys(&caption.footer))
}

/// The message of each mini-bucket, or until the bucket's turn the one that it would send whole.
fn pieces(var: VarId, room: i32, context: &PaneContext) -> Vec<Span> {
    let message = |vars: &[VarId], room| {
        let names = vars.iter().map(|&var| context.network().name(var));
        format!("h({})", fit_words(names, room - 3).replace(' ', ","))
    };
    let Some(minis) = context.state.scene.mini_buckets.get(&var) else {
        return vec![(message(context.state.plan.parents(var), room), Ink::Faint)];
    };
    let each = (room / minis.len() as i32 - 3).max(6);
    let ink = if minis.len() > 1 {
        Ink::Involved
    } else {
        Ink::Plain
    };
    let spans = minis
        .iter()
        .take(room as usize)
        .flat_map(|sends| [(" ┃ ".into(), Ink::Bad), (message(sends, each), ink)]);
    spans.skip(1).collect()
}
