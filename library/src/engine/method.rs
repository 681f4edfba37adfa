//! What follows from a method's facts.

use std::fmt;

use super::contract::{Menu, Method, PhaseInfo};
use super::facts::{Nodes, OrderingUse, Task};

impl Method {
    pub fn name(&self) -> &'static str {
        self.name
    }

    pub fn follows_ordering(&self) -> bool {
        self.ordering == OrderingUse::AsAsked
    }

    /// Whether it has an ordering, though perhaps not the user's.
    pub fn has_ordering(&self) -> bool {
        self.ordering != OrderingUse::None
    }

    /// Whether it works on an induced graph, and a tree made from that.
    pub fn has_tree(&self) -> bool {
        self.nodes != Nodes::None
    }

    pub fn uses_buckets(&self) -> bool {
        self.nodes == Nodes::Buckets
    }

    /// What a node of its tree is called.
    pub fn node_word(&self) -> &'static str {
        match self.nodes {
            Nodes::Buckets => "bucket",
            Nodes::Nice => "node",
            Nodes::None | Nodes::Clusters | Nodes::SolvedClusters => "cluster",
        }
    }

    /// Whether it keeps a table of each cluster's solutions.
    pub fn solves_clusters(&self) -> bool {
        self.nodes == Nodes::SolvedClusters
    }

    /// `wanted` if it can do that, and else its first task.
    pub fn task_like(&self, wanted: Option<Task>) -> Task {
        match wanted {
            Some(task) if self.tasks.contains(&task) => task,
            _ => self.tasks.first().copied().unwrap_or(Task::Solve),
        }
    }
}

/// Tables of functions are compared, and printed, by one of their names.
macro_rules! identified_by {
    ($table:ty, $name:ident) => {
        impl PartialEq for $table {
            fn eq(&self, other: &Self) -> bool {
                self.$name == other.$name
            }
        }

        impl Eq for $table {}

        impl fmt::Debug for $table {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str(self.$name)
            }
        }
    };
}

identified_by!(Method, name);
identified_by!(PhaseInfo, name);
identified_by!(Menu, title);
