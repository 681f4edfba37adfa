//! Chooses how to show each of the engine's cards: a matrix for two variables, a table for more.

use itertools::Itertools;

use super::sheet::{Body, Mark, Matrix, Sheet, Table};
use super::{Look, neighbours};
use crate::base::text::{counted, grouped};
use crate::base::{ConstraintId, ValueId, VarId};
use crate::engine::{Card, MatrixCard, Subject, TableCard};
use crate::inference::{Marginals, Share};
use crate::network::{BitMatrix, Domain, Pattern, Relation, Score, Scores, Scoring, Value};
use crate::tui::canvas::{Run, fit, repeat, width, wrap};
use crate::tui::theme::Ink;

/// A constraint with more tuples than this is described, unless its file lists them.
const MOST_TRIED: u64 = 1024;
const WIDEST_VALUE: i32 = 10;

const MATRIX_LEGEND: &str = "■ allowed";

pub(super) fn sheet<'a>(card: &'a Card, look: &'a Look, room: (i32, i32)) -> Sheet<'a> {
    let network = look.network();
    match card {
        Card::Constraint(id) => {
            let title_ink =
                Some(neighbours::constraint_ink(look, *id)).filter(|ink| matches!(ink, Ink::Selected | Ink::Step));
            Sheet {
                subject: Some(Subject::Constraint(*id)),
                title_ink: title_ink.unwrap_or(Ink::Strong),
                ..constraint(*id, look, room.0)
            }
        }
        Card::Table(card) => Sheet { origin: &card.origin, ..table(card, look, room) },
        Card::Matrix(card) => relation(card, look, room.0),
        Card::Fill(edge) => {
            let [a, b] = edge.ends();
            let kind = if look.edge_kind(a, b).is_some() { "fill" } else { "no edge" };
            let title = format!("{} {kind}", look.moment.narrator().edge(*edge));
            Sheet { title_ink: Ink::Fill, ..Sheet::text(title, "no constraint: allows every pair", room.0.min(14)) }
        }
        Card::Domain(var) => {
            let title = format!("{}: {}", network.name(*var), counted(network.domain(*var).len(), "value"));
            Sheet::text(title, &network.domain(*var).to_string(), room.0.min(18))
        }
        Card::Shares(var, marginals) => shares(*var, marginals, look),
        Card::Assignment => assignment(look, room),
        Card::Number { title, digits } => {
            let lines = wrap(&grouped(digits).replace(',', ", "), room.0)
                .into_iter()
                .map(|line| vec![(line.replace(", ", ","), Ink::Good)]);
            Sheet::new(title.to_string(), Body::Lines(lines.collect()))
        }
    }
}

fn constraint<'a>(id: ConstraintId, look: &'a Look, room: i32) -> Sheet<'a> {
    let network = look.network();
    let constraint = &network.constraints()[id];
    let (scope, title) = (constraint.scope(), constraint.label(network));
    let names = || look.moment.narrator().names(scope);
    let all = network.combinations(scope);
    let rows = match constraint.relation() {
        Relation::Any if look.moment.study.document.bare.is_some() => {
            return Sheet::text(title, &format!("joins {}", names()), room);
        }
        Relation::Any => return Sheet::text(title, "allows everything", room),
        Relation::Scored(scores) => return scored(title, scope, scores, look, room),
        Relation::AllDifferent if scope.len() > 2 => {
            return Sheet::text(title, &format!("{} all differ", names()), room);
        }
        _ if all.saturated() <= MOST_TRIED => {
            let mut rows = Vec::new();
            network.for_each_tuple(scope, |tuple| {
                rows.extend(constraint.allows(network, &|place| tuple[place]).then(|| tuple.to_vec()))
            });
            rows
        }
        Relation::Allowed(tuples) if tuples.wild().is_empty() => {
            let body = listing(look, scope, room, tuples.plain().len(), move |row| tuples.plain_row(row).to_vec());
            return Sheet { tally: format!("{} of {all}", grouped(tuples.plain().len())), ..Sheet::new(title, body) };
        }
        _ => {
            let definition =
                if constraint.name.is_some() { constraint.definition(network) + ": " } else { String::new() };
            return Sheet::text(title, &format!("{}{all} tuples, too many to try here", fit(&definition, 200)), room);
        }
    };
    let tally = format!("{} of {all}", rows.len());
    match matrix(look, scope, room, move |tuple| constraint.allows(network, &|place| tuple[place])) {
        Some(body) => Sheet { tally, legend: Some(MATRIX_LEGEND), ..Sheet::new(title, body) },
        None if scope.is_empty() => {
            Sheet::text(title, if rows.is_empty() { "never holds" } else { "always holds" }, room)
        }
        None => {
            Sheet { tally, ..Sheet::new(title, listing(look, scope, room, rows.len(), move |row| rows[row].clone())) }
        }
    }
}

/// A soft constraint's rows as its file lists them.
fn scored<'a>(title: String, scope: &'a [VarId], scores: &Scores, look: &'a Look, room: i32) -> Sheet<'a> {
    let mut rows = scores.entries().take(MOST_TRIED as usize).collect_vec();
    let tally = if rows.len() < scores.len() { format!("first {} rows", grouped(rows.len())) } else { String::new() };
    if (scores.len() as u64) < look.network().combinations(scope).saturated() {
        rows.push((Vec::new(), scores.default));
    }
    let mut columns = columns(look, scope, room - 8);
    let heading = if scores.scoring == Scoring::Costs { "cost" } else { "weight" };
    columns.push((
        (heading.into(), Ink::Faint),
        rows.iter().map(|(_, score)| width(&score.to_string())).fold(width(heading), i32::max),
    ));
    let len = rows.len();
    let row = move |row: usize| {
        let (pattern, score): &(Pattern, Score) = &rows[row];
        let cell = |(place, &var): (usize, &VarId)| {
            pattern
                .get(place)
                .copied()
                .flatten()
                .map_or("*".into(), |value| look.network().value(var, value).to_string())
        };
        let is_taken = !pattern.is_empty()
            && pattern.iter().copied().collect::<Option<Vec<_>>>().is_some_and(|tuple| is_chosen(look, scope, &tuple));
        (
            if is_taken { TAKEN } else { UNMARKED },
            scope.iter().enumerate().map(cell).chain([score.to_string()]).collect(),
        )
    };
    Sheet { tally, ..Sheet::new(title, Body::Table(Table { columns, len, skipped: 0, row: Box::new(row) })) }
}

fn shares<'a>(var: VarId, marginals: &Marginals, look: &Look) -> Sheet<'a> {
    const BAR: f64 = 5.0;
    const MOST_VALUES: usize = 40;
    let (domain, shares) = (look.network().domain(var), &marginals.values[var]);
    let shown = domain.ids().filter(|&value| shares.len() <= 12 || shares[value].is_some());
    let figure = |share: &Share| {
        share.count.as_ref().map_or(format!("{:.3}", share.fraction), |count| rounded(count.to_string()))
    };
    let rows = shown
        .clone()
        .take(MOST_VALUES)
        .map(|value| (fit(&domain.value(value).to_string(), WIDEST_VALUE), shares[value].as_ref()))
        .collect_vec();
    let value_room = rows.iter().map(|(value, _)| width(value)).max().unwrap_or(0);
    let figure_room =
        rows.iter().filter_map(|(_, share)| share.map(figure)).map(|figure| figure.len()).max().unwrap_or(1);
    let line = |(value, share): &(String, Option<&Share>)| {
        let label = format!(
            "{value}{} {:>figure_room$} ",
            repeat(" ", value_room - width(value)),
            share.map_or("·".into(), figure)
        );
        let bar =
            format!("{:1$}", repeat("■", share.map_or(0, |share| (share.fraction * BAR).round() as i32)), BAR as usize);
        vec![(label, if share.is_some() { Ink::Plain } else { Ink::Faint }), (bar, Ink::Good)]
    };
    let tally = if shown.count() > MOST_VALUES { format!("first {MOST_VALUES}") } else { String::new() };
    let sheet = Sheet::new(look.network().name(var).into(), Body::Lines(rows.iter().map(line).collect()));
    Sheet {
        tally,
        title_ink: look.var_ink_or(var, Ink::Strong),
        subject: Some(Subject::Var(var)),
        legend: Some("x fixes or forbids a value"),
        ..sheet
    }
}

/// Whether the values chosen so far include the whole tuple.
fn is_chosen(look: &Look, vars: &[VarId], tuple: &[ValueId]) -> bool {
    !vars.is_empty() && vars.iter().zip(tuple).all(|(var, value)| look.moment.scene.values.get(var) == Some(value))
}

fn matrix<'a>(
    look: &'a Look,
    vars: &'a [VarId],
    room: i32,
    allows: impl Fn([ValueId; 2]) -> bool + 'a,
) -> Option<Body<'a>> {
    let (&[down, across], network) = (vars, look.network()) else { return None };
    if network.combinations(vars).saturated() > MOST_TRIED {
        return None;
    }
    let inked = |var: VarId, labels: Vec<String>| {
        let ink = |index| if is_chosen(look, &[var], &[ValueId::new(index)]) { Ink::Involved } else { Ink::Faint };
        labels.into_iter().enumerate().map(|(index, label)| (label, ink(index))).collect()
    };
    let cell = move |row, column| match [row, column].map(ValueId::new) {
        tuple if !allows(tuple) => ("·", Ink::Faint),
        tuple if is_chosen(look, vars, &tuple) => ("●", Ink::Involved),
        _ => ("■", Ink::Good),
    };
    let matrix = Matrix {
        names: [down, across].map(|var| (fit(network.name(var), WIDEST_VALUE), look.var_ink(var).unreversed())),
        row_labels: inked(
            down,
            network.domain(down).values().map(|value| fit(&value.to_string(), WIDEST_VALUE)).collect(),
        ),
        column_labels: inked(across, abbreviations(network.domain(across))),
        cell: Box::new(cell),
        pairs_of: None,
    };
    (matrix.width() <= room).then_some(Body::Matrix(matrix))
}

/// A relation that a run is narrowing, with what it has lost.
fn relation<'a>(card: &'a MatrixCard, look: &'a Look, room: i32) -> Sheet<'a> {
    let MatrixCard { title, vars, matrix: allowed, removed, marked, is_relation } = card;
    let just_lost = removed.as_ref().map_or(0, |removed| removed.count());
    let tally = if just_lost > 0 && look.step.removed.is_empty() {
        format!("{} → {}", allowed.count() + just_lost, allowed.count())
    } else {
        String::new()
    };
    let Some(Body::Matrix(mut matrix)) = matrix(look, vars, room, |[a, b]| allowed.get(a.index(), b.index())) else {
        return Sheet {
            tally,
            ..Sheet::text(title.clone(), &format!("{}, too wide to draw here", counted(allowed.count(), "pair")), room)
        };
    };
    let input = look.moment.input_relation(vars[0], vars[1]).filter(|_| *is_relation);
    let has_losses = input.as_ref().is_some_and(|input| input != allowed);
    for value in look.step.removed.iter().filter(|_| look.step.var == Some(vars[0])) {
        matrix.row_labels[*value] = (format!("✗{}", matrix.row_labels[*value].0), Ink::Bad);
    }
    let plain = matrix.cell;
    matrix.pairs_of = is_relation.then_some(*vars);
    matrix.cell = Box::new(move |row, column| {
        let (has, pair) = (
            |matrix: &Option<BitMatrix>| matrix.as_ref().is_some_and(|matrix| matrix.get(row, column)),
            [row, column].map(ValueId::new),
        );
        let (glyph, ink) = match plain(row, column) {
            _ if has(removed) => ("✗", Ink::Bad),
            (glyph, _) if *marked == Some(pair) => (if allowed.get(row, column) { "●" } else { glyph }, Ink::Step),
            _ if has(&input) && !allowed.get(row, column) => ("□", Ink::Faint),
            mark => mark,
        };
        (glyph, if *is_relation && look.selection == Some(Subject::pair(*vars, pair)) { Ink::Selected } else { ink })
    });
    let legend = match () {
        () if just_lost > 0 => "✗ removed now  □ earlier",
        () if has_losses => "□ removed",
        () => MATRIX_LEGEND,
    };
    Sheet {
        tally,
        legend: Some(legend),
        title_ink: if *is_relation { Ink::Strong } else { Ink::Fill },
        ..Sheet::new(title.clone(), Body::Matrix(matrix))
    }
}

/// Numbers in full, and words cut to the shortest length that tells them all apart.
fn abbreviations(domain: &Domain) -> Vec<String> {
    let cut = |len: usize| {
        let label = |value: Value| match value {
            Value::Int(number) => number.to_string(),
            word => word.to_string().chars().take(len).collect(),
        };
        domain.values().map(label).collect_vec()
    };
    (1..WIDEST_VALUE as usize).map(cut).find(|labels| labels.iter().all_unique()).unwrap_or_else(|| cut(usize::MAX))
}

/// The headings are cut as short as it takes for all the columns to fit.
fn columns(look: &Look, vars: &[VarId], room: i32) -> Vec<(Run, i32)> {
    let column = |var: VarId, heading_room: i32| {
        let (name, values) =
            (look.network().name(var), super::widest_value(look.network().domain(var)).min(2 * WIDEST_VALUE));
        ((name.to_string(), look.var_ink_or(var, Ink::Faint).unreversed()), width(name).min(heading_room).max(values))
    };
    let attempts = (3..=WIDEST_VALUE)
        .rev()
        .map(|heading_room| vars.iter().take(room.max(1) as usize).map(|&var| column(var, heading_room)).collect_vec());
    attempts.find_or_last(|columns| columns.iter().map(|(_, width)| width + 1).sum::<i32>() < room).unwrap_or_default()
}

fn cells(look: &Look, vars: &[VarId], tuple: &[ValueId]) -> Vec<String> {
    vars.iter().zip(tuple).map(|(&var, &value)| look.network().value(var, value).to_string()).collect()
}

const TAKEN: Mark = ("▶", Ink::Step);
const UNMARKED: Mark = ("", Ink::Plain);

fn listing<'a>(
    look: &'a Look,
    vars: &'a [VarId],
    room: i32,
    len: usize,
    tuple: impl Fn(usize) -> Vec<ValueId> + 'a,
) -> Body<'a> {
    let row = move |row| {
        let tuple = tuple(row);
        (if is_chosen(look, vars, &tuple) { TAKEN } else { UNMARKED }, cells(look, vars, &tuple))
    };
    Body::Table(Table { columns: columns(look, vars, room), len, skipped: 0, row: Box::new(row) })
}

fn table<'a>(card: &'a TableCard, look: &'a Look, room: (i32, i32)) -> Sheet<'a> {
    let TableCard { title, vars, table, survivors, options, .. } = card;
    let (title, all) = (title.clone(), look.network().combinations(vars));
    let survivors = survivors.as_ref().filter(|survivors| survivors.len < table.len);
    let tally = match survivors {
        Some(survivors) => format!("{} → {}", grouped(table.len), grouped(survivors.len)),
        None => format!("{} of {all}", grouped(table.len)),
    };
    let is_weighted = table.weight(0).is_some();
    if table.len == 0 {
        return Sheet { title_ink: Ink::Bad, ..Sheet::text(title, "empty", room.0) };
    } else if !table.is_kept() {
        return Sheet { tally, ..Sheet::text(title, "too large to keep for viewing", room.0) };
    } else if vars.is_empty() {
        return Sheet::text(
            title,
            &table
                .weight(0)
                .map_or("no variables: it only says that a solution exists".into(), |weight| fit(&weight, 200)),
            room.0,
        );
    }
    let is_marked = is_weighted || survivors.is_some() || !options.is_empty();
    if let Some(body) = matrix(look, vars, room.0, |tuple| table.find(&tuple).is_some()).filter(|_| !is_marked) {
        return Sheet { tally, legend: Some(MATRIX_LEGEND), ..Sheet::new(title, body) };
    }

    let is_deleted = move |tuple: &[ValueId]| {
        survivors.is_some_and(|survivors| survivors.is_kept() && survivors.find(tuple).is_none())
    };
    let row = move |row| {
        let tuple = table.row(row).unwrap_or_default();
        let mark = match () {
            () if is_deleted(&tuple) => ("✗", Ink::Bad),
            () if is_chosen(look, vars, &tuple) => TAKEN,
            () if options.contains(&tuple) => ("✓", Ink::Good),
            () if options.is_empty() => UNMARKED,
            () => ("", Ink::Faint),
        };
        (mark, cells(look, vars, &tuple).into_iter().chain(table.weight(row).map(rounded)).collect())
    };
    let mut columns = columns(look, vars, room.0 - if is_weighted { 7 } else { 0 });
    if is_weighted {
        let widest =
            (0..table.len.min(64)).filter_map(|row| table.weight(row)).map(|weight| width(&rounded(weight))).max();
        columns.push(((look.moment.narrator().weight_word().into(), Ink::Faint), widest.unwrap_or(0).max(5) + 1));
    }
    let first_deleted = || (0..table.len.min(2000)).find(|&row| table.row(row).is_some_and(|tuple| is_deleted(&tuple)));
    let notable =
        options.first().and_then(|tuple| table.find(tuple)).or_else(|| survivors.and_then(|_| first_deleted()));
    let skipped = notable.filter(|&row| row as i32 + 5 > room.1).map_or(0, |row| row.saturating_sub(1));
    let legend = survivors.map(|_| "✗ deleted").or((!options.is_empty()).then_some("▶ taken  ✓ would also do"));
    Sheet {
        tally,
        legend,
        ..Sheet::new(title, Body::Table(Table { columns, len: table.len, skipped, row: Box::new(row) }))
    }
}

/// A count too long for a column, in scientific form.
fn rounded(digits: String) -> String {
    if digits.len() <= 12 || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        digits
    } else {
        format!("{}.{}e{}", &digits[..1], &digits[1..4], digits.len() - 1)
    }
}

/// Set in as many columns as it takes to fit the pane's height, as far as its width allows.
fn assignment<'a>(look: &'a Look, room: (i32, i32)) -> Sheet<'a> {
    const MOST_LISTED: usize = 2000;
    let (network, values) = (look.network(), &look.moment.scene.values);
    let entry = |var: VarId| {
        let value = network.value(var, *values.get(&var)?).to_string();
        Some((fit(network.name(var), room.0 / 2), value, look.var_ink(var).unreversed()))
    };
    let entries = network.vars().filter_map(entry).take(MOST_LISTED).collect_vec();
    let name_room = entries.iter().map(|entry| width(&entry.0)).max().unwrap_or(0);
    let value_room = entries.iter().map(|entry| width(&entry.1)).max().unwrap_or(0);
    let most_columns = ((room.0 + 2) / (name_room + value_room + 5)).max(1) as usize;
    let column_count = entries.len().div_ceil((room.1 - 1).max(1) as usize).clamp(1, most_columns);
    let mut lines = vec![Vec::new(); entries.len().div_ceil(column_count)];
    for (line, (name, value, ink)) in (0..lines.len()).cycle().zip(entries) {
        let gap = if lines[line].is_empty() { 0 } else { 2 };
        let pad = |text: &str, room: i32| " ".repeat((room - width(text)) as usize);
        let label = format!("{}{name} = ", pad(&name, name_room + gap));
        lines[line].extend([(label, ink), (format!("{value}{}", pad(&value, value_room)), Ink::Good)]);
    }
    let title = if values.len() == network.variable_count() { "solution" } else { "so far" };
    let tally = if values.len() > MOST_LISTED { format!("first {}", grouped(MOST_LISTED)) } else { String::new() };
    Sheet { tally, ..Sheet::new(title.into(), Body::Lines(lines)) }
}
