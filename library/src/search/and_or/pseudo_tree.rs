//! The pseudo tree of an ordering (Freuder and Quinn 1985): each variable hangs from its latest
//! parent in the induced graph. Every constraint then lies on one path from a root.

use std::borrow::Cow;

use super::part::{Key, Part, Split};
use crate::base::VarId;
use crate::graph::{InducedGraph, Ordering, Profile};
use crate::search::store::Store;

pub struct PseudoTree<'a> {
    induced: &'a InducedGraph,
    /// Each subtree is one run that starts at its root.
    preorder: Vec<VarId>,
    /// For each variable, where its run starts and how long it is.
    runs: Vec<(usize, usize)>,
}

impl<'a> PseudoTree<'a> {
    pub fn new(induced: &'a InducedGraph, ordering: &Ordering, profile: &Profile) -> Self {
        let (mut preorder, mut runs) = (profile.postorder(ordering), vec![(0, 1); ordering.len()]);
        for (index, &var) in preorder.iter().enumerate() {
            runs[var].0 = preorder.len() - 1 - index;
            if let Some(parent) = profile.latest_parent(var) {
                runs[parent].1 += runs[var].1;
            }
        }
        preorder.reverse();
        Self {
            induced,
            preorder,
            runs,
        }
    }

    /// The ancestors that share a constraint with the subtree of `var`.
    pub fn context(&self, var: VarId) -> &[VarId] {
        self.induced.parents(var)
    }

    pub fn parent(&self, var: VarId) -> Option<VarId> {
        self.context(var).last().copied()
    }

    /// The subtrees below `var`, or with `None` the whole trees. Bounds on costs remove values for
    /// reasons from outside a subtree, so where they may have, the key has the domains too.
    pub(super) fn split(
        &self,
        var: Option<VarId>,
        minds_domains: bool,
        store: &mut Store,
    ) -> Split<'_> {
        let (mut start, end) = match var.map(|var| self.runs[var]) {
            Some((start, len)) => (start + 1, start + len),
            None => (0, self.preorder.len()),
        };
        let (mut parts, mut key) = (Vec::new(), Key::default());
        while start < end {
            let child = self.preorder[start];
            let vars = &self.preorder[start..][..self.runs[child].1];
            let context = self.context(child);
            // With all of its parent's context in its own, it never comes up twice.
            let may_recur = var.is_some_and(|var| context.len() <= self.context(var).len());
            if may_recur {
                key.root(child);
                context.iter().for_each(|&var| key.context(var, store));
            }
            if may_recur && minds_domains {
                vars.iter().for_each(|&var| key.member(var, store));
            }
            store.work += 30 + 4 * context.len();
            parts.push(Part {
                vars: Cow::Borrowed(vars),
                key: may_recur.then(|| key.finish()),
                is_free: false,
            });
            start += vars.len();
        }
        parts.reverse();
        parts.sort_by_key(|part| part.vars.len());
        Split {
            closed: Vec::from_iter(var),
            parts,
        }
    }
}
