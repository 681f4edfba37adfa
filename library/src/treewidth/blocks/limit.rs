//! Which sets may be bags. The programme only needs every part of such a set to be one too.

use crate::base::{ConstraintId, Set};
use crate::decomposition::SetCover;

pub trait Limit<const W: usize> {
    /// No bag has more vertices.
    fn room(&self) -> usize;

    /// For a set that has room. It may let through some that are no bags, but turns away no bag.
    fn may_admit(&self, set: Set<W>) -> bool;

    /// The same test, exactly. What it takes is added to `work`.
    fn admits(&self, set: Set<W>, work: &mut usize) -> bool;
}

/// Bags of at most so many vertices, for the treewidth.
pub struct Vertices(pub usize);

impl<const W: usize> Limit<W> for Vertices {
    fn room(&self) -> usize {
        self.0
    }

    #[inline(always)]
    fn may_admit(&self, _: Set<W>) -> bool {
        true
    }

    #[inline(always)]
    fn admits(&self, _: Set<W>, _: &mut usize) -> bool {
        true
    }
}

/// Bags that so many scopes cover, for the generalised hypertree width.
pub struct Scopes<const W: usize> {
    pub scopes: SetCover<ConstraintId, W>,
    pub count: usize,
}

impl<const W: usize> Limit<W> for Scopes<W> {
    fn room(&self) -> usize {
        self.scopes.capacity(self.count)
    }

    #[inline(always)]
    fn may_admit(&self, set: Set<W>) -> bool {
        self.scopes.may_cover(set, self.count)
    }

    fn admits(&self, set: Set<W>, work: &mut usize) -> bool {
        // A set that is too hard to settle is let in. An ordering may then come out too wide, which
        // shows when it is measured, but no proof that there is none can be wrong.
        const MOST_WORK: usize = 1 << 22;
        let mut work_left = MOST_WORK;
        let cover = self.scopes.find(set, self.count, &mut work_left);
        *work += MOST_WORK - work_left;
        !matches!(cover, Ok(None))
    }
}
