//! The maximal cliques of an induced graph, and a join tree over them (Dechter and Pearl 1987, §3).
//!
//! The paper links each clique to the earlier one it shares most with, which is safe only for
//! max-cardinality orderings. This contracts the bucket tree instead, which is right for all.

use super::Tree;
use crate::base::{ClusterId, Observer, VarId};
use crate::graph::{InducedGraph, Ordering};

/// What became of the clique that a variable forms with its parents.
#[derive(Clone, Copy, Debug)]
pub enum CliqueStep {
    Maximal(VarId),
    /// It lies inside the clique of a later variable.
    Contained(VarId),
}

/// A cluster joined to its parent.
#[derive(Clone, Copy, Debug)]
pub struct Link(pub ClusterId);

/// The maximal cliques of an induced graph.
pub struct Cliques {
    /// For each clique, the earliest variable whose clique it contains and the one that formed it.
    spans: Vec<(VarId, VarId)>,
}

impl Cliques {
    pub fn find(
        induced: &InducedGraph,
        ordering: &Ordering,
        observer: &mut impl Observer<CliqueStep>,
    ) -> Self {
        let mut spans: Vec<(VarId, VarId)> = Vec::new();
        let mut contained_in: Vec<Option<usize>> = vec![None; ordering.len()];
        for &var in ordering.vars().iter().rev() {
            let clique = match contained_in[var] {
                Some(clique) => {
                    observer.note(|| CliqueStep::Contained(var));
                    spans[clique].0 = var;
                    clique
                }
                None => {
                    observer.note(|| CliqueStep::Maximal(var));
                    spans.push((var, var));
                    spans.len() - 1
                }
            };
            // The latest parent has all the other parents; if it has no more, it adds nothing.
            if let Some((&latest, others)) = induced.parents(var).split_last()
                && induced.parents(latest).len() == others.len()
            {
                contained_in[latest].get_or_insert(clique);
            }
        }
        Self { spans }
    }

    /// See [`Tree::merged`] for `merged`.
    pub fn into_tree(
        mut self,
        induced: &InducedGraph,
        ordering: &Ordering,
        merged: &[VarId],
        observer: &mut impl Observer<Link>,
    ) -> Tree {
        self.spans
            .sort_unstable_by_key(|&(top, _)| ordering.position(top));
        let tree = Tree::link(self.spans.into_iter(), induced, ordering.len());
        let tree = if merged.is_empty() {
            tree
        } else {
            tree.merged(merged, ordering)
        };
        for (_, child) in tree.edges() {
            observer.note(|| Link(child));
        }
        tree
    }
}
