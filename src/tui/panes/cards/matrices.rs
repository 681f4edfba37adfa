//! Relations on two variables, as matrices.

use itertools::Itertools;

use super::common::{MATRIX_LEGEND, MOST_TRIED, is_chosen};
use crate::base::text::counted;
use crate::base::{ValueId, VarId};
use crate::network::BitMatrix;
use crate::tui::canvas::fit;
use crate::tui::panes::PaneContext;
use crate::tui::panes::sheet::{Body, Matrix, Sheet};
use crate::tui::panes::values::{WIDEST_VALUE, abbreviations};
use crate::tui::theme::Ink;
use crate::view::{MatrixCard, Subject};

pub(super) fn matrix<'a>(
    context: &'a PaneContext,
    vars: &'a [VarId],
    room: i32,
    allows: impl Fn([ValueId; 2]) -> bool + 'a,
) -> Option<Body<'a>> {
    let (&[down, across], network) = (vars, context.network()) else {
        return None;
    };
    if network.combinations(vars).saturated() > MOST_TRIED {
        return None;
    }
    let inked = |var: VarId, labels: Vec<String>| {
        let ink = |index| {
            if is_chosen(context, &[var], &[ValueId::new(index)]) {
                Ink::Involved
            } else {
                Ink::Faint
            }
        };
        labels
            .into_iter()
            .enumerate()
            .map(|(index, label)| (label, ink(index)))
            .collect()
    };
    let cell = move |row, column| match [row, column].map(ValueId::new) {
        tuple if !allows(tuple) && is_chosen(context, vars, &tuple) => ("✗", Ink::Bad),
        tuple if !allows(tuple) => ("·", Ink::Faint),
        tuple if is_chosen(context, vars, &tuple) => ("●", Ink::Involved),
        _ => ("■", Ink::Good),
    };
    let matrix = Matrix {
        names: [down, across].map(|var| {
            (
                fit(network.name(var), WIDEST_VALUE),
                context.var_ink(var).unreversed(),
            )
        }),
        row_labels: inked(
            down,
            network
                .domain(down)
                .values()
                .map(|value| fit(&value.to_string(), WIDEST_VALUE))
                .collect(),
        ),
        column_labels: inked(across, abbreviations(network.domain(across))),
        cell: Box::new(cell),
        pairs_of: None,
    };
    (matrix.width() <= room).then_some(Body::Matrix(matrix))
}

/// A relation that a run is narrowing, with what it has lost.
pub(super) fn relation<'a>(card: &'a MatrixCard, context: &'a PaneContext, room: i32) -> Sheet<'a> {
    let MatrixCard {
        title,
        vars,
        matrix: allowed,
        removed,
        marked,
        is_relation,
    } = card;
    let just_lost = removed.as_ref().map_or(0, |removed| removed.count());
    let tally = if just_lost > 0 && context.step.removed.is_empty() {
        format!("{} → {}", allowed.count() + just_lost, allowed.count())
    } else {
        String::new()
    };
    let Some(Body::Matrix(mut matrix)) = matrix(context, vars, room, |[a, b]| {
        allowed.get(a.index(), b.index())
    }) else {
        return Sheet {
            tally,
            ..Sheet::text(
                title.clone(),
                &format!(
                    "{}, too wide to draw here",
                    counted(allowed.count(), "pair")
                ),
                room,
            )
        };
    };
    let input = if *is_relation {
        context.state.input_relation(vars[0], vars[1])
    } else {
        None
    };
    let has_losses = input.as_ref().is_some_and(|input| input != allowed);
    for &(_, value) in context
        .step
        .removed
        .iter()
        .filter(|(loser, _)| *loser == vars[0])
        .unique()
    {
        matrix.row_labels[value] = (format!("✗{}", matrix.row_labels[value].0), Ink::Bad);
    }
    let plain = matrix.cell;
    matrix.pairs_of = is_relation.then_some(*vars);
    matrix.cell = Box::new(move |row, column| {
        let has = |matrix: &Option<BitMatrix>| {
            matrix
                .as_ref()
                .is_some_and(|matrix| matrix.get(row, column))
        };
        let pair = [row, column].map(ValueId::new);
        let (glyph, ink) = match plain(row, column) {
            _ if has(removed) => ("✗", Ink::Bad),
            (glyph, _) if *marked == Some(pair) => (
                if allowed.get(row, column) {
                    "●"
                } else {
                    glyph
                },
                Ink::Step,
            ),
            _ if has(&input) && !allowed.get(row, column) => ("□", Ink::Faint),
            mark => mark,
        };
        (
            glyph,
            if *is_relation && context.selection == Some(Subject::pair(*vars, pair)) {
                Ink::Selected
            } else {
                ink
            },
        )
    });
    let legend = if just_lost > 0 {
        "✗ removed now  □ earlier"
    } else if has_losses {
        "■ allowed · □ removed"
    } else {
        MATRIX_LEGEND
    };
    Sheet {
        tally,
        legend: Some(legend),
        title_ink: if *is_relation { Ink::Strong } else { Ink::Fill },
        ..Sheet::new(title.clone(), Body::Matrix(matrix))
    }
}
