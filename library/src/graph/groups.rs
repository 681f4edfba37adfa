//! Which variables each vertex of a minor stands for.

use std::sync::Arc;

use crate::base::{Lists, VarId};

/// Disjoint connected sets of variables, one for each vertex of a minor. Two of those vertices are
/// adjacent where an edge joins their groups, and a variable in no group is deleted.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Groups(Arc<Lists<VarId>>);

impl Groups {
    /// The groups of the vertices in `left`, in a graph of `count` vertices, once the second end of
    /// each edge has been contracted into the first, in this order.
    pub fn after(
        left: &[VarId],
        contracted: impl DoubleEndedIterator<Item = [VarId; 2]>,
        count: usize,
    ) -> Self {
        let mut owners = vec![None; count];
        VarId::all(left.len()).for_each(|group| owners[left[group]] = Some(group));
        for [host, guest] in contracted.rev() {
            owners[guest] = owners[host];
        }
        let members = VarId::all(count).filter_map(|var| Some((owners[var]?, var)));
        Self(Arc::new(Lists::dealt(left.len(), members)))
    }

    /// For a minor of a minor: `outer` has the groups of the graph that these are groups of.
    pub fn through(&self, outer: &Self) -> Self {
        let members = self
            .iter()
            .map(|group| group.iter().flat_map(|&vertex| &outer.0[vertex]).copied());
        Self(Arc::new(members.collect()))
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn iter(&self) -> impl Iterator<Item = &[VarId]> {
        self.0.iter()
    }
}
