//! The results of parts, within a share of the memory limit.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use crate::base::{Budget, Lease};

/// What an entry takes besides its key and what its result owns.
const OVERHEAD: u64 = 96;

/// When it is full, the older half goes.
pub struct Cache<'a, V> {
    /// Oldest first, each with its bytes.
    entries: IndexMap<Box<[u8]>, (V, u64), FxBuildHasher>,
    /// How many have gone from the front.
    evicted: usize,
    bytes: u64,
    most: u64,
    lease: Option<Lease>,
    budget: &'a Budget,
}

impl<'a, V> Cache<'a, V> {
    pub fn new(budget: &'a Budget) -> Self {
        let most = budget.room() / 4 * 3;
        Self {
            entries: IndexMap::default(),
            evicted: 0,
            bytes: 0,
            most,
            lease: None,
            budget,
        }
    }

    pub fn get(&self, key: Option<&[u8]>) -> Option<&V> {
        self.entries.get(key?).map(|(result, _)| result)
    }

    /// `owned` is the memory that the result owns. Returns whether the result is now cached, which
    /// takes a key and room.
    pub fn insert(&mut self, key: Option<Box<[u8]>>, result: &V, owned: usize) -> bool
    where
        V: Clone,
    {
        let Some(key) = key else { return false };
        let bytes = OVERHEAD + (key.len() + owned) as u64;
        if self.bytes + bytes > self.most {
            let half = self.entries.len().div_ceil(2);
            self.bytes -= self
                .entries
                .drain(..half)
                .map(|(_, (_, bytes))| bytes)
                .sum::<u64>();
            self.evicted += half;
        }
        let wanted = self.bytes + bytes;
        if wanted > self.most {
            return false;
        } else if self
            .lease
            .as_ref()
            .is_none_or(|lease| lease.bytes() < wanted)
        {
            self.lease = None;
            self.lease = self.budget.lease((wanted + wanted / 8).min(self.most)).ok();
        }
        let replaced = self.entries.insert(key, (result.clone(), bytes));
        self.bytes = wanted - replaced.map_or(0, |(_, bytes)| bytes);
        true
    }

    /// How many entries have been made.
    pub fn age(&self) -> usize {
        self.evicted + self.entries.len()
    }

    /// Drops those that were made since it had this age.
    pub fn forget_since(&mut self, age: usize) {
        let kept = age.saturating_sub(self.evicted).min(self.entries.len());
        self.bytes -= self
            .entries
            .drain(kept..)
            .map(|(_, (_, bytes))| bytes)
            .sum::<u64>();
    }
}
