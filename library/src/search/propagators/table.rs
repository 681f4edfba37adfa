//! Tables, by Compact-Table (Demeulenaere and others 2016).
//!
//! A bit for each row says whether it is still possible, and each value has a mask of the rows that
//! it fits. A value is supported while its mask meets the possible rows.

use super::contract::Propagator;
use crate::base::{ValueId, VarId};
use crate::network::bit_matrix::WORD;
use crate::network::{BitMatrix, Tuples};
use crate::search::store::{Outcome, Store};

pub struct CompactTable {
    /// For each place, a row of the matrix for each value.
    masks: Vec<BitMatrix>,
    /// For each place and value, the word in which it last found support.
    residues: Vec<Vec<u32>>,
    /// The indices of the words, those that are not zero first.
    order: Vec<u32>,
    scratch: Vec<usize>,
    /// Among the store's cells: the words of possible rows, how many of them are not zero, and each
    /// domain's size as it was last seen.
    possible: usize,
    live_words: usize,
    sizes: usize,
}

impl CompactTable {
    pub fn new(scope: &[VarId], tuples: &Tuples, store: &mut Store) -> Self {
        let plain = tuples.plain().len();
        let rows = tuples.plain().len() + tuples.wild().len();
        let mask_of = |(place, &var): (usize, &VarId)| {
            let mut mask = BitMatrix::empty(store.full_size(var), rows);
            for (row, tuple) in tuples.plain().enumerate() {
                mask.set(tuple[place].index(), row, true);
            }
            for (row, pattern) in (plain..).zip(tuples.wild()) {
                match pattern[place] {
                    Some(value) => mask.set(value.index(), row, true),
                    None => (0..mask.row_count()).for_each(|value| mask.set(value, row, true)),
                }
            }
            mask
        };
        let (masks, words): (Vec<_>, _) = (
            scope.iter().enumerate().map(mask_of).collect(),
            rows.div_ceil(WORD),
        );
        Self {
            residues: masks.iter().map(|mask| vec![0; mask.row_count()]).collect(),
            masks,
            order: (0..words as u32).collect(),
            scratch: vec![0; words],
            possible: store.cells.add(vec![-1; words]),
            live_words: store.cells.add([words as i64]),
            sizes: store.cells.add(vec![-1; scope.len()]),
        }
    }

    /// Strikes out the rows whose value at `place` is gone.
    fn update(&mut self, place: usize, var: VarId, store: &mut Store) {
        let mut live = store.cells[self.live_words] as usize;
        let (order, kept) = (&self.order[..live], &mut self.scratch[..live]);
        kept.fill(0);
        for value in store.values(var) {
            let mask = self.masks[place].row(value.index());
            kept.iter_mut()
                .zip(order)
                .for_each(|(kept, &word)| *kept |= mask[word as usize]);
        }
        store.work += store.size(var) * (2 + live);
        for index in (0..live).rev() {
            let cell = self.possible + self.order[index] as usize;
            let left = store.cells[cell] & self.scratch[index] as i64;
            if left != store.cells[cell] {
                store.cells.set(cell, left);
            }
            if left == 0 {
                live -= 1;
                self.order.swap(index, live);
            }
        }
        store.cells.set(self.live_words, live as i64);
    }

    fn filter(&mut self, place: usize, var: VarId, store: &mut Store) -> Outcome {
        let live = &self.order[..store.cells[self.live_words] as usize];
        let masks = &self.masks[place];
        let residues = &mut self.residues[place];
        let possible = self.possible;
        let mut work = 0;
        let outcome = store.keep(var, |store, value: ValueId| {
            let mask = masks.row(value.index());
            let meets = |&word: &u32| {
                mask[word as usize] & store.cells[possible + word as usize] as usize != 0
            };
            meets(&residues[value]) || {
                work += live.len();
                live.iter()
                    .copied()
                    .find(meets)
                    .map(|word| residues[value] = word)
                    .is_some()
            }
        });
        store.work += work / 2;
        outcome
    }
}

impl Propagator for CompactTable {
    fn propagate(&mut self, scope: &[VarId], store: &mut Store) -> Outcome {
        for (place, &var) in scope.iter().enumerate() {
            if store.cells[self.sizes + place] != store.size(var) as i64 {
                self.update(place, var, store);
            }
        }
        if store.cells[self.live_words] == 0 {
            return Err(store.dead_end());
        }
        for (place, &var) in scope.iter().enumerate() {
            if !store.is_fixed(var) {
                self.filter(place, var, store)?;
            }
            if store.cells[self.sizes + place] != store.size(var) as i64 {
                store.cells.set(self.sizes + place, store.size(var) as i64);
            }
        }
        Ok(())
    }

    fn is_idempotent(&self) -> bool {
        true
    }
}
