//! The network itself: its variables, and the list of its constraints.

use super::names::Names;
use super::{Constraint, Domain, Scoring, Value};
use crate::base::text::suggestion;
use crate::base::{ConstraintId, Decimal, Lists, Magnitude, ValueId, VarId};

/// Variables with their domains, and constraints on them, both in the file's order.
#[derive(Clone, Debug, Default)]
pub struct Network {
    names: Names,
    domains: Vec<Domain>,
    constraints: Vec<Constraint>,
    scoring: Option<Scoring>,
    cost_bound: Option<i64>,
    /// No total cost is below this, which is 0 or less. Known only if there is a bound.
    cost_floor: i64,
    /// Costs are kept as whole numbers, of so many decimal places.
    pub cost_places: u32,
    /// Present if the file stated an objective, of which the costs are the parts.
    pub objective: Option<Sense>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sense {
    Minimize,
    /// The costs are the objective's parts, negated.
    Maximize,
}

impl Sense {
    /// From the objective to a cost, and back.
    pub fn sign(self) -> i64 {
        match self {
            Self::Minimize => 1,
            Self::Maximize => -1,
        }
    }
}

impl Network {
    /// Returns `None`, and adds nothing, if the name is taken.
    pub fn add_variable(&mut self, name: &str, domain: Domain) -> Option<VarId> {
        let var = self.names.add(name)?;
        self.domains.push(domain);
        Some(var)
    }

    /// Room for so many more, so that a large network is not copied as it grows.
    pub fn reserve(&mut self, variables: usize, constraints: usize) {
        self.domains.reserve(variables);
        self.constraints.reserve(constraints);
    }

    pub fn add_constraint(&mut self, constraint: Constraint) -> ConstraintId {
        if let Some(scores) = constraint.scores() {
            self.scoring = Some(scores.scoring);
        }
        self.constraints.push(constraint);
        ConstraintId::new(self.constraints.len() - 1)
    }

    /// A copy without some constraints. `dropped` must be sorted.
    pub fn without(&self, dropped: &[ConstraintId]) -> Self {
        let mut rest = self.without_unbounded(dropped);
        rest.objective = self.objective;
        if let Some(bound) = self.cost_bound {
            rest.bound_cost(bound);
        }
        rest
    }

    /// The same, and without the bound on the cost, so that constraints can be added.
    pub fn without_unbounded(&self, dropped: &[ConstraintId]) -> Self {
        let mut rest = Self {
            names: self.names.clone(),
            domains: self.domains.clone(),
            cost_places: self.cost_places,
            ..Self::default()
        };
        for id in self
            .constraint_ids()
            .filter(|id| dropped.binary_search(id).is_err())
        {
            rest.add_constraint(self.constraints[id].clone());
        }
        rest
    }

    /// Takes every table of weights as the probabilities of its last variable, given the others.
    pub fn declare_bayesian(&mut self) {
        self.constraints
            .iter_mut()
            .for_each(Constraint::declare_conditional);
    }

    /// With `None`, its soft constraints only allow and forbid. With a kind, its answers are of
    /// that kind even if it has no soft constraint left.
    pub fn set_scoring(&mut self, scoring: Option<Scoring>) {
        self.scoring = scoring;
    }

    /// The kind of its soft constraints, if it has any.
    pub fn scoring(&self) -> Option<Scoring> {
        self.scoring
    }

    /// A solution's total cost must be below this. `None` also if the constraints' greatest costs
    /// cannot add up to it.
    pub fn cost_bound(&self) -> Option<i64> {
        self.cost_bound
    }

    pub fn cost_floor(&self) -> i64 {
        self.cost_floor
    }

    /// Requires a total cost below `bound`. To be called once all constraints are added.
    pub fn bound_cost(&mut self, bound: i64) {
        let ranges = self
            .constraints
            .iter()
            .filter_map(Constraint::scores)
            .map(|scores| scores.cost_range());
        let (least, most) = ranges.fold((0, 0), |sum, range| (sum.0 + range.0, sum.1 + range.1));
        if bound <= least {
            self.add_constraint(Constraint::allowed(&[], Vec::new()));
        } else if most >= bound {
            (self.cost_floor, self.cost_bound) = (least, Some(bound));
        }
    }

    /// A cost as its file would write it.
    pub fn cost(&self, units: i64) -> Decimal {
        Decimal {
            units: units.into(),
            places: self.cost_places,
        }
    }

    /// The value of the file's objective, if it has one, at this total cost.
    pub fn objective_at(&self, cost: i64) -> Option<Decimal> {
        self.objective.map(|sense| self.cost(cost * sense.sign()))
    }

    /// The places in the domain of `other` that have this value of `var`. A truth is its number.
    pub fn same_values(
        &self,
        var: VarId,
        value: ValueId,
        other: VarId,
    ) -> impl Iterator<Item = ValueId> + use<'_> {
        self.domain(other).places_of(self.value(var, value))
    }

    /// The places in two domains at which they have the same value.
    pub fn equal_pairs(&self, a: VarId, b: VarId) -> impl Iterator<Item = [ValueId; 2]> {
        let pairs_of = move |first| {
            self.same_values(a, first, b)
                .map(move |second| [first, second])
        };
        self.domain(a).ids().flat_map(pairs_of)
    }

    pub fn variable_count(&self) -> usize {
        self.domains.len()
    }

    pub fn vars(
        &self,
    ) -> impl DoubleEndedIterator<Item = VarId> + ExactSizeIterator + Clone + use<> {
        VarId::all(self.domains.len())
    }

    pub fn name(&self, var: VarId) -> &str {
        self.names.get(var)
    }

    pub fn domain(&self, var: VarId) -> &Domain {
        &self.domains[var]
    }

    pub fn domains(&self) -> &[Domain] {
        &self.domains
    }

    pub fn has_empty_domain(&self) -> bool {
        self.domains().iter().any(|domain| domain.len() == 0)
    }

    pub fn value(&self, var: VarId, value: ValueId) -> Value {
        self.domain(var).value(value)
    }

    pub fn find(&self, name: &str) -> Option<VarId> {
        self.names.find(name)
    }

    /// A hint for someone who typed `name`, which is no variable.
    pub fn suggest_variable(&self, name: &str) -> String {
        let names: Vec<&str> = self.vars().map(|var| self.name(var)).collect();
        suggestion(name, "variables", &names)
    }

    pub fn domain_sizes(&self) -> Vec<usize> {
        self.domains.iter().map(Domain::len).collect()
    }

    /// How many tuples of values the variables have, constraints aside.
    pub fn combinations(&self, vars: &[VarId]) -> Magnitude {
        Magnitude::product(vars.iter().map(|&var| self.domain(var).len()))
    }

    /// Visits every tuple of values of `vars`, in sorted order.
    pub fn for_each_tuple(&self, vars: &[VarId], mut visit: impl FnMut(&[ValueId])) {
        let sizes: Vec<usize> = vars.iter().map(|&var| self.domain(var).len()).collect();
        let mut tuple = Vec::new();
        crate::base::for_each_tuple(&sizes, |indices| {
            tuple.clear();
            tuple.extend(indices.iter().copied().map(ValueId::new));
            visit(&tuple);
        });
    }

    /// The first constraint that cannot be stated on single variables and pairs.
    pub fn wide_constraint(&self) -> Option<ConstraintId> {
        self.constraint_ids().find(|&id| {
            self.constraints[id].scope().len() > 2 && !self.constraints[id].is_pairwise()
        })
    }

    pub fn constraints(&self) -> &[Constraint] {
        &self.constraints
    }

    pub fn constraint_ids(
        &self,
    ) -> impl DoubleEndedIterator<Item = ConstraintId> + ExactSizeIterator + Clone + use<> {
        ConstraintId::all(self.constraints.len())
    }

    pub fn scopes(&self) -> impl Iterator<Item = &[VarId]> + Clone {
        self.constraints.iter().map(Constraint::scope)
    }

    /// The variables that no constraint mentions.
    pub fn unconstrained(&self) -> Vec<VarId> {
        let mut is_mentioned = vec![false; self.domains.len()];
        self.scopes()
            .flatten()
            .for_each(|&var| is_mentioned[var] = true);
        self.vars().filter(|&var| !is_mentioned[var]).collect()
    }

    /// A copy in which these variables have one value. No constraint may mention them.
    pub fn with_single_values(&self, vars: &[VarId]) -> Self {
        let mut copy = self.clone();
        vars.iter()
            .for_each(|&var| copy.domains[var] = Domain::first(1));
        copy
    }

    /// For each variable, the constraints that mention it.
    pub fn constraints_by_variable(&self) -> Lists<ConstraintId> {
        let mentions = self
            .scopes()
            .zip(self.constraint_ids())
            .flat_map(|(scope, id)| scope.iter().map(move |&var| (var, id)));
        Lists::dealt(self.domains.len(), mentions)
    }
}
