//! Nice tree decompositions, in the form that courses on algorithms teach.
//!
//! The root and the leaves are empty, and each node differs from its children as little as can be.
//! Nodes are named for what happens on the way up: a variable is introduced, a variable is
//! forgotten, or two equal bags are joined. Each variable is forgotten just once.

use itertools::Itertools;

use super::tree::Tree;
use crate::base::{Budget, ClusterId, Stop, VarId};
use crate::network::Network;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NodeKind {
    Leaf,
    /// It has this variable, and its child does not.
    Introduce(VarId),
    /// Its child has this variable, and it does not.
    Forget(VarId),
    Join,
}

impl NodeKind {
    pub fn name(self) -> &'static str {
        match self {
            Self::Leaf => "leaf",
            Self::Introduce(_) => "introduce",
            Self::Forget(_) => "forget",
            Self::Join => "join",
        }
    }

    /// `forget A`.
    pub fn describe(self, network: &Network) -> String {
        match self {
            Self::Introduce(var) | Self::Forget(var) => {
                format!("{} {}", self.name(), network.name(var))
            }
            Self::Leaf | Self::Join => self.name().into(),
        }
    }
}

/// A node that is yet to be made.
struct Pending {
    parent: Option<ClusterId>,
    bag: Vec<VarId>,
    shared: usize,
    /// The buckets that are to hang below it.
    buckets: Vec<ClusterId>,
}

impl Tree {
    /// The nice form of a bucket tree, of the same width. The ids are in preorder, and a join's
    /// first child has no more variables below it than its second.
    pub fn nice(buckets: &Self, var_count: usize, budget: &Budget) -> Result<Self, Stop> {
        let mut sizes = vec![1; buckets.len()];
        buckets
            .edges()
            .rev()
            .for_each(|(parent, child)| sizes[parent] += sizes[child]);
        let by_size =
            |ids: Vec<ClusterId>| ids.into_iter().sorted_by_key(|&id| sizes[id]).collect_vec();
        // Separate components meet at the empty root.
        let is_top = |id: &ClusterId| buckets[*id].separator().is_empty();
        let tops = buckets
            .ids()
            .filter(|id| is_top(id) && var_count > 0)
            .collect();
        let mut pending = vec![Pending {
            parent: None,
            bag: Vec::new(),
            shared: 0,
            buckets: by_size(tops),
        }];

        let (mut tree, mut bytes) = (Self::without_clusters(var_count), 0);
        while let Some(Pending {
            parent,
            bag,
            shared,
            buckets: below,
        }) = pending.pop()
        {
            bytes += 100 + size_of_val(bag.as_slice()) as u64;
            budget.admit_structure(bytes)?;
            budget.spend(20 + bag.len() * (bag.len() + below.len()) / 4)?;
            let id = tree.push(bag.clone(), shared, parent);
            let child = |bag: Vec<VarId>, shared: usize, buckets: Vec<ClusterId>| Pending {
                parent: Some(id),
                bag,
                shared,
                buckets,
            };
            let is_unneeded = |var: &VarId| {
                below
                    .iter()
                    .all(|&id| !buckets[id].separator().contains(var))
            };
            if let Some(place) = bag.iter().rposition(is_unneeded) {
                let smaller = [&bag[..place], &bag[place + 1..]].concat();
                pending.push(child(smaller, bag.len() - 1, below));
            } else if let [only] = below[..] {
                let children = buckets[only]
                    .children
                    .iter()
                    .copied()
                    .filter(|id| !is_top(id));
                pending.push(child(
                    buckets[only].vars().to_vec(),
                    bag.len(),
                    by_size(children.collect()),
                ));
            } else if !below.is_empty() {
                let (first, second) = below.split_at(below.len() / 2);
                pending.extend(
                    [second, first].map(|half| child(bag.clone(), bag.len(), half.to_vec())),
                );
            }
        }
        Ok(tree)
    }

    /// The tree must be nice.
    pub fn kind(&self, id: ClusterId) -> NodeKind {
        let [child] = self[id].children[..] else {
            return if self[id].children.is_empty() {
                NodeKind::Leaf
            } else {
                NodeKind::Join
            };
        };
        if let [forgotten] = *self[child].own() {
            return NodeKind::Forget(forgotten);
        }
        let (own, below) = (self[id].vars(), self[child].vars());
        NodeKind::Introduce(own[own.iter().zip(below).take_while(|(a, b)| a == b).count()])
    }
}
