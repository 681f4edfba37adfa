//! An index of outer blocks that finds those an inner block can be combined with.
//!
//! Blocks are sorted into a binary tree by the vertices of their borders. Each node sums up the
//! blocks below it, and a search turns back as soon as that summary rules them all out.

use super::block::Block;
use super::limit::Limit;
use crate::base::{Processor, Set};

const LEAF_SIZE: usize = 32;

pub struct Sieve<const W: usize> {
    /// The first are the roots, one for each size of border.
    nodes: Vec<Node<W>>,
    /// The most vertices that two borders may have together.
    room: usize,
}

struct Node<const W: usize> {
    in_every_border: Set<W>,
    in_some_border: Set<W>,
    in_some_block: Set<W>,
    below: Below<W>,
}

enum Below<const W: usize> {
    Blocks(Vec<Block<W>>),
    /// Borders without the vertex are in the node `first`, and those with it in the next.
    Fork {
        vertex: usize,
        first: usize,
    },
}

impl<const W: usize> Node<W> {
    fn of(blocks: Vec<Block<W>>) -> Self {
        let borders = blocks.iter().map(|block| block.border);
        Self {
            in_every_border: borders
                .clone()
                .reduce(|a, b| a & b)
                .unwrap_or((0..64 * W).collect()),
            in_some_border: borders.fold(Set::EMPTY, |a, b| a | b),
            in_some_block: blocks
                .iter()
                .fold(Set::EMPTY, |all, block| all | block.inside),
            below: Below::Blocks(blocks),
        }
    }
}

impl<const W: usize> Sieve<W> {
    pub fn new(room: usize) -> Self {
        Self {
            nodes: (0..room).map(|_| Node::of(Vec::new())).collect(),
            room,
        }
    }

    /// Its border must be new, and leave room for one more vertex.
    pub fn insert(&mut self, block: Block<W>) {
        let (mut at, first) = (block.border.len(), self.nodes.len());
        loop {
            let node = &mut self.nodes[at];
            node.in_every_border = node.in_every_border & block.border;
            node.in_some_border = node.in_some_border | block.border;
            node.in_some_block = node.in_some_block | block.inside;
            match &mut node.below {
                Below::Fork { vertex, first } => {
                    at = *first + usize::from(block.border.has(*vertex))
                }
                Below::Blocks(blocks) if blocks.len() < LEAF_SIZE => return blocks.push(block),
                Below::Blocks(blocks) => {
                    blocks.push(block);
                    let imbalance = |&vertex: &usize| {
                        blocks
                            .iter()
                            .filter(|block| block.border.has(vertex))
                            .count()
                            .abs_diff(LEAF_SIZE / 2)
                    };
                    let Some(vertex) = (node.in_some_border - node.in_every_border)
                        .iter()
                        .min_by_key(imbalance)
                    else {
                        return;
                    };
                    let (with, without) = blocks.iter().partition(|block| block.border.has(vertex));
                    node.below = Below::Fork { vertex, first };
                    return self.nodes.extend([without, with].map(Node::of));
                }
            }
        }
    }

    /// Adds to `unions` the two borders' union, for each block that holds `inner` and leaves it
    /// small enough. Returns the work done.
    pub fn combine(
        &self,
        inner: Block<W>,
        limit: &impl Limit<W>,
        unions: &mut Vec<Set<W>>,
    ) -> usize {
        Processor::detect().run(
            #[inline(always)]
            || self.sift(inner, limit, unions),
        )
    }

    /// Most of the exact search's time goes here, in counting bits.
    #[inline(always)]
    fn sift(&self, inner: Block<W>, limit: &impl Limit<W>, unions: &mut Vec<Set<W>>) -> usize {
        let own_margin = self.room - inner.border.len();
        let (mut pending, mut work) = (Vec::new(), 0);
        for size in 0..self.room {
            pending.push(size);
            while let Some(at) = pending.pop() {
                let node = &self.nodes[at];
                work += 4;
                if !inner.inside.is_within(node.in_some_block)
                    || (node.in_every_border - inner.border).len() > own_margin
                    || (inner.border - node.in_some_border).len() > self.room - size
                    || !limit.may_admit(node.in_every_border | inner.border)
                {
                    continue;
                }
                match &node.below {
                    Below::Fork { first, .. } => pending.extend([*first, first + 1]),
                    Below::Blocks(blocks) => {
                        work += blocks.len();
                        let fits = |block: &&Block<W>| {
                            (block.border - inner.border).len() <= own_margin
                                && inner.inside.is_within(block.inside)
                                && limit.may_admit(block.border | inner.border)
                        };
                        unions.extend(
                            blocks
                                .iter()
                                .filter(fits)
                                .map(|block| block.border | inner.border),
                        );
                    }
                }
            }
        }
        work * W
    }
}
