//! Relations as rows of tuples.

use itertools::Itertools;

use super::common::{MATRIX_LEGEND, MOST_TRIED, is_chosen, rounded};
use super::matrices::matrix;
use crate::base::text::grouped;
use crate::base::{ValueId, VarId};
use crate::inference::Scaled;
use crate::network::{Network, Pattern, Score, Scores, Scoring};
use crate::tui::canvas::{Span, fit, width};
use crate::tui::panes::PaneContext;
use crate::tui::panes::sheet::{Body, Mark, Sheet, Table};
use crate::tui::panes::values::{WIDEST_VALUE, widest_value};
use crate::tui::theme::Ink;
use crate::view::TableCard;

const TAKEN: Mark = ("▶", Ink::Step);
const UNMARKED: Mark = ("", Ink::Plain);

/// The rows shown of a cost function, which are worked out for every frame.
const MOST_COMPUTED: usize = 128;

/// A soft constraint's rows as its file lists them, or as its function gives them.
pub(super) fn scored<'a>(
    title: String,
    scope: &'a [VarId],
    scores: &'a Scores,
    context: &'a PaneContext,
    room: i32,
) -> Sheet<'a> {
    let network = context.network();
    let all = context.network().combinations(scope).saturated();
    let brief = move |score| brief(score, scores, network);
    let (rows, len) = match scores.table() {
        Some(table) => (
            table.entries().take(MOST_TRIED as usize).collect_vec(),
            table.len() as u64,
        ),
        None => {
            let tuples = scope
                .iter()
                .map(|&var| network.domain(var).ids())
                .multi_cartesian_product();
            let row = |tuple: Vec<ValueId>| {
                (
                    tuple.iter().copied().map(Some).collect(),
                    scores.of(&|place| tuple[place]),
                )
            };
            (tuples.take(MOST_COMPUTED).map(row).collect_vec(), all)
        }
    };
    let tally = match scores.table() {
        _ if (rows.len() as u64) < len => format!("first {} rows", grouped(rows.len())),
        Some(table) if len < all => format!("others {}", brief(table.default)),
        _ => String::new(),
    };
    let mut columns = columns(context, scope, room - 8);
    let heading = match scores.scoring {
        Scoring::Costs => "cost",
        Scoring::Weights if scores.is_conditional => "P",
        Scoring::Weights => "weight",
    };
    columns.push((
        (heading.into(), Ink::Faint),
        rows.iter()
            .map(|(_, score)| width(&brief(*score)))
            .fold(width(heading), i32::max),
    ));
    let (len, is_whole) = (rows.len(), scores.scoring == Scoring::Costs);
    let row = move |row: usize| {
        let (pattern, score): &(Pattern, Score) = &rows[row];
        let cell = |(place, &var): (usize, &VarId)| {
            pattern
                .get(place)
                .copied()
                .flatten()
                .map_or("*".into(), |value| {
                    context.network().value(var, value).to_string()
                })
        };
        let is_taken = !pattern.is_empty()
            && pattern
                .iter()
                .copied()
                .collect::<Option<Vec<_>>>()
                .is_some_and(|tuple| is_chosen(context, scope, &tuple));
        (
            if is_taken { TAKEN } else { UNMARKED },
            scope
                .iter()
                .enumerate()
                .map(cell)
                .chain([if is_whole {
                    set_apart(brief(*score))
                } else {
                    brief(*score)
                }])
                .collect(),
        )
    };
    Sheet {
        tally,
        ..Sheet::new(
            title,
            Body::Table(Table {
                columns,
                len,
                skipped: 0,
                row: Box::new(row),
            }),
        )
    }
}

/// A weight to a few significant digits.
fn brief(score: Score, scores: &Scores, network: &Network) -> String {
    match score {
        Score::Cost(cost) => network.cost(cost).to_string(),
        Score::Weight(weight) => Scaled::new(weight).to_string(),
        Score::Forbidden if scores.is_conditional => "0".into(),
        score => score.to_string(),
    }
}

/// A cost or a count stands to the right, or it would look like one more value of its tuple.
fn set_apart(number: String) -> String {
    format!("{number:>4}")
}

/// The headings are cut as short as it takes for all the columns to fit.
fn columns(context: &PaneContext, vars: &[VarId], room: i32) -> Vec<(Span, i32)> {
    let column = |var: VarId, heading_room: i32| {
        let name = context.network().name(var);
        let values = widest_value(context.network().domain(var)).min(2 * WIDEST_VALUE);
        (
            (
                name.to_string(),
                context.var_ink_or(var, Ink::Faint).unreversed(),
            ),
            width(name).min(heading_room).max(values),
        )
    };
    let attempts = (3..=WIDEST_VALUE).rev().map(|heading_room| {
        vars.iter()
            .take(room.max(1) as usize)
            .map(|&var| column(var, heading_room))
            .collect_vec()
    });
    attempts
        .find_or_last(|columns| columns.iter().map(|(_, width)| width + 1).sum::<i32>() < room)
        .unwrap_or_default()
}

fn cells(context: &PaneContext, vars: &[VarId], tuple: &[ValueId]) -> Vec<String> {
    vars.iter()
        .zip(tuple)
        .map(|(&var, &value)| context.network().value(var, value).to_string())
        .collect()
}

pub(super) fn listing<'a>(
    context: &'a PaneContext,
    vars: &'a [VarId],
    room: i32,
    len: usize,
    tuple: impl Fn(usize) -> Vec<ValueId> + 'a,
) -> Body<'a> {
    let row = move |row| {
        let tuple = tuple(row);
        let is_alive = vars
            .iter()
            .zip(&tuple)
            .all(|(&var, &value)| context.state.scene.is_alive(var, value));
        let mark = if is_chosen(context, vars, &tuple) {
            TAKEN
        } else if is_alive {
            UNMARKED
        } else {
            ("□", Ink::Faint)
        };
        (mark, cells(context, vars, &tuple))
    };
    Body::Table(Table {
        columns: columns(context, vars, room),
        len,
        skipped: 0,
        row: Box::new(row),
    })
}

pub(super) fn table<'a>(
    card: &'a TableCard,
    context: &'a PaneContext,
    room: (i32, i32),
) -> Sheet<'a> {
    let TableCard {
        title,
        vars,
        table,
        survivors,
        options,
        ..
    } = card;
    let (title, all) = (title.clone(), context.network().combinations(vars));
    let survivors = survivors
        .as_ref()
        .filter(|survivors| survivors.len < table.len);
    let tally = match survivors {
        Some(survivors) => format!("{} → {}", grouped(table.len), grouped(survivors.len)),
        None => format!("{} of {all}", grouped(table.len)),
    };
    let is_weighted = table.weight(0, context.network()).is_some();
    if table.len == 0 {
        return Sheet {
            title_ink: Ink::Bad,
            ..Sheet::text(title, "empty", room.0)
        };
    } else if !table.is_kept() {
        return Sheet {
            tally,
            ..Sheet::text(title, "too large to keep for viewing", room.0)
        };
    } else if vars.is_empty() {
        return Sheet::text(
            title,
            &table.weight(0, context.network()).map_or(
                "no variables: it only says that a solution exists".into(),
                |weight| fit(&weight, 200),
            ),
            room.0,
        );
    }
    let is_marked = is_weighted || survivors.is_some() || !options.is_empty();
    if !is_marked
        && let Some(body) = matrix(context, vars, room.0, |tuple| table.find(&tuple).is_some())
    {
        return Sheet {
            tally,
            legend: Some(MATRIX_LEGEND),
            ..Sheet::new(title, body)
        };
    }

    let spell = move |weight| match context.network().scoring() {
        Some(Scoring::Weights) => rounded(weight),
        _ => set_apart(rounded(weight)),
    };
    let is_deleted = move |tuple: &[ValueId]| {
        survivors.is_some_and(|survivors| survivors.is_kept() && survivors.find(tuple).is_none())
    };
    let row = move |row| {
        let tuple = table.row(row).unwrap_or_default();
        let mark = if is_deleted(&tuple) {
            ("✗", Ink::Bad)
        } else if is_chosen(context, vars, &tuple) {
            TAKEN
        } else if options.contains(&tuple) {
            ("✓", Ink::Good)
        } else if options.is_empty() {
            UNMARKED
        } else {
            ("", Ink::Faint)
        };
        (
            mark,
            cells(context, vars, &tuple)
                .into_iter()
                .chain(table.weight(row, context.network()).map(spell))
                .collect(),
        )
    };
    let mut columns = columns(context, vars, room.0 - if is_weighted { 7 } else { 0 });
    if is_weighted {
        let widest = (0..table.len.min(64))
            .filter_map(|row| table.weight(row, context.network()))
            .map(|weight| width(&rounded(weight)))
            .max();
        columns.push((
            (context.state.narrator().weight_word().into(), Ink::Faint),
            widest.unwrap_or(0).max(5) + 1,
        ));
    }
    let first_deleted = || {
        (0..table.len.min(2000)).find(|&row| table.row(row).is_some_and(|tuple| is_deleted(&tuple)))
    };
    let notable = options
        .first()
        .and_then(|tuple| table.find(tuple))
        .or_else(|| survivors.and_then(|_| first_deleted()));
    let skipped = notable
        .filter(|&row| row as i32 + 5 > room.1)
        .map_or(0, |row| row.saturating_sub(1));
    let legend = survivors
        .map(|_| "✗ deleted")
        .or((!options.is_empty()).then_some("▶ taken  ✓ would also do"));
    Sheet {
        tally,
        legend,
        ..Sheet::new(
            title,
            Body::Table(Table {
                columns,
                len: table.len,
                skipped,
                row: Box::new(row),
            }),
        )
    }
}
