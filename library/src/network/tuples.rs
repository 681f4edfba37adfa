//! A set of tuples as a file lists them: in any order, perhaps with wildcards.

use itertools::Itertools;

use crate::base::ValueId;

/// A tuple in which `None` stands for any value.
pub type Pattern = Vec<Option<ValueId>>;

#[derive(Clone, Debug)]
pub struct Tuples {
    arity: usize,
    /// Tuples without wildcards, end to end, sorted and distinct.
    plain: Vec<ValueId>,
    plain_count: usize,
    wild: Vec<Pattern>,
}

impl Tuples {
    /// Wildcards that stand for more tuples than this are left as they are.
    pub const MOST_EXPANDED: u64 = 1 << 20;

    pub fn new(arity: usize, patterns: impl IntoIterator<Item = Pattern>) -> Self {
        let (mut plain, wild): (Vec<Pattern>, Vec<Pattern>) = patterns
            .into_iter()
            .partition(|pattern| pattern.iter().all(Option::is_some));
        plain.sort_unstable();
        plain.dedup();
        let plain_count = plain.len();
        Self {
            arity,
            plain: plain.into_iter().flatten().flatten().collect_vec(),
            plain_count,
            wild,
        }
    }

    /// Tuples of at least one value each, end to end.
    pub fn from_cells(arity: usize, cells: &[ValueId]) -> Self {
        let rows = cells.chunks(arity);
        let is_in_order = rows.clone().is_sorted_by(|a, b| a < b);
        let plain = if is_in_order {
            cells.to_vec()
        } else {
            rows.sorted_unstable().dedup().flatten().copied().collect()
        };
        Self {
            arity,
            plain_count: plain.len() / arity,
            plain,
            wild: Vec::new(),
        }
    }

    pub fn plain_row(&self, row: usize) -> &[ValueId] {
        &self.plain[row * self.arity..][..self.arity]
    }

    /// The tuples without wildcards, in order.
    pub fn plain(&self) -> impl ExactSizeIterator<Item = &[ValueId]> {
        (0..self.plain_count).map(|row| self.plain_row(row))
    }

    /// The patterns that have a wildcard.
    pub fn wild(&self) -> &[Pattern] {
        &self.wild
    }

    /// The plain tuples, and then those with wildcards.
    pub fn patterns(&self) -> impl Iterator<Item = Pattern> {
        self.plain()
            .map(|tuple| tuple.iter().copied().map(Some).collect())
            .chain(self.wild.iter().cloned())
    }

    /// The index in [`Self::patterns`] of the first that fits the tuple, whose values `value_at`
    /// gives place by place.
    pub fn position(&self, value_at: &impl Fn(usize) -> ValueId) -> Option<usize> {
        let (mut low, mut high) = (0, self.plain_count);
        while low < high {
            let middle = low.midpoint(high);
            match self
                .plain_row(middle)
                .iter()
                .copied()
                .cmp((0..self.arity).map(value_at))
            {
                std::cmp::Ordering::Less => low = middle + 1,
                std::cmp::Ordering::Equal => return Some(middle),
                std::cmp::Ordering::Greater => high = middle,
            }
        }
        let fits = |(place, cell): (usize, &Option<ValueId>)| {
            cell.is_none_or(|value| value == value_at(place))
        };
        self.wild
            .iter()
            .position(|pattern| pattern.iter().enumerate().all(fits))
            .map(|index| self.plain_count + index)
    }
}
