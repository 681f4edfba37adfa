//! The options that are one of a few named things.

use crate::engine;
use crate::formats::{Diagnostic, Effort, OrderChoice};
use crate::graph::Heuristic;
use crate::inference::extraction::relation::Weighting;
use crate::methods::{
    self, acyclic, and_or, auto, backtracking, clustering, compare, consistency, cutset,
    elimination, extraction, focus, k_tree, mini_bucket, nice, relaxation,
};
use crate::network::Network;
use crate::search::{self, Lookahead};

/// Declares a public enum, each of whose variants stands for a value of one of our own types.
macro_rules! choice {
    ($(#[$about:meta])* $name:ident for $inner:ty {
        $($(#[$doc:meta])* $variant:ident = $value:expr,)*
    }) => {
        $(#[$about])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $name {
            $($(#[$doc])* $variant,)*
        }

        impl $name {
            /// Every one that there is.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// Its name on the command line.
            pub fn name(self) -> &'static str {
                <$inner>::from(self).name()
            }
        }

        #[doc(hidden)]
        impl From<$name> for $inner {
            fn from(choice: $name) -> Self {
                match choice {
                    $($name::$variant => $value,)*
                }
            }
        }
    };
}

choice! {
    /// An algorithm. [`Network::steps`](super::Network::steps) takes any of them, and
    /// [`Method::answers`] says which can do a task.
    Method for &'static engine::Method {
        /// Solve each cluster of the join tree, and then the tree.
        TreeClustering = clustering::TREE_CLUSTERING,
        /// Eliminate the variables, bucket by bucket.
        AdaptiveConsistency = elimination::ADAPTIVE_CONSISTENCY,
        /// Pass messages along the join tree, without listing any cluster's tuples.
        ClusterTree = elimination::CLUSTER_TREE,
        /// Try each assignment of a cutset, and solve the narrower network that is left.
        Cutset = cutset::CUTSET,
        /// Search, maintaining arc consistency.
        Backtracking = backtracking::BACKTRACKING,
        /// Simplify, predict, and take the cheapest of the others.
        Auto = auto::AUTO,
        /// Solve by semijoins. A network that is not acyclic is refused.
        Acyclic = acyclic::ACYCLIC,
        /// Pass messages both ways between buckets.
        BucketTree = elimination::BUCKET_TREE,
        /// Have all clusters send their messages at once, in rounds.
        Distributed = elimination::DISTRIBUTED,
        /// Dynamic programming on a nice tree decomposition.
        Nice = nice::NICE,
        /// Embed the network in a k-tree, and then eliminate.
        KTree = k_tree::K_TREE,
        /// Query the focus together.
        Joint = focus::JOINT,
        /// Optimise over the focus, with the rest summed out.
        MarginalMap = focus::MARGINAL_MAP,
        /// Count the assignments to the focus that extend to a solution.
        ProjectedCount = focus::PROJECTED_COUNT,
        /// Search along the ordering, with no propagation.
        PlainBacktracking = backtracking::PLAIN_BACKTRACKING,
        /// Search, with each value pruning its neighbours.
        ForwardChecking = backtracking::FORWARD_CHECKING,
        /// Search, jumping back to the cause of a dead end.
        Backjumping = backtracking::BACKJUMPING,
        /// Search by halving domains.
        DomainSplitting = backtracking::DOMAIN_SPLITTING,
        /// Search, learning from dead ends and starting again.
        Restarts = backtracking::RESTARTS,
        /// Search independent parts apart, and cache them.
        AndOr = and_or::AND_OR,
        /// Bounds, from tables of limited size.
        MiniBucket = mini_bucket::MINI_BUCKET,
        /// Remove the values that have no support.
        ArcConsistency = consistency::ARC_CONSISTENCY,
        /// The same in one sweep along the ordering.
        DirectionalArcConsistency = consistency::DIRECTIONAL_ARCS,
        /// Remove the pairs that have no support.
        PathConsistency = consistency::PATH_CONSISTENCY,
        /// The same in one sweep along the ordering.
        DirectionalPathConsistency = consistency::DIRECTIONAL_PATHS,
        /// Keep only the values and pairs that are in some solution.
        MinimalNetwork = consistency::MINIMAL_NETWORK,
        /// Find a hidden tree by its triangles: TD*.
        TreeExtraction = extraction::TREE_EXTRACTION,
        /// Find a hidden tree by its cycles: BFD.
        BruteForceExtraction = extraction::BRUTE_FORCE,
        /// Drop constraints to reach a width.
        Relaxation = relaxation::RELAXATION,
        /// Measure the methods side by side.
        Compare = compare::COMPARE,
    }
}

impl Method {
    /// Whether it can do the task on a whole network.
    pub fn answers(self, task: Task) -> bool {
        answers(self.into(), task.into()) && !focus::is_one(self.into())
    }
}

/// A comparison has tasks too, but gives no answer to them.
pub(super) fn answers(method: &engine::Method, task: engine::Task) -> bool {
    method.tasks.contains(&task) && method != methods::COMPARISON
}

choice! {
    /// A question that a method may answer.
    Task for engine::Task {
        /// Find a solution.
        Solve = engine::Task::Solve,
        /// Count the solutions.
        Count = engine::Task::Count,
        /// Find the best solution.
        Optimize = engine::Task::Optimize,
        /// Find each value's number of solutions, or its probability.
        Query = engine::Task::Query,
    }
}

choice! {
    /// What a search works out after each choice.
    Propagate for Lookahead {
        /// A value is only tested against those before it.
        None = Lookahead::None,
        /// Forward checking.
        Forward = Lookahead::Forward,
        /// Arc consistency.
        Arc = Lookahead::Arc,
    }
}

choice! {
    /// Which variable a search takes next. The ordering breaks ties.
    Pick for search::Pick {
        /// The next in the ordering.
        Order = search::Pick::Order,
        /// The one with the fewest values left.
        Fewest = search::Pick::Fewest,
        /// The one in the most constraints with variables that are still open.
        Degree = search::Pick::Degree,
        /// The one with the most dead ends for each value left.
        Conflicts = search::Pick::Conflicts,
    }
}

choice! {
    /// Which value a search tries first.
    ValueOrder for search::ValueOrder {
        /// The first in the domain, or the cheapest where there are bounds on costs.
        First = search::ValueOrder::First,
        /// The one that removes the fewest values of other variables.
        LeastConstraining = search::ValueOrder::LeastConstraining,
    }
}

choice! {
    /// How the edges between a table's columns are weighed, when a tree is extracted from it.
    Labeling for Weighting {
        /// By which edges are redundant in their triangles.
        Triangle = Weighting::Triangle,
        /// By how far from independent two columns are.
        Frequency = Weighting::Frequency,
    }
}

/// How to order the variables.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Order {
    /// As they were declared.
    File,
    /// First to last, the one with the most neighbours already placed.
    MaxCardinality,
    /// Last to first, the one with the fewest neighbours left.
    MinWidth,
    /// The same, with fill edges counted.
    MinDegree,
    /// Last to first, the one that needs the fewest fill edges.
    MinFill,
    /// The best that a search finds in the [time](super::Options::time), or else in 5 s.
    Best,
    /// A search that also tries to prove its ordering optimal, in the time or else in 60 s.
    Exact,
    /// Every variable's name, first to last. The last is eliminated first.
    Listed(Vec<String>),
    /// A search for the least generalised hypertree width, in the time or else in 5 s.
    Hypertree,
}

impl Order {
    pub(super) fn choice(&self, network: &Network) -> Result<OrderChoice, Diagnostic> {
        Ok(match self {
            Self::File => OrderChoice::File,
            Self::MaxCardinality => OrderChoice::Greedy(Heuristic::MaxCardinality),
            Self::MinWidth => OrderChoice::Greedy(Heuristic::MinWidth),
            Self::MinDegree => OrderChoice::Greedy(Heuristic::MinDegree),
            Self::MinFill => OrderChoice::Greedy(Heuristic::MinFill),
            Self::Best => OrderChoice::Searched(Effort::Best),
            Self::Exact => OrderChoice::Searched(Effort::Exact),
            Self::Hypertree => OrderChoice::Searched(Effort::Hypertree),
            Self::Listed(names) => {
                let names: Vec<&str> = names.iter().map(String::as_str).collect();
                OrderChoice::from_names(&names, network).map_err(|(_, diagnostic)| diagnostic)?
            }
        })
    }

    pub(super) fn of(choice: &OrderChoice, network: &Network) -> Self {
        match choice {
            OrderChoice::File => Self::File,
            OrderChoice::Greedy(Heuristic::MaxCardinality) => Self::MaxCardinality,
            OrderChoice::Greedy(Heuristic::MinWidth) => Self::MinWidth,
            OrderChoice::Greedy(Heuristic::MinDegree) => Self::MinDegree,
            OrderChoice::Greedy(Heuristic::MinFill) => Self::MinFill,
            OrderChoice::Searched(Effort::Best) => Self::Best,
            OrderChoice::Searched(Effort::Exact) => Self::Exact,
            OrderChoice::Searched(Effort::Hypertree) => Self::Hypertree,
            OrderChoice::Listed(ordering) => Self::Listed(
                ordering
                    .vars()
                    .iter()
                    .map(|&var| network.name(var).into())
                    .collect(),
            ),
        }
    }
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;

    #[test]
    fn every_method_and_every_choice_of_the_engine_is_offered() {
        let offered = Method::ALL.iter().map(|method| method.name());
        assert_eq!(
            offered.sorted().collect_vec(),
            methods::names().into_iter().sorted().collect_vec()
        );

        fn inner<T: Copy + Into<U>, U>(all: &[T]) -> Vec<U> {
            all.iter().map(|&choice| choice.into()).collect()
        }
        assert_eq!(inner::<_, engine::Task>(Task::ALL), engine::Task::ALL);
        assert_eq!(inner::<_, Lookahead>(Propagate::ALL), Lookahead::ALL);
        assert_eq!(inner::<_, search::Pick>(Pick::ALL), search::Pick::ALL);
        assert_eq!(
            inner::<_, search::ValueOrder>(ValueOrder::ALL),
            search::ValueOrder::ALL
        );
        assert_eq!(inner::<_, Weighting>(Labeling::ALL), Weighting::ALL);
    }
}
