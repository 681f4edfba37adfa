//! Merging two variables whose values go together one to one.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::part::{Body, Literal, Part, Rows, clause_of};
use super::removal::Removal;
use super::steps::Event;
use super::store::{PartId, Store};
use crate::base::{ValueId, VarId};

impl Store<'_> {
    /// For a table in which every value has support. Returns whether it tied two variables.
    pub fn merge_if_tied(&mut self, id: PartId) -> bool {
        let part = self.part(id);
        let (&[a, b], Some(rows)) = (&part.scope[..], part.rows()) else {
            return false;
        };
        let is_tie = rows.len() == self.sizes[a] && rows.len() == self.sizes[b];
        is_tie
            && self.merge(
                [a, b],
                rows.iter().map(|(pair, _)| [pair[0], pair[1]]).collect(),
            )
    }

    /// For two variables that take one of the `pairs` in every solution. Returns whether either
    /// could be put in terms of the other.
    pub fn merge(&mut self, [a, b]: [VarId; 2], pairs: Vec<[ValueId; 2]>) -> bool {
        let swapped = pairs
            .iter()
            .map(|&[first, second]| [second, first])
            .collect();
        let mut ways = [(b, a, swapped), (a, b, pairs)];
        ways.sort_by_key(|&(var, ..)| self.mention_count(var));
        let way = ways
            .into_iter()
            .find(|&(var, into, _)| self.can_replace(var, into));
        way.map(|(var, into, pairs)| self.replace(var, into, pairs))
            .is_some()
    }

    fn can_replace(&mut self, var: VarId, into: VarId) -> bool {
        !self.is_kept[var]
            && self
                .parts_on(var)
                .into_iter()
                .all(|id| match self.part(id).body {
                    Body::Table(_) => true,
                    Body::Clause(_) => self.is_boolean(into),
                    Body::AllDifferent | Body::Whole(_) => false,
                })
    }

    /// Each pair has a value of `var`, and then one of `into`.
    fn replace(&mut self, var: VarId, into: VarId, pairs: Vec<[ValueId; 2]>) {
        let partners: FxHashMap<ValueId, ValueId> = pairs.iter().map(|&pair| pair.into()).collect();
        for id in self.parts_on(var) {
            let part = self.take(id);
            match &part.body {
                Body::Clause(clause) => {
                    let translated =
                        clause
                            .iter()
                            .filter_map(|&literal| match literal.var() == var {
                                true => Some(Literal::new(into, *partners.get(&literal.value())?)),
                                false => Some(literal),
                            });
                    if let Some(clause) = clause_of(translated) {
                        self.add(Part::of_clause(clause, part.source));
                    }
                }
                Body::Table(rows) => {
                    self.spend(8 * rows.cells.len());
                    self.add(translated(&part, rows, [var, into], &partners));
                }
                Body::AllDifferent | Body::Whole(_) => {
                    unreachable!("such a variable is not replaced")
                }
            }
        }
        self.remove_variable(Removal::Tied {
            var,
            to: into,
            pairs,
        });
        self.note(|| Event::Merged { var, into });
    }
}

fn translated(
    part: &Part,
    rows: &Rows,
    [var, into]: [VarId; 2],
    partners: &FxHashMap<ValueId, ValueId>,
) -> Part {
    let (column, mut scope) = (part.column(var), part.scope.clone());
    let mut rows = rows.filtered(|tuple| partners.contains_key(&tuple[column]));
    for cell in rows.cells.iter_mut().skip(column).step_by(scope.len()) {
        *cell = partners[cell];
    }
    rows = match scope.iter().find_position(|&&other| other == into) {
        Some((twin, _)) => {
            scope.remove(column);
            rows.filtered(|tuple| tuple[twin] == tuple[column])
                .without_column(column)
        }
        None => {
            scope[column] = into;
            rows.sorted()
        }
    };
    Part::new(&scope, Body::Table(rows), part.source)
}
