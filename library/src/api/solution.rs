use std::fmt;
use std::sync::Arc;

use super::Value;
use crate::base::{ValueId, VarId};
use crate::formats::Document;

/// A value for every variable, such that all constraints hold. In the answer to a question with a
/// [focus](super::Options::focus), it has values for those variables alone.
#[derive(Clone)]
pub struct Solution {
    /// For the names, so that a million solutions need not each copy them.
    document: Arc<Document>,
    /// Those that have the values, unless that is all the network's.
    vars: Option<Arc<[VarId]>>,
    values: Vec<Value>,
}

impl Solution {
    pub(super) fn new(
        document: &Arc<Document>,
        vars: Option<Arc<[VarId]>>,
        values: &[ValueId],
    ) -> Self {
        let mut solution = Self {
            document: Arc::clone(document),
            vars,
            values: Vec::new(),
        };
        let value = |(place, &value)| document.network.value(solution.var_at(place), value).into();
        solution.values = values.iter().enumerate().map(value).collect();
        solution
    }

    pub(super) fn set(&mut self, place: usize, value: ValueId) {
        self.values[place] = self
            .document
            .network
            .value(self.var_at(place), value)
            .into();
    }

    fn var_at(&self, place: usize) -> VarId {
        self.vars
            .as_ref()
            .map_or(VarId::new(place), |vars| vars[place])
    }

    /// The value of the variable with this name, if there is such a variable.
    pub fn get(&self, name: &str) -> Option<&Value> {
        let var = self.document.network.find(name)?;
        self.values.get(match &self.vars {
            Some(vars) => vars.iter().position(|&other| other == var)?,
            None => var.index(),
        })
    }

    /// Names and values, in the order of declaration, or in that of the focus.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &Value)> {
        let named = |(place, value)| (self.document.network.name(self.var_at(place)), value);
        self.values.iter().enumerate().map(named)
    }
}

impl PartialEq for Solution {
    fn eq(&self, other: &Self) -> bool {
        self.iter().eq(other.iter())
    }
}

impl Eq for Solution {}

impl fmt::Debug for Solution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.iter()).finish()
    }
}
