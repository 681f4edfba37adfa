//! A table while a join writes it.
//!
//! How sparse a table will be is not known beforehand. A draft that grows to a good part of the
//! memory left throws its rows away and only measures the rest. If the whole then fits, it is
//! written again into exactly the room it needs; if not, it was never allocated.

use std::sync::Arc;

use super::trie::{Node, Trie};
use super::weighted::{Form, Sparse, Table};
use crate::base::{Budget, Stop};
use crate::inference::Semiring;

pub(super) struct Draft<S: Semiring> {
    content: Sparse<S>,
    /// Nodes in each level, stored or not.
    node_counts: Vec<usize>,
    bytes: usize,
    /// The size in bytes at which to ask the budget again.
    next_check: usize,
    /// False while rows are only measured.
    is_storing: bool,
    /// Set for the second writing, after the table was measured.
    is_known_to_fit: bool,
}

impl<S: Semiring> Draft<S> {
    pub fn new(empty: Trie) -> Self {
        let node_counts = vec![0; empty.levels.len()];
        Self {
            content: Sparse {
                trie: empty,
                weights: Vec::new(),
            },
            node_counts,
            bytes: 0,
            next_check: 1024,
            is_storing: true,
            is_known_to_fit: false,
        }
    }

    pub fn depth(&self) -> usize {
        self.node_counts.len()
    }

    /// The index that the next child of a node at `depth` will get.
    #[inline]
    pub fn next_child(&self, depth: usize) -> usize {
        self.node_counts
            .get(depth + 1)
            .copied()
            .unwrap_or(self.content.trie.len)
    }

    #[inline]
    pub fn push_node(&mut self, depth: usize, node: Node) {
        self.node_counts[depth] += 1;
        self.bytes += size_of::<Node>();
        if self.is_storing {
            self.content.trie.levels[depth].nodes.push(node);
        }
    }

    #[inline(always)]
    pub fn push_row(&mut self, weight: S::Weight) {
        self.content.trie.len += 1;
        self.bytes += size_of::<S::Weight>() + S::heap_bytes(&weight);
        if self.is_storing {
            self.content.weights.push(weight);
        }
    }

    #[inline]
    pub fn push_rows(&mut self, count: usize, weight: S::Weight) {
        self.content.trie.len += count;
        self.bytes += count * (size_of::<S::Weight>() + S::heap_bytes(&weight));
        if self.is_storing {
            self.content
                .weights
                .extend(std::iter::repeat_n(weight, count));
        }
    }

    /// To be called as rows are added. Fails once the table cannot fit.
    #[inline(always)]
    pub fn check_memory(&mut self, budget: &Budget) -> Result<(), Stop> {
        if self.bytes < self.next_check {
            Ok(())
        } else {
            self.check_memory_now(budget)
        }
    }

    #[cold]
    fn check_memory_now(&mut self, budget: &Budget) -> Result<(), Stop> {
        self.next_check = self.bytes + self.bytes / 8 + 1024;
        // A growing vector briefly takes three times its content.
        if self.is_storing && !self.is_known_to_fit && self.bytes as u64 > budget.room() / 4 {
            self.is_storing = false;
            self.content.weights = Vec::new();
            self.content
                .trie
                .levels
                .iter_mut()
                .for_each(|level| level.nodes = Vec::new());
        }
        budget.admit(self.bytes as u64)
    }

    /// Whether the rows were only measured. If so, reserves their room for the join to write again.
    pub fn needs_rewriting(&mut self, budget: &Budget) -> Result<bool, Stop> {
        budget.admit(self.bytes as u64)?;
        if self.is_storing {
            return Ok(false);
        }
        for (level, count) in self
            .content
            .trie
            .levels
            .iter_mut()
            .zip(&mut self.node_counts)
        {
            level.nodes.reserve_exact(std::mem::take(count));
        }
        self.content
            .weights
            .reserve_exact(std::mem::take(&mut self.content.trie.len));
        (self.bytes, self.is_storing, self.is_known_to_fit) = (0, true, true);
        Ok(true)
    }

    pub fn finish(mut self, budget: &Budget) -> Result<Table<S>, Stop> {
        self.content
            .trie
            .levels
            .iter_mut()
            .for_each(|level| level.nodes.shrink_to_fit());
        self.content.weights.shrink_to_fit();
        Ok(Table {
            lease: budget.lease(self.bytes as u64)?,
            form: Form::Sparse(Arc::new(self.content)),
        })
    }
}
