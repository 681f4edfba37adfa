//! The one list of all the methods.

use super::{
    acyclic, and_or, auto, backtracking, clustering, compare, consistency, cutset, elimination,
    extraction, focus, k_tree, mini_bucket, nice, relaxation,
};
use crate::engine::{Instance, Method, Setup};

/// In the order in which they are offered.
pub const ALL: &[&Method] = &[
    clustering::TREE_CLUSTERING,
    elimination::ADAPTIVE_CONSISTENCY,
    acyclic::ACYCLIC,
    elimination::CLUSTER_TREE,
    elimination::BUCKET_TREE,
    elimination::DISTRIBUTED,
    nice::NICE,
    focus::JOINT,
    focus::MARGINAL_MAP,
    focus::PROJECTED_COUNT,
    cutset::CUTSET,
    k_tree::K_TREE,
    relaxation::RELAXATION,
    backtracking::BACKTRACKING,
    backtracking::PLAIN_BACKTRACKING,
    backtracking::FORWARD_CHECKING,
    backtracking::BACKJUMPING,
    backtracking::DOMAIN_SPLITTING,
    backtracking::RESTARTS,
    and_or::AND_OR,
    mini_bucket::MINI_BUCKET,
    compare::COMPARE,
    consistency::ARC_CONSISTENCY,
    consistency::DIRECTIONAL_ARCS,
    consistency::DIRECTIONAL_PATHS,
    consistency::PATH_CONSISTENCY,
    consistency::MINIMAL_NETWORK,
    extraction::TREE_EXTRACTION,
    extraction::BRUTE_FORCE,
    auto::AUTO,
];

/// What the explorer shows when nobody asks for another. It follows the user's ordering.
pub const DEFAULT: &Method = clustering::TREE_CLUSTERING;
/// What the explorer changes to when the user adds a constraint to a query.
pub const FOR_LIVE_QUERIES: &Method = elimination::CLUSTER_TREE;
/// What the explorer's key for comparing runs.
pub const COMPARISON: &Method = compare::COMPARE;

/// Whether it takes the options of a search, and grows a search tree.
pub fn is_search(method: &Method) -> bool {
    backtracking::is_one(method) || method == and_or::AND_OR
}

pub fn names() -> Vec<&'static str> {
    ALL.iter().map(|method| method.name).collect()
}

pub fn named(name: &str) -> Option<&'static Method> {
    ALL.iter().copied().find(|method| method.name == name)
}

/// What the file asks for, or else what suits it.
pub fn opening_setup(instance: &Instance) -> Setup {
    let usual = if instance.is_table() {
        extraction::TREE_EXTRACTION
    } else {
        DEFAULT
    };
    let asked = instance.document.method.as_deref().and_then(named);
    Setup::new(asked.unwrap_or(usual), instance)
}
