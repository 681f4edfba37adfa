//! A constraint: a scope of distinct variables, and a relation on them as the user stated it.
//!
//! Nothing is tabulated here. A wide constraint stays a test that a tuple can be put to.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::expr::Formula;
use super::{Network, Pattern, Tuples};
use crate::base::{ValueId, VarId};

#[derive(Clone, Debug)]
pub enum Relation {
    /// Allows everything, but counts as structure.
    Any,
    Allowed(Tuples),
    Forbidden(Tuples),
    Formula(Formula),
    AllDifferent,
}

#[derive(Clone, Debug)]
pub struct Constraint {
    pub name: Option<String>,
    scope: Vec<VarId>,
    relation: Relation,
}

impl Constraint {
    fn new(scope: Vec<VarId>, relation: Relation) -> Self {
        Self { name: None, scope, relation }
    }

    pub fn any(scope: &[VarId]) -> Self {
        Self::new(distinct(scope), Relation::Any)
    }

    pub fn allowed(scope: &[VarId], patterns: Vec<Pattern>) -> Self {
        let (scope, tuples) = merge_repeats(scope, patterns);
        Self::new(scope, Relation::Allowed(tuples))
    }

    /// `scope` must be distinct variables.
    pub fn listing(scope: Vec<VarId>, tuples: Tuples) -> Self {
        Self::new(scope, Relation::Allowed(tuples))
    }

    pub fn forbidden(scope: &[VarId], patterns: Vec<Pattern>) -> Self {
        let (scope, tuples) = merge_repeats(scope, patterns);
        Self::new(scope, Relation::Forbidden(tuples))
    }

    pub fn formula(formula: Formula) -> Self {
        Self::new(formula.scope().to_vec(), Relation::Formula(formula))
    }

    pub fn all_different(scope: &[VarId]) -> Self {
        let vars = distinct(scope);
        if vars.len() < scope.len() {
            // A variable cannot differ from itself.
            return Self::allowed(&vars, Vec::new());
        }
        Self::new(vars, Relation::AllDifferent)
    }

    pub fn scope(&self) -> &[VarId] {
        &self.scope
    }

    pub fn relation(&self) -> &Relation {
        &self.relation
    }

    /// Whether it is one constraint, or several, on pairs of variables.
    pub fn is_pairwise(&self) -> bool {
        self.scope.len() == 2 || self.scope.len() > 2 && matches!(self.relation, Relation::AllDifferent)
    }

    /// Tests the tuple whose value at each place of the scope `value_at` gives.
    pub fn allows(&self, network: &Network, value_at: &impl Fn(usize) -> ValueId) -> bool {
        let value = |place: usize| network.domain(self.scope[place]).number_or_symbol(value_at(place));
        match &self.relation {
            Relation::Any => true,
            Relation::Allowed(tuples) => tuples.contains(value_at),
            Relation::Forbidden(tuples) => !tuples.contains(value_at),
            Relation::Formula(formula) => formula.holds(&value),
            Relation::AllDifferent => (0..self.scope.len()).all(|a| (0..a).all(|b| value(a) != value(b))),
        }
    }

    /// What people call it: its name, or else its definition.
    pub fn label(&self, network: &Network) -> String {
        self.name.clone().unwrap_or_else(|| self.definition(network))
    }

    pub fn definition(&self, network: &Network) -> String {
        const SHOWN: usize = 9;
        let names = self.scope.iter().take(SHOWN).map(|&var| network.name(var));
        let scope = || names.clone().chain((self.scope.len() > SHOWN).then_some("…")).join(",");
        match &self.relation {
            Relation::Formula(formula) => formula.text().to_string(),
            Relation::AllDifferent if self.scope.len() == 2 => names.clone().join(" ≠ "),
            Relation::AllDifferent => format!("all_different({})", scope()),
            _ => format!("R({})", scope()),
        }
    }
}

fn distinct(scope: &[VarId]) -> Vec<VarId> {
    scope.iter().copied().unique().collect()
}

/// Gives a variable that a scope names twice one column, and keeps the tuples that agree on it.
fn merge_repeats(scope: &[VarId], patterns: Vec<Pattern>) -> (Vec<VarId>, Tuples) {
    let vars = distinct(scope);
    if vars.len() == scope.len() {
        return (vars, Tuples::new(scope.len(), patterns));
    }
    let column: FxHashMap<VarId, usize> = vars.iter().copied().zip(0..).collect();
    let merge = |pattern: Pattern| {
        let mut merged: Pattern = vec![None; vars.len()];
        for (var, value) in scope.iter().zip(pattern) {
            let Some(value) = value else { continue };
            if *merged[column[var]].get_or_insert(value) != value {
                return None;
            }
        }
        Some(merged)
    };
    let tuples = Tuples::new(vars.len(), patterns.into_iter().filter_map(merge));
    (vars, tuples)
}
