//! Steps 4 and 5a of tree clustering (Dechter and Pearl 1987, §3): solve each cluster on its own,
//! then make the join tree directionally arc consistent.

use super::{Boolean, Filters, Hard, Problem, Snapshot, Table};
use crate::base::{ClusterId, ConstraintId, Observer, Stop};

/// A cluster's solutions have been listed.
#[derive(Clone, Debug)]
pub struct Solved {
    pub cluster: ClusterId,
    pub table: Snapshot,
    pub applied: Vec<ConstraintId>,
}

/// A parent's table cut down to the tuples that `child` supports.
#[derive(Clone, Debug)]
pub struct Revised {
    pub child: ClusterId,
    pub parent: ClusterId,
    /// The child's table, projected on the separator.
    pub message: Snapshot,
    pub before: Snapshot,
    pub after: Snapshot,
}

/// Each cluster's solutions under all the constraints that lie inside it, or `None` on stopping
/// at one that has none.
pub fn solve_clusters(
    problem: Problem,
    filters: &Filters,
    stops_at_empty: bool,
    observer: &mut impl Observer<Solved>,
) -> Result<Option<Vec<Table<Boolean>>>, Stop> {
    let mut tables = Vec::with_capacity(problem.tree.len());
    for cluster in problem.tree.ids() {
        let (join, applied) = problem.gather(cluster, Hard::Constraints(filters).into(), [].iter());
        let table = join.project(problem.tree[cluster].vars().len())?;
        problem.budget.count_tuples(table.len());
        observer.note(|| Solved {
            cluster,
            table: table.snapshot(problem.budget),
            applied,
        });
        if table.is_empty() && stops_at_empty {
            return Ok(None);
        }
        tables.push(table);
    }
    Ok(Some(tables))
}

/// From the leaves up, so that afterwards every tuple of a parent extends into each child.
/// False if a table runs empty.
pub fn propagate(
    problem: Problem,
    tables: &mut [Table<Boolean>],
    observer: &mut impl Observer<Revised>,
) -> Result<bool, Stop> {
    let (tree, budget) = (problem.tree, problem.budget);
    for (parent, child) in tree.edges().rev() {
        let mut projection = problem.join::<Boolean>(child);
        projection.multiply(&tables[child]);
        let message = projection.project(tree[child].separator().len())?;
        budget.count_tuples(message.len());

        let mut semijoin = problem.join(parent);
        semijoin.multiply(&tables[parent]);
        semijoin.multiply(&message);
        let revised = semijoin.project(tree[parent].vars().len())?;

        observer.note(|| {
            let [message, before, after] =
                [&message, &tables[parent], &revised].map(|table| table.snapshot(budget));
            Revised {
                child,
                parent,
                message,
                before,
                after,
            }
        });
        if revised.is_empty() {
            return Ok(false);
        }
        tables[parent] = revised;
    }
    Ok(true)
}
