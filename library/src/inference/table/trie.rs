//! A sorted set of tuples, as a trie whose nodes are bit masks.
//!
//! A node has a bit for each value that may come next, so a sparse relation takes room only for
//! what it holds, a dense one takes little over a bit a tuple, and a binary one is a bit matrix.
//! A domain of more than 64 values is written in base 64, and takes one level for each digit.

use smallvec::SmallVec;

use crate::base::{ValueId, VarId};
use crate::network::Network;

pub(super) const DIGIT_BITS: u32 = 6;

/// The digits that may come next after one prefix, as the bits of `mask`.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Node {
    pub mask: u64,
    /// Where its children start in the next level; in the last level, its first row.
    pub first: usize,
}

impl Node {
    /// The index, in the next level, of the child for a digit that is in the mask.
    #[inline(always)]
    pub fn child(self, digit: u32) -> usize {
        self.first + (self.mask & ((1 << digit) - 1)).count_ones() as usize
    }
}

/// Which digit of which column a level holds.
#[derive(Clone, Copy, Debug)]
pub(super) struct Digit {
    pub column: usize,
    pub shift: u32,
}

impl Digit {
    /// The digits of all columns, most significant first.
    pub fn all<'a>(vars: &'a [VarId], network: &'a Network) -> impl Iterator<Item = Self> + 'a {
        vars.iter().enumerate().flat_map(|(column, &var)| {
            let highest = network.domain(var).len().max(2) - 1;
            (0..=highest.ilog2() / DIGIT_BITS)
                .rev()
                .map(move |place| Self {
                    column,
                    shift: place * DIGIT_BITS,
                })
        })
    }

    pub fn of(self, tuple: &[ValueId]) -> u32 {
        (tuple[self.column].0 >> self.shift) % u64::BITS
    }
}

/// All the nodes at one depth, in the order of their prefixes.
#[derive(Clone, Debug)]
pub(super) struct Level {
    pub digit: Digit,
    pub nodes: Vec<Node>,
}

/// A set of tuples over `vars`. Rows are numbered in sorted order.
#[derive(Clone, Debug)]
pub struct Trie {
    /// Inline when few, which saves a cache miss whenever a join asks whether it needs this trie.
    pub(super) vars: SmallVec<[VarId; 4]>,
    pub(super) levels: Vec<Level>,
    pub(super) len: usize,
}

impl Trie {
    pub fn empty(vars: &[VarId], network: &Network) -> Self {
        // There may be millions of small tries, and `collect` would give each room for four levels.
        let mut levels = Vec::with_capacity(vars.len());
        levels.extend(Digit::all(vars, network).map(|digit| Level {
            digit,
            nodes: Vec::new(),
        }));
        Self {
            vars: SmallVec::from_slice(vars),
            levels,
            len: 0,
        }
    }

    /// A relation on two variables of at most 64 values, from a mask for each value of the first.
    pub fn of_rows(vars: &[VarId; 2], rows: &[u64], network: &Network) -> Self {
        let (mut trie, mut firsts) = (Self::empty(vars, network), 0);
        for (value, &mask) in rows.iter().enumerate().filter(|&(_, &mask)| mask != 0) {
            trie.levels[1].nodes.push(Node {
                mask,
                first: trie.len,
            });
            trie.len += mask.count_ones() as usize;
            firsts |= 1 << value;
        }
        if firsts != 0 {
            trie.levels[0].nodes.push(Node {
                mask: firsts,
                first: 0,
            });
        }
        trie
    }

    /// Adds a tuple that sorts at or after all those added before.
    pub fn push(&mut self, tuple: &[ValueId]) {
        let mut branched = self.len == 0;
        for depth in 0..self.levels.len() {
            let first = self
                .levels
                .get(depth + 1)
                .map_or(self.len, |next| next.nodes.len());
            let level = &mut self.levels[depth];
            let bit = 1 << level.digit.of(tuple);
            match level.nodes.last_mut() {
                Some(node) if !branched => {
                    branched = node.mask & bit == 0;
                    node.mask |= bit;
                }
                _ => level.nodes.push(Node { mask: bit, first }),
            }
        }
        self.len += usize::from(branched);
    }

    pub fn vars(&self) -> &[VarId] {
        &self.vars
    }

    pub fn len(&self) -> usize {
        self.len
    }

    pub fn bytes(&self) -> u64 {
        self.levels
            .iter()
            .map(|level| size_of_val(level.nodes.as_slice()) as u64)
            .sum()
    }

    /// Follows the values of the first columns. Gives the level reached, and the node or row there.
    pub(super) fn follow(&self, values: &[ValueId]) -> Option<(usize, usize)> {
        if self.len == 0 {
            return None;
        }
        let (mut depth, mut index) = (0, 0);
        while let Some(level) = self.levels.get(depth)
            && level.digit.column < values.len()
        {
            let (node, digit) = (level.nodes[index], level.digit.of(values));
            if node.mask >> digit & 1 == 0 {
                return None;
            }
            depth += 1;
            index = node.child(digit);
        }
        Some((depth, index))
    }

    /// For each row, the sum of its values times their columns' `strides`.
    pub(super) fn indices(&self, strides: &[usize]) -> Vec<usize> {
        let mut indices = vec![0; self.len.min(1)];
        for level in &self.levels {
            let stride = strides[level.digit.column] << level.digit.shift;
            let mut below = Vec::with_capacity(2 * indices.len());
            for (node, index) in level.nodes.iter().zip(indices) {
                crate::base::bits::ones(node.mask, 0)
                    .for_each(|digit| below.push(index + digit * stride));
            }
            indices = below;
        }
        indices
    }

    /// The number of the row that is `tuple`.
    pub fn find(&self, tuple: &[ValueId]) -> Option<usize> {
        self.follow(tuple).map(|(_, row)| row)
    }

    /// The tuple with this number, found from the last level up.
    pub fn row(&self, row: usize) -> Vec<ValueId> {
        let mut tuple = vec![ValueId(0); self.vars.len()];
        let mut child = row;
        for level in self.levels.iter().rev() {
            let index = level.nodes.partition_point(|node| node.first <= child) - 1;
            let node = level.nodes[index];
            let rest = (node.first..child).fold(node.mask, |mask, _| mask & (mask - 1));
            tuple[level.digit.column].0 |= rest.trailing_zeros() << level.digit.shift;
            child = index;
        }
        tuple
    }
}
