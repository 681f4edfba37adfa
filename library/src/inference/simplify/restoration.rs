//! The way back from the simplified network's answers to those of the original.

use itertools::Itertools;

use super::part::Part;
use super::removal::{Constant, Removal};
use crate::base::{ValueId, VarId};
use crate::inference::{Count, Finding, Marginals, Merit, Scaled, Share};

/// Any variables after those of the simplified network are ignored, so helpers may be added to it.
pub struct Restoration {
    /// For each variable of the simplified network, the original one, and the original of each
    /// value.
    pub(super) origins: Vec<(VarId, Vec<ValueId>)>,
    /// For each original variable: a value that it has left, and the size of its whole domain.
    pub(super) originals: Vec<(ValueId, usize)>,
    pub(super) removals: Vec<Removal>,
    pub(super) constant: Constant,
}

impl Restoration {
    /// What an original variable has become, if it is still there.
    pub fn place_of(&self, var: VarId) -> Option<VarId> {
        self.origins
            .binary_search_by_key(&var, |origin| origin.0)
            .ok()
            .map(VarId::new)
    }

    pub fn count(&self, mut count: Count) -> Count {
        count *= &self.constant.ways;
        count
    }

    pub fn weight(&self, weight: Scaled) -> Scaled {
        weight
            .times(self.constant.weight)
            .times(self.constant.ways.scaled())
    }

    /// What a finding on the simplified network proves of the original.
    pub fn finding(&self, finding: Finding) -> Finding {
        match finding {
            Finding::Solution(solution) => Finding::Solution(self.solution(&solution)),
            Finding::Bound(Merit::Cost(cost)) => {
                Finding::Bound(Merit::Cost(cost.saturating_add(self.constant.cost)))
            }
            Finding::Bound(Merit::Weight(weight)) => {
                Finding::Bound(Merit::Weight(weight.times(self.constant.weight)))
            }
            Finding::AtLeast(total) => Finding::AtLeast(self.weight(total)),
            Finding::AtMost(total) => Finding::AtMost(self.weight(total)),
        }
    }

    pub fn solution(&self, simplified: &[ValueId]) -> Vec<ValueId> {
        let mut solution = self
            .originals
            .iter()
            .map(|original| original.0)
            .collect_vec();
        for ((var, values), &value) in self.origins.iter().zip(simplified) {
            solution[*var] = values[value];
        }
        for removal in self.removals.iter().rev() {
            let value = match removal {
                Removal::Tied { to, pairs, .. } => pairs
                    .iter()
                    .find(|pair| pair[1] == solution[*to])
                    .map(|pair| pair[0]),
                Removal::Chosen { var, values, parts } => {
                    let scored = values.iter().filter_map(|&value| {
                        solution[*var] = value;
                        Some((value, loss(parts, &solution)?))
                    });
                    scored
                        .reduce(|best, next| if next.1 < best.1 { next } else { best })
                        .map(|best| best.0)
                }
            };
            solution[removal.var()] = value.expect("a removed variable has a value left");
        }
        solution
    }

    pub fn marginals(&self, simplified: &Marginals) -> Marginals {
        let is_solvable = simplified.weight.is_some()
            || simplified
                .count
                .as_ref()
                .is_some_and(|count| *count != Count::ZERO);
        let certain = is_solvable.then(|| Share {
            count: simplified.count.clone(),
            fraction: 1.0,
        });
        let only = |&(value, size): &(ValueId, usize)| {
            ValueId::all(size)
                .map(|other| certain.clone().filter(|_| other == value))
                .collect_vec()
        };
        let mut values = self.originals.iter().map(only).collect_vec();
        for ((var, originals), shares) in self.origins.iter().zip(&simplified.values) {
            values[*var].fill(None);
            originals
                .iter()
                .zip(shares)
                .for_each(|(&value, share)| values[*var][value] = share.clone());
        }
        for removal in self.removals.iter().rev() {
            if let Removal::Tied { var, to, pairs } = removal {
                values[*var].fill(None);
                pairs
                    .iter()
                    .for_each(|&[own, other]| values[*var][own] = values[*to][other].clone());
            }
        }
        Marginals {
            count: simplified.count.clone(),
            weight: simplified.weight.map(|weight| self.weight(weight)),
            values,
        }
    }
}

/// What the parts charge a solution, as a cost and a negated logarithm. `None` if one forbids it.
fn loss(parts: &[Part], solution: &[ValueId]) -> Option<(i64, f64)> {
    let mut sum = Constant::default();
    for part in parts {
        if let Some(clause) = part.clause() {
            clause
                .iter()
                .find(|literal| solution[literal.var()] == literal.value())?;
        } else if let Some(rows) = part.rows() {
            sum.absorb(rows.score_of(&part.scope.iter().map(|&var| solution[var]).collect_vec())?);
        }
    }
    Some((sum.cost, -sum.weight.log10()))
}
