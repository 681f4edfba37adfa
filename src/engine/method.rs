//! The list of methods, the questions they answer, and their phases.

use crate::formats::OrderChoice;

/// Everything that decides a run, apart from the network.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Setup {
    pub order: OrderChoice,
    pub method: Method,
    pub task: Task,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    TreeClustering,
    AdaptiveConsistency,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Task {
    Solve,
    Count,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    /// Before the first step.
    Start,
    Order,
    Triangulate,
    Cliques,
    JoinTree,
    Place,
    SolveClusters,
    Propagate,
    Buckets,
    Eliminate,
    Count,
    Assign,
}

impl Method {
    pub const ALL: [Self; 2] = [Self::TreeClustering, Self::AdaptiveConsistency];

    /// Its name in files and on the command line, its name in prose, and what it does.
    fn row(self) -> [&'static str; 3] {
        match self {
            Self::TreeClustering => {
                ["tree-clustering", "tree clustering", "list each cluster's solutions, then solve the tree"]
            }
            Self::AdaptiveConsistency => {
                ["adaptive-consistency", "adaptive consistency", "eliminate the variables, bucket by bucket"]
            }
        }
    }

    pub fn name(self) -> &'static str {
        self.row()[0]
    }

    pub fn title(self) -> &'static str {
        self.row()[1]
    }

    pub fn summary(self) -> &'static str {
        self.row()[2]
    }

    pub fn names() -> Vec<&'static str> {
        Self::ALL.map(Self::name).to_vec()
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|method| method.name() == name)
    }

    /// Whether its tree has a node for each variable, not for each maximal clique.
    pub fn uses_buckets(self) -> bool {
        self == Self::AdaptiveConsistency
    }
}

impl Task {
    pub const ALL: [Self; 2] = [Self::Solve, Self::Count];

    pub fn name(self) -> &'static str {
        match self {
            Self::Solve => "solve",
            Self::Count => "count",
        }
    }
}

impl Setup {
    /// The phases in order. A run ends early if it finds that there is no solution.
    pub fn phases(&self) -> Vec<Phase> {
        use Phase::*;
        let building: &[Phase] = match self.method {
            Method::TreeClustering => &[Order, Triangulate, Cliques, JoinTree, Place, SolveClusters],
            Method::AdaptiveConsistency => &[Order, Triangulate, Buckets],
        };
        let answering: &[Phase] = match (self.task, self.method) {
            (Task::Count, _) => &[Count],
            (Task::Solve, Method::TreeClustering) => &[Propagate, Assign],
            (Task::Solve, Method::AdaptiveConsistency) => &[Eliminate, Assign],
        };
        [building, answering].concat()
    }
}

impl Phase {
    /// Its name for scripts, its title, and a shorter title.
    fn row(self) -> [&'static str; 3] {
        match self {
            Self::Start => ["start", "Start", "Start"],
            Self::Order => ["order", "Order", "Order"],
            Self::Triangulate => ["triangulate", "Triangulate", "Triangulate"],
            Self::Cliques => ["cliques", "Cliques", "Cliques"],
            Self::JoinTree => ["join-tree", "Join tree", "Tree"],
            Self::Place => ["place", "Place", "Place"],
            Self::SolveClusters => ["solve-clusters", "Solve clusters", "Solve"],
            Self::Propagate => ["propagate", "Propagate", "Propagate"],
            Self::Buckets => ["buckets", "Buckets", "Buckets"],
            Self::Eliminate => ["eliminate", "Eliminate", "Eliminate"],
            Self::Count => ["count", "Count", "Count"],
            Self::Assign => ["assign", "Assign", "Assign"],
        }
    }

    pub fn name(self) -> &'static str {
        self.row()[0]
    }

    pub fn title(self) -> &'static str {
        self.row()[1]
    }

    pub fn short_title(self) -> &'static str {
        self.row()[2]
    }
}
