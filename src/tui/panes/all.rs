//! Which view each pane shows.

use std::sync::Arc;

use super::context::PaneContext;
use super::frame::{PaneState, draw_frame, inside};
use super::room;
use super::{
    bounds_plot, code, constraints, cost_chart, domains, edges, measurements, mini_buckets,
    network, ordering, pseudo_tree, search_tree, spanning_tree, tree, treewidth,
};
use crate::engine::{Instance, Nodes};
use crate::tui::canvas::{Canvas, Target};
use crate::tui::diagram::Drafter;
use crate::tui::layout;
use crate::view::{Caption, Pane, StandIn, WorkView};

#[derive(Default)]
pub struct Panes {
    pub states: [PaneState; 4],
    /// For two orderings side by side: the states of their lanes and trees.
    pub(super) sides: [([PaneState; 2], tree::TreeState); 2],
    pub tree: tree::TreeState,
    pub search_tree: search_tree::SearchTreeState,
    /// Those in the last frame.
    shown: Vec<Pane>,
}

impl Panes {
    /// Draws the panes that the phase and the user want, as far as there is room for them.
    pub fn draw_all(&mut self, canvas: &mut Canvas, context: &PaneContext, drafter: &mut Drafter) {
        let places = layout::arrange(
            &room::claims(context),
            context.view.is_enlarged,
            canvas.area(),
        );
        self.shown = places.iter().map(|&(pane, _)| pane).collect();
        // A pane that is out of sight has nothing to zoom.
        self.states
            .iter_mut()
            .for_each(|state| state.camera.forget_shot());
        for (pane, area) in places {
            self.draw(pane, &mut canvas.part(area), context, drafter);
        }
    }

    /// The network alone, while there is no run to show on it.
    pub fn draw_sketch(
        &mut self,
        canvas: &mut Canvas,
        instance: &Arc<Instance>,
        footer: &str,
        drafter: &mut Drafter,
    ) {
        canvas.target_all(Target::Pane(Pane::Network));
        self.shown = vec![Pane::Network];
        let pane_state = &mut self.states[Pane::Network as usize];
        network::sketch(
            &mut inside(canvas),
            instance,
            &mut pane_state.camera,
            drafter,
        );
        let caption = Caption::new(format!("primal{}", pane_state.camera.label()), footer);
        draw_frame(canvas, ("1 ", "Network"), &caption, pane_state, false);
    }

    pub fn is_shown(&self, pane: Pane) -> bool {
        self.shown.contains(&pane)
    }

    fn draw(
        &mut self,
        pane: Pane,
        canvas: &mut Canvas,
        context: &PaneContext,
        drafter: &mut Drafter,
    ) {
        canvas.target_all(Target::Pane(pane));
        let pane_state = &mut self.states[pane as usize];
        pane_state.scroll.forget_extent();
        let inside = &mut inside(canvas);
        let (name, caption) = match pane {
            Pane::Network => (
                "Network",
                network::draw(inside, context, pane_state, drafter),
            ),
            Pane::Constraints if context.view.shows_code => (
                "Pseudocode",
                code::draw(inside, context, &mut pane_state.scroll),
            ),
            Pane::Constraints => (
                "Constraints",
                constraints::draw(inside, context, pane_state),
            ),
            Pane::Ordering if context.view.shows_treewidth => (
                "Bounds",
                treewidth::draw(inside, context, &mut pane_state.scroll),
            ),
            Pane::Ordering if let Some(stand_in) = context.stand_in(pane_state) => match stand_in {
                StandIn::Chart(chart) => (
                    "Cost",
                    cost_chart::draw(inside, chart, &mut pane_state.scroll),
                ),
                StandIn::Domains(caption) => {
                    domains::draw(inside, context, pane_state);
                    ("Domains", caption.clone())
                }
                StandIn::PseudoTree => (
                    "Pseudo tree",
                    pseudo_tree::draw(inside, context, pane_state, false),
                ),
                StandIn::Plot(plot) => ("Bounds", bounds_plot::draw(inside, plot)),
            },
            Pane::Ordering if context.state.setup.method.has_ordering() => {
                ("Ordering", ordering::draw(inside, context, pane_state))
            }
            Pane::Ordering => ("Edges", edges::draw(inside, context, pane_state)),
            Pane::Tree => match &context.presentation.work {
                WorkView::Tree => {
                    let name = match context.state.setup.method.nodes {
                        Nodes::Buckets => "Bucket tree",
                        Nodes::Nice => "Nice tree",
                        _ => "Join tree",
                    };
                    (
                        name,
                        tree::draw(inside, context, pane_state, &mut self.tree),
                    )
                }
                WorkView::Measurements(rows) => (
                    "Methods",
                    measurements::draw(inside, rows, &mut pane_state.scroll),
                ),
                WorkView::Domains => ("Domains", domains::draw(inside, context, pane_state)),
                WorkView::Search(caption, plot) => (
                    "Search tree",
                    search_tree::draw(
                        inside,
                        context,
                        (caption, plot.as_ref()),
                        pane_state,
                        &mut self.search_tree,
                    ),
                ),
                WorkView::PseudoTree => (
                    "Pseudo tree",
                    pseudo_tree::draw(inside, context, pane_state, true),
                ),
                WorkView::MiniBuckets(caption) => (
                    "Buckets",
                    mini_buckets::draw(inside, context, caption, &mut pane_state.scroll),
                ),
                &WorkView::SpanningTree { has_weights } => (
                    "Tree",
                    spanning_tree::draw(inside, context, pane_state, has_weights),
                ),
            },
        };

        draw_frame(
            canvas,
            (&format!("{} ", pane as usize + 1), name),
            &caption,
            pane_state,
            context.view.focus == Some(pane),
        );
    }
}
