//! What is written in one variable's square or region: its value, or else its candidates.

use itertools::Itertools;

use crate::base::{ValueId, VarId};
use crate::tui::canvas::{Canvas, width};
use crate::tui::panes::PaneContext;
use crate::tui::panes::values::{abbreviations, hue_of};
use crate::tui::theme::Ink;

/// Of a larger domain only the first few values that are left are shown.
const MOST_CANDIDATES: usize = 36;

/// `ground` is the ink that the region is painted in, if it is.
pub(super) fn draw(
    canvas: &mut Canvas,
    context: &PaneContext,
    var: VarId,
    ground: Option<Ink>,
    is_named: bool,
) {
    let (scene, domain) = (context.state.scene, context.network().domain(var));
    let on_ground = |ink: Ink| ground.unwrap_or(ink);
    let has_name_row = is_named && canvas.height >= 2;
    let top = if has_name_row { canvas.height / 2 } else { 0 };
    if is_named {
        canvas.put_centred(
            (top - 1).max(0),
            context.network().name(var),
            on_ground(context.var_ink_or(var, Ink::Strong)),
        );
        if !has_name_row {
            return;
        }
    }
    let canvas = &mut canvas.window(
        0,
        top,
        canvas.width,
        if is_named { 1 } else { canvas.height },
    );
    let middle = (canvas.height - 1) / 2;

    let losses = context
        .step
        .removed
        .iter()
        .filter(|(loser, _)| *loser == var);
    let just_lost: Vec<_> = losses.map(|&(_, value)| value).collect();
    let left = context.state.domain(var);
    let last = left
        .ones()
        .exactly_one()
        .ok()
        .map(ValueId::new)
        .filter(|_| just_lost.is_empty());
    if let Some(value) = scene.values.get(&var).copied().or(last) {
        let ink = match scene.values.get(&var) {
            _ if domain.len() == 1 => Ink::Strong,
            Some(_) => Ink::Good,
            None => Ink::Accent,
        };
        return canvas.put_centred(middle, &domain.value(value).to_string(), on_ground(ink));
    }
    if left.is_clear() && just_lost.is_empty() {
        return canvas.put_centred(middle, "✗", on_ground(Ink::Bad));
    }

    let quiet = context.var_ink_or(var, Ink::Faint).unreversed();
    let ink = |value| match hue_of(domain, value) {
        _ if just_lost.contains(&value) => Ink::Bad,
        hue => on_ground(hue.map_or(quiet, Ink::Hue)),
    };
    let labels = if domain.len() <= MOST_CANDIDATES {
        abbreviations(domain)
    } else {
        Vec::new()
    };
    let is_shown = |value: ValueId| left.contains(value.index()) || just_lost.contains(&value);
    // Among colours, red ink would not tell of a loss.
    let is_crossed = |value| just_lost.contains(&value) && hue_of(domain, value).is_some();
    let slots = domain
        .ids()
        .zip(&labels)
        .map(|(value, label)| {
            (
                value,
                if is_crossed(value) {
                    "✗"
                } else {
                    label.as_str()
                },
            )
        })
        .map(|(value, label)| is_shown(value).then(|| (label, ink(value))))
        .collect_vec();
    // Candidates keep their places if there is room for all, and else close up.
    let closed_up = slots.iter().copied().filter(Option::is_some).collect_vec();
    if !put_slots(canvas, &slots) && !put_slots(canvas, &closed_up) {
        let gap = if labels.iter().all(|label| width(label) == 1) {
            ""
        } else {
            " "
        };
        let start = left.ones().take(canvas.width as usize).map(|index| {
            labels
                .get(index)
                .cloned()
                .unwrap_or_else(|| domain.value(ValueId::new(index)).to_string())
        });
        canvas.put_centred(
            middle,
            &format!(
                "{}…",
                start.format(if labels.is_empty() { " " } else { gap })
            ),
            on_ground(quiet),
        );
    }
}

/// In rows of equal length. False, with nothing drawn, if they do not fit.
fn put_slots(canvas: &mut Canvas, slots: &[Option<(&str, Ink)>]) -> bool {
    let Some(widest) = slots.iter().flatten().map(|(label, _)| width(label)).max() else {
        return false;
    };
    let count = slots.len() as i32;
    let spaced_in_one_row = count * (widest + 1) < canvas.width;
    let in_a_row = if spaced_in_one_row {
        count
    } else {
        (count + canvas.height - 1) / canvas.height
    };
    let gap = i32::from(widest > 1 || in_a_row * 2 - 1 <= canvas.width);
    let (pitch, rows) = (widest + gap, (count + in_a_row - 1) / in_a_row);
    let spare = canvas.width - (in_a_row * pitch - gap);
    if spare < 0 {
        return false;
    }
    for (index, slot) in (0..).zip(slots) {
        if let Some((label, ink)) = slot {
            canvas.put(
                spare / 2 + index % in_a_row * pitch,
                (canvas.height - rows) / 2 + index / in_a_row,
                label,
                *ink,
            );
        }
    }
    true
}
