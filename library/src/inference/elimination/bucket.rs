//! The processing of one bucket, which is the same on one thread and on many.

use crate::base::{Budget, ClusterId, ConstraintId, Observer, Stop};
use crate::inference::{Knowledge, Problem, Semiring, Snapshot, Table};

/// The product of a cluster with more tuples than this is not made just to be shown.
const MOST_SHOWN: u64 = 256;

/// A cluster's message to its parent. The root's has no variables, and holds the answer.
#[derive(Clone, Debug)]
pub struct Sent {
    pub from: ClusterId,
    pub message: Snapshot,
    /// The join before anything was summed out, if it is small enough to read.
    pub product: Option<Snapshot>,
    /// The constraints that took part.
    pub applied: Vec<ConstraintId>,
}

/// Each cluster's message to its parent, indexed by the sender.
pub type Messages<S> = Vec<Option<Table<S>>>;

/// Which messages stay in memory. Reading off a solution needs them all; a total needs only the
/// root's.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Keep {
    All,
    UntilUsed,
}

/// Joins a cluster's constraints with its children's messages, and sums out its own variables.
/// The result is its message to its parent.
pub(super) fn process<'a, S: Semiring>(
    problem: Problem<'a>,
    knowledge: Knowledge<'a, S>,
    cluster: ClusterId,
    received: impl Iterator<Item = &'a Table<S>> + Clone,
    observer: &mut impl Observer<Sent>,
) -> Result<Table<S>, Stop> {
    // The join sums as it goes, and never holds the whole product.
    let vars = problem.tree[cluster].vars();
    let mut product = None;
    if observer.is_watching() && problem.network.combinations(vars).saturated() <= MOST_SHOWN {
        let (join, _) = problem.gather(cluster, knowledge, received.clone());
        product = Some(join.project(vars.len())?.snapshot(problem.budget));
    }

    let (join, applied) = problem.gather(cluster, knowledge, received);
    let message = join.project(problem.tree[cluster].separator().len())?;
    problem.budget.count_tuples(message.len());
    observer.note(|| Sent {
        from: cluster,
        message: message.snapshot(problem.budget),
        product,
        applied,
    });
    Ok(message)
}

/// Takes a sibling's message that is on the same variables as `message`, if that is a large one.
pub(super) fn take_twin<S: Semiring>(
    problem: Problem,
    cluster: ClusterId,
    message: &Table<S>,
    messages: &mut Messages<S>,
) -> Option<Table<S>> {
    const LARGE: usize = 1 << 16;
    let parent = problem.tree[cluster]
        .parent
        .filter(|_| message.len() >= LARGE)?;
    let mut siblings = problem.tree[parent].children.iter();
    siblings.find_map(|&sibling| messages[sibling].take_if(|other| other.vars() == message.vars()))
}

/// The product of a message and its twin, if it has one. Where only a total is wanted, the two need
/// not both wait in memory for their parent.
pub(super) fn merge_twins<S: Semiring>(
    problem: Problem,
    message: Table<S>,
    twin: Option<Table<S>>,
) -> Result<Table<S>, Stop> {
    let Some(twin) = twin else { return Ok(message) };
    let mut join = problem.join_from(&message);
    join.multiply(&twin);
    join.project(message.vars().len())
}

/// Ends elimination at `cluster`, which the budget then names. With a `stop` a limit was reached
/// there; without one its message was empty, so there is no solution.
pub(super) fn end_early<S: Semiring>(
    budget: &Budget,
    cluster: ClusterId,
    stop: Option<Stop>,
) -> Result<Option<Messages<S>>, Stop> {
    budget.enter(cluster);
    match stop {
        Some(stop) => Err(stop),
        None => Ok(None),
    }
}
