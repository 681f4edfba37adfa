use std::fmt;

use crate::network;

/// A value in a variable's domain.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Value {
    /// In arithmetic, false is 0 and true is 1.
    Bool(bool),
    /// A whole number.
    Int(i64),
    /// A name, such as `red`.
    Symbol(String),
}

impl Value {
    pub(super) fn inner(&self) -> network::Value {
        match self {
            Self::Bool(truth) => network::Value::Bool(*truth),
            Self::Int(number) => network::Value::Int(*number),
            Self::Symbol(symbol) => network::Value::Symbol(symbol.as_str().into()),
        }
    }
}

#[doc(hidden)]
impl From<network::Value> for Value {
    fn from(value: network::Value) -> Self {
        match value {
            network::Value::Bool(truth) => truth.into(),
            network::Value::Int(number) => number.into(),
            network::Value::Symbol(symbol) => (&*symbol).into(),
        }
    }
}

impl From<bool> for Value {
    fn from(truth: bool) -> Self {
        Self::Bool(truth)
    }
}

impl From<i64> for Value {
    fn from(number: i64) -> Self {
        Self::Int(number)
    }
}

impl From<&str> for Value {
    fn from(symbol: &str) -> Self {
        Self::Symbol(symbol.into())
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.inner().fmt(f)
    }
}
