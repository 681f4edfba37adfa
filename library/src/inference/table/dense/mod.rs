//! The dense form of a table: a float for every tuple, in sorted order.
//!
//! A trie pays for each row, and a weight with an exponent of its own for each product. Where most
//! tuples are possible, an array of floats with one exponent for all is many times quicker.

mod algebra;
mod contraction;
mod kernel;

use itertools::Itertools;

pub use algebra::{Algebra, Cells, Span};
pub use contraction::Contraction;
pub use kernel::Array;

use super::Trie;
use crate::base::{Processor, ValueId, VarId};
use crate::inference::scaled::power_of_two;
use crate::network::Network;

#[derive(Debug)]
pub struct Dense {
    pub vars: Vec<VarId>,
    sizes: Vec<usize>,
    pub cells: Vec<f64>,
    /// The cell of an impossible tuple.
    pub zero: f64,
    /// Every cell stands for itself times 2 to this power.
    pub scale: i64,
    /// The number of possible tuples.
    pub len: usize,
    pub span: Span,
}

impl Dense {
    /// With `cells` for all the tuples of `vars`.
    pub fn new(
        vars: &[VarId],
        network: &Network,
        algebra: Algebra,
        cells: Vec<f64>,
        scale: i64,
    ) -> Self {
        let zero = algebra.zero();
        let (len, span) = Processor::detect().run(
            #[inline(always)]
            || survey(&cells, zero),
        );
        let sizes = vars.iter().map(|&var| network.domain(var).len()).collect();
        Self {
            vars: vars.to_vec(),
            sizes,
            cells,
            zero,
            scale,
            len,
            span,
        }
    }

    /// The cells of a trie's rows, in their order, times 2 to the `scale`.
    pub fn of_trie(trie: &Trie, rows: &Rows, network: &Network, algebra: Algebra) -> Self {
        let sizes = trie
            .vars()
            .iter()
            .map(|&var| network.domain(var).len())
            .collect_vec();
        let mut cells = vec![algebra.zero(); sizes.iter().product()];
        for (row, index) in trie.indices(&strides(&sizes)).into_iter().enumerate() {
            cells[index] = rows.cells.get(row).copied().unwrap_or(algebra.one());
        }
        Self {
            vars: trie.vars().to_vec(),
            sizes,
            cells,
            zero: algebra.zero(),
            scale: rows.scale,
            len: trie.len(),
            span: rows.span,
        }
    }

    /// For each column, how far apart the cells of its successive values are.
    pub fn strides(&self) -> Vec<usize> {
        strides(&self.sizes)
    }

    /// The cells of the tuples that start with `values`.
    pub fn slice(&self, values: &[ValueId]) -> &[f64] {
        let len: usize = self.sizes[values.len()..].iter().product();
        let index = values
            .iter()
            .zip(&self.sizes)
            .fold(0, |index, (value, size)| index * size + value.index());
        &self.cells[index * len..][..len]
    }

    pub fn tuple(&self, index: usize) -> Vec<ValueId> {
        let value = |(stride, size)| ValueId::new(index / stride % size);
        self.strides()
            .into_iter()
            .zip(&self.sizes)
            .map(value)
            .collect()
    }

    /// Visits the possible tuples in order, each with its cell.
    pub fn for_each_row(&self, mut visit: impl FnMut(&[ValueId], f64)) {
        let mut tuple = vec![ValueId(0); self.sizes.len()];
        for &cell in &self.cells {
            if cell != self.zero {
                visit(&tuple, cell);
            }
            for (value, &size) in tuple.iter_mut().zip(&self.sizes).rev() {
                value.0 += 1;
                if value.index() < size {
                    break;
                }
                value.0 = 0;
            }
        }
    }
}

/// A sparse table's weights as cells.
pub struct Rows {
    /// Empty if every row has the weight one.
    cells: Vec<f64>,
    scale: i64,
    pub span: Span,
}

impl Rows {
    pub fn of_ones(algebra: Algebra) -> Self {
        let one = algebra.one();
        Self {
            cells: Vec::new(),
            scale: 0,
            span: Span {
                least: one,
                greatest: one,
            },
        }
    }

    /// A weight that is too far below the greatest becomes 0, and the span then shows it.
    pub fn of<W>(weights: &[W], form: &Cells<W>) -> Self {
        let parts = weights.iter().map(form.split);
        let scale = parts
            .clone()
            .map(|(_, exponent)| exponent)
            .max()
            .unwrap_or(0);
        let cells = parts
            .map(|(cell, exponent)| cell * power_of_two(exponent - scale))
            .collect_vec();
        let mut span = Span::EMPTY;
        cells.iter().for_each(|&cell| span.widen(cell));
        Self { cells, scale, span }
    }
}

fn strides(sizes: &[usize]) -> Vec<usize> {
    let mut strides = vec![1; sizes.len()];
    for column in (1..sizes.len()).rev() {
        strides[column - 1] = strides[column] * sizes[column];
    }
    strides
}

/// The number and the span of the cells that are not `zero`. Several lanes let it vectorise.
#[inline(always)]
fn survey(cells: &[f64], zero: f64) -> (usize, Span) {
    const LANES: usize = 8;
    let mut counts = [0; LANES];
    let mut least = [Span::EMPTY.least; LANES];
    let mut greatest = [Span::EMPTY.greatest; LANES];
    let (whole, rest) = cells.as_chunks::<LANES>();
    let mut last = [zero; LANES];
    last[..rest.len()].copy_from_slice(rest);
    for chunks in [whole, &[last]] {
        for chunk in chunks {
            for (lane, &cell) in chunk.iter().enumerate() {
                let is_possible = cell != zero;
                counts[lane] += usize::from(is_possible);
                least[lane] = if is_possible & (cell < least[lane]) {
                    cell
                } else {
                    least[lane]
                };
                greatest[lane] = if is_possible & (cell > greatest[lane]) {
                    cell
                } else {
                    greatest[lane]
                };
            }
        }
    }
    let span = Span {
        least: least.into_iter().fold(Span::EMPTY.least, f64::min),
        greatest: greatest.into_iter().fold(Span::EMPTY.greatest, f64::max),
    };
    (counts.iter().sum(), span)
}
