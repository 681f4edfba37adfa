//! A constraint: a scope of distinct variables, and a relation on them as the user stated it.
//!
//! Nothing is tabulated here. A wide constraint stays a test that a tuple can be put to.

use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::expr::Formula;
use super::global::Global;
use super::{Automaton, CostFunction, Pattern, Score, Scores, Scoring, Tuples};
use crate::base::{ValueId, VarId};

/// Which tuples a constraint allows.
#[derive(Clone, Debug)]
pub enum Relation {
    /// Allows everything, but still joins its variables in the primal graph.
    Any,
    // The others are boxed to keep `Any` small, since a graph has one for each edge.
    Allowed(Box<Tuples>),
    Forbidden(Box<Tuples>),
    Formula(Box<Formula>),
    AllDifferent,
    Scored(Box<Scores>),
    Regular(Box<Automaton>),
    Global(Arc<dyn Global>),
}

/// Most scopes are short enough to need no allocation.
type Scope = SmallVec<[VarId; 4]>;

#[derive(Clone, Debug)]
pub struct Constraint {
    pub name: Option<Box<str>>,
    scope: Scope,
    relation: Relation,
}

impl Constraint {
    fn new(scope: impl Into<Scope>, relation: Relation) -> Self {
        Self {
            name: None,
            scope: scope.into(),
            relation,
        }
    }

    pub fn any(scope: &[VarId]) -> Self {
        Self::new(distinct(scope), Relation::Any)
    }

    /// Allows just the tuples that fit a pattern. `scope` may name a variable twice.
    pub fn allowed(scope: &[VarId], patterns: Vec<Pattern>) -> Self {
        let (vars, tuples) = merged_tuples(scope, patterns);
        Self::new(vars, Relation::Allowed(tuples.into()))
    }

    /// Allows all but the tuples that fit a pattern. `scope` may name a variable twice.
    pub fn forbidden(scope: &[VarId], patterns: Vec<Pattern>) -> Self {
        let (vars, tuples) = merged_tuples(scope, patterns);
        Self::new(vars, Relation::Forbidden(tuples.into()))
    }

    /// Allows just these tuples. `scope` must be distinct variables.
    pub fn listing(scope: &[VarId], tuples: Tuples) -> Self {
        Self::new(scope, Relation::Allowed(tuples.into()))
    }

    /// Allows all but these tuples. `scope` must be distinct variables.
    pub fn excluding(scope: &[VarId], tuples: Tuples) -> Self {
        Self::new(scope, Relation::Forbidden(tuples.into()))
    }

    pub fn scored(
        scope: &[VarId],
        scoring: Scoring,
        entries: Vec<(Pattern, Score)>,
        default: Score,
    ) -> Self {
        let (vars, merge) = merger(scope);
        let entries = entries
            .into_iter()
            .filter_map(|(pattern, score)| Some((merge(pattern)?, score)))
            .collect();
        let scores = Scores::new(scoring, vars.len(), entries, default);
        Self::new(vars, Relation::Scored(scores.into()))
    }

    /// `scope` must be distinct variables.
    pub fn computed_cost(scope: Vec<VarId>, function: CostFunction) -> Self {
        Self::new(scope, Relation::Scored(Scores::computed(function).into()))
    }

    /// Its terms must be bound to `scope`.
    pub fn global(scope: Vec<VarId>, global: impl Global + 'static) -> Self {
        Self::new(scope, Relation::Global(Arc::new(global)))
    }

    /// `scope` must be distinct variables, in the order in which the automaton first reads them.
    pub fn regular(scope: Vec<VarId>, automaton: Automaton) -> Self {
        Self::new(scope, Relation::Regular(automaton.into()))
    }

    pub fn formula(formula: Formula) -> Self {
        Self::new(
            Scope::from(formula.scope()),
            Relation::Formula(formula.into()),
        )
    }

    pub fn all_different(scope: &[VarId]) -> Self {
        let vars = distinct(scope);
        if vars.len() < scope.len() {
            // A variable cannot differ from itself.
            return Self::allowed(&vars, Vec::new());
        }
        Self::new(vars, Relation::AllDifferent)
    }

    /// The same relation on the variables of another network. They must have the same domains,
    /// unless it [reads values](Self::reads_values).
    pub fn on(&self, scope: &[VarId]) -> Self {
        let mut relation = match &self.relation {
            Relation::Formula(formula) => Relation::Formula(formula.on(scope).into()),
            relation => relation.clone(),
        };
        // The other network need not be a Bayesian one.
        if let Relation::Scored(scores) = &mut relation {
            scores.is_conditional = false;
        }
        Self::new(scope, relation)
    }

    /// Whether it goes by the values themselves, and not by their places in the domains.
    pub fn reads_values(&self) -> bool {
        matches!(
            self.relation,
            Relation::Any | Relation::Formula(_) | Relation::AllDifferent | Relation::Global(_)
        )
    }

    /// The one tuple that it forbids, if that is all it does.
    pub fn as_clause(&self) -> Option<&[ValueId]> {
        match &self.relation {
            Relation::Forbidden(tuples) if tuples.wild().is_empty() => {
                tuples.plain().exactly_one().ok()
            }
            _ => None,
        }
    }

    /// Whether it may rule out any tuple.
    pub fn may_forbid(&self) -> bool {
        match &self.relation {
            Relation::Any => false,
            Relation::Scored(scores) => scores.may_forbid(),
            _ => true,
        }
    }

    pub fn scope(&self) -> &[VarId] {
        &self.scope
    }

    pub fn relation(&self) -> &Relation {
        &self.relation
    }

    /// Its costs or weights, if it is a soft constraint.
    pub fn scores(&self) -> Option<&Scores> {
        if let Relation::Scored(scores) = &self.relation {
            Some(scores)
        } else {
            None
        }
    }

    /// Takes a table of weights as the probabilities of its last variable, given the others.
    pub fn declare_conditional(&mut self) {
        if let Relation::Scored(scores) = &mut self.relation {
            scores.is_conditional = true;
        }
    }

    /// Whether it is one constraint, or several, on pairs of variables.
    pub fn is_pairwise(&self) -> bool {
        self.scope.len() == 2
            || self.scope.len() > 2 && matches!(self.relation, Relation::AllDifferent)
    }
}

fn distinct(scope: &[VarId]) -> Scope {
    // Most scopes are short, and a set would cost more than it saves.
    if scope.len() > 8 {
        return scope.iter().copied().unique().collect();
    }
    (0..scope.len())
        .filter(|&place| !scope[..place].contains(&scope[place]))
        .map(|place| scope[place])
        .collect()
}

/// For a scope that may name a variable twice. Returns the distinct variables, and a function that
/// rewrites a pattern over them, or gives `None` if the pattern has two values for one variable.
fn merger(scope: &[VarId]) -> (Scope, impl Fn(Pattern) -> Option<Pattern>) {
    let vars = distinct(scope);
    let column: FxHashMap<VarId, usize> = vars.iter().copied().zip(0..).collect();
    let merge = move |pattern: Pattern| {
        if column.len() == scope.len() {
            return Some(pattern);
        }
        let mut merged: Pattern = vec![None; column.len()];
        let mut cells = scope
            .iter()
            .zip(pattern)
            .filter_map(|(var, value)| Some((column[var], value?)));
        cells
            .all(|(column, value)| *merged[column].get_or_insert(value) == value)
            .then_some(merged)
    };
    (vars, merge)
}

fn merged_tuples(scope: &[VarId], patterns: Vec<Pattern>) -> (Scope, Tuples) {
    let (vars, merge) = merger(scope);
    let tuples = Tuples::new(vars.len(), patterns.into_iter().filter_map(merge));
    (vars, tuples)
}
