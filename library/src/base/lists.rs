//! A list for each variable, all end to end, so that a million of them are two allocations.

use std::ops::Index;

use super::VarId;

/// One list for each variable, indexed by [`VarId`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lists<T> {
    /// Where each list starts, and then where the last one ends.
    starts: Vec<usize>,
    items: Vec<T>,
}

impl<T: Copy + Default> Lists<T> {
    /// Gives each item to its variable, and keeps their order.
    pub fn dealt(count: usize, owned: impl Iterator<Item = (VarId, T)> + Clone) -> Self {
        let mut starts = vec![0; count + 1];
        owned
            .clone()
            .for_each(|(var, _)| starts[var.index() + 1] += 1);
        // `starts[var + 1]` is first set to where the list of `var` starts. It advances as that
        // list fills, and so ends up where the next list starts.
        let mut total = 0;
        starts
            .iter_mut()
            .for_each(|start| total += std::mem::replace(start, total));
        let mut items = vec![T::default(); total];
        owned.for_each(|(var, item)| {
            let next = &mut starts[var.index() + 1];
            items[*next] = item;
            *next += 1;
        });
        Self { starts, items }
    }

    /// Each list sorted, and without repeats.
    pub fn into_sets(mut self) -> Self
    where
        T: Ord,
    {
        let (mut from, mut kept) = (0, 0);
        for end in &mut self.starts[1..] {
            self.items[from..*end].sort_unstable();
            let start = kept;
            for place in from..*end {
                if kept == start || self.items[kept - 1] != self.items[place] {
                    self.items[kept] = self.items[place];
                    kept += 1;
                }
            }
            from = std::mem::replace(end, kept);
        }
        self.items.truncate(kept);
        self.items.shrink_to_fit();
        self
    }
}

impl<T> Lists<T> {
    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    /// The number of items in all the lists together.
    pub fn item_count(&self) -> usize {
        self.items.len()
    }

    pub fn iter(&self) -> impl Iterator<Item = &[T]> {
        VarId::all(self.len()).map(|var| &self[var])
    }
}

impl<T, L: IntoIterator<Item = T>> FromIterator<L> for Lists<T> {
    fn from_iter<I: IntoIterator<Item = L>>(lists: I) -> Self {
        let (mut starts, mut items) = (vec![0], Vec::new());
        for list in lists {
            items.extend(list);
            starts.push(items.len());
        }
        Self { starts, items }
    }
}

impl<T> Index<VarId> for Lists<T> {
    type Output = [T];

    fn index(&self, var: VarId) -> &[T] {
        &self.items[self.starts[var]..self.starts[var.index() + 1]]
    }
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;
    use proptest::collection::vec;

    use super::*;
    use crate::testing::{check, picks};

    #[test]
    fn each_variable_gets_its_own_items() {
        check(
            300,
            (0..8usize, vec((picks(), 0..6u8), 0..=35)),
            |(count, items)| {
                let owned = items
                    .into_iter()
                    .filter_map(|(owner, item)| Some((owner.among(VarId::all(count))?, item)))
                    .collect_vec();
                let own = |var| {
                    owned
                        .iter()
                        .filter(move |pair| pair.0 == var)
                        .map(|pair| pair.1)
                };
                let lists = Lists::dealt(count, owned.iter().copied());
                assert_eq!(
                    lists.iter().collect_vec(),
                    VarId::all(count)
                        .map(|var| own(var).collect_vec())
                        .collect_vec()
                );
                assert_eq!(
                    lists.into_sets(),
                    VarId::all(count)
                        .map(|var| own(var).sorted().dedup())
                        .collect()
                );
            },
        );
    }
}
