//! Dynamic programming on a nice tree decomposition, from the leaves to the root.
//!
//! A node's table has a row for each tuple of its bag that extends to the variables forgotten below
//! it, with the total weight of those extensions. Hard constraints prune as soon as a bag holds
//! their scope. A cost or a weight counts when the first of its variables is forgotten. That
//! happens once, so the two sides of a join never count the same one.

use super::elimination::{Keep, Messages};
use super::{Knowledge, Problem, Semiring, Snapshot, Table};
use crate::base::{ClusterId, ConstraintId, Observer, Stop};
use crate::decomposition::{NodeKind, Tree};

/// A node has its table.
#[derive(Clone, Debug)]
pub struct Tabulated {
    pub node: ClusterId,
    pub kind: NodeKind,
    pub table: Snapshot,
    /// The hard constraints that were tested here.
    pub applied: Vec<ConstraintId>,
}

/// What the root's table says, and what it takes to read off a solution.
pub struct Tables<S: Semiring> {
    pub total: S::Weight,
    /// Each node's table as its parent sees it: without the variable that the parent forgets.
    /// Only those are left that were to be kept.
    pub messages: Messages<S>,
}

/// `None` if a table is empty, so that there is no solution.
pub fn tabulate<S: Semiring>(
    problem: Problem,
    knowledge: Knowledge<S>,
    keep: Keep,
    observer: &mut impl Observer<Tabulated>,
) -> Result<Option<Tables<S>>, Stop> {
    let Problem { tree, budget, .. } = problem;
    let mut tables: Messages<S> = tree.ids().map(|_| None).collect();
    for node in tree.ids().rev() {
        let (children, kind) = (&tree[node].children, tree.kind(node));
        let below = children.iter().filter_map(|&child| tables[child].as_ref());
        // Forgetting works on the child's bag, which is where the variable's scores are placed.
        let (mut join, applied) = match kind {
            NodeKind::Forget(_) => problem.gather(children[0], knowledge, below),
            _ => problem.gather(node, knowledge.hard.into(), below),
        };
        if let Some(constants) = knowledge.soft.filter(|_| node == Tree::ROOT) {
            constants.apply(node, &mut join);
        }
        let table = join.project(tree[node].vars().len())?;
        budget.count_tuples(table.len());
        observer.note(|| Tabulated {
            node,
            kind,
            table: table.snapshot(budget),
            applied,
        });
        if table.is_empty() {
            return Ok(None);
        }
        for &child in children {
            match kind {
                _ if keep == Keep::UntilUsed => tables[child] = None,
                NodeKind::Forget(_) => tables[child] = Some(table.copied(budget)?),
                _ => {}
            }
        }
        tables[node] = Some(table);
    }
    let total = tables[Tree::ROOT].as_ref().and_then(Table::total);
    Ok(total.map(|total| Tables {
        total,
        messages: tables,
    }))
}
