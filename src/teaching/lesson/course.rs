//! The built-in lessons.

use tdcsp::built_in;

use crate::formats::examples::Example;

/// In the order in which to take them. Each uses only the terms that it or an earlier one has
/// introduced.
pub const LESSONS: &[Example] = built_in! { concat!(env!("CARGO_MANIFEST_DIR"), "/assets/lessons");
    "tour" => "Start here: constraint networks, and the keys",
    "backtracking" => "Backtracking and forward checking",
    "arc-consistency" => "Removing values that cannot be used",
    "directional" => "Directional and path consistency",
    "width" => "Width, induced width and treewidth",
    "elimination" => "Solving and counting, bucket by bucket",
    "clustering" => "Tree clustering and join trees",
    "messages" => "Acyclic networks and message passing",
    "bayes" => "Bayesian networks and junction trees",
    "costs" => "Costs, bounds and mini-buckets",
    "and-or" => "AND/OR search",
    "k-trees" => "Cutsets and k-trees",
    "hypertrees" => "Covers and hypertree width",
    "nice" => "Dynamic programming on nice decompositions",
    "hidden-trees" => "Finding a tree under redundant constraints",
};
