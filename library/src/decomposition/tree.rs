//! A rooted tree decomposition, built from an induced graph.
//!
//! The clusters that hold a variable form a subtree (the running intersection property), whose top
//! is the variable's *home*. A parent's id is below its children's, so a loop over the ids goes
//! from the root down, and its reverse from the leaves up.

use crate::base::{ClusterId, ConstraintId, Magnitude, Observer, VarId};
use crate::graph::{InducedGraph, Ordering};
use crate::network::Network;

/// A node of the tree.
#[derive(Clone, Debug)]
pub struct Cluster {
    /// Earliest first. Those shared with the parent come before the cluster's own, so a message is
    /// a projection on leading columns.
    vars: Vec<VarId>,
    shared: usize,
    pub parent: Option<ClusterId>,
    pub children: Vec<ClusterId>,
}

impl Cluster {
    pub fn vars(&self) -> &[VarId] {
        &self.vars
    }

    /// The variables shared with the parent.
    pub fn separator(&self) -> &[VarId] {
        &self.vars[..self.shared]
    }

    /// The variables that occur nowhere nearer the root.
    pub fn own(&self) -> &[VarId] {
        &self.vars[self.shared..]
    }
}

/// Always one rooted tree: separate components hang from the root by empty separators, and a
/// network without variables has one empty cluster.
#[derive(Clone, Debug)]
pub struct Tree {
    clusters: Vec<Cluster>,
    /// For each variable, the cluster that has it as its own.
    homes: Vec<ClusterId>,
}

/// A constraint assigned to its one cluster.
#[derive(Clone, Copy, Debug)]
pub struct Placed {
    pub constraint: ConstraintId,
    pub cluster: ClusterId,
}

impl Tree {
    pub const ROOT: ClusterId = ClusterId(0);

    /// One cluster for each variable with its parents, in the order of the ordering.
    pub fn of_buckets(induced: &InducedGraph, ordering: &Ordering) -> Self {
        Self::link(
            ordering.vars().iter().map(|&var| (var, var)),
            induced,
            ordering.len(),
        )
    }

    /// Each `(top, bottom)` makes a cluster of `bottom` and its parents, whose own variables start
    /// at `top`. Its parent is the home of its separator's latest variable, which holds the whole
    /// separator because parents are pairwise adjacent. Tops must come earliest first.
    pub(super) fn link(
        spans: impl Iterator<Item = (VarId, VarId)>,
        induced: &InducedGraph,
        var_count: usize,
    ) -> Self {
        let mut tree = Self::without_clusters(var_count);
        for (top, bottom) in spans {
            let separator = induced.parents(top);
            let parent = (!tree.clusters.is_empty()).then(|| {
                separator
                    .last()
                    .map_or(Self::ROOT, |&latest| tree.homes[latest])
            });
            tree.push(
                [induced.parents(bottom), &[bottom]].concat(),
                separator.len(),
                parent,
            );
        }
        if tree.clusters.is_empty() {
            tree.push(Vec::new(), 0, None);
        }
        tree
    }

    pub(super) fn without_clusters(var_count: usize) -> Self {
        Self {
            clusters: Vec::new(),
            homes: vec![Self::ROOT; var_count],
        }
    }

    /// Adds a cluster that shares so many of its first variables with its parent.
    pub(super) fn push(
        &mut self,
        vars: Vec<VarId>,
        shared: usize,
        parent: Option<ClusterId>,
    ) -> ClusterId {
        let id = ClusterId::new(self.clusters.len());
        vars[shared..].iter().for_each(|&var| self.homes[var] = id);
        if let Some(parent) = parent {
            self.clusters[parent].children.push(id);
        }
        self.clusters.push(Cluster {
            vars,
            shared,
            parent,
            children: Vec::new(),
        });
        id
    }

    /// The tree with each cluster that has one of `tops` as its first own variable merged into its
    /// parent. That saves a message, at the price of a larger cluster.
    pub fn merged(&self, tops: &[VarId], ordering: &Ordering) -> Self {
        let mut tree = Self::without_clusters(self.homes.len());
        let mut renamed: Vec<ClusterId> = Vec::new();
        for cluster in &self.clusters {
            match cluster.parent.map(|parent| renamed[parent]) {
                Some(parent) if cluster.own().first().is_some_and(|top| tops.contains(top)) => {
                    tree.clusters[parent].vars.extend(cluster.own());
                    ordering.sort(&mut tree.clusters[parent].vars);
                    renamed.push(parent);
                }
                parent => renamed.push(tree.push(cluster.vars.clone(), cluster.shared, parent)),
            }
        }
        tree.homes = self.homes.iter().map(|&home| renamed[home]).collect();
        tree
    }

    /// Upper bounds on the tuples that passing messages goes through, and on those that it stores.
    /// `sizes` has the most tuples that each cluster can have.
    pub fn time_and_space(&self, network: &Network, sizes: &[Magnitude]) -> [Magnitude; 2] {
        let message = |id: ClusterId| network.combinations(self[id].separator()).min(sizes[id]);
        [
            Magnitude::sum(sizes.iter().copied()),
            Magnitude::sum(self.ids().skip(1).map(message)),
        ]
    }

    pub fn len(&self) -> usize {
        self.clusters.len()
    }

    /// Parents before their children.
    pub fn ids(
        &self,
    ) -> impl DoubleEndedIterator<Item = ClusterId> + ExactSizeIterator + Clone + use<> {
        ClusterId::all(self.len())
    }

    pub fn clusters(&self) -> &[Cluster] {
        &self.clusters
    }

    /// The cluster nearest the root that holds `var`.
    pub fn home(&self, var: VarId) -> ClusterId {
        self.homes[var]
    }

    /// A cluster that holds all of `scope`, which must be a clique of the induced graph.
    pub fn holder(&self, scope: &[VarId]) -> ClusterId {
        scope
            .iter()
            .map(|&var| self.homes[var])
            .max()
            .unwrap_or(Self::ROOT)
    }

    /// Whether any cluster holds all of `scope`.
    pub fn holds(&self, scope: &[VarId], ordering: &Ordering) -> bool {
        ordering.includes(self[self.holder(scope)].vars(), scope)
    }

    /// Each `(parent, child)`.
    pub fn edges(&self) -> impl DoubleEndedIterator<Item = (ClusterId, ClusterId)> {
        self.ids()
            .filter_map(|id| Some((self.clusters[id].parent?, id)))
    }

    /// The ends of a message on the edge above `child`.
    pub fn sender_and_receiver(&self, child: ClusterId, is_upward: bool) -> [ClusterId; 2] {
        let parent = self[child].parent.unwrap_or_default();
        if is_upward {
            [child, parent]
        } else {
            [parent, child]
        }
    }

    /// The edges directed away from `source`: each as its child, and whether it points upward.
    pub fn ways_from(&self, source: ClusterId) -> impl Iterator<Item = (ClusterId, bool)> + use<> {
        let mut is_above = vec![false; self.len()];
        std::iter::successors(Some(source), |&id| self.clusters[id].parent)
            .for_each(|id| is_above[id] = true);
        self.ids().zip(is_above).skip(1)
    }

    /// The size of the largest cluster, less one.
    pub fn width(&self) -> usize {
        self.clusters
            .iter()
            .map(|cluster| cluster.vars.len().saturating_sub(1))
            .max()
            .unwrap_or(0)
    }

    pub fn largest_separator(&self) -> usize {
        self.clusters
            .iter()
            .map(|cluster| cluster.shared)
            .max()
            .unwrap_or(0)
    }

    /// For each cluster, the constraints assigned to it. Each constraint goes to exactly one.
    pub fn place(
        &self,
        network: &Network,
        observer: &mut impl Observer<Placed>,
    ) -> Vec<Vec<ConstraintId>> {
        let mut placed = vec![Vec::new(); self.len()];
        for (constraint, scope) in network.constraint_ids().zip(network.scopes()) {
            let cluster = self.holder(scope);
            placed[cluster].push(constraint);
            observer.note(|| Placed {
                constraint,
                cluster,
            });
        }
        placed
    }
}

impl std::ops::Index<ClusterId> for Tree {
    type Output = Cluster;

    fn index(&self, id: ClusterId) -> &Cluster {
        &self.clusters[id]
    }
}
