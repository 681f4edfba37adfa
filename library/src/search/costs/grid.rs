//! A number for every tuple of some variables. The numbers add up, and less is better.

use itertools::Itertools;

use crate::base::{Budget, Stop, ValueId, VarId, for_each_tuple};
use crate::inference::{Semiring, Snapshot, Table};
use crate::network::{Constraint, Network, Relation, Score};

/// Tables are added in blocks of up to so many cells, whose offsets are worked out once.
const BLOCK: usize = 256;

/// A cost, or the negated logarithm of a weight.
pub trait Cell: Copy + PartialOrd + Default + std::ops::Sub<Output = Self> {
    const FORBIDDEN: Self;

    /// Stays forbidden, if either is.
    fn plus(self, other: Self) -> Self;

    #[inline]
    fn least(self, other: Self) -> Self {
        if other < self { other } else { self }
    }

    /// One of `of` shares that add up to it.
    fn share(self, index: usize, of: usize) -> Self;
}

impl Cell for i64 {
    const FORBIDDEN: Self = 1 << 61;

    #[inline]
    fn plus(self, other: Self) -> Self {
        if self.max(other) == Self::FORBIDDEN {
            Self::FORBIDDEN
        } else {
            self + other
        }
    }

    fn share(self, index: usize, of: usize) -> Self {
        (self + index as i64).div_euclid(of as i64)
    }
}

impl Cell for f64 {
    const FORBIDDEN: Self = f64::INFINITY;

    #[inline]
    fn plus(self, other: Self) -> Self {
        self + other
    }

    fn share(self, _: usize, of: usize) -> Self {
        self / of as f64
    }
}

#[derive(Clone, Debug)]
pub struct Grid<C> {
    pub scope: Vec<VarId>,
    pub sizes: Vec<usize>,
    /// In sorted order of their tuples.
    pub cells: Vec<C>,
}

impl<C: Cell> Grid<C> {
    pub fn filled(scope: Vec<VarId>, network: &Network, cell: C) -> Self {
        let sizes = scope
            .iter()
            .map(|&var| network.domain(var).len())
            .collect_vec();
        Self {
            cells: vec![cell; sizes.iter().product()],
            scope,
            sizes,
        }
    }

    /// `cell_of` is asked about the scores of a soft constraint, and about `Score::Forbidden`.
    pub fn of(constraint: &Constraint, network: &Network, cell_of: impl Fn(Score) -> C) -> Self {
        let (scope, allowed) = (constraint.scope().to_vec(), C::default());
        let listed = |default, entries: &mut dyn Iterator<Item = (&[ValueId], C)>| {
            let mut grid = Self::filled(scope.clone(), network, default);
            for (tuple, cell) in entries {
                let index = grid.index(|place| tuple[place]);
                grid.cells[index] = cell;
            }
            grid
        };
        match constraint.relation() {
            Relation::Allowed(tuples) if tuples.wild().is_empty() => listed(
                C::FORBIDDEN,
                &mut tuples.plain().map(|tuple| (tuple, allowed)),
            ),
            Relation::Forbidden(tuples) if tuples.wild().is_empty() => listed(
                allowed,
                &mut tuples.plain().map(|tuple| (tuple, C::FORBIDDEN)),
            ),
            Relation::Scored(scores)
                if let Some(table) = scores.table()
                    && let Some(entries) = table.plain_entries() =>
            {
                listed(
                    cell_of(table.default),
                    &mut entries.map(|(tuple, score)| (tuple, cell_of(score))),
                )
            }
            _ => {
                let mut grid = Self::filled(scope, network, allowed);
                grid.cells.clear();
                for_each_tuple(&grid.sizes, |tuple| {
                    let value_at = |place: usize| ValueId::new(tuple[place]);
                    grid.cells.push(match constraint.scores() {
                        Some(scores) => cell_of(scores.of(&value_at)),
                        None if constraint.allows(network, &value_at) => allowed,
                        None => C::FORBIDDEN,
                    });
                });
                grid
            }
        }
    }

    pub fn bytes(&self) -> u64 {
        size_of_val(&self.cells[..]) as u64
    }

    /// How far apart the cells of a variable's successive values are. 0 if it is not in the scope.
    pub fn stride(&self, var: VarId) -> usize {
        let place = self.scope.iter().position(|&own| own == var);
        place.map_or(0, |place| self.sizes[place + 1..].iter().product())
    }

    #[inline]
    fn index(&self, value_at: impl Fn(usize) -> ValueId) -> usize {
        let sizes = self.sizes.iter().enumerate();
        sizes.fold(0, |index, (place, size)| {
            index * size + value_at(place).index()
        })
    }

    #[inline]
    pub fn at(&self, value_of: impl Fn(VarId) -> ValueId) -> C {
        self.cells[self.index(|place| value_of(self.scope[place]))]
    }

    /// Adds a table whose variables are among its own.
    pub fn add(&mut self, other: &Self) {
        let strides = self
            .scope
            .iter()
            .map(|&var| other.stride(var))
            .collect_vec();
        let (mut outer, mut offsets) = (self.scope.len(), vec![0]);
        while outer > 0 && (offsets.len() == 1 || offsets.len() * self.sizes[outer - 1] <= BLOCK) {
            outer -= 1;
            let (stride, inner) = (strides[outer], offsets.len());
            for value in 1..self.sizes[outer] {
                offsets.extend_from_within(..inner);
                offsets[value * inner..]
                    .iter_mut()
                    .for_each(|offset| *offset += value * stride);
            }
        }
        let mut blocks = self.cells.chunks_mut(offsets.len());
        for_each_tuple(&self.sizes[..outer], |tuple| {
            let start: usize = tuple
                .iter()
                .zip(&strides)
                .map(|(value, stride)| value * stride)
                .sum();
            for (cell, offset) in blocks.next().into_iter().flatten().zip(&offsets) {
                *cell = cell.plus(other.cells[start + offset]);
            }
        });
    }

    /// Its tuples that are not forbidden, to be shown.
    pub fn snapshot<S: Semiring>(
        &self,
        network: &Network,
        budget: &Budget,
        weigh: impl Fn(C) -> Option<S::Weight>,
    ) -> Result<Snapshot, Stop> {
        let (mut rows, mut cells) = (Vec::new(), self.cells.iter());
        network.for_each_tuple(&self.scope, |tuple| {
            let weight = cells
                .next()
                .filter(|&&cell| cell != C::FORBIDDEN)
                .and_then(|&cell| weigh(cell));
            rows.extend(weight.map(|weight| (tuple.to_vec(), weight)));
        });
        Ok(Table::<S>::from_rows(&self.scope, network, budget, rows.into_iter())?.snapshot(budget))
    }

    /// Without its last variable, whose cells `fold` makes into one.
    pub fn without_last(&self, fold: impl Fn(&[C]) -> C) -> Self {
        let last = self.scope.len() - 1;
        Self {
            scope: self.scope[..last].to_vec(),
            sizes: self.sizes[..last].to_vec(),
            cells: self.cells.chunks(self.sizes[last]).map(fold).collect(),
        }
    }
}

impl Grid<i64> {
    /// What the tables charge for `var = value`, where `value_of` gives the other variables.
    pub fn charge<'a>(
        tables: impl IntoIterator<Item = &'a Self>,
        (var, value): (VarId, ValueId),
        value_of: impl Fn(VarId) -> ValueId,
    ) -> i64 {
        let value_of = |other| if other == var { value } else { value_of(other) };
        tables
            .into_iter()
            .fold(0, |sum, table| sum.plus(table.at(value_of)))
    }
}
