//! A message from a cluster to its children.

use itertools::Itertools;

use crate::base::{ClusterId, Stop};
use crate::inference::table::Join;
use crate::inference::{Problem, Semiring, Snapshot, Table};

/// A message along the edge above `child`.
#[derive(Clone, Debug)]
pub struct Passed {
    pub child: ClusterId,
    pub upward: bool,
    pub message: Snapshot,
}

/// Multiplies what a cluster knows by the messages of its other children, and sums out every
/// variable that it does not share with one of the `receivers`.
pub(super) fn message_to<'a, S: Semiring>(
    receivers: &[ClusterId],
    mut known: Join<'a, S>,
    others: impl Iterator<Item = &'a Table<S>>,
    problem: Problem,
) -> Result<Table<S>, Stop> {
    for message in others {
        known.multiply(message);
    }
    let separators = receivers
        .iter()
        .flat_map(|&child| problem.tree[child].separator());
    let mut shared = separators.copied().unique().collect_vec();
    problem.ordering.sort(&mut shared);
    let message = known.project_onto(&shared)?;
    problem.budget.count_tuples(message.len());
    Ok(message)
}
