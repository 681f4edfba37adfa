//! One node of a graph with a line fanning out to each neighbour. Legible at any size of graph.

use itertools::Itertools;

use super::dual::{constraint_ink, legend, shared_names};
use crate::base::{ConstraintId, Edge};
use crate::tui::canvas::{Canvas, Target, fit, widest};
use crate::tui::panes::PaneContext;
use crate::tui::panes::context::EdgeKind;
use crate::tui::pen::Pen;
use crate::tui::scroll::Scroll;
use crate::tui::theme::Ink;
use crate::view::{Caption, Subject};

struct Spoke {
    label: String,
    ink: Ink,
    subject: Subject,
    pen: Pen,
    reason: String,
}

pub(super) fn primal(
    canvas: &mut Canvas,
    context: &PaneContext,
    scroll: &mut Scroll,
    size: String,
) -> Caption {
    let instance = context.state.instance;
    let plan = context.state.plan;
    let network = context.network();
    let centre = context
        .lead_var()
        .or(plan.ordering.vars().last().copied())
        .unwrap_or_default();
    let mut around = instance.graph.neighbours(centre).to_vec();
    if plan.profile.fill > 0 || !context.state.scene.fill.is_empty() {
        around.extend(network.vars().filter(|&other| {
            context
                .edge_kind(centre, other)
                .is_some_and(|kind| kind != EdgeKind::Constraint)
        }));
    }
    let spoke = |index: usize| {
        let (other, edge) = (around[index], Edge::new(centre, around[index]));
        let kind = context
            .edge_kind(centre, other)
            .unwrap_or(EdgeKind::Constraint);
        let reason = match kind {
            EdgeKind::Constraint => instance
                .constraints_on(edge)
                .take(4)
                .map(|id| network.constraints()[id].label(network))
                .join("; "),
            EdgeKind::Fill => context.added_edge_word().into(),
            EdgeKind::FillToCome => "fill, to come".into(),
        };
        Spoke {
            label: context.name_with_value(other),
            ink: context.var_ink(other),
            subject: Subject::Var(other),
            pen: context.edge_pen(edge, kind),
            reason,
        }
    };
    draw(
        canvas,
        scroll,
        (
            &context.name_with_value(centre),
            context.var_ink_or(centre, Ink::Strong),
        ),
        around.len(),
        spoke,
    );
    Caption::new(
        format!("around {}", network.name(centre)),
        format!("{size} · ↑↓ another variable"),
    )
}

pub(super) fn dual(canvas: &mut Canvas, context: &PaneContext, scroll: &mut Scroll) -> Caption {
    let (mentions, network) = (&context.state.instance.mentions, context.network());
    let on_lead_var = || mentions[context.lead_var()?].first().copied();
    let Some(centre) = context
        .lead()
        .constraint
        .or_else(on_lead_var)
        .or(network.constraint_ids().next())
    else {
        canvas.remark("There are no constraints, so the dual graph is empty.");
        return Caption::new("dual", "");
    };
    let (scope, label) = (network.constraints()[centre].scope(), |id: ConstraintId| {
        let scope = network.constraints()[id].scope();
        shared_names(network, scope, scope)
    });
    let around = scope
        .iter()
        .flat_map(|&var| &mentions[var])
        .copied()
        .filter(|&id| id != centre)
        .sorted()
        .dedup()
        .collect_vec();
    let spoke = |index: usize| {
        let id = around[index];
        let pen = context.arc_pen([centre.min(around[index]), centre.max(around[index])]);
        let reason = shared_names(network, scope, network.constraints()[id].scope());
        Spoke {
            label: label(id),
            ink: constraint_ink(context, id),
            subject: Subject::Constraint(id),
            pen,
            reason,
        }
    };
    draw(
        canvas,
        scroll,
        (&label(centre), Ink::Strong),
        around.len(),
        spoke,
    );
    Caption::new("dual", legend(context))
}

fn draw(
    canvas: &mut Canvas,
    scroll: &mut Scroll,
    (centre, centre_ink): (&str, Ink),
    count: usize,
    spoke: impl Fn(usize) -> Spoke,
) {
    let rows = scroll.rows(count, canvas.height, None);
    let spokes = rows.clone().map(spoke).collect_vec();
    let top = (canvas.height - spokes.len().max(1) as i32) / 2;
    let middle = top + spokes.len().saturating_sub(1) as i32 / 2;
    let hub = canvas.put(
        0,
        middle,
        &format!(" {} ", fit(centre, canvas.width / 3)),
        centre_ink,
    ) + 1;
    if spokes.is_empty() {
        canvas.put(hub, middle, "has no neighbours", Ink::Faint);
        return;
    }
    canvas.put(hub - 1, middle, "─", Ink::Plain);
    let label_room =
        widest(spokes.iter().map(|spoke| &spoke.label)).min((canvas.width - hub - 4) * 2 / 3);
    for ((y, index), spoke) in (top..).zip(rows).zip(spokes) {
        let junction = match (index == 0, index + 1 == count, y == middle) {
            (true, true, _) => "─",
            (true, _, true) => "┬",
            (true, _, false) => "╭",
            (_, true, _) => "╰",
            (_, _, true) => "┼",
            _ => "├",
        };
        canvas.put(hub, y, junction, Ink::Plain);
        let x = canvas.put(hub + 1, y, &spoke.pen.across().repeat(2), spoke.pen.ink) + 1;
        canvas.put(x, y, &fit(&spoke.label, label_room), spoke.ink);
        canvas.target(x, y, canvas.width - x, Target::Subject(spoke.subject));
        let x = x + label_room + 2;
        canvas.put(x, y, &fit(&spoke.reason, canvas.width - x), Ink::Faint);
    }
}
