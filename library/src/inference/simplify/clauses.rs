//! Subsumption, and its near miss that shortens a clause (Eén and Biere 2005).

use itertools::Itertools;

use super::part::{Clause, Literal, Part};
use super::steps::Event;
use super::store::{PartId, Store};
use crate::base::{ValueId, VarId};

enum Inclusion {
    Whole,
    /// The longer clause has this literal, and the shorter its negation.
    ButFor(Literal),
}

fn inclusion(short: &[Literal], long: &[Literal]) -> Option<Inclusion> {
    let (mut rest, mut found) = (long.iter(), Inclusion::Whole);
    for &literal in short {
        let &other = rest.find(|other| other.var() >= literal.var())?;
        match found {
            _ if other == literal => {}
            Inclusion::Whole if other == !literal => found = Inclusion::ButFor(other),
            _ => return None,
        }
    }
    Some(found)
}

impl Store<'_> {
    /// Each clause belongs to its first variable, so that a round of the variables meets it once.
    pub fn clauses_of(&mut self, var: VarId) -> Vec<PartId> {
        let mut ids = self.parts_on(var);
        ids.retain(|&id| {
            self.part(id)
                .clause()
                .is_some_and(|clause| clause[0].var() == var)
        });
        ids
    }

    pub fn subsume_with_clauses_of(&mut self, var: VarId) {
        for id in self.clauses_of(var) {
            let Some(short) = self.parts[id.0].as_ref().and_then(Part::clause).cloned() else {
                continue;
            };
            let vars = short.iter().map(|literal| literal.var());
            let rarest = vars
                .min_by_key(|&var| self.mention_count(var))
                .unwrap_or(var);
            self.spend(2 * self.mention_count(rarest));
            let longer = self
                .clauses_on(rarest)
                .filter(|&(other, long)| other != id && long.len() >= short.len());
            for (other, found) in longer
                .filter_map(|(other, long)| Some((other, inclusion(&short, long)?)))
                .collect_vec()
            {
                let shorter = match found {
                    Inclusion::Whole => None,
                    Inclusion::ButFor(idle) => {
                        let literals = self.part(other).clause().into_iter().flatten();
                        Some(
                            literals
                                .copied()
                                .filter(|&literal| literal != idle)
                                .collect(),
                        )
                    }
                };
                self.drop_implied(other, shorter);
            }
        }
    }

    /// Removes a clause that others imply, or puts in its place a part of it that they imply.
    pub fn drop_implied(&mut self, id: PartId, shorter: Option<Clause>) {
        let part = self.take(id);
        let shorter = shorter.map(|clause| Part::of_clause(clause, part.source));
        let scope = shorter.as_ref().map(|shorter| shorter.scope.clone());
        shorter.into_iter().for_each(|shorter| self.add(shorter));
        self.note(|| Event::Implied {
            scope: part.scope.to_vec(),
            shorter: scope.map(|scope| scope.to_vec()),
        });
    }

    /// The variable's clauses without it: those that its first value satisfies, and the others.
    pub fn remainders(&self, var: VarId) -> [Vec<Clause>; 2] {
        [0, 1].map(|value| {
            let own = Literal::new(var, ValueId(value));
            let clauses = self
                .clauses_on(var)
                .filter(|(_, clause)| clause.contains(&own));
            clauses
                .map(|(_, clause)| {
                    clause
                        .iter()
                        .copied()
                        .filter(|&literal| literal != own)
                        .collect()
                })
                .collect()
        })
    }
}
