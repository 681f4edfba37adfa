//! How low the induced width can go: the bounds with their reasons, and for a small network the
//! widths of all its orderings.

use std::cmp::Reverse;

use itertools::Itertools;

use super::PaneContext;
use crate::base::text::grouped;
use crate::engine::HypertreeBounds;
use crate::graph::Reason;
use crate::tui::canvas::{Canvas, Span, repeat, width, wrap};
use crate::tui::commands::Action;
use crate::tui::scroll::Scroll;
use crate::tui::theme::Ink;
use crate::view::Caption;

pub(super) fn draw(canvas: &mut Canvas, context: &PaneContext, scroll: &mut Scroll) -> Caption {
    let width_bounds = context.width_bounds;
    let own = context.state.plan.profile.induced_width;
    let best = width_bounds
        .best
        .as_ref()
        .map(|(_, widths)| widths.induced_width)
        .filter(|&best| best < own);
    let mut lines = claim(canvas, ("≤", own), "this ordering", Ink::Strong);
    if let Some(best) = best {
        lines.extend(claim(canvas, ("≤", best), "the best found", Ink::Good));
    }
    let bounds = width_bounds
        .lower
        .iter()
        .filter(|bound| bound.reason != Reason::Trivial);
    // The highest first, and of those the one that the picture shows. A second width needs the
    // room of the others.
    let most = if width_bounds.hypertree.is_some() {
        1
    } else {
        usize::MAX
    };
    for bound in bounds
        .sorted_by_key(|bound| Reverse(bound.width))
        .take(most)
    {
        let ink = if Some(bound.width) == width_bounds.lower_bound() {
            Ink::Good
        } else {
            Ink::Faint
        };
        let text = format!("{}: {}", bound.title(), bound.explain(context.network()));
        lines.extend(claim(canvas, ("≥", bound.width), &text, ink));
    }
    let census = width_bounds
        .census
        .as_ref()
        .map(|census| histogram(census, own, canvas.width));
    let sections = match &width_bounds.hypertree {
        Some(hypertree) => [
            Some(lines),
            Some(hypertree_lines(canvas, context, hypertree)),
            census,
        ],
        None => [census, Some(lines), None],
    };
    let lines = sections
        .into_iter()
        .flatten()
        .collect_vec()
        .join(&Vec::new());
    canvas.put_lines(&lines[scroll.rows(lines.len(), canvas.height, None)]);
    let footer = match best {
        Some(_) => format!(
            "{} takes the best ordering",
            canvas.keymap.key_for(Action::AdoptBest)
        ),
        None if width_bounds.lower_bound() == Some(own) => match width_bounds.hypertree {
            Some(_) => "its induced width is optimal".into(),
            None => "this ordering is optimal".into(),
        },
        None if width_bounds.complete => "the search has ended, and the gap is open".into(),
        None => "searching…".into(),
    };
    Caption::new("treewidth", footer)
}

fn hypertree_lines(
    canvas: &Canvas,
    context: &PaneContext,
    bounds: &HypertreeBounds,
) -> Vec<Vec<Span>> {
    let advice = canvas
        .keymap
        .with_keys("the best found; {key:order} offers it");
    let reason = bounds.lower.explain_covers(context.network());
    [
        vec![vec![("Generalised hypertree width".into(), Ink::Strong)]],
        claim(canvas, ("≤", bounds.upper), &advice, Ink::Good),
        claim(canvas, ("≥", bounds.lower.width), &reason, Ink::Good),
    ]
    .concat()
}

/// A bound with its reason, wrapped.
fn claim(canvas: &Canvas, (sign, bound): (&str, usize), reason: &str, ink: Ink) -> Vec<Vec<Span>> {
    let lead = format!("{} {bound}  ", canvas.theme.spell(sign));
    let indent = width(&lead);
    let text_ink = if ink == Ink::Faint { ink } else { Ink::Plain };
    let leads = std::iter::once(lead).chain(std::iter::repeat(repeat(" ", indent)));
    let lines = wrap(&canvas.theme.spell(reason), canvas.width - indent);
    leads
        .zip(lines)
        .map(|(lead, line)| vec![(lead, ink), (line, text_ink)])
        .collect()
}

fn histogram(census: &[u64], own: usize, room: i32) -> Vec<Vec<Span>> {
    let most = census.iter().copied().max().unwrap_or(1);
    let figure_room = grouped(most).len();
    let bar_room = (room - 7 - figure_room as i32).max(1) as u64;
    let row = |(width, &orderings): (usize, &u64)| {
        let ink = if width == own {
            Ink::Accent
        } else {
            Ink::Faint
        };
        vec![
            (
                format!("{} {width:>2}  ", if width == own { "▶" } else { " " }),
                if width == own { ink } else { Ink::Plain },
            ),
            (format!("{:>figure_room$} ", grouped(orderings)), Ink::Plain),
            (
                repeat("■", (orderings * bar_room).div_ceil(most) as i32),
                ink,
            ),
        ]
    };
    let heading = vec![(
        format!(
            "All {} orderings by induced width",
            grouped(census.iter().sum::<u64>())
        ),
        Ink::Faint,
    )];
    [heading]
        .into_iter()
        .chain(
            census
                .iter()
                .enumerate()
                .skip_while(|(_, orderings)| **orderings == 0)
                .map(row),
        )
        .collect()
}
