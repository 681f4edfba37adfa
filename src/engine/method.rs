//! The list of methods, and the questions that they answer.

use super::Phase;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Task {
    Solve,
    Count,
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

/// What a method works on, and so what the fourth pane shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Board {
    JoinTree,
    BucketTree,
    Domains,
    /// A tree whose nodes are the variables.
    SpanningTree,
}

struct Row {
    name: &'static str,
    title: &'static str,
    summary: &'static str,
    board: Board,
    /// Empty for a method that has a purpose of its own.
    tasks: &'static [Task],
    /// Those that come before the ones that the task adds.
    phases: &'static [Phase],
}

macro_rules! methods {
    ($($variant:ident $name:literal $title:literal $summary:literal, $board:ident, $tasks:expr, [$($phase:ident),*];)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Method {
            $($variant,)*
        }

        impl Method {
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            fn row(self) -> Row {
                match self {
                    $(Self::$variant => Row { name: $name, title: $title, summary: $summary, board: Board::$board, tasks: $tasks, phases: &[$(Phase::$phase),*] },)*
                }
            }
        }
    };
}

methods! {
    TreeClustering "tree-clustering" "tree clustering" "solve each cluster, then the tree",
        JoinTree, &Task::ALL, [Order, Triangulate, Cliques, JoinTree, Place, SolveClusters];
    AdaptiveConsistency "adaptive-consistency" "adaptive consistency" "eliminate, bucket by bucket",
        BucketTree, &Task::ALL, [Order, Triangulate, Buckets];
    ArcConsistency "arc-consistency" "arc consistency" "remove values without support",
        Domains, &[], [Arcs];
    DirectionalArcs "directional-arc-consistency" "directional arc consistency" "one sweep; solves trees",
        Domains, &[], [Order, Sweep, Assign];
    DirectionalPaths "directional-path-consistency" "directional path consistency" "one sweep; solves induced width 2",
        Domains, &[], [Order, Sweep, Assign];
    PathConsistency "path-consistency" "path consistency" "remove pairs without support",
        Domains, &[], [Arcs, Paths];
    MinimalNetwork "minimal-network" "the minimal network" "keep only pairs that are in solutions",
        Domains, &[], [Arcs, Paths, Minimal];
    TreeExtraction "tree-extraction" "tree extraction" "TD*: find a hidden tree by triangles",
        SpanningTree, &[], [Arcs, Paths, Minimal, Triangles, Weights, Span, Test, Keep];
    BruteForce "brute-force-extraction" "brute-force extraction" "BFD: find a hidden tree by cycles",
        SpanningTree, &[], [Arcs, Paths, Minimal, Cycles];
}

impl Method {
    /// As in files and on the command line.
    pub fn name(self) -> &'static str {
        self.row().name
    }

    /// As in prose.
    pub fn title(self) -> &'static str {
        self.row().title
    }

    pub fn summary(self) -> &'static str {
        self.row().summary
    }

    pub fn board(self) -> Board {
        self.row().board
    }

    pub fn tasks(self) -> &'static [Task] {
        self.row().tasks
    }

    pub(super) fn own_phases(self) -> &'static [Phase] {
        self.row().phases
    }

    pub fn names() -> Vec<&'static str> {
        Self::ALL.iter().map(|method| method.name()).collect()
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|method| method.name() == name)
    }

    /// Whether its tree has a node for each variable, not for each maximal clique.
    pub fn uses_buckets(self) -> bool {
        self.board() == Board::BucketTree
    }

    pub fn uses_ordering(self) -> bool {
        self.own_phases().contains(&Phase::Order)
    }

    pub fn triangulates(self) -> bool {
        self.own_phases().contains(&Phase::Triangulate)
    }
}
