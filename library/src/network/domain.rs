//! Values, and the ordered sets of them that variables range over.

use std::fmt;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::base::ValueId;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Value {
    Bool(bool),
    Int(i64),
    Symbol(Arc<str>),
}

impl Value {
    /// The value in arithmetic, where false is 0 and true is 1.
    pub fn number(&self) -> Option<i64> {
        match *self {
            Self::Bool(truth) => Some(truth.into()),
            Self::Int(number) => Some(number),
            Self::Symbol(_) => None,
        }
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bool(truth) => truth.fmt(f),
            Self::Int(number) => number.fmt(f),
            Self::Symbol(symbol) => symbol.fmt(f),
        }
    }
}

#[derive(Debug)]
struct Listed {
    values: Vec<Value>,
    places: FxHashMap<Value, ValueId>,
    bounds: Option<(i64, i64)>,
    has_symbols: bool,
    is_ascending: bool,
}

#[derive(Clone, Debug)]
enum Values {
    /// Never listed, so that a wide range costs nothing.
    Range {
        first: i64,
        len: usize,
    },
    Listed(Arc<Listed>),
}

/// The values of a variable, in order. Cheap to clone.
#[derive(Clone, Debug)]
pub struct Domain(Values);

impl Domain {
    pub const MAX_LEN: usize = 1 << 24;

    /// `first..=last`, or `None` if that is more than [`Self::MAX_LEN`] values.
    pub fn range(first: i64, last: i64) -> Option<Self> {
        let len = usize::try_from((i128::from(last) - i128::from(first) + 1).max(0)).ok()?;
        (len <= Self::MAX_LEN).then_some(Self(Values::Range { first, len }))
    }

    /// The numbers from 0, of which there may be at most [`Self::MAX_LEN`].
    pub fn first(len: usize) -> Self {
        Self(Values::Range { first: 0, len })
    }

    /// Its ends, if it is a run of consecutive numbers.
    pub fn as_range(&self) -> Option<(i64, i64)> {
        self.bounds().filter(|&(first, last)| {
            matches!(self.0, Values::Range { .. })
                || self.values().eq((first..=last).map(Value::Int))
        })
    }

    /// Fails with the index of the first value that repeats an earlier one.
    pub fn listed(values: Vec<Value>) -> Result<Self, usize> {
        let mut places = FxHashMap::default();
        for (index, value) in values.iter().enumerate() {
            if places.insert(value.clone(), ValueId::new(index)).is_some() {
                return Err(index);
            }
        }
        let numbers = values.iter().filter_map(Value::number);
        let bounds = numbers.clone().min().zip(numbers.clone().max());
        let has_symbols = numbers.clone().count() < values.len();
        let is_ascending = !has_symbols && numbers.is_sorted();
        Ok(Self(Values::Listed(Arc::new(Listed {
            values,
            places,
            bounds,
            has_symbols,
            is_ascending,
        }))))
    }

    pub fn len(&self) -> usize {
        match &self.0 {
            Values::Range { len, .. } => *len,
            Values::Listed(listed) => listed.values.len(),
        }
    }

    pub fn ids(
        &self,
    ) -> impl DoubleEndedIterator<Item = ValueId> + ExactSizeIterator + Clone + use<> {
        ValueId::all(self.len())
    }

    pub fn values(&self) -> impl ExactSizeIterator<Item = Value> {
        self.ids().map(|id| self.value(id))
    }

    pub fn value(&self, id: ValueId) -> Value {
        match &self.0 {
            Values::Range { first, .. } => Value::Int(first + i64::from(id.0)),
            Values::Listed(listed) => listed.values[id].clone(),
        }
    }

    /// The value without a copy: a number, or else a symbol.
    pub fn number_or_symbol(&self, id: ValueId) -> Result<i64, &str> {
        match &self.0 {
            Values::Range { first, .. } => Ok(first + i64::from(id.0)),
            Values::Listed(listed) => match &listed.values[id] {
                Value::Bool(truth) => Ok((*truth).into()),
                Value::Int(number) => Ok(*number),
                Value::Symbol(symbol) => Err(symbol),
            },
        }
    }

    pub fn find(&self, value: &Value) -> Option<ValueId> {
        match (&self.0, value) {
            (Values::Range { first, len }, Value::Int(number)) => {
                let offset = usize::try_from(number.checked_sub(*first)?).ok()?;
                (offset < *len).then(|| ValueId::new(offset))
            }
            (Values::Range { .. }, _) => None,
            (Values::Listed(listed), _) => listed.places.get(value).copied(),
        }
    }

    /// The places that have this value. A truth is its number, so there may be two.
    pub fn places_of(&self, value: Value) -> impl Iterator<Item = ValueId> + use<'_> {
        let spellings = [
            value.number().map(Value::Int),
            value
                .number()
                .filter(|number| (0..=1).contains(number))
                .map(|number| Value::Bool(number == 1)),
            value.number().is_none().then_some(value),
        ];
        spellings
            .into_iter()
            .flatten()
            .filter_map(|value| self.find(&value))
    }

    /// The value that prints as `text`.
    pub fn find_written(&self, text: &str) -> Option<ValueId> {
        let readings = [
            text.parse().ok().map(Value::Int),
            text.parse().ok().map(Value::Bool),
            Some(Value::Symbol(text.into())),
        ];
        readings.iter().flatten().find_map(|value| self.find(value))
    }

    /// The least and greatest number, if there is any.
    pub fn bounds(&self) -> Option<(i64, i64)> {
        match &self.0 {
            Values::Range { first, len } => (*len > 0).then(|| (*first, first + (*len as i64 - 1))),
            Values::Listed(listed) => listed.bounds,
        }
    }

    /// Whether its values are numbers, from the least to the greatest.
    pub fn is_ascending(&self) -> bool {
        match &self.0 {
            Values::Range { .. } => true,
            Values::Listed(listed) => listed.is_ascending,
        }
    }

    /// Bounds on the values from one place to another. `None` if they may be symbols.
    pub fn between(&self, first: ValueId, last: ValueId) -> Option<(i128, i128)> {
        let (low, high) = if first == last || self.is_ascending() {
            (
                self.number_or_symbol(first).ok()?,
                self.number_or_symbol(last).ok()?,
            )
        } else {
            self.bounds().filter(|_| !self.has_symbols())?
        };
        Some((low.into(), high.into()))
    }

    pub fn has_symbols(&self) -> bool {
        matches!(&self.0, Values::Listed(listed) if listed.has_symbols)
    }
}

/// `2..4`, or `red, green, blue`, cut short when long.
impl fmt::Display for Domain {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SHOWN: usize = 12;
        match (&self.0, self.bounds()) {
            _ if self.len() == 0 => f.write_str("no values"),
            (Values::Range { len: 4.., .. }, Some((first, last))) => write!(f, "{first}..{last}"),
            _ => {
                let rest = if self.len() > SHOWN { ", …" } else { "" };
                write!(
                    f,
                    "{}{rest}",
                    itertools::join(self.values().take(SHOWN), ", ")
                )
            }
        }
    }
}
