//! The ordering's pseudo tree, as a drawing or as an outline with each variable's context.

use itertools::Itertools;

use super::context::PaneContext;
use super::frame::PaneState;
use super::tiers::{Tier, Tiers};
use crate::base::VarId;
use crate::base::text::grouped;
use crate::tui::canvas::{Canvas, Span, Target, fit, repeat};
use crate::tui::pen::Pen;
use crate::tui::theme::Ink;
use crate::view::{Caption, Subject};

/// A larger tree is only ever an outline.
const MOST_DRAWN: usize = 60;

/// With `has_views`, the key for the next view switches between the drawing and the outline.
/// Without, that key leads to the pane's other views, and the tree is drawn if it fits.
pub(super) fn draw(
    canvas: &mut Canvas,
    context: &PaneContext,
    pane_state: &mut PaneState,
    has_views: bool,
) -> Caption {
    let plan = context.state.plan;
    let mut preorder = plan.profile.postorder(&plan.ordering);
    preorder.reverse();
    let mut depths = vec![0; preorder.len()];
    for &var in &preorder {
        depths[var] = plan
            .profile
            .latest_parent(var)
            .map_or(0, |parent| depths[parent] + 1);
    }
    let place = preorder
        .iter()
        .position(|&var| Some(var) == context.lead_var());
    let drawing = (1..=MOST_DRAWN)
        .contains(&preorder.len())
        .then(|| drawing(&preorder, context));
    let fitting = drawing
        .filter(|tiers| tiers.width() <= canvas.width && tiers.height() <= canvas.height + 1);
    match fitting.filter(|_| !has_views || pane_state.pick(&[true, false])) {
        Some(tiers) => tiers.draw(canvas, 0, &mut pane_state.scroll),
        None => {
            let rows = &preorder[pane_state.scroll.rows(preorder.len(), canvas.height, place)];
            let shallowest = rows.iter().map(|&var| depths[var]).min().unwrap_or(0);
            for (y, &var) in (0..).zip(rows) {
                let indent = (
                    repeat("│", (depths[var] - shallowest).min(canvas.width / 3)),
                    Ink::Faint,
                );
                canvas.put_spans(0, y, &[vec![indent], label(var, 6, context)].concat());
                canvas.target(0, y, canvas.width, Target::Subject(Subject::Var(var)));
            }
        }
    }
    let height = depths.into_iter().max().map_or(0, |deepest| deepest + 1);
    let legend = if context.state.scene.cache_use.is_empty() {
        "[context]"
    } else {
        "[context] · ↺ hits/cached"
    };
    Caption::new(format!("height {}", grouped(height)), legend)
}

/// Several trees hang from one blank root.
fn drawing(preorder: &[VarId], context: &PaneContext) -> Tiers {
    let (plan, scene) = (context.state.plan, context.state.scene);
    let is_forest = plan.profile.components() > 1;
    let root = is_forest.then(|| Tier {
        parent: None,
        label: vec![("·".into(), Ink::Faint)],
        note: Vec::new(),
        pen: Pen::solid(Ink::Faint),
        subject: None,
    });
    let place_of = |var| {
        preorder
            .iter()
            .position(|&other| other == var)
            .map(|place| place + usize::from(is_forest))
    };
    let tier = |&var: &VarId| Tier {
        parent: plan
            .profile
            .latest_parent(var)
            .and_then(place_of)
            .or(is_forest.then_some(0)),
        label: label(var, 3, context),
        note: Vec::new(),
        pen: match () {
            () if scene.values.contains_key(&var) => Pen::heavy(Ink::Involved),
            () if is_hung(var, context) => Pen::solid(Ink::Plain),
            () => Pen::dashed(Ink::Faint),
        },
        subject: Some(Subject::Var(var)),
    };
    Tiers::new(root.into_iter().chain(preorder.iter().map(tier)).collect())
}

fn is_hung(var: VarId, context: &PaneContext) -> bool {
    context.state.plan.ordering.position(var) < context.state.scene.reached.linked
}

/// With so many variables of its context.
fn label(var: VarId, most: usize, context: &PaneContext) -> Vec<Span> {
    let state = context.state;
    let ink = if is_hung(var, context) {
        Ink::Strong
    } else {
        Ink::Faint
    };
    let mut spans = vec![(
        fit(&context.name_with_value(var), 16),
        context.var_ink_or(var, ink),
    )];
    let parents = state.plan.parents(var);
    if !parents.is_empty() {
        let names = parents
            .iter()
            .take(most)
            .map(|&parent| state.narrator().name(parent));
        spans.push((
            format!(
                "[{}]",
                names.chain((parents.len() > most).then_some("…")).join(",")
            ),
            Ink::Faint,
        ));
    }
    let used = state
        .scene
        .cache_use
        .get(&var)
        .filter(|(cached, _)| *cached > 0);
    spans.extend(used.map(|(cached, recalled)| (format!(" ↺{recalled}/{cached}"), Ink::Accent)));
    spans
}
