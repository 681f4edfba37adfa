//! The pairs of values that constraints allow, as a matrix.

use std::ops::Range;

use super::expr::Formula;
use super::{BitMatrix, Constraint, Network, Relation, bit_matrix};
use crate::base::{Budget, ConstraintId, Stop, ValueId, VarId};

/// A shorter run of values is tested one by one.
const WORTH_AN_INTERVAL: usize = 6;

impl Network {
    /// The pairs of values that some constraints on `a` and `b` all allow. Of the wider ones only
    /// an all-different says anything about a pair, and the rest are passed over.
    pub fn pair_relation(
        &self,
        a: VarId,
        b: VarId,
        constraints: impl Iterator<Item = ConstraintId>,
        budget: &Budget,
    ) -> Result<BitMatrix, Stop> {
        let mut matrix = self.all_pairs(a, b);
        for id in constraints {
            self.restrict_pairs(&mut matrix, [a, b], &self.constraints()[id], budget)?;
        }
        Ok(matrix)
    }

    pub fn all_pairs(&self, a: VarId, b: VarId) -> BitMatrix {
        let [down, across] = [a, b].map(|var| bit_matrix::full_set(self.domain(var).len()));
        BitMatrix::product(&down, &across)
    }

    /// Clears the pairs that the constraint rules out. The rows are the values of `a`.
    pub fn restrict_pairs(
        &self,
        matrix: &mut BitMatrix,
        [a, b]: [VarId; 2],
        constraint: &Constraint,
        budget: &Budget,
    ) -> Result<(), Stop> {
        let columns = self.domain(b).len();
        let row_place = usize::from(constraint.scope().first() == Some(&b));
        let cell = |pair: &[ValueId]| (pair[row_place].index(), pair[1 - row_place].index());
        match constraint.relation() {
            _ if !constraint.is_pairwise() || !constraint.may_forbid() => {}
            Relation::AllDifferent => {
                budget.spend(8 * matrix.row_count())?;
                for [row, column] in self.equal_pairs(a, b) {
                    matrix.set(row.index(), column.index(), false);
                }
            }
            Relation::Forbidden(tuples) if tuples.wild().is_empty() => {
                budget.spend(tuples.plain().len())?;
                tuples
                    .plain()
                    .map(cell)
                    .for_each(|(row, column)| matrix.set(row, column, false));
            }
            Relation::Allowed(tuples) if tuples.wild().is_empty() => {
                budget.spend(tuples.plain().len())?;
                let mut listed = BitMatrix::empty(matrix.row_count(), columns);
                tuples
                    .plain()
                    .map(cell)
                    .for_each(|(row, column)| listed.set(row, column, true));
                *matrix = matrix.intersection(&listed);
            }
            _ => {
                let formula = match constraint.relation() {
                    Relation::Formula(formula)
                        if self.domain(b).is_ascending() && !formula.may_divide_by_zero() =>
                    {
                        Some(&**formula)
                    }
                    _ => None,
                };
                for value in self.domain(a).ids() {
                    // Row by row, since one matrix of large domains can take seconds.
                    budget.spend(4 * columns)?;
                    let row = Row {
                        network: self,
                        constraint,
                        formula,
                        row_place,
                        value,
                    };
                    row.restrict(matrix, 0..columns);
                }
            }
        }
        Ok(())
    }
}

/// One row of a constraint's matrix.
struct Row<'a> {
    network: &'a Network,
    constraint: &'a Constraint,
    /// Present if intervals can settle a whole run of columns.
    formula: Option<&'a Formula>,
    row_place: usize,
    value: ValueId,
}

impl Row<'_> {
    fn restrict(&self, matrix: &mut BitMatrix, columns: Range<usize>) {
        let row = self.value.index();
        let Some(formula) = self.formula.filter(|_| columns.len() >= WORTH_AN_INTERVAL) else {
            for column in columns {
                let value_at = |place| {
                    if place == self.row_place {
                        self.value
                    } else {
                        ValueId::new(column)
                    }
                };
                if matrix.get(row, column) && !self.constraint.allows(self.network, &value_at) {
                    matrix.set(row, column, false);
                }
            }
            return;
        };
        let bounds_at = |place: usize| {
            let run = if place == self.row_place {
                row..row + 1
            } else {
                columns.clone()
            };
            let domain = self.network.domain(self.constraint.scope()[place]);
            domain.between(ValueId::new(run.start), ValueId::new(run.end - 1))
        };
        match formula.verdict(&bounds_at) {
            Some(true) => {}
            Some(false) => columns.for_each(|column| matrix.set(row, column, false)),
            None => {
                let middle = columns.start.midpoint(columns.end);
                self.restrict(matrix, columns.start..middle);
                self.restrict(matrix, middle..columns.end);
            }
        }
    }
}
