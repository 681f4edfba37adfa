//! Whether so many scopes can cover a set of vertices, by branch and bound.

use std::cmp::Reverse;

use itertools::Itertools;
use smallvec::SmallVec;

use crate::base::Set;

/// Scopes on at most `64 * W` vertices, each known by an `Id`.
pub struct SetCover<Id, const W: usize> {
    /// For each vertex, the scopes that hold it, apart from those that lie inside others.
    holders: Vec<Vec<(Id, Set<W>)>>,
    /// For each vertex, all that share a scope with it.
    reach: Vec<Set<W>>,
    /// The size of each scope, the largest first.
    sizes: Vec<usize>,
}

/// The work ran out before the question was settled.
pub struct OutOfWork;

impl<Id: Copy, const W: usize> SetCover<Id, W> {
    pub fn new(vertex_count: usize, scopes: impl Iterator<Item = (Id, Set<W>)>) -> Self {
        let mut this = Self {
            holders: vec![Vec::new(); vertex_count],
            reach: vec![Set::EMPTY; vertex_count],
            sizes: Vec::new(),
        };
        for (id, scope) in scopes.sorted_by_cached_key(|(_, scope)| Reverse(scope.len())) {
            let rivals = scope.first().map_or(&[][..], |first| &this.holders[first]);
            if rivals.iter().any(|&(_, larger)| scope.is_within(larger)) {
                continue;
            }
            this.sizes.push(scope.len());
            for vertex in scope.iter() {
                this.holders[vertex].push((id, scope));
                this.reach[vertex] = this.reach[vertex] | scope;
            }
        }
        this
    }

    /// The most vertices that so many scopes can hold.
    pub fn capacity(&self, count: usize) -> usize {
        self.sizes
            .iter()
            .take(count)
            .sum::<usize>()
            .min(self.reach.len())
    }

    /// A quick test that passes whatever can be covered. Vertices of which no two share a scope
    /// need one each.
    #[inline(always)]
    pub fn may_cover(&self, mut target: Set<W>, count: usize) -> bool {
        if target.len() > count.saturating_mul(self.sizes.first().copied().unwrap_or(0)) {
            return false;
        }
        for _ in 0..count {
            let Some(vertex) = target.first() else { break };
            target = target - self.reach[vertex];
        }
        target.is_empty()
    }

    /// At most `count` scopes that cover `target`, or `None` if it is proved that there are none.
    /// What it does is taken off `work_left`.
    pub fn find(
        &self,
        target: Set<W>,
        count: usize,
        work_left: &mut usize,
    ) -> Result<Option<Vec<Id>>, OutOfWork> {
        let hardest = |&vertex: &usize| (self.reach[vertex] & target).len();
        *work_left = work_left.checked_sub((8 + count) * W).ok_or(OutOfWork)?;
        if !self.may_cover(target, count) {
            return Ok(None);
        }
        let Some(vertex) = target.iter().min_by_key(hardest) else {
            return Ok(Some(Vec::new()));
        };
        let holders = &self.holders[vertex];
        *work_left = work_left.saturating_sub(2 * (target.len() + holders.len()) * W);
        let most_left = (count - 1).saturating_mul(self.sizes[0]);
        let mut choices: SmallVec<[(usize, usize); 8]> = (0..holders.len())
            .map(|index| ((target - holders[index].1).len(), index))
            .filter(|&(left, _)| left <= most_left)
            .collect();
        choices.sort_unstable();
        for (tried, &(_, index)) in choices.iter().enumerate() {
            let (id, scope) = holders[index];
            let has_failed =
                |&(_, other): &(usize, usize)| (scope & target).is_within(holders[other].1);
            if !choices[..tried].iter().any(has_failed)
                && let Some(mut cover) = self.find(target - scope, count - 1, work_left)?
            {
                cover.push(id);
                return Ok(Some(cover));
            }
        }
        Ok(None)
    }
}
