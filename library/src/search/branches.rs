//! The branches of a node of the search tree.

use smallvec::{SmallVec, smallvec};

use super::space::Space;
use super::strategy::Test;
use crate::base::{ValueId, VarId};

/// Values are listed so many at a time, and no more are put in order.
const BATCH: usize = 1024;

/// The branches of a node that are still to be tried.
pub struct Branches {
    var: VarId,
    /// The next one last.
    listed: SmallVec<[Test; 4]>,
    /// Where the values start that have yet to be listed.
    unlisted: Option<usize>,
}

impl Branches {
    /// Two branches, to be tried in this order.
    pub fn of(var: VarId, tests: [Test; 2]) -> Self {
        Self {
            var,
            listed: smallvec![tests[1], tests[0]],
            unlisted: None,
        }
    }

    pub fn each_value(var: VarId, space: &Space) -> Self {
        let mut branches = Self {
            var,
            listed: SmallVec::new(),
            unlisted: Some(0),
        };
        branches.refill(space);
        branches
    }

    fn refill(&mut self, space: &Space) {
        let Some(start) = self.unlisted.filter(|_| self.listed.is_empty()) else {
            return;
        };
        let places = start..space.store.full_size(self.var);
        let mut values = places
            .map(ValueId::new)
            .filter(|&value| space.store.contains(self.var, value));
        self.listed
            .extend(values.by_ref().take(BATCH).map(Test::Is));
        self.listed.reverse();
        self.unlisted = values.next().map(ValueId::index);
    }

    /// Puts the values with the least keys first, and otherwise keeps their order.
    pub fn sort_by<K: Ord>(&mut self, mut key: impl FnMut(ValueId) -> K) {
        self.listed.sort_by_cached_key(|test| match *test {
            Test::Is(value) => Some(std::cmp::Reverse(key(value))),
            _ => None,
        });
    }

    /// The values that are listed, the next first.
    pub fn values(&self) -> impl Iterator<Item = ValueId> {
        self.listed.iter().rev().filter_map(|test| {
            if let Test::Is(value) = *test {
                Some(value)
            } else {
                None
            }
        })
    }

    pub fn clear(&mut self) {
        (self.listed, self.unlisted) = (SmallVec::new(), None);
    }

    pub fn is_empty(&self) -> bool {
        self.listed.is_empty() && self.unlisted.is_none()
    }

    /// The space must be as it was when the branches were made.
    pub fn next(&mut self, space: &Space) -> Option<Test> {
        self.refill(space);
        self.listed.pop()
    }
}
