//! What a run has found, as tables of plain text.

use itertools::Itertools;

use crate::base::text::{capitalised, grouped};
use crate::base::{ConstraintId, Edge, ValueId, VarId};
use crate::engine::{Answer, Narrator, Reasoning, RunState};
use crate::inference::{Marginals, Scaled, Share, Snapshot};
use crate::network::{Network, Score};
use crate::view::{Card, Highlight, MatrixCard, TableCard};

/// A longer table on the way to the answer is only described.
const MOST_ROWS: usize = 32;

/// The answer itself may take this many.
const MOST_RESULT_ROWS: usize = 5000;

/// The most values that a cell lists.
const MOST_VALUES: usize = 40;

pub struct Table {
    pub caption: String,
    pub headings: Vec<String>,
    pub rows: Vec<Vec<String>>,
}

impl Table {
    fn new(
        caption: impl Into<String>,
        headings: impl IntoIterator<Item: Into<String>>,
        rows: impl IntoIterator<Item = Vec<String>>,
    ) -> Self {
        let mut rows = rows.into_iter().take(MOST_RESULT_ROWS + 1).collect_vec();
        let mut caption = caption.into();
        if rows.len() > MOST_RESULT_ROWS {
            rows.pop();
            caption += &format!(" (the first {} rows)", grouped(MOST_RESULT_ROWS));
        }
        Self {
            caption,
            headings: headings.into_iter().map(Into::into).collect(),
            rows,
        }
    }

    /// `None` if it is too long to be more than described.
    pub fn if_short(self) -> Option<Self> {
        (self.rows.len() <= MOST_ROWS).then_some(self)
    }
}

fn cells(vars: &[VarId], tuple: &[ValueId], network: &Network) -> Vec<String> {
    vars.iter()
        .zip(tuple)
        .map(|(&var, &value)| network.value(var, value).to_string())
        .collect()
}

fn names<'a>(vars: &[VarId], network: &'a Network) -> Vec<&'a str> {
    vars.iter().map(|&var| network.name(var)).collect()
}

/// The first few of `items`, with commas.
fn some_of(items: impl Iterator<Item = String>) -> String {
    let mut items = items.take(MOST_VALUES + 1).collect_vec();
    match items.len() {
        0 => return "none".into(),
        1..=MOST_VALUES => {}
        _ => items[MOST_VALUES] = "…".into(),
    }
    items.join(", ")
}

pub fn declared_domains(network: &Network) -> Table {
    let row = |var| vec![network.name(var).into(), network.domain(var).to_string()];
    Table::new("", ["Variable", "Values"], network.vars().map(row))
}

pub fn domains_left(state: RunState) -> Table {
    let network = state.instance.network();
    let row = |var| {
        let left = match state.scene.values.get(&var) {
            Some(&value) => vec![value],
            None => state
                .domain(var)
                .ones()
                .take(MOST_VALUES + 1)
                .map(ValueId::new)
                .collect(),
        };
        let values = left
            .into_iter()
            .map(|value| network.value(var, value).to_string());
        vec![network.name(var).into(), some_of(values)]
    };
    Table::new(
        "Domains",
        ["Variable", "Values left"],
        network.vars().map(row),
    )
}

/// Each variable's parents in the induced graph, last first.
pub fn parents(narrator: Narrator) -> Table {
    let row = |(place, &var): (usize, &VarId)| {
        let parents = narrator.plan.parents(var);
        vec![
            (place + 1).to_string(),
            narrator.name(var).into(),
            narrator.names(parents),
            parents.len().to_string(),
        ]
    };
    let last_first = narrator.plan.ordering.vars().iter().enumerate().rev();
    Table::new(
        "",
        ["Place", "Variable", "Parents", "Induced width"],
        last_first.map(row),
    )
}

/// `None` for a table that is empty or long, or that has no variables.
pub fn tuples(
    caption: &str,
    vars: &[VarId],
    snapshot: &Snapshot,
    narrator: Narrator,
) -> Option<Table> {
    (snapshot.len <= MOST_ROWS).then(|| all_tuples(caption, vars, snapshot, narrator))?
}

fn all_tuples(
    caption: &str,
    vars: &[VarId],
    snapshot: &Snapshot,
    narrator: Narrator,
) -> Option<Table> {
    if vars.is_empty() || snapshot.len == 0 || !snapshot.is_kept() {
        return None;
    }
    let network = narrator.network();
    let mut headings = names(vars, network);
    headings.extend(snapshot.weight(0, network).map(|_| narrator.weight_word()));

    let row = |row| {
        let mut cells = cells(vars, &snapshot.row(row)?, network);
        cells.extend(snapshot.weight(row, network));
        Some(cells)
    };
    Some(Table::new(
        caption,
        headings,
        (0..snapshot.len).filter_map(row),
    ))
}

/// A grid with a row for each value of the first variable, and a column for each of the second.
fn matrix(
    caption: &str,
    [a, b]: [VarId; 2],
    network: &Network,
    cell: impl Fn([ValueId; 2]) -> String,
) -> Option<Table> {
    const MOST_EACH_WAY: usize = 12;
    if network.domain(a).len().max(network.domain(b).len()) > MOST_EACH_WAY {
        return None;
    }
    let corner = format!("{} \\ {}", network.name(a), network.name(b));
    let across = network.domain(b).values().map(|value| value.to_string());
    let row = |down| {
        let cells = network.domain(b).ids().map(|across| cell([down, across]));
        [network.value(a, down).to_string()]
            .into_iter()
            .chain(cells)
            .collect()
    };
    Some(Table::new(
        caption,
        [corner].into_iter().chain(across),
        network.domain(a).ids().map(row),
    ))
}

fn mark(is_allowed: bool) -> String {
    if is_allowed { "■" } else { "·" }.into()
}

/// The tuples that a constraint allows, with their costs or weights. `None` if there are many.
fn constraint(id: ConstraintId, narrator: Narrator) -> Option<Table> {
    const MOST_TRIED: u64 = 4096;
    let (network, caption) = (narrator.network(), narrator.constraint(id));
    let constraint = &network.constraints()[id];
    let (scope, scores) = (constraint.scope(), constraint.scores());
    if !narrator.instance.has_values()
        || scope.is_empty()
        || network.combinations(scope).saturated() > MOST_TRIED
    {
        return None;
    }
    if let (&[a, b], None) = (scope, scores) {
        let cell = |pair: [ValueId; 2]| mark(constraint.allows(network, &|place| pair[place]));
        return matrix(&caption, [a, b], network, cell);
    }

    let mut headings = names(scope, network);
    headings.extend(scores.map(|scores| scores.scoring.word()));
    let row = |tuple: Vec<ValueId>| {
        let mut cells = cells(scope, &tuple, network);
        cells.extend(scores.map(|scores| match scores.of(&|place| tuple[place]) {
            Score::Cost(cost) => network.cost(cost).to_string(),
            score => Scaled::new(score.as_weight()).to_string(),
        }));
        cells
    };
    Table::new(
        caption,
        headings,
        constraint
            .allowed_tuples(network, MOST_ROWS + 1)
            .into_iter()
            .map(row),
    )
    .if_short()
}

/// What a card of the Constraints pane shows, where that is a table.
pub fn of_card(card: &Card, narrator: Narrator) -> Option<Table> {
    match card {
        Card::Constraint(id) => constraint(*id, narrator),
        Card::Table(TableCard {
            title,
            origin,
            vars,
            table,
            survivors,
            ..
        }) => {
            let caption = format!("{title} {origin}");
            tuples(
                caption.trim(),
                vars,
                survivors.as_ref().unwrap_or(table),
                narrator,
            )
        }
        Card::Matrix(MatrixCard {
            title,
            vars,
            matrix: allowed,
            removed,
            ..
        }) => {
            let cell = |[a, b]: [ValueId; 2]| match removed {
                Some(removed) if removed.get(a.index(), b.index()) => "✗".into(),
                _ => mark(allowed.get(a.index(), b.index())),
            };
            matrix(title, *vars, narrator.network(), cell)
        }
        // The figures, the sentence and the result say what these do.
        Card::Fill(_)
        | Card::Domain(_)
        | Card::Shares(..)
        | Card::Assignment
        | Card::Number { .. } => None,
    }
}

/// The answer in full, where its sentence only sums it up.
pub fn result(state: RunState) -> Vec<Table> {
    let network = state.instance.network();
    match state.step.answer() {
        Some(Answer::Solution(Some(values)) | Answer::Optimum(values, _)) if !values.is_empty() => {
            let row = |(var, &value)| {
                vec![
                    network.name(var).into(),
                    network.value(var, value).to_string(),
                ]
            };
            vec![Table::new(
                "Solution",
                ["Variable", "Value"],
                network.vars().zip(values).map(row),
            )]
        }
        Some(Answer::Marginals(marginals)) => vec![shares(marginals, network)],
        Some(Answer::Conclusion(_))
            if state.setup.method.reasoning == Reasoning::Filtering
                && !state.instance.is_table() =>
        {
            pairs_left(state)
                .into_iter()
                .chain([domains_left(state)])
                .collect()
        }
        // A family's own answer has its table on a card.
        Some(Answer::Conclusion(_)) => {
            let Highlight { topic, cards, .. } = state.highlight();
            let whole = |card: &Card| match card {
                Card::Table(TableCard { vars, table, .. }) => {
                    all_tuples(&capitalised(topic.clone()), vars, table, state.narrator())
                }
                _ => None,
            };
            cards.iter().filter_map(whole).collect()
        }
        _ => Vec::new(),
    }
}

/// The pairs that are left in each relation that has lost some. `None` if none has.
fn pairs_left(state: RunState) -> Option<Table> {
    let narrator = state.narrator();
    let row = |edge: &Edge| {
        let [a, b] = edge.ends();
        let relation = state.relation(a, b)?;
        let pair = |(first, second)| narrator.tuple(&[a, b], &[first, second].map(ValueId::new));
        Some(vec![
            narrator.relation(a, b),
            some_of(relation.pairs().map(pair)),
        ])
    };
    let rows = state.scene.relations.keys().sorted().filter_map(row);
    Some(Table::new(
        "Relations that have lost pairs",
        ["Relation", "Pairs left"],
        rows,
    ))
    .filter(|table| !table.rows.is_empty())
}

fn share_cell(share: Option<&Share>) -> String {
    match share {
        Some(Share {
            count: Some(count), ..
        }) => count.to_string(),
        Some(Share { fraction, .. }) => Scaled::new(*fraction).to_string(),
        None => "0".into(),
    }
}

fn shares(marginals: &Marginals, network: &Network) -> Table {
    let rows = network.vars().flat_map(|var| {
        let row = move |(value, share): (_, &Option<Share>)| {
            vec![
                network.name(var).into(),
                format!("{value}"),
                share_cell(share.as_ref()),
            ]
        };
        network
            .domain(var)
            .values()
            .zip(&marginals.values[var])
            .map(row)
    });
    Table::new(
        "Each value's share",
        [
            "Variable",
            "Value",
            if marginals.count.is_some() {
                "Solutions"
            } else {
                "Probability"
            },
        ],
        rows,
    )
}
