//! A binary relation as rows of machine words, so that one operation handles a word of pairs.

use fixedbitset::FixedBitSet;

use crate::base::{ValueId, bits};

/// A subset of a domain. Its words line up with a matrix row's.
pub type ValueSet = FixedBitSet;

pub const WORD: usize = usize::BITS as usize;

/// The indices of the set bits.
pub fn ones(words: &[usize]) -> impl Iterator<Item = usize> + Clone {
    words
        .iter()
        .enumerate()
        .flat_map(|(index, &word)| bits::ones(word as u64, index * WORD))
}

pub fn members(set: &ValueSet) -> impl Iterator<Item = ValueId> + Clone {
    ones(set.as_slice()).map(ValueId::new)
}

pub fn full_set(len: usize) -> ValueSet {
    let mut set = ValueSet::with_capacity(len);
    set.insert_range(..);
    set
}

/// Whether two sets have a member in common.
pub fn meet(a: &[usize], b: &[usize]) -> bool {
    a.iter().zip(b).any(|(a, b)| a & b != 0)
}

/// Adds the members of `term` to `sum`.
#[inline]
pub fn unite(sum: &mut [usize], term: &[usize]) {
    sum.iter_mut()
        .zip(term)
        .for_each(|(sum, term)| *sum |= term);
}

/// A relation on two variables, with a row for each value of the first.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BitMatrix {
    rows: usize,
    columns: usize,
    /// Words in a row. The bits past the last column are zero.
    stride: usize,
    words: Vec<usize>,
}

impl BitMatrix {
    pub fn empty(rows: usize, columns: usize) -> Self {
        let stride = columns.div_ceil(WORD);
        Self {
            rows,
            columns,
            stride,
            words: vec![0; rows * stride],
        }
    }

    pub fn bytes_for(rows: usize, columns: usize) -> u64 {
        (rows as u64).saturating_mul((columns.div_ceil(WORD) * size_of::<usize>()) as u64)
    }

    /// Every pair of a member of `rows` and a member of `columns`.
    pub fn product(rows: &ValueSet, columns: &ValueSet) -> Self {
        let mut matrix = Self::empty(rows.len(), columns.len());
        rows.ones()
            .for_each(|row| unite(matrix.row_mut(row), columns.as_slice()));
        matrix
    }

    pub fn row_count(&self) -> usize {
        self.rows
    }

    pub fn bytes(&self) -> usize {
        size_of_val(self.words.as_slice())
    }

    #[inline]
    pub fn row(&self, row: usize) -> &[usize] {
        &self.words[row * self.stride..][..self.stride]
    }

    #[inline]
    pub fn row_mut(&mut self, row: usize) -> &mut [usize] {
        &mut self.words[row * self.stride..][..self.stride]
    }

    #[inline]
    pub fn get(&self, row: usize, column: usize) -> bool {
        self.words[row * self.stride + column / WORD] >> (column % WORD) & 1 == 1
    }

    #[inline]
    pub fn set(&mut self, row: usize, column: usize, allowed: bool) {
        let word = &mut self.words[row * self.stride + column / WORD];
        *word = *word & !(1 << (column % WORD)) | usize::from(allowed) << (column % WORD);
    }

    pub fn count(&self) -> usize {
        self.words
            .iter()
            .map(|word| word.count_ones() as usize)
            .sum()
    }

    pub fn pairs(&self) -> impl Iterator<Item = (usize, usize)> + Clone {
        (0..self.rows).flat_map(|row| ones(self.row(row)).map(move |column| (row, column)))
    }

    pub fn transposed(&self) -> Self {
        let mut transposed = Self::empty(self.columns, self.rows);
        self.pairs()
            .for_each(|(row, column)| transposed.set(column, row, true));
        transposed
    }

    /// The pairs `(a, c)` for which some `b` has `(a, b)` here and `(b, c)` in `next`.
    pub fn compose(&self, next: &Self) -> Self {
        let mut composed = Self::empty(self.rows, next.columns);
        self.pairs()
            .for_each(|(row, middle)| unite(composed.row_mut(row), next.row(middle)));
        composed
    }

    fn combined(&self, other: &Self, combine: fn(usize, usize) -> usize) -> Self {
        Self {
            words: self
                .words
                .iter()
                .zip(&other.words)
                .map(|(&a, &b)| combine(a, b))
                .collect(),
            ..*self
        }
    }

    pub fn intersection(&self, other: &Self) -> Self {
        self.combined(other, |a, b| a & b)
    }

    pub fn difference(&self, other: &Self) -> Self {
        self.combined(other, |a, b| a & !b)
    }
}
