//! Covers each cluster with few scopes. The largest cover is an upper bound on the network's
//! generalised hypertree width (Gottlob, Leone and Scarcello 2002).

use super::hypergraph::Hypergraph;
use super::tree::Tree;
use crate::base::{Budget, ConstraintId, Stop};

/// The work for making one cluster's greedy cover smaller.
const USUAL_WORK: usize = 10_000;

/// In a larger tree, a cluster keeps its greedy cover unless it would set the width.
const MOST_CLUSTERS_IMPROVED: usize = 10_000;

/// The work for a cluster that would set the width.
pub const THOROUGH_WORK: usize = 300_000;

/// For each cluster, few constraints whose scopes cover it.
#[derive(Clone, Debug)]
pub struct Covers {
    pub of_cluster: Vec<Vec<ConstraintId>>,
    /// A variable in no constraint counts as having a scope of its own: its domain.
    pub width: usize,
}

impl Covers {
    pub fn new(tree: &Tree, hypergraph: &Hypergraph, budget: &Budget) -> Result<Self, Stop> {
        let mut width = usize::from(
            tree.clusters()
                .iter()
                .any(|cluster| !cluster.vars().is_empty()),
        );
        let mut of_cluster = Vec::with_capacity(tree.len());
        let usual_work = if tree.len() <= MOST_CLUSTERS_IMPROVED {
            USUAL_WORK
        } else {
            0
        };
        for cluster in tree.clusters() {
            // Sorted as the search for an ordering has it, so that both find the same cover.
            let mut vars = cluster.vars().to_vec();
            vars.sort_unstable();
            let mut cover = hypergraph.cover(&vars, usual_work, budget)?;
            if cover.constraints.len() > width.max(cover.at_least) {
                cover = hypergraph.cover(&vars, THOROUGH_WORK, budget)?;
            }
            width = width.max(cover.constraints.len());
            of_cluster.push(cover.constraints);
        }
        Ok(Self { of_cluster, width })
    }
}
