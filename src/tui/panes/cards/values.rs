//! The values chosen, and each value's share of the solutions.

use itertools::Itertools;

use super::common::rounded;
use crate::base::VarId;
use crate::base::text::grouped;
use crate::inference::{Marginals, Share};
use crate::tui::canvas::{fit, repeat, widest, width};
use crate::tui::graphics::Graphics;
use crate::tui::panes::PaneContext;
use crate::tui::panes::sheet::{Body, Sheet};
use crate::tui::panes::values::{WIDEST_VALUE, chosen_ink};
use crate::tui::theme::Ink;
use crate::view::Subject;

pub(super) fn shares<'a>(
    var: VarId,
    marginals: &Marginals,
    context: &PaneContext,
    graphics: Graphics,
) -> Sheet<'a> {
    /// The length of the bar for a share of 1.
    const BAR: i32 = 10;
    const MOST_VALUES: usize = 40;
    let (domain, shares) = (context.network().domain(var), &marginals.values[var]);
    let shown = domain
        .ids()
        .filter(|&value| shares.len() <= 12 || shares[value].is_some());
    let figure = |share: &Share| {
        share
            .count
            .as_ref()
            .map_or(format!("{:.3}", share.fraction), |count| {
                rounded(count.to_string())
            })
    };
    let rows = shown
        .clone()
        .take(MOST_VALUES)
        .map(|value| {
            (
                fit(&domain.value(value).to_string(), WIDEST_VALUE),
                shares[value].as_ref(),
            )
        })
        .collect_vec();
    let value_room = widest(rows.iter().map(|(value, _)| value));
    let figure_room = rows
        .iter()
        .filter_map(|(_, share)| share.map(figure))
        .map(|figure| figure.len())
        .max()
        .unwrap_or(1);

    let line = |(value, share): &(String, Option<&Share>)| {
        let label = format!(
            "{value}:{} {:>figure_room$} ",
            repeat(" ", value_room - width(value)),
            share.map_or("·".into(), figure)
        );
        let bar = graphics.bar(share.map_or(0.0, |share| share.fraction) * f64::from(BAR));
        let rest = repeat("·", BAR - width(&bar));
        vec![
            (
                label,
                if share.is_some() {
                    Ink::Plain
                } else {
                    Ink::Faint
                },
            ),
            (bar, Ink::Good),
            (rest, Ink::Faded),
        ]
    };
    let tally = if shown.count() > MOST_VALUES {
        format!("first {MOST_VALUES}")
    } else {
        String::new()
    };
    let sheet = Sheet::new(
        context.network().name(var).into(),
        Body::Lines(rows.iter().map(line).collect()),
    );
    Sheet {
        tally,
        title_ink: context.var_ink_or(var, Ink::Strong),
        subject: Some(Subject::Var(var)),
        legend: Some("{key:restrict} fixes or forbids a value"),
        ..sheet
    }
}

/// Set in as many columns as it takes to fit the pane's height, as far as its width allows.
pub(super) fn assignment<'a>(context: &'a PaneContext, room: (i32, i32)) -> Sheet<'a> {
    const MOST_LISTED: usize = 2000;
    let (network, values) = (context.network(), &context.state.scene.values);
    let entry = |var: VarId| {
        let (domain, value) = (network.domain(var), *values.get(&var)?);
        let inks = [context.var_ink(var).unreversed(), chosen_ink(domain, value)];
        Some((
            fit(network.name(var), room.0 / 2),
            domain.value(value).to_string(),
            inks,
        ))
    };
    let entries = network
        .vars()
        .filter_map(entry)
        .take(MOST_LISTED)
        .collect_vec();
    let name_room = widest(entries.iter().map(|entry| &entry.0));
    let value_room = widest(entries.iter().map(|entry| &entry.1));
    let most_columns = ((room.0 + 2) / (name_room + value_room + 5)).max(1) as usize;
    let column_count = entries
        .len()
        .div_ceil((room.1 - 1).max(1) as usize)
        .clamp(1, most_columns);
    let mut lines = vec![Vec::new(); entries.len().div_ceil(column_count)];
    for (line, (name, value, inks)) in (0..lines.len()).cycle().zip(entries) {
        let gap = if lines[line].is_empty() { 0 } else { 2 };
        let pad = |text: &str, room: i32| " ".repeat((room - width(text)) as usize);
        let label = format!("{}{name} = ", pad(&name, name_room + gap));
        lines[line].extend([
            (label, inks[0]),
            (format!("{value}{}", pad(&value, value_room)), inks[1]),
        ]);
    }
    let title = if values.len() == network.variable_count() {
        "solution"
    } else {
        "so far"
    };
    let tally = if values.len() > MOST_LISTED {
        format!("first {}", grouped(MOST_LISTED))
    } else {
        String::new()
    };
    Sheet {
        tally,
        ..Sheet::new(title.into(), Body::Lines(lines))
    }
}
