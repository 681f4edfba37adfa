//! What each phase sets out to do.

use super::Narrator;
use crate::engine::{Board, Method, Phase};
use crate::inference::extraction::relation::Weighting;

impl Narrator<'_> {
    pub(super) fn introduction(&self, phase: Phase) -> String {
        let (method, has_rows) = (self.setup.method, self.study.document.rows.is_some());
        let text = match phase {
            Phase::Start => return self.opening(),
            Phase::Order => return self.ordering_rule(),
            Phase::Triangulate => {
                "Triangulate. A variable's parents are its earlier neighbours. From the last variable to the first, connect each one's parents; an edge that has to be added is a fill edge."
            }
            Phase::Cliques => {
                "Find the clusters. Each variable now forms a clique with its parents. From the last variable to the first, keep each clique that does not lie inside one already kept."
            }
            Phase::JoinTree => {
                "Build the join tree. Join each cluster to an earlier one that holds all the variables it shares with earlier clusters. Those shared variables are its separator."
            }
            Phase::Place => {
                "Place the constraints. Each goes into one cluster that holds all its variables; there always is one, because those variables form a clique."
            }
            Phase::SolveClusters => {
                "Solve the clusters. Each, on its own, lists the tuples that satisfy the constraints inside it. This is the costly phase: it is exponential in the cluster's size."
            }
            Phase::Propagate => {
                "Propagate, by directional arc consistency. From the leaves to the root, each cluster deletes from its parent the tuples that it cannot match on their separator."
            }
            Phase::Buckets => {
                "Fill the buckets. Each variable has one, and each constraint goes into the bucket of its latest variable."
            }
            Phase::Eliminate => {
                "Eliminate the variables, last first. Each bucket records a new constraint on the variable's parents: the tuples that leave the variable some value. It goes into the latest parent's bucket."
            }
            Phase::Count if method.uses_buckets() => {
                "Count, eliminating the last variable first. For each tuple of its parents, a bucket records in how many ways the variables eliminated so far can extend it."
            }
            Phase::Count => {
                "Count, from the leaves to the root. For each tuple of its separator, a cluster tells its parent in how many ways the variables below can extend it."
            }
            Phase::Assign if method.board() == Board::Domains => {
                return format!("Assign values, first variable first, and never take one back. {}", self.promise());
            }
            Phase::Assign if method.uses_buckets() => {
                "Assign values, first variable first. The recorded constraints see to it that every choice can be extended, so there is no backtracking."
            }
            Phase::Assign => {
                "Assign values, from the root down. Every tuple left in a cluster has a match in each of its children, so there is no backtracking."
            }
            Phase::Arcs => {
                "Arc consistency. Take an arc from the queue, and remove the values of its first variable that have no support at its other end. A removal puts back the arcs that may have leaned on it."
            }
            Phase::Paths => {
                "Path consistency. For every two variables and every third, remove the pairs that agree with no value of the third. Two variables with no constraint start out allowing every pair."
            }
            Phase::Sweep if method == Method::DirectionalArcs => {
                "Sweep from the last variable to the first. Each removes from its parents the values that it cannot support. No arc is revised twice."
            }
            Phase::Sweep => {
                "Sweep from the last variable to the first. Each removes from its parents the values, and the pairs of values, that it cannot support. That connects the parents, as fill edges do."
            }
            Phase::Minimal => {
                "The minimal network has only pairs that are part of a solution. Fix each value in turn, pass messages on a join tree to see what stays possible, and compare with the path-consistent network."
            }
            Phase::Rows => {
                "Read the distinct rows one by one. After each, project them on every pair of columns, and find the best tree for the rows so far."
            }
            Phase::Triangles => {
                "Look at every triangle of the complete graph. An edge is redundant there if it allows just what the other two do. That draws an arc from it to each of them: it must not outweigh them."
            }
            Phase::Weights if has_rows && self.setup.weighting == Weighting::Frequency => {
                "Weigh each edge by frequencies: the sum, over the pairs of values (x, y) in the rows, of n(x,y) · log( n(x,y) / (n(x) · n(y)) )."
            }
            Phase::Weights => {
                "Weigh the edges in layers, from the most redundant up. An edge weighs more than any that has an arc to it, unless the two lie on a cycle of arcs."
            }
            Phase::Span if !self.setup.hand.tree.is_empty() => {
                "Grow a spanning tree from the first variable, with the edges picked by hand, and then the heaviest of the rest."
            }
            Phase::Span => {
                "Grow a maximum spanning tree from the first variable, always by the heaviest edge that leaves it. In a minimal network, if any tree is exact then this one is."
            }
            Phase::Test => {
                "Test the tree. It is exact if each other edge is redundant: if that edge allows all that its supporting path, the one through the tree, allows."
            }
            Phase::Keep => {
                "Add edges until the network is exact. Of the input's edges that failed the test, heaviest first, keep each one that does not follow from the edges so far."
            }
            Phase::Cycles => {
                "Take each edge of the complete graph, and try every cycle through it, shortest first. Delete the edge if it is redundant in one. The network hides a tree if only a tree remains."
            }
        };
        text.to_string()
    }
}
