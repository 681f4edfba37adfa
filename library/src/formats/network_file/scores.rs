//! `costs` and `weights`: tuples that each end in a number.
//!
//! Costs are exact. All those of a file are kept as whole numbers of the same decimal place.

use rustc_hash::FxHashMap;
use toml::de::DeValue;

use super::Read;
use super::tuples::cell;
use crate::base::text::{counted, listed};
use crate::base::{Decimal, VarId};
use crate::formats::item::{Fields, Item};
use crate::network::{Constraint, Network, Pattern, Score, Scoring};

/// The most decimal places that any cost needs. Faults are left for the reading proper.
pub(super) fn decimal_places(file: &Fields) -> u32 {
    let constraints = file
        .get("constraints")
        .and_then(|list| list.list("").ok())
        .unwrap_or_default();
    let mut costs = Vec::from_iter(file.get("cost_bound"));
    for entries in constraints
        .iter()
        .filter(|item| item.value().is_table())
        .filter_map(|item| item.entries("").ok())
    {
        let get = |key: &str| {
            entries
                .iter()
                .find(|entry| entry.key.eq_ignore_ascii_case(key))
                .map(|entry| entry.item)
        };
        costs.extend(get("times"));
        if let Some(rows) = get("costs").and_then(|rows| rows.list("").ok()) {
            costs.extend(
                rows.iter()
                    .filter_map(|row| row.list("").ok()?.pop())
                    .chain(get("default")),
            );
        }
    }
    let places = costs
        .iter()
        .filter_map(|cost| Some(Decimal::parse(cost.value().as_float()?.as_str())?.places));
    places
        .filter(|&places| places <= Decimal::MOST_PLACES)
        .max()
        .unwrap_or(0)
}

pub(super) fn check_kind(scoring: Scoring, item: Item, network: &Network) -> Read<()> {
    if network.scoring().is_some_and(|other| other != scoring) {
        return Err(item
            .error("a network has costs or weights, but not both")
            .hint("a cost c ranks solutions as the weight exp(-c) does"));
    }
    Ok(())
}

pub(super) fn read(
    scoring: Scoring,
    list: Item,
    default: Option<Item>,
    scope: &[VarId],
    network: &Network,
) -> Read<Constraint> {
    check_kind(scoring, list, network)?;
    let (noun, unlisted) = if scoring == Scoring::Costs {
        ("cost", Score::Cost(0))
    } else {
        ("weight", Score::Forbidden)
    };
    let mut seen: FxHashMap<Pattern, Score> = FxHashMap::default();
    let entry = |row: Item| {
        let cells = row.list("a tuple in brackets")?;
        let Some((&last, values)) = cells
            .split_last()
            .filter(|(_, values)| values.len() == scope.len())
        else {
            let names = listed(scope.iter().map(|&var| network.name(var)), 8);
            return Err(row
                .error(format!(
                    "this row has {}, and needs {}",
                    counted(cells.len(), "item"),
                    scope.len() + 1
                ))
                .hint(format!("give a value for {names}, and then the {noun}")));
        };
        let pattern: Pattern = values
            .iter()
            .zip(scope)
            .map(|(&item, &var)| cell(item, var, network))
            .collect::<Read<_>>()?;
        let score = score(scoring, last, network)?;
        match seen.insert(pattern.clone(), score) {
            Some(other) if other != score => {
                Err(row.error(format!("this tuple was listed before, with another {noun}")))
            }
            _ => Ok((pattern, score)),
        }
    };
    let entries = list
        .list("a list of rows")?
        .into_iter()
        .map(entry)
        .collect::<Read<_>>()?;
    Ok(Constraint::scored(
        scope,
        scoring,
        entries,
        default.map_or(Ok(unlisted), |item| score(scoring, item, network))?,
    ))
}

pub(super) fn score(scoring: Scoring, item: Item, network: &Network) -> Read<Score> {
    let (number, written) = match item.value() {
        DeValue::Integer(integer) => (item.integer()? as f64, integer.as_str()),
        DeValue::Float(float) => (float.as_str().parse().unwrap_or(f64::NAN), float.as_str()),
        _ => return Err(item.expected("a number")),
    };
    match scoring {
        Scoring::Costs if written.trim_start_matches('+') == "inf" => Ok(Score::Forbidden),
        Scoring::Costs => cost(item, network).map(Score::Cost),
        Scoring::Weights => Score::weight(number, written).map_err(|message| item.error(message)),
    }
}

/// A finite cost, in the network's units.
pub(super) fn cost(item: Item, network: &Network) -> Read<i64> {
    let number = match item.value() {
        DeValue::Float(float) => Decimal::parse(float.as_str()),
        _ => Some(Decimal {
            units: item.integer()?.into(),
            places: 0,
        }),
    };
    let number = number.filter(|number| number.places <= network.cost_places);
    let number = number.ok_or_else(|| {
        item.error(format!(
            "a cost is inf, or a number with at most {} decimal places",
            Decimal::MOST_PLACES
        ))
    })?;
    let units = number
        .in_places(network.cost_places)
        .and_then(|units| units.try_into().ok());
    units.ok_or_else(|| {
        item.error(format!(
            "with {}, this cost overflows 64 bits",
            counted(network.cost_places, "decimal place")
        ))
    })
}

pub(super) fn bound(item: Item, network: &mut Network) -> Read<()> {
    if network.scoring() == Some(Scoring::Weights) {
        return Err(
            item.error("a bound on the total cost needs costs, and this network has weights")
        );
    }
    network.bound_cost(cost(item, network)?);
    Ok(())
}
