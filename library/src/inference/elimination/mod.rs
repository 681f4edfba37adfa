//! Bucket elimination, from the leaves of a tree to its root.
//!
//! On a bucket tree this is adaptive consistency (Dechter and Pearl 1987, §4):
//!
//! ```text
//! for i = n down to 1:
//!     compute PARENTS(Xi), and connect them
//!     perform consistency(Xi, PARENTS(Xi))
//! ```
//!
//! The tree already holds each variable's parents, as its bucket's separator. What is left is the
//! loop, which is [`eliminate`], and the procedure `consistency`, which is [`bucket::process`].
//!
//! Once a cluster is processed, its message gives each tuple of its separator the total weight of
//! that tuple's extensions to the subtree. Every variable is summed out exactly once, so the same
//! loop decides, counts or optimises, according to the semiring.

mod bucket;
mod parallel;

pub use bucket::{Keep, Messages, Sent};

use super::{Count, Counting, Filters, Hard, Knowledge, Problem, Semiring};
use crate::base::{Budget, ClusterId, Observer, Silent, Stop};
use crate::decomposition::Tree;
use crate::graph::{Graph, Heuristic, InducedGraph, Profile};
use crate::network::Network;

/// The work done on one thread before others are started: some tenths of a millisecond.
const WORTH_A_THREAD: u64 = 100_000;

/// Processes each cluster after its children. `None` if the network has no solution.
fn eliminate<S: Semiring>(
    problem: Problem,
    knowledge: Knowledge<S>,
    keep: Keep,
    observer: &mut impl Observer<Sent>,
) -> Result<Option<Messages<S>>, Stop> {
    let Problem { tree, budget, .. } = problem;
    let may_use_threads = budget.threads() > 1 && !observer.is_watching();
    let threads_start_at = budget.progress().work + WORTH_A_THREAD;

    let mut messages: Messages<S> = tree.ids().map(|_| None).collect();
    for cluster in tree.ids().rev() {
        if may_use_threads && budget.progress().work >= threads_start_at {
            return parallel::finish(problem, knowledge, keep, messages, cluster);
        }
        if !send(problem, knowledge, keep, cluster, &mut messages, observer)? {
            return Ok(None);
        }
    }
    Ok(Some(messages))
}

/// Processes some clusters in turn, on one thread. False on finding that there is no solution.
pub(super) fn send_each<S: Semiring>(
    problem: Problem,
    knowledge: Knowledge<S>,
    keep: Keep,
    clusters: impl Iterator<Item = ClusterId>,
    messages: &mut Messages<S>,
    observer: &mut impl Observer<Sent>,
) -> Result<bool, Stop> {
    for cluster in clusters {
        if !send(problem, knowledge, keep, cluster, messages, observer)? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Processes one cluster, and stores its message. False if that is empty, so there is no solution.
fn send<S: Semiring>(
    problem: Problem,
    knowledge: Knowledge<S>,
    keep: Keep,
    cluster: ClusterId,
    messages: &mut Messages<S>,
    observer: &mut impl Observer<Sent>,
) -> Result<bool, Stop> {
    let received = problem.tree[cluster]
        .children
        .iter()
        .filter_map(|&child| messages[child].as_ref());
    let mut outcome = bucket::process(problem, knowledge, cluster, received, observer);
    if keep == Keep::UntilUsed {
        problem.tree[cluster]
            .children
            .iter()
            .for_each(|&child| messages[child] = None);
        outcome = outcome.and_then(|message| {
            let twin = bucket::take_twin(problem, cluster, &message, messages);
            bucket::merge_twins(problem, message, twin)
        });
    }
    match outcome {
        Ok(message) if !message.is_empty() => messages[cluster] = Some(message),
        outcome => {
            return bucket::end_early::<S>(problem.budget, cluster, outcome.err()).map(|_| false);
        }
    }
    Ok(true)
}

/// Every message, or `None` if the network has no solution.
pub fn messages<S: Semiring>(
    problem: Problem,
    knowledge: Knowledge<S>,
    observer: &mut impl Observer<Sent>,
) -> Result<Option<Messages<S>>, Stop> {
    eliminate(problem, knowledge, Keep::All, observer)
}

/// The total weight of the solutions, or `None` if there are none.
pub fn total<S: Semiring>(
    problem: Problem,
    knowledge: Knowledge<S>,
    observer: &mut impl Observer<Sent>,
) -> Result<Option<S::Weight>, Stop> {
    let Some(messages) = eliminate(problem, knowledge, Keep::UntilUsed, observer)? else {
        return Ok(None);
    };
    let answer = messages[Tree::ROOT].as_ref();
    Ok(answer.and_then(|answer| answer.total()))
}

/// The number of solutions, by elimination along a min-fill ordering. It reports no steps.
pub fn count(network: &Network, budget: &Budget) -> Result<Count, Stop> {
    let graph = Graph::primal(network);
    let ordering = &Heuristic::MinFill.order(&graph, budget, &mut Silent)?;
    let profile = Profile::new(&graph, ordering, &network.domain_sizes());
    let induced = InducedGraph::new(&graph, ordering, &profile, budget, &mut Silent)?;
    let tree = &Tree::of_buckets(&induced, ordering);
    let filters = Filters::new(network, ordering, budget)?;
    let problem = Problem {
        network,
        ordering,
        tree,
        budget,
        given: &[],
    };
    let count = total::<Counting>(problem, Hard::Constraints(&filters).into(), &mut Silent);
    // The caller has its own tree, so the budget must not go on naming a cluster of this one.
    budget.leave();
    Ok(count?.unwrap_or(Count::ZERO))
}
