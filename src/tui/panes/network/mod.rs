//! Pane 1: the primal or dual graph, a board, or the graph as a matrix or a list.

mod board;
mod cover;
mod cut;
mod dual;
mod neighbours;
mod primal;
mod proof;
mod sketch;
mod whole;

pub(super) use board::wanted_size as wanted_board_size;
pub(super) use dual::constraint_ink;
pub use sketch::sketch;

use self::dual::Dual;
use self::primal::Primal;
use super::frame::PaneState;
use super::{PaneContext, pair_grid};
use crate::base::Edge;
use crate::base::text::grouped;
use crate::engine::GraphKind;
use crate::tui::canvas::Canvas;
use crate::tui::diagram::Drafter;
use crate::view::Caption;

#[derive(Clone, Copy)]
enum View {
    Board,
    Primal,
    Dual,
    Matrix,
    Neighbours,
}

pub(super) fn draw(
    canvas: &mut Canvas,
    context: &PaneContext,
    pane_state: &mut PaneState,
    drafter: &mut Drafter,
) -> Caption {
    let instance = context.instance;
    if instance.graph.len() == 0 {
        canvas.remark("This network has no variables.");
        return Caption::new("primal", "");
    }
    let mut views = match context.presentation.network.dual_legend {
        Some(_) if !context.view.shows_treewidth => {
            vec![View::Dual, View::Primal, View::Matrix, View::Neighbours]
        }
        _ => vec![View::Primal, View::Dual, View::Matrix, View::Neighbours],
    };
    if wanted_board_size(instance).is_some() {
        let is_first = context.opens_on_board() && board::fits(canvas, instance);
        views.insert(usize::from(!is_first), View::Board);
    }

    let size = context.state.narrator().graph_size();
    let proof = proof::Proof::on_show(context);
    let mut whole = |canvas: &mut Canvas, drawing, kind, (view, legend): (&str, String)| {
        let stride = whole::draw(
            canvas,
            instance,
            (drawing, kind),
            &mut pane_state.camera,
            drafter,
        );
        let thinned = if stride > 1 {
            format!(" · 1 edge in {} drawn", grouped(stride))
        } else {
            String::new()
        };
        Caption::new(
            format!("{view}{}{thinned}", pane_state.camera.label()),
            legend,
        )
    };
    match views[pane_state.view % views.len()] {
        View::Board => board::draw(canvas, context),
        View::Primal if let Some(proof) = &proof => whole(
            canvas,
            proof,
            GraphKind::Primal,
            (&proof.title(), proof.legend()),
        ),
        View::Primal => {
            let primal = Primal::new(context);
            whole(
                canvas,
                &primal,
                GraphKind::Primal,
                (primal.title(), primal.legend()),
            )
        }
        View::Dual
            if instance.can_lay_out_dual() && !instance.network().constraints().is_empty() =>
        {
            whole(
                canvas,
                &Dual::new(context),
                GraphKind::Dual,
                ("dual", dual::legend(context).into()),
            )
        }
        View::Dual => neighbours::dual(canvas, context, &mut pane_state.scroll),
        View::Matrix => {
            let cell = |a, b| {
                context
                    .edge_kind(a, b)
                    .map(|kind| context.edge_mark(Edge::new(a, b), kind))
            };
            pair_grid::draw(canvas, context, &mut pane_state.scroll, cell);
            let other = match context.presentation.network.matrix_legend {
                Some(legend) => legend.into(),
                None => format!("○ {}", context.added_edge_word()),
            };
            Caption::new("adjacency", format!("● edge  {other} · {size}"))
        }
        View::Neighbours => neighbours::primal(canvas, context, &mut pane_state.scroll, size),
    }
}
