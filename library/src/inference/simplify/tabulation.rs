//! Changing a constraint's form: from whole to a table, and from either to clauses.

use itertools::Itertools;

use super::part::{Body, Clause, Literal, Part, Rows, clause_of};
use super::store::{PartId, Store};
use crate::base::{ConstraintId, ValueId, VarId};
use crate::network::{Constraint, Relation, Score};

/// A constraint is tabulated by trying its tuples only while there are no more than this.
const MOST_TRIED: usize = 1 << 14;
/// A hard table on variables of two values becomes clauses if it forbids no more tuples than this.
const MOST_CLAUSES: usize = 32;

impl Store<'_> {
    /// Makes a table or clauses of a constraint, if it is small enough by now.
    pub fn tabulate(&mut self, id: PartId, source: ConstraintId) {
        let constraint = &self.network.constraints()[source];
        let scope = constraint.scope();
        let is_scored = self.minds_scores && constraint.scores().is_some();
        if !is_scored && !constraint.may_forbid() {
            return self.release(id, None);
        }
        if let Relation::Forbidden(tuples) = constraint.relation()
            && scope.iter().all(|&var| self.is_boolean(var))
            && tuples.patterns().nth(MOST_CLAUSES).is_none()
        {
            let literal =
                |(&var, value): (&VarId, Option<ValueId>)| Some(!Literal::new(var, value?));
            let clauses = tuples
                .patterns()
                .filter_map(|pattern| clause_of(scope.iter().zip(pattern).filter_map(literal)));
            return self.replace_with_clauses(id, clauses.collect());
        }
        if let Some(rows) = self.rows_of(constraint, is_scored) {
            let is_untouched = is_scored == constraint.scores().is_some();
            self.take(id);
            self.add(Part {
                is_untouched,
                ..Part::new(scope, Body::Table(rows), Some(source))
            });
        }
    }

    fn rows_of(&mut self, constraint: &Constraint, is_scored: bool) -> Option<Rows> {
        let (scope, network) = (constraint.scope(), self.network);
        let (mut rows, mut tried) = (Rows::new(scope.len()), 0);
        let mut offer = |tuple: &[ValueId]| {
            let score = match constraint.scores() {
                Some(scores) => Some(scores.of(&|place| tuple[place])),
                None => {
                    (!constraint.allows(network, &|place| tuple[place])).then_some(Score::Forbidden)
                }
            };
            if score != Some(Score::Forbidden) {
                rows.push(tuple.iter().copied(), score.filter(|_| is_scored));
            }
            tried += 1;
        };
        let listed = constraint.listed_tuples();
        if let Some(tuples) = listed.filter(|tuples| tuples.wild().is_empty()) {
            tuples.plain().for_each(offer);
        } else {
            let sizes = scope.iter().map(|&var| self.sizes[var]).collect_vec();
            let tuples = sizes.iter().try_fold(1, |all: usize, &size| {
                all.checked_mul(size).filter(|&all| all <= MOST_TRIED)
            })?;
            let values = scope
                .iter()
                .map(|&var| self.values(var).collect_vec())
                .collect_vec();
            let mut tuple = vec![ValueId(0); scope.len()];
            for mut index in 0..tuples {
                for (cell, values) in tuple.iter_mut().zip(&values).rev() {
                    (*cell, index) = (values[index % values.len()], index / values.len());
                }
                offer(&tuple);
            }
        }
        self.spend(tried * (6 + scope.len()));
        Some(rows)
    }

    /// Does nothing unless the table is hard, on variables of two values, and forbids few tuples.
    pub fn turn_into_clauses(&mut self, id: PartId) {
        let part = self.part(id);
        let Some(rows) = part.rows().filter(|rows| !rows.is_scored()) else {
            return;
        };
        let is_nearly_full = part.scope.len() < 32
            && (1 << part.scope.len()) - rows.len().min(1 << part.scope.len()) <= MOST_CLAUSES;
        if !is_nearly_full || !part.scope.iter().all(|&var| self.is_boolean(var)) {
            return;
        }
        let (mut allowed, mut clauses) = (rows.iter().peekable(), Vec::new());
        self.network.for_each_tuple(&part.scope, |tuple| {
            if allowed.next_if(|row| row.0 == tuple).is_none() {
                clauses.extend(clause_of(
                    part.scope
                        .iter()
                        .zip(tuple)
                        .map(|(&var, &value)| !Literal::new(var, value)),
                ));
            }
        });
        drop(allowed);
        self.replace_with_clauses(id, clauses);
    }

    fn replace_with_clauses(&mut self, id: PartId, clauses: Vec<Clause>) {
        let part = self.take(id);
        let is_untouched =
            part.is_untouched && clauses.len() == 1 && clauses[0].len() == part.scope.len();
        for clause in clauses {
            self.add(Part {
                is_untouched,
                ..Part::of_clause(clause, part.source)
            });
        }
    }
}
