//! Which tuples a constraint allows. That depends on the network, which holds the domains.

use itertools::Itertools;

use super::global::Assignment;
use super::tuples::{Pattern, Tuples};
use super::{Constraint, Network, Relation, Score};
use crate::base::ValueId;

impl Constraint {
    /// Tests the tuple whose value at each place of the scope `value_at` gives.
    pub fn allows(&self, network: &Network, value_at: &impl Fn(usize) -> ValueId) -> bool {
        let value = |place: usize| {
            network
                .domain(self.scope()[place])
                .number_or_symbol(value_at(place))
        };
        match self.relation() {
            Relation::Any => true,
            Relation::Allowed(tuples) => tuples.position(value_at).is_some(),
            Relation::Forbidden(tuples) => tuples.position(value_at).is_none(),
            Relation::Scored(scores) => scores.of(value_at) != Score::Forbidden,
            Relation::Regular(automaton) => automaton.accepts(value_at),
            Relation::Formula(formula) => formula.holds(&value),
            Relation::Global(global) => {
                let tuple = Assignment {
                    domains: network.domains(),
                    scope: self.scope(),
                    value_at,
                };
                global.holds(tuple) == Some(true)
            }
            Relation::AllDifferent => {
                (0..self.scope().len()).all(|a| (0..a).all(|b| value(a) != value(b)))
            }
        }
    }

    /// The first `most` tuples that it allows, in order. It tries every tuple of its scope.
    pub fn allowed_tuples(&self, network: &Network, most: usize) -> Vec<Vec<ValueId>> {
        let mut rows = Vec::new();
        network.for_each_tuple(self.scope(), |tuple| {
            if rows.len() < most && self.allows(network, &|place| tuple[place]) {
                rows.push(tuple.to_vec());
            }
        });
        rows
    }

    /// A list that holds every tuple that it allows, if it is given by one.
    pub fn listed_tuples(&self) -> Option<&Tuples> {
        match self.relation() {
            Relation::Allowed(tuples) => Some(tuples),
            Relation::Scored(scores) => scores.listed_support(),
            _ => None,
        }
    }

    /// The most tuples that its list stands for, unless wildcards make those too many to spell out.
    pub fn listed_row_count(&self, network: &Network) -> Option<u64> {
        let tuples = self.listed_tuples()?;
        let spelt_out = |pattern: &Pattern| {
            let free = self
                .scope()
                .iter()
                .zip(pattern)
                .filter(|(_, cell)| cell.is_none());
            network
                .combinations(&free.map(|(&var, _)| var).collect_vec())
                .saturated()
        };
        let wild = tuples
            .wild()
            .iter()
            .map(spelt_out)
            .fold(0, u64::saturating_add);
        (wild <= Tuples::MOST_EXPANDED).then(|| wild + tuples.plain().len() as u64)
    }

    /// Roughly the share of tuples that it allows, and never zero. For an all-different, the share
    /// of each of its pairs.
    pub fn allowed_share(&self, network: &Network) -> f64 {
        const MOST_TRIED: u64 = 64;
        let sizes = self.scope().iter().map(|&var| network.domain(var).len());
        if matches!(self.relation(), Relation::AllDifferent) {
            return 1.0 - 1.0 / sizes.max().unwrap_or(0).max(2) as f64;
        }
        let (mut allowed, all) = (0, network.combinations(self.scope()).saturated());
        let mut test =
            |tuple: &[ValueId]| allowed += u64::from(self.allows(network, &|place| tuple[place]));
        if all <= MOST_TRIED || sizes.clone().contains(&0) {
            network.for_each_tuple(self.scope(), test);
        } else {
            let mut rng = fastrand::Rng::with_seed(all);
            (0..MOST_TRIED).for_each(|_| {
                test(
                    &sizes
                        .clone()
                        .map(|size| ValueId::new(rng.usize(..size)))
                        .collect_vec(),
                )
            });
        }
        (allowed as f64).max(0.5) / all.min(MOST_TRIED) as f64
    }
}
