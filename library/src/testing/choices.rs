//! Choices that are drawn before it is known what there is to choose from.

use itertools::Itertools;
use proptest::prelude::*;

use crate::base::VarId;
use crate::graph::Ordering;

/// One item of any list: the one at this place, counting round and round. Shrinks to the first.
#[derive(Clone, Copy, Debug)]
pub struct Pick(usize);

pub fn picks() -> impl Strategy<Value = Pick> + Clone {
    // Every length up to 10 divides this, so short lists are picked from evenly.
    (0..5040usize).prop_map(Pick)
}

impl Pick {
    /// `len` must not be zero.
    pub fn below(self, len: usize) -> usize {
        self.0 % len
    }

    /// `None` if there are no items.
    pub fn among<T>(self, items: impl IntoIterator<Item = T>) -> Option<T> {
        let mut items = items.into_iter().collect_vec();
        let place = self.0.checked_rem(items.len())?;
        Some(items.swap_remove(place))
    }
}

/// An order for any number of variables up to some limit. Shrinks to the file's order.
#[derive(Clone, Debug)]
pub struct Permutation(Vec<usize>);

pub fn permutations(most: usize) -> impl Strategy<Value = Permutation> {
    let in_order = Just((0..most).collect_vec());
    in_order.prop_shuffle().prop_map(Permutation)
}

impl Permutation {
    /// The first `count` variables, in this order.
    pub fn vars(&self, count: usize) -> Vec<VarId> {
        assert!(count <= self.0.len(), "the permutation is too short");
        let present = self.0.iter().copied().filter(|&index| index < count);
        present.map(VarId::new).collect()
    }

    pub fn ordering(&self, count: usize) -> Ordering {
        Ordering::new(self.vars(count))
    }
}
