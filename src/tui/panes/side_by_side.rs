//! Two orderings side by side, each with its induced graph, its tree and its costs.

use std::sync::Arc;

use super::frame::{draw_frame, inside};
use super::{PaneContext, Panes, ordering, tree};
use crate::base::text::grouped;
use crate::engine::{Plan, RunState, START, Setup, Step};
use crate::tui::canvas::{Canvas, Span, Target};
use crate::tui::layout;
use crate::tui::theme::Ink;
use crate::view::{Caption, Scene};

impl Panes {
    /// The first is the pinned one.
    pub fn draw_side_by_side(
        &mut self,
        canvas: &mut Canvas,
        shown: &PaneContext,
        sides: [(&Setup, &Arc<Plan>); 2],
    ) {
        let present = shown.state;
        let halves = layout::side_by_side(canvas.area());
        let lanes_wanted = present.plan.ordering.len() as i32 + 4;
        let upper = if shown.view.is_enlarged {
            canvas.height
        } else {
            lanes_wanted.clamp(canvas.height / 2, canvas.height * 2 / 3)
        };
        for (side, (setup, plan)) in sides.into_iter().enumerate() {
            let scene = &Scene::of_structure(plan.ordering.len());
            let step = &Step::Begin(START, None);
            let rival = sides[1 - side].1;
            let state = RunState {
                setup,
                plan,
                scene,
                step,
                phase: START,
                ..present
            };
            let mut context =
                PaneContext::new(shown.instance, state, shown.view, shown.width_bounds);
            (context.rival, context.conceals) = (Some(&**rival), false);
            let column = &mut canvas.part(halves[side]);
            let half = column.width;
            let ([lanes_pane, tree_pane], tree_state) = &mut self.sides[side];

            let pane = &mut column.window(0, 0, half, upper);
            let body = &mut inside(pane);
            body.put_spans(0, 0, &costs(plan, rival));
            let label = ordering::draw(
                &mut body.window(0, 1, body.width, body.height - 1),
                &context,
                lanes_pane,
            )
            .view;
            draw_frame(
                pane,
                ("", ["Pinned", "Present"][side]),
                &Caption::new(label, "◆ fill only here · ○ in both"),
                lanes_pane,
                side == 1,
            );
            if side == 0 {
                pane.target_all(Target::Inert);
            }

            if shown.view.is_enlarged {
                continue;
            }
            let pane = &mut column.window(0, upper, half, column.height - upper);
            let caption = tree::draw(&mut inside(pane), &context, tree_pane, tree_state);
            draw_frame(
                pane,
                ("", "Tree"),
                &Caption::new(caption.view, format!("* only here · {}", caption.footer)),
                tree_pane,
                false,
            );
            // Clusters differ between the sides, and only the present ordering can be dragged.
            pane.target_all(Target::Inert);
        }
    }
}

/// Each figure says whether it is better or worse than the rival's.
fn costs(plan: &Plan, rival: &Plan) -> Vec<Span> {
    let figures = |plan: &Plan| {
        [
            plan.profile.induced_width as f64,
            plan.profile.fill as f64,
            plan.profile.total_tables.log10(),
        ]
    };
    let texts = [
        format!("induced {}", plan.profile.induced_width),
        format!("fill {}", grouped(plan.profile.fill)),
        format!("tuples {}", plan.profile.total_tables.compact()),
    ];
    let judged = |(text, (own, other)): (String, (f64, f64))| match own - other {
        ..-1e-9 => (format!("{text}↓ "), Ink::Good),
        1e-9.. => (format!("{text}↑ "), Ink::Bad),
        _ => (format!("{text}  "), Ink::Plain),
    };
    texts
        .into_iter()
        .zip(figures(plan).into_iter().zip(figures(rival)))
        .map(judged)
        .collect()
}
