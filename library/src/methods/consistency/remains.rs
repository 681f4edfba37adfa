//! What is left of a network once it has been made consistent, in one form for every strength.

use std::collections::BTreeMap;

use itertools::Itertools;

use crate::base::VarId;
use crate::inference::consistency::{Complete, Pairwise};
use crate::network::{BitMatrix, ValueSet};

#[derive(Clone, Debug)]
pub struct Remains {
    pub domains: Vec<ValueSet>,
    /// The rows are the values of the first variable, which is the one declared earlier.
    relations: BTreeMap<[VarId; 2], BitMatrix>,
}

impl Remains {
    /// The pairs that are left, with a row for each value of `a`.
    pub fn relation(&self, a: VarId, b: VarId) -> BitMatrix {
        match self.relations.get(&[a.min(b), a.max(b)]) {
            Some(matrix) if a < b => matrix.clone(),
            Some(matrix) => matrix.transposed(),
            None => BitMatrix::product(&self.domains[a], &self.domains[b]),
        }
    }
}

impl From<&Pairwise<'_>> for Remains {
    fn from(pairwise: &Pairwise) -> Self {
        let later = |a| {
            pairwise
                .neighbours(a)
                .filter(move |&b| a < b)
                .map(move |b| [a, b])
        };
        let related = pairwise.network.vars().flat_map(later);
        Self {
            domains: pairwise.domains.clone(),
            relations: related
                .map(|[a, b]| ([a, b], pairwise.relation(a, b)))
                .collect(),
        }
    }
}

impl From<&Complete> for Remains {
    fn from(complete: &Complete) -> Self {
        let related = complete
            .vars()
            .array_combinations()
            .filter(|&[a, b]| !complete.is_universal(a, b));
        Self {
            domains: complete.vars().map(|var| complete.domain(var)).collect(),
            relations: related
                .map(|[a, b]| ([a, b], complete.relation(a, b)))
                .collect(),
        }
    }
}
