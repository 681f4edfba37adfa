//! A table's columns: their names, and the values that their cells spell.

use itertools::Itertools;
use rustc_hash::FxHashMap;
use unicode_normalization::UnicodeNormalization;

use crate::base::ValueId;
use crate::base::text::{grouped, is_unprintable};
use crate::formats::words::plain_integer;
use crate::formats::{Diagnostic, Read};
use crate::network::{Domain, Value};

const MOST_COLUMNS: usize = 10_000;

#[derive(Default)]
pub(super) struct Column {
    pub name: String,
    /// By each spelling that has been met, and by each value's plain spelling.
    pub ids: FxHashMap<String, ValueId>,
    /// Each value as it was first spelt, with its accents composed.
    texts: Vec<String>,
}

/// `9` for `9.0`, as a program writes a whole number once it has held it as a float.
fn without_zero_fraction(text: &str) -> &str {
    match text.split_once('.') {
        Some((whole, zeros))
            if whole.parse::<i64>().is_ok()
                && !zeros.is_empty()
                && zeros.bytes().all(|byte| byte == b'0') =>
        {
            whole
        }
        _ => text,
    }
}

impl Column {
    /// The id for a spelling that is not in `ids` yet.
    pub fn add_spelling(&mut self, text: &str) -> Result<ValueId, String> {
        match text {
            "" => Err(format!(
                "there is no value for {}; fill it in, or delete the row",
                self.name
            )),
            "*" => Err(format!(
                "`*` cannot be a value of {}; write out the rows that it stands for",
                self.name
            )),
            _ if text.contains(is_unprintable) => Err(format!(
                "the value for {} has a line break or control character; is a quote left open?",
                self.name
            )),
            _ => {
                let composed: String = text.nfc().collect();
                let id = *self
                    .ids
                    .entry(without_zero_fraction(&composed).into())
                    .or_insert(ValueId::new(self.texts.len()));
                if id.index() == self.texts.len() {
                    self.texts.push(composed);
                }
                self.ids.insert(text.to_string(), id);
                Ok(id)
            }
        }
    }

    /// The domain, and each first-seen id's place in it. Whole numbers are sorted.
    pub fn into_domain(self) -> (Domain, Vec<ValueId>) {
        let texts = self.texts;
        // `007` and `7` are two values, so a column that has `007` holds symbols.
        let number = |text: &String| plain_integer(without_zero_fraction(text)).map(Value::Int);
        let numbers: Option<Vec<Value>> = texts.iter().map(number).collect();
        let sorted = numbers
            .clone()
            .map(|numbers| numbers.into_iter().sorted().collect());
        let values = numbers.unwrap_or_else(|| {
            texts
                .iter()
                .map(|text| Value::Symbol(text.as_str().into()))
                .collect()
        });
        let domain = Domain::listed(sorted.unwrap_or_else(|| values.clone()))
            .expect("the texts are distinct");
        let places = values
            .iter()
            .filter_map(|value| domain.find(value))
            .collect();
        (domain, places)
    }
}

/// The columns that the header names.
pub(super) fn header<'a>(names: impl Iterator<Item = &'a str>) -> Read<Vec<Column>> {
    let names = names
        .map(|name| name.split_whitespace().join(" ").nfc().collect::<String>())
        .collect_vec();
    if names.len() > MOST_COLUMNS {
        return Err(Diagnostic::new(format!(
            "a table may have at most {} columns",
            grouped(MOST_COLUMNS)
        ))
        .too_large());
    }
    let fault = match (
        names
            .iter()
            .position(|name| name.is_empty() || name.contains(is_unprintable)),
        names.iter().duplicates().next(),
    ) {
        _ if names.iter().all(|name| name.parse::<f64>().is_ok()) => {
            "this row holds only numbers, so it is no header".to_string()
        }
        (Some(index), _) => format!("column {} has no readable name", index + 1),
        (_, Some(name)) => format!("two columns are named `{name}`"),
        _ => {
            return Ok(names
                .into_iter()
                .map(|name| Column {
                    name,
                    ..Column::default()
                })
                .collect());
        }
    };
    Err(Diagnostic::new(fault).hint("the first row gives each variable a name of its own"))
}
