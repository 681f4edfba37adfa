//! Revising one constraint: values without support go, and so do the variables that it no longer
//! depends on. A constraint without variables is entailed.

use super::part::{Body, Clause, Part, Rows, Scope};
use super::steps::Event;
use super::store::{PartId, Store};
use crate::base::{ConstraintId, ValueId, VarId};
use crate::network::ValueSet;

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
    pub fn release(&mut self, id: PartId, rest: Option<Part>) {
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
}
