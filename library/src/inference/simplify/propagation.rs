//! Revising one constraint: values without support go, and so do the variables that it no longer
//! depends on. A constraint without variables is entailed.

use itertools::Itertools;

use super::part::{Body, Clause, Literal, Part, Rows, Scope, clause_of};
use super::steps::Event;
use super::store::{PartId, Store};
use crate::base::{ConstraintId, ValueId, VarId};
use crate::network::{Constraint, Relation, Score, ValueSet};

/// A constraint is tabulated by trying its tuples only while there are no more than this.
const MOST_TRIED: usize = 1 << 14;
/// A hard table on variables of two values becomes clauses if it forbids no more tuples than this.
const MOST_CLAUSES: usize = 32;

impl Store<'_> {
    pub fn revise(&mut self, id: PartId) {
        let part = self.part(id);
        let work = 8 + part.scope.len() + part.rows().map_or(0, |rows| rows.cells.len());
        match part.body {
            Body::Clause(_) => self.revise_clause(id),
            Body::Table(_) => self.revise_table(id),
            Body::AllDifferent => self.revise_all_different(id),
            Body::Whole(source) => self.tabulate(id, source),
        }
        self.spend(work);
    }

    fn remove_unsupported(
        &mut self,
        var: VarId,
        values: Vec<ValueId>,
        source: Option<ConstraintId>,
    ) {
        if values.len() == self.sizes[var] {
            self.refute();
        } else if !values.is_empty() {
            self.remove_values(var, &values);
            self.note(|| Event::Unsupported {
                var,
                values,
                source,
            });
        }
    }

    /// Replaces a part with one on fewer variables, or with none.
    fn release(&mut self, id: PartId, rest: Option<Part>) {
        let Part { scope, source, .. } = self.take(id);
        let staying = rest
            .as_ref()
            .map(|rest| rest.scope.clone())
            .unwrap_or_default();
        rest.into_iter().for_each(|rest| self.add(rest));
        self.note(|| Event::Released {
            vars: scope
                .into_iter()
                .filter(|var| !staying.contains(var))
                .collect(),
            is_entailed: staying.is_empty(),
            source,
        });
    }

    fn revise_clause(&mut self, id: PartId) {
        let part = self.part(id);
        let (clause, source) = (part.clause().into_iter().flatten().copied(), part.source);
        let open: Clause = clause
            .filter(|literal| self.is_alive(literal.var(), literal.value()))
            .collect();
        match open[..] {
            _ if open.iter().any(|literal| self.sizes[literal.var()] == 1) => {
                self.release(id, None)
            }
            [] => self.refute(),
            [only] => {
                self.take(id);
                self.remove_unsupported(only.var(), vec![(!only).value()], source);
            }
            _ if open.len() < part.scope.len() => {
                self.release(id, Some(Part::of_clause(open, source)))
            }
            _ => {}
        }
    }

    fn revise_table(&mut self, id: PartId) {
        let Some(Part {
            scope,
            body: Body::Table(rows),
            source,
            ..
        }) = &mut self.parts[id.0]
        else {
            return;
        };
        let is_alive = |tuple: &[ValueId]| {
            scope
                .iter()
                .zip(tuple)
                .all(|(&var, value)| self.domains[var].contains(value.index()))
        };
        let (scope_now, source) = (scope.clone(), *source);
        if !rows.iter().all(|(tuple, _)| is_alive(tuple)) {
            *rows = rows.filtered(is_alive);
            scope_now.iter().for_each(|&var| self.touch(var));
        }
        for (column, &var) in scope_now.iter().enumerate() {
            let mut unsupported: ValueSet = self.domains[var].clone();
            self.spend(unsupported.len() / 64);
            for (tuple, _) in self.part(id).rows().into_iter().flat_map(Rows::iter) {
                unsupported.remove(tuple[column].index());
            }
            self.remove_unsupported(var, unsupported.ones().map(ValueId::new).collect(), source);
            if self.is_refuted {
                return;
            }
        }
        if !self.drop_idle_columns(id) && !self.merge_if_tied(id) {
            self.turn_into_clauses(id);
        }
    }

    /// For a table in which every value has support. Returns whether the part is gone.
    fn drop_idle_columns(&mut self, id: PartId) -> bool {
        let Part {
            scope,
            body: Body::Table(rows),
            source,
            ..
        } = self.part(id)
        else {
            return false;
        };
        if rows.len() == 0 {
            self.refute();
            return true;
        }
        let (mut scope, mut rest, source) = (scope.clone(), None::<Rows>, *source);
        for column in (0..scope.len()).rev() {
            let so_far = rest.as_ref().unwrap_or(rows);
            if so_far.ignores(column, self.sizes[scope[column]]) {
                rest = Some(so_far.without_column(column));
                scope.remove(column);
            }
        }
        if scope.is_empty() {
            let score = rest.as_ref().unwrap_or(rows).scores[0];
            self.constant.absorb(score);
            self.release(id, None);
        } else if let Some(rest) = rest {
            self.release(id, Some(Part::new(&scope, Body::Table(rest), source)));
        } else {
            return false;
        }
        true
    }

    fn turn_into_clauses(&mut self, id: PartId) {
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

    /// The values of fixed variables are taken from the others.
    fn revise_all_different(&mut self, id: PartId) {
        let (part, network) = (self.part(id), self.network);
        let (fixed, open): (Scope, Scope) = part
            .scope
            .iter()
            .copied()
            .partition(|&var| self.sizes[var] == 1);
        let (scope, source) = (part.scope.clone(), part.source);
        for &var in &fixed {
            let value = self.values(var).next().unwrap_or_default();
            self.spend(8 * scope.len());
            for &other in scope.iter().filter(|&&other| other != var) {
                let same = network
                    .same_values(var, value, other)
                    .filter(|&same| self.is_alive(other, same));
                self.remove_unsupported(other, same.collect(), source);
                if self.is_refuted {
                    return;
                }
            }
        }
        if !fixed.is_empty() {
            self.release(
                id,
                (open.len() > 1).then(|| Part::new(&open, Body::AllDifferent, source)),
            );
        }
    }

    /// Makes a table or clauses of a constraint, if it is small enough by now.
    fn tabulate(&mut self, id: PartId, source: ConstraintId) {
        let constraint = &self.network.constraints()[source];
        let (scope, is_scored) = (
            constraint.scope(),
            self.minds_scores && constraint.scores().is_some(),
        );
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
}
