//! Elimination from the leaves of a tree to its root.
//!
//! Each cluster joins what it knows with its children's messages, sums out its own variables, and
//! sends the rest to its parent. On a bucket tree this is adaptive consistency (Dechter and Pearl
//! 1987, §4), and with counts for weights it counts: every variable is summed out exactly once.

use super::{Count, Counting, Filters, Hard, Knowledge, Problem, Semiring, Snapshot, Table};
use crate::base::{Budget, ClusterId, ConstraintId, Observer, Silent, Stop};
use crate::decomposition::Tree;
use crate::graph::{Graph, Heuristic, InducedGraph, Profile};
use crate::network::Network;

/// A cluster's message to its parent. The root's has no variables, and holds the answer.
#[derive(Clone, Debug)]
pub struct Sent {
    pub from: ClusterId,
    pub message: Snapshot,
    /// The constraints that took part.
    pub applied: Vec<ConstraintId>,
}

/// By sender.
pub type Messages<S> = Vec<Option<Table<S>>>;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Keep {
    All,
    UntilUsed,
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
    let messages = eliminate::<S>(problem, knowledge, Keep::UntilUsed, observer)?;
    Ok(messages.and_then(|messages| Some(messages[Tree::ROOT].as_ref()?.weights()[0].clone())))
}

/// The number of solutions of a network that nobody is watching, along a min-fill ordering.
pub fn count(network: &Network, budget: &Budget) -> Result<Count, Stop> {
    let graph = Graph::primal(network);
    let ordering = &Heuristic::MinFill.order(&graph, budget, &mut Silent)?;
    let profile = Profile::new(&graph, ordering, &network.domain_sizes());
    let tree = &Tree::of_buckets(&InducedGraph::new(&graph, ordering, &profile, budget, &mut Silent)?, ordering);
    let filters = Filters::new(network, ordering, budget)?;
    let count = total::<Counting>(
        Problem { network, ordering, tree, budget, given: &[] },
        Hard::Constraints(&filters).into(),
        &mut Silent,
    );
    // These clusters are not the caller's.
    budget.leave();
    Ok(count?.unwrap_or(Count::ZERO))
}

fn eliminate<S: Semiring>(
    problem: Problem,
    knowledge: Knowledge<S>,
    keep: Keep,
    observer: &mut impl Observer<Sent>,
) -> Result<Option<Messages<S>>, Stop> {
    let tree = problem.tree;
    let mut messages: Messages<S> = tree.ids().map(|_| None).collect();
    for from in tree.ids().rev() {
        let (join, applied) = problem.gather(from, knowledge, &messages);
        let message = join.project(tree[from].separator().len())?;
        problem.budget.count_tuples(message.trie().len());
        observer.note(|| Sent { from, message: message.snapshot(problem.budget), applied });
        if message.is_empty() {
            return Ok(None);
        }
        messages[from] = Some(message);
        if keep == Keep::UntilUsed {
            tree[from].children.iter().for_each(|&child| messages[child] = None);
        }
    }
    Ok(Some(messages))
}
