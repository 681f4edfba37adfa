//! The order in which dense tables are multiplied and summed.
//!
//! Axes are summed out one at a time, the cheapest first, and only the arrays that have the axis
//! take part. Before that, small arrays are multiplied in pairs, so that the pass over the whole
//! has few factors.

use itertools::Itertools;

use super::Algebra;
use super::kernel::{Array, Kernel};
use crate::base::{Budget, Stop};

/// A pair is multiplied beforehand if the whole is at least so many times as large.
const WORTH_PAIRING: usize = 4;

pub struct Contraction<'a> {
    kernel: Kernel<'a>,
    arrays: Vec<Array<'a>>,
}

fn union<'a>(arrays: impl IntoIterator<Item = &'a Array<'a>>) -> Vec<usize> {
    arrays
        .into_iter()
        .flat_map(|array| &array.axes)
        .copied()
        .sorted_unstable()
        .dedup()
        .collect()
}

impl<'a> Contraction<'a> {
    /// `sizes` are those of all the axes.
    pub fn new(
        algebra: Algebra,
        sizes: &'a [usize],
        mut arrays: Vec<Array<'a>>,
        budget: &'a Budget,
    ) -> Self {
        let mentioned = union(&arrays);
        for axis in (0..sizes.len()).filter(|axis| !mentioned.contains(axis)) {
            let cells = vec![algebra.one(); sizes[axis]].into();
            arrays.push(Array {
                axes: vec![axis],
                cells,
                unit: 1.0,
                lease: None,
            });
        }
        Self {
            kernel: Kernel {
                algebra,
                sizes,
                budget,
            },
            arrays,
        }
    }

    /// The product of the arrays, summed over all axes but those `kept`, which are sorted.
    pub fn onto(mut self, kept: &[usize]) -> Result<Array<'a>, Stop> {
        let mut summed = (0..self.kernel.sizes.len())
            .rev()
            .filter(|axis| !kept.contains(axis))
            .collect_vec();
        while let Some(place) = summed
            .iter()
            .position_min_by_key(|axis| self.cost_of_summing(*axis))
        {
            let axis = summed.remove(place);
            let bucket = self
                .arrays
                .extract_if(.., |array| array.axes.contains(&axis))
                .collect();
            let sum = self.combine(bucket, Some(axis))?;
            self.arrays.push(sum);
        }
        let arrays = std::mem::take(&mut self.arrays);
        match arrays.into_iter().exactly_one() {
            Ok(array) if array.lease.is_some() => Ok(array),
            Ok(given) => self.combine(vec![given], None),
            Err(several) => self.combine(several.collect(), None),
        }
    }

    fn cost_of_summing(&self, axis: usize) -> usize {
        self.kernel.cells_of(&union(
            self.arrays
                .iter()
                .filter(|array| array.axes.contains(&axis)),
        ))
    }

    fn combine(
        &self,
        mut arrays: Vec<Array<'a>>,
        summed: Option<usize>,
    ) -> Result<Array<'a>, Stop> {
        let mut axes = union(&arrays);
        let whole = self.kernel.cells_of(&axes);
        while arrays.len() > 2
            && let Some(smallest) = arrays.iter().position_min_by_key(|array| array.cells.len())
            && let Some((cells, partner)) = self.best_partner(&arrays, smallest)
            && cells * WORTH_PAIRING <= whole
        {
            let pair =
                [smallest.max(partner), smallest.min(partner)].map(|index| arrays.remove(index));
            arrays.push(self.kernel.combine(&pair, union(&pair), None)?);
        }
        axes.retain(|&axis| Some(axis) != summed);
        self.kernel.combine(&arrays, axes, summed)
    }

    /// The least size of a product with the array at `index`, and the other factor's index.
    fn best_partner(&self, arrays: &[Array], index: usize) -> Option<(usize, usize)> {
        let with = |other: usize| {
            (
                self.kernel
                    .cells_of(&union([&arrays[index], &arrays[other]])),
                other,
            )
        };
        (0..arrays.len())
            .filter(|&other| other != index)
            .map(with)
            .min()
    }
}
