//! A binary network on the complete graph, as one square bit matrix with a row and a column for
//! each value of each variable.
//!
//! A row holds what one value allows of every variable, so one sweep over a few words composes
//! relations for all third variables at once. The matrix is symmetric. A value is *alive* while its
//! diagonal bit is set, and a removed value has an empty row and column.

use std::ops::Range;

use super::Pairwise;
use crate::base::{Budget, Stop, ValueId, VarId, bits};
use crate::network::bit_matrix::{WORD, ones, unite};
use crate::network::{BitMatrix, ValueSet};

/// A relation for every pair of variables, and what is left of each domain.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Complete {
    pub(super) bits: BitMatrix,
    /// Where each variable's values start, and then the total.
    starts: Vec<usize>,
    /// The variable of each row.
    owners: Vec<VarId>,
}

impl Complete {
    /// With no value alive.
    pub fn empty(domain_sizes: &[usize], budget: &Budget) -> Result<Self, Stop> {
        let total = domain_sizes.iter().sum();
        budget.admit(BitMatrix::bytes_for(total, total))?;
        let mut starts = vec![0];
        for size in domain_sizes {
            starts.push(starts[starts.len() - 1] + size);
        }
        let owners = VarId::all(domain_sizes.len())
            .flat_map(|var| std::iter::repeat_n(var, domain_sizes[var]))
            .collect();
        Ok(Self {
            bits: BitMatrix::empty(total, total),
            starts,
            owners,
        })
    }

    pub fn new(network: &Pairwise, budget: &Budget) -> Result<Self, Stop> {
        let mut this = Self::empty(&network.network.domain_sizes(), budget)?;
        for a in this.vars() {
            let start = this.starts[a];
            network.domains[a]
                .ones()
                .for_each(|value| this.bits.set(start + value, start + value, true));
            budget.spend(network.domains[a].len() * this.owners.len())?;
            for b in this.vars().filter(|&b| b != a) {
                network.relation(a, b).pairs().for_each(|(row, column)| {
                    this.bits.set(start + row, this.starts[b] + column, true)
                });
            }
        }
        Ok(this)
    }

    pub fn vars(
        &self,
    ) -> impl DoubleEndedIterator<Item = VarId> + ExactSizeIterator + Clone + use<> {
        VarId::all(self.starts.len() - 1)
    }

    pub fn bytes(&self) -> usize {
        self.bits.bytes()
    }

    /// The rows, or columns, of a variable.
    #[inline]
    pub fn span(&self, var: VarId) -> Range<usize> {
        self.starts[var]..self.starts[var.index() + 1]
    }

    #[inline]
    pub fn owner(&self, index: usize) -> VarId {
        self.owners[index]
    }

    #[inline]
    pub fn row(&self, index: usize) -> &[usize] {
        self.bits.row(index)
    }

    pub fn words_in_row(&self) -> usize {
        self.owners.len().div_ceil(WORD)
    }

    /// The rows of the values that `var` has left.
    pub fn live_rows(&self, var: VarId) -> impl Iterator<Item = usize> + Clone {
        self.span(var).filter(|&index| self.bits.get(index, index))
    }

    pub fn domain(&self, var: VarId) -> ValueSet {
        let mut set = ValueSet::with_capacity(self.span(var).len());
        set.extend(self.live_rows(var).map(|index| index - self.starts[var]));
        set
    }

    /// Allows a pair. Given one value twice, it adds that value to its domain.
    pub fn allow(&mut self, (a, first): (VarId, ValueId), (b, second): (VarId, ValueId)) {
        let row = self.starts[a] + first.index();
        let column = self.starts[b] + second.index();
        self.bits.set(row, column, true);
        self.bits.set(column, row, true);
    }

    /// The part of a row that belongs to `var`, word by word, moved down to start at bit 0.
    #[inline]
    pub fn slice<'a>(&self, row: &'a [usize], var: VarId) -> impl Iterator<Item = usize> + use<'a> {
        let span = self.span(var);
        (0..span.len().div_ceil(WORD)).map(move |index| {
            let start = span.start + index * WORD;
            let (word, shift, len) = (start / WORD, start % WORD, span.end - start);
            let high = if shift > 0 && shift + len > WORD {
                row[word + 1] << (WORD - shift)
            } else {
                0
            };
            (row[word] >> shift | high)
                & if len < WORD {
                    (1 << len) - 1
                } else {
                    usize::MAX
                }
        })
    }

    /// The rows of the values of `var` that the value of row `index` allows.
    #[inline]
    pub fn supports(&self, index: usize, var: VarId) -> impl Iterator<Item = usize> {
        let start = self.starts[var];
        let words = self.slice(self.row(index), var).enumerate();
        words.flat_map(move |(place, word)| bits::ones(word as u64, start + place * WORD))
    }

    /// Sets `reach` to all that the value of row `index` is linked to by some value of `via`.
    pub fn reach_through(&self, index: usize, via: VarId, reach: &mut [usize]) {
        reach.fill(0);
        self.supports(index, via)
            .for_each(|middle| unite(reach, self.row(middle)));
    }

    pub fn relation(&self, a: VarId, b: VarId) -> BitMatrix {
        let mut matrix = BitMatrix::empty(self.span(a).len(), self.span(b).len());
        for (row, index) in self.span(a).enumerate() {
            matrix
                .row_mut(row)
                .iter_mut()
                .zip(self.slice(self.row(index), b))
                .for_each(|(word, part)| *word = part);
        }
        matrix
    }

    /// Whether the relation forbids no pair of live values.
    pub fn is_universal(&self, a: VarId, b: VarId) -> bool {
        self.relation(a, b).count() == self.live_rows(a).count() * self.live_rows(b).count()
    }

    /// Empties a value's row and column.
    pub(super) fn remove_value(&mut self, index: usize) {
        for other in ones(self.row(index)).collect::<Vec<_>>() {
            self.bits.set(other, index, false);
        }
        self.bits.row_mut(index).fill(0);
    }
}
