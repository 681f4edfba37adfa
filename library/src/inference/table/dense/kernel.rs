//! The inner loop of dense tables: multiply some arrays, and sum out one axis.
//!
//! The result is made block by block. For each block, each array's cells are first copied into a
//! *tile*, in the block's own order and with one row for each value of the summed axis. All the
//! arithmetic then runs along slices that fit the cache, and vectorises. An array that has the same
//! cells for the next block keeps its tile.

use std::borrow::Cow;

use itertools::Itertools;

use super::Algebra;
use crate::base::{Budget, Lease, Processor, Stop, threads};

/// The cells of a tile, unless one axis alone needs more.
const TILE_CELLS: usize = 2048;
/// With fewer products than this for each, another thread does not pay.
const PRODUCTS_A_THREAD: usize = 1 << 19;
/// So many products take about as long as a unit of work elsewhere.
const PRODUCTS_A_UNIT: usize = 8;

/// An axis is a column of the join.
pub struct Array<'a> {
    /// Sorted.
    pub axes: Vec<usize>,
    pub cells: Cow<'a, [f64]>,
    /// Every cell is multiplied by this as it is read.
    pub unit: f64,
    pub lease: Option<Lease>,
}

pub(super) struct Kernel<'a> {
    pub algebra: Algebra,
    /// Of every axis.
    pub sizes: &'a [usize],
    pub budget: &'a Budget,
}

/// How one array is read for one result.
struct Reader<'a> {
    array: &'a Array<'a>,
    /// For each axis that tells blocks apart, last first: its size, and its stride in the array.
    outer: Vec<(usize, usize)>,
    /// For each cell of a tile, how far from the block's first it lies in the array.
    offsets: Vec<usize>,
}

impl Reader<'_> {
    fn start_of(&self, mut block: usize) -> usize {
        let mut start = 0;
        for &(size, stride) in &self.outer {
            start += block % size * stride;
            block /= size;
        }
        start
    }
}

impl Kernel<'_> {
    pub fn cells_of(&self, axes: &[usize]) -> usize {
        axes.iter().map(|&axis| self.sizes[axis]).product()
    }

    /// The product of `arrays`, summed over `summed`, as an array over all of `axes`.
    pub fn combine(
        &self,
        arrays: &[Array],
        axes: Vec<usize>,
        summed: Option<usize>,
    ) -> Result<Array<'static>, Stop> {
        let (len, rows) = (self.cells_of(&axes), self.cells_of(summed.as_slice()));
        let lease = self.budget.lease((len * size_of::<f64>()) as u64)?;
        let fits = |&split: &usize| rows * self.cells_of(&axes[split..]) <= TILE_CELLS;
        let split = (0..axes.len())
            .find(fits)
            .unwrap_or(axes.len().saturating_sub(1));
        let (outer, inner) = axes.split_at(split);
        let tile_axes = [summed.as_slice(), inner].concat();
        let tile_cells = self.cells_of(&tile_axes);
        self.budget
            .admit((2 * (arrays.len() + 1) * tile_cells * size_of::<f64>()) as u64)?;
        let readers = arrays
            .iter()
            .map(|array| self.reader(array, outer, &tile_axes))
            .collect_vec();

        let mut cells = self.blank(len)?;
        let block_len = self.cells_of(inner);
        let shares =
            (len * rows * arrays.len() / PRODUCTS_A_THREAD).clamp(1, self.budget.threads());
        let blocks_each = (len / block_len).div_ceil(shares);
        let fill = |(share, part): (usize, &mut [f64])| {
            Processor::detect().run(
                #[inline(always)]
                || self.fill(&readers, share * blocks_each, block_len, part),
            )
        };
        threads::for_each_at_once(cells.chunks_mut(blocks_each * block_len).enumerate(), fill)?;
        Ok(Array {
            axes,
            cells: cells.into(),
            unit: 1.0,
            lease: Some(lease),
        })
    }

    /// Getting a gigabyte from the system takes a second, so the clock is looked at meanwhile.
    fn blank(&self, len: usize) -> Result<Vec<f64>, Stop> {
        const PIECE: usize = 1 << 20;
        let mut cells = Vec::with_capacity(len);
        while cells.len() < len {
            let more = PIECE.min(len - cells.len());
            cells.resize(cells.len() + more, 0.0);
            self.budget.spend(more / PRODUCTS_A_UNIT)?;
        }
        Ok(cells)
    }

    fn reader<'a>(&self, array: &'a Array, outer: &[usize], tile_axes: &[usize]) -> Reader<'a> {
        let stride = |axis: &usize| {
            array
                .axes
                .binary_search(axis)
                .map_or(0, |place| self.cells_of(&array.axes[place + 1..]))
        };
        let mut offsets = vec![0];
        for axis in tile_axes.iter().rev() {
            let (so_far, stride) = (offsets.len(), stride(axis));
            for value in 1..self.sizes[*axis] {
                offsets.extend_from_within(..so_far);
                offsets[value * so_far..]
                    .iter_mut()
                    .for_each(|offset| *offset += value * stride);
            }
        }
        let outer = outer
            .iter()
            .rev()
            .map(|axis| (self.sizes[*axis], stride(axis)))
            .collect();
        Reader {
            array,
            outer,
            offsets,
        }
    }

    /// Computes `part` of the result, which starts with block number `first`.
    #[inline(always)]
    fn fill(
        &self,
        readers: &[Reader],
        first: usize,
        block_len: usize,
        part: &mut [f64],
    ) -> Result<(), Stop> {
        let tile_cells = readers[0].offsets.len();
        let mut tiles = vec![(None, vec![0.0; tile_cells]); readers.len()];
        let mut product = vec![0.0; tile_cells];
        for (number, block) in (first..).zip(part.chunks_mut(block_len)) {
            for (reader, (held, tile)) in readers.iter().zip(&mut tiles) {
                let start = reader.start_of(number);
                if held.replace(start) != Some(start) {
                    let (cells, unit) = (&reader.array.cells[start..], reader.array.unit);
                    for (cell, &offset) in tile.iter_mut().zip(&reader.offsets) {
                        *cell = cells[offset] * unit;
                    }
                }
            }
            product.copy_from_slice(&tiles[0].1);
            for (_, tile) in &tiles[1..] {
                self.algebra.multiply(&mut product, tile);
            }
            block.copy_from_slice(&product[..block_len]);
            for row in product.chunks(block_len).skip(1) {
                self.algebra.add(block, row);
            }
            self.budget
                .spend(1 + tile_cells * readers.len() / PRODUCTS_A_UNIT)?;
        }
        Ok(())
    }
}
