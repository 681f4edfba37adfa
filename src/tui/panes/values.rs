//! How values are written where there is little room, and in which colour.

use itertools::Itertools;

use crate::base::ValueId;
use crate::network::{Domain, Value};
use crate::tui::canvas::{widest, width};
use crate::tui::hue::Hue;
use crate::tui::theme::Ink;

pub(super) const WIDEST_VALUE: i32 = 10;

/// Judged from the first few values and the last, since a domain may be huge.
pub(super) fn widest_value(domain: &Domain) -> i32 {
    let sample = domain.ids().take(64).chain(domain.ids().next_back());
    widest(sample.map(|id| domain.value(id).to_string()))
}

/// The colour that the value names, if it names one.
pub(super) fn hue_of(domain: &Domain, value: ValueId) -> Option<Hue> {
    match domain.value(value) {
        Value::Symbol(name) => Hue::named(&name),
        Value::Int(_) | Value::Bool(_) => None,
    }
}

/// For a value that has been chosen.
pub(super) fn chosen_ink(domain: &Domain, value: ValueId) -> Ink {
    hue_of(domain, value).map_or(Ink::Good, Ink::Hue)
}

/// Numbers, and a few short words, in full; other words cut to the shortest length that tells them
/// all apart.
pub(super) fn abbreviations(domain: &Domain) -> Vec<String> {
    let cut = |len: usize| {
        let label = |value: Value| match value {
            Value::Int(number) => number.to_string(),
            word => word.to_string().chars().take(len).collect(),
        };
        domain.values().map(label).collect_vec()
    };
    let is_short = domain.len() <= 3
        && domain
            .values()
            .all(|value| value.to_string().chars().count() <= 3);
    (if is_short { 3 } else { 1 }..WIDEST_VALUE as usize)
        .map(cut)
        .find(|labels| labels.iter().all_unique())
        .unwrap_or_else(|| cut(usize::MAX))
}

/// `1·3`: the values that are left, each in its own place. If that would be long, `7/20`.
pub(super) fn what_is_left(
    domain: &Domain,
    is_left: impl Fn(ValueId) -> bool,
    left: usize,
) -> String {
    const LONGEST: i32 = 9;
    if domain.len() <= LONGEST as usize {
        let labels = abbreviations(domain);
        let gap = if labels.iter().all(|label| width(label) == 1) {
            ""
        } else {
            " "
        };
        if width(&labels.join(gap)) <= LONGEST {
            let place = |(value, label): (ValueId, String)| {
                if is_left(value) {
                    label
                } else {
                    "·".repeat(width(&label) as usize)
                }
            };
            return domain.ids().zip(labels).map(place).join(gap);
        }
    }
    format!("{left}/{}", domain.len())
}
